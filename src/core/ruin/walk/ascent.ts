// The ascending ladder height H of a walk, from its descent: P(H > k) = Σ visits[y]·P(Y > k + y).
import { correlate } from "../../lattice/correlate";
import { share, sumsAbove } from "../../lattice/spread";
import { sumOver } from "../../numeric/elementary";
import { gaussLegendre } from "../../numeric/gauss";
import { findRoot } from "../../numeric/roots";
import type { Descent, Extent } from "./descent";
import type { Spacing, Walk } from "./walk";

export interface Ascent {
  /** P(H > k); the first is the probability that there is a ladder height at all. */
  readonly tails: Float64Array;
  /** P(Y > k). */
  readonly stepTails: Float64Array;
}

export function ascend(walk: Walk, extent: Extent, spacing: Spacing, descent: Descent, count: number): Ascent {
  const { step } = spacing;
  const { visits, limit } = descent;
  const tilt = extent.decay * step;
  const waits = walk.waitLattice(spacing, 2 * visits.length + Math.ceil((2 * walk.income) / step))?.probs;
  const needed = count + visits.length;
  const last = needed + (waits?.length ?? 0) + 2;
  const claims = walk.claimLattice(spacing, last, 2);
  const claimTails = sumsAbove(claims.probs).subarray(-claims.first);
  const stepTails = waits ? correlate(waits, claimTails, needed, tilt) : claimTails.subarray(0, needed);
  // Below the extent the visits are at their limit, which leaves a stop-loss premium of the step.
  const [claimsAbove, beyond] = [sumsAbove(claimTails), walk.outside(walk.origin + last * step, 1) / step];
  const farthest = beyond + sumOver(waits?.length ?? 1, (v) => (waits?.[v] ?? 1) * claimsAbove[needed - 1 + v]);
  const stepsAbove = sumsAbove(stepTails);
  const tails = correlate(visits, stepTails, count, tilt).map(
    (near, k) => near + limit * (stepsAbove[k + visits.length - 1] + farthest),
  );
  return { tails, stepTails: stepTails.slice(0, count) };
}

const { nodes, weights } = gaussLegendre(3);

/**
 * The tails of the ladder height on a lattice of `cells` steps of `wide`, from its `tails` on a fine one. Far beyond the
 * fine lattice a wait is short against the height, whose tail is then limit·E(X − x − shift)⁺ for a constant shift.
 */
export function widen(
  { claims }: Walk,
  tails: Float64Array,
  { step, limit }: { step: number; limit: number },
  wide: number,
  cells: number,
): Float64Array {
  const probs = new Float64Array(cells + 1);
  for (let k = 1; k < tails.length; k++) share(probs, (k * step) / wide, tails[k - 1] - tails[k]);
  const [start, left] = [(tails.length - 0.5) * step, tails.at(-1)!];
  const tailAt = (x: number): number => (limit / step) * claims.stopLoss(x);
  const [low, high] = [start / 2, 4 * start];
  if (left > 0 && tailAt(low) > left && tailAt(high) < left) {
    const shift = findRoot((x) => tailAt(x) - left, low, high) - start;
    for (let from = start, k = Math.floor(start / wide) + 1; k <= cells;) {
      const to = Math.min(k * wide, 1.05 * from);
      for (let i = 0; i < nodes.length; i++) {
        const x = from + (to - from) * nodes[i];
        share(probs, x / wide, weights[i] * (to - from) * (limit / step) * claims.sf(x + shift));
      }
      if (to === k * wide) k++;
      from = to;
    }
    probs[cells] += tailAt(cells * wide + shift);
  } else share(probs, start / wide, left);
  return sumsAbove(probs).subarray(0, cells);
}
