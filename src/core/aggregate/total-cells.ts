// Expectations for a total with more atoms than can be listed, whose density on a grid is too ragged to integrate.
// Each small cell's probability is put at its middle. Those are differences of one function, so their errors cancel.
import type { Atoms } from "../distribution/distribution";
import { heaviest, SAME_ATOM } from "./inversion/expansion";
import type { Total } from "./total";

const CELLS = 512;
const MOST_EXACT_ATOMS = 4096;

/** Points and weights for (first mark, last mark]. Some weights are negative: two cell widths are extrapolated. */
export function cellsOf(total: Total, marks: readonly number[]): Atoms {
  const exact = heaviest(total.atoms(marks[0], marks.at(-1)), MOST_EXACT_ATOMS);
  const [values, probs] = [[...exact.values], [...exact.probs]];
  const { centre } = total.estimates.panels.layout;
  let next = 0;
  marks.slice(1).forEach((to, i) => {
    const from = marks[i];
    const side = to <= centre ? -1 : 1;
    const isEnd = (x: number): boolean => x === marks[0] || x === marks.at(-1);
    const outer = (x: number): number =>
      Math.exp(total.probability(x, side, undefined, isEnd(x) ? undefined : () => true).log);
    const edge = (k: number): number => (k === CELLS ? to : from + ((to - from) * k) / CELLS);
    let [before, pair] = [outer(from), 0];
    for (let k = 1; k <= CELLS; k++) {
      const after = outer(edge(k));
      let prob = side * (before - after);
      for (; next < exact.values.length && exact.values[next] <= edge(k) + SAME_ATOM * Math.abs(edge(k)); next++) {
        prob -= exact.probs[next];
      }
      values.push(edge(k - 0.5));
      probs.push((4 / 3) * prob);
      if (k % 2 === 0) {
        values.push(edge(k - 1));
        probs.push(-(pair + prob) / 3);
      }
      [before, pair] = [after, prob];
    }
  });
  return { values: Float64Array.from(values), probs: Float64Array.from(probs) };
}
