// Just above an atom at 0, a total is one small claim or nothing. No grid is needed there, and a quadrature that
// closes in on 0 would ask for hundreds.
import { sum } from "../../numeric/elementary";
import type { Term } from "./expansion";
import { leavesOf, type Part } from "./parts";

export interface FirstClaim {
  /** Up to here the probabilities are those at 0. */
  readonly end: number;
  density(x: number): number;
}

/** The share of a leaf's positive values that may lie in that stretch. */
const SHARE = 1e-12;

export function firstClaimOf(part: Part, terms: readonly Term[]): FirstClaim | undefined {
  const leaves = leavesOf(part);
  const atom = terms[0].shifts.values[0] === 0 ? terms[0].shifts.probs[0] : 0;
  if (atom === 0 || leaves.some((law) => law.min < 0)) return undefined;
  const end = Math.min(
    ...leaves.map((law) => (law.max > 0 ? law.upperQuantile(law.sf(0) * (1 - SHARE)) / 2 : Infinity)),
  );
  const singles = terms
    .slice(1)
    .flatMap(({ leaves: [index], shifts }) =>
      shifts.values[0] === 0 ? [{ law: leaves[index], weight: shifts.probs[0] }] : [],
    );
  const isComplete = singles.length === leaves.filter((law) => law.atomicMass < 1).length;
  if (!isComplete || SHARE * sum(singles.map(({ law, weight }) => weight * law.sf(0))) > 1e-8 * atom) return undefined;
  return { end, density: (x) => sum(singles.map(({ law, weight }) => weight * law.density(x))) };
}
