// Polynomials through Chebyshev's points, which stand in for a function that is smooth and costly.
import { clamp, countAtMost, sortedUnique, sumOver } from "./elementary";

type Real = (x: number) => number;

export interface Interpolant {
  readonly at: Real;
  /** The coefficient of `chebyshevAt(k, …)`. */
  readonly coefficient: (k: number) => number;
  /** The size of the last two coefficients, which is about the largest error. */
  readonly error: number;
  /** The least size of the function at the points. */
  readonly least: number;
}

/** The index-th of the degree + 1 points from `from` to `to`. Doubling the degree keeps them all. */
export function chebyshevPoint(from: number, to: number, index: number, degree: number): number {
  return index === degree ? to : from + (to - from) * Math.sin((Math.PI * index) / (2 * degree)) ** 2;
}

/** Chebyshev's polynomial of degree k on [from, to], which is 1 at `from`. */
export const chebyshevAt = (k: number, from: number, to: number, x: number): number =>
  Math.cos(k * Math.acos(clamp(1 - (2 * (x - from)) / (to - from), -1, 1)));

export function interpolant(f: Real, from: number, to: number, degree: number): Interpolant {
  const points = Array.from({ length: degree + 1 }, (_, i) => chebyshevPoint(from, to, i, degree));
  const values = points.map((x) => f(x));
  const rises = values.map((value) => value - values[0]);
  const weights = points.map((_, i) => (i % 2 === 0 ? 1 : -1) * (i === 0 || i === degree ? 0.5 : 1));
  const coefficient = (k: number): number =>
    (k === 0 ? values[0] : 0) +
    sumOver(
      degree + 1,
      (i) => Math.abs(weights[i]) * rises[i] * Math.cos((Math.PI * ((i * k) % (2 * degree))) / degree),
    ) *
      ((k % degree === 0 ? 1 : 2) / degree);
  // The barycentric formula (Berrut and Trefethen 2004).
  const at = (x: number): number => {
    let above = 0;
    let below = 0;
    for (let i = 0; i <= degree; i++) {
      const weight = (weights[i] * (to - from)) / (x - points[i]);
      if (!Number.isFinite(weight)) return values[i];
      above += weight * rises[i];
      below += weight;
    }
    return values[0] + above / below;
  };
  const error = Math.abs(coefficient(degree)) + Math.abs(coefficient(degree - 1));
  return { at, coefficient, error, least: Math.min(...values.map(Math.abs)) };
}

const DEGREE = 20;
/** The error allowed, as a share of 1 + the function's size: a few dozen roundings. */
const TOLERANCE = 1e-14;

/** f on [from, to], from polynomials on halves of halves. Where none of `shortest` or more is exact, or within `allowed`, it is f itself. */
export function approximate(f: Real, from: number, to: number, shortest: number, allowed = 0): Real {
  if (to - from < shortest) return f;
  const { at, error, least } = interpolant(f, from, to, DEGREE);
  if (error <= Math.max(allowed, TOLERANCE * (1 + least)) && error < Infinity) return at;
  const middle = (from + to) / 2;
  const halves: Real[] = [];
  return (x) =>
    (x < middle
      ? (halves[0] ??= approximate(f, from, middle, shortest, allowed))
      : (halves[1] ??= approximate(f, middle, to, shortest, allowed)))(x);
}

/**
 * `term`, which must be defined between the whole numbers too, at less cost for an index up to 2^`octaves`. Each narrow
 * feature needs one of the `marks`. The stretches are fixed, so no value depends on those that were read before it.
 */
export function smoothSequence(term: Real, marks: readonly number[], octaves: number): Real {
  const powers = Array.from({ length: octaves + 1 }, (_, i) => 2 ** i);
  const edges = sortedUnique([...powers, ...marks.filter((mark) => mark > 1 && mark < 2 ** octaves)]);
  const stretches: Real[] = [];
  return (k) => {
    const end = countAtMost(edges, k);
    if (end === 0 || end === edges.length) return term(k);
    const [from, to] = [edges[end - 1], edges[end]];
    return (stretches[end] ??= approximate(term, from, to, Math.max(64, (to - from) / 64)))(k);
  };
}
