import { findRoot } from "./roots";

const MOST_STEPS = 40;

/**
 * The least root of a rising f near `start`, by steps that begin at `step` and grow ever faster; undefined if f keeps
 * its sign. f may be infinite on either side of the root, and a jump across 0 counts as a root.
 */
export function solveOutward(
  f: (x: number) => number,
  start: number,
  step: number,
  tolerance?: number,
): number | undefined {
  const known = new Map<number, number>();
  // A flat stretch at 0 counts as above it, so that the search ends at its left end.
  const signed = (x: number): number => {
    if (!known.has(x)) known.set(x, f(x));
    return known.get(x) === 0 ? Number.MIN_VALUE : known.get(x)!;
  };
  const direction = signed(start) > 0 ? -1 : 1;
  let near = start;
  for (let count = 0; count < MOST_STEPS; count++, step *= Math.max(2, count - 4)) {
    const far = near + direction * step;
    if (!Number.isFinite(far)) break;
    if (direction * signed(far) > 0) {
      if (near * far > 0) return findRoot(signed, near, far, tolerance);
      // A root at 0 has no relative accuracy to reach: it is located to a share of the step.
      const at = (share: number): number => (share === 2 ? far : near + (share - 1) * (far - near));
      return at(findRoot((share) => signed(at(share)), 1, 2, tolerance));
    }
    near = far;
  }
  return undefined;
}

/** Like `solveOutward`, for a root above 0 at any scale. */
export function solvePositive(f: (x: number) => number, guess: number, tolerance?: number): number | undefined {
  const at = (exponent: number): number => Math.min(guess * Math.exp(exponent), Number.MAX_VALUE);
  const exponent = solveOutward((trial) => f(at(trial)), 0, 0.5, tolerance);
  return exponent === undefined ? undefined : at(exponent);
}
