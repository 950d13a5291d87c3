// A costly sequence that is smooth in its index, read from polynomials through a few of its terms.
import { countAtMost, sortedUnique } from "./elementary";

type Sequence = (k: number) => number;

const DEGREE = 20;
/** A shorter stretch is not worth a polynomial. */
const SHORTEST = 64;
/** A stretch that is still rough after so many halvings is left to the terms themselves. */
const MOST_HALVINGS = 6;
/** The error allowed in a term, as a share of 1 + its size: a few dozen roundings. */
const TOLERANCE = 1e-14;

/** The polynomial through Chebyshev's points, in barycentric form, if its last coefficients are negligible. */
function polynomialFor(term: Sequence, from: number, to: number): Sequence | undefined {
  const nodes = Array.from(
    { length: DEGREE + 1 },
    (_, i) => from + (to - from) * Math.sin((Math.PI * i) / (2 * DEGREE)) ** 2,
  );
  const values = nodes.map(term);
  const halved = (i: number): number => (i === 0 || i === DEGREE ? 0.5 : 1);
  const rises = values.map((value) => value - values[0]);
  const coefficient = (degree: number): number =>
    (2 / DEGREE) *
    rises.reduce((total, rise, i) => total + halved(i) * rise * Math.cos((Math.PI * i * degree) / DEGREE));
  const allowed = TOLERANCE * (1 + Math.min(...values.map(Math.abs)));
  if (![0, 1, 2].every((back) => Math.abs(coefficient(DEGREE - back)) <= allowed)) return undefined;
  const weights = nodes.map((_, i) => (i % 2 === 0 ? 1 : -1) * halved(i));
  return (k) => {
    let above = 0;
    let below = 0;
    for (let i = 0; i <= DEGREE; i++) {
      if (k === nodes[i]) return values[i];
      const weight = weights[i] / (k - nodes[i]);
      above += weight * rises[i];
      below += weight;
    }
    return values[0] + above / below;
  };
}

function onStretch(term: Sequence, from: number, to: number, halvings: number): Sequence {
  if (to - from < SHORTEST || halvings > MOST_HALVINGS) return term;
  const polynomial = polynomialFor(term, from, to);
  if (polynomial) return polynomial;
  const middle = (from + to) / 2;
  let lower: Sequence | undefined;
  let upper: Sequence | undefined;
  return (k) =>
    k < middle
      ? (lower ??= onStretch(term, from, middle, halvings + 1))(k)
      : (upper ??= onStretch(term, middle, to, halvings + 1))(k);
}

/**
 * `term`, which must be defined between the whole numbers too, at less cost for an index up to 2^`octaves`. Each narrow
 * feature needs one of the `marks`. The stretches are fixed, so no value depends on those that were read before it.
 */
export function smoothSequence(term: Sequence, marks: readonly number[], octaves: number): Sequence {
  const powers = Array.from({ length: octaves + 1 }, (_, i) => 2 ** i);
  const edges = sortedUnique([...powers, ...marks.filter((mark) => mark > 1 && mark < 2 ** octaves)]);
  const stretches: Sequence[] = [];
  return (k) => {
    const end = countAtMost(edges, k);
    if (end === 0 || end === edges.length) return term(k);
    return (stretches[end] ??= onStretch(term, edges[end - 1], edges[end], 0))(k);
  };
}
