// Where a law is not smooth, for the solver's cells and its quadratures.
import type { Distribution } from "../distribution/distribution";
import { spend } from "../numeric/context";
import { largest } from "../numeric/elementary";

/** Atoms that together hold less than this share of the probability above them count as one kink. */
const SMALLEST_JUMP = 5e-5;

/** The point whose multiples carry most of the kinks of a sum of such amounts; the median's scale if there is none. */
export function mainKink(law: Distribution): number {
  if (law.latticeStep) return law.latticeStep;
  if (law.atomicMass > 0) {
    const { values, probs } = law.atoms(0);
    if (values.length > 0) return values[probs.indexOf(largest(probs))];
  }
  return law.breakPoints.find((x) => x > 0) ?? law.mean;
}

/** The ascending atoms, break points and landmarks above 0. Of very many atoms, evenly spread ones stand for the rest. */
export function kinksOf(law: Distribution): Float64Array {
  const kinks = law.atomicMass === 1 ? [] : law.landmarks.filter((x) => x > 0);
  const { values, probs } = law.atoms(0);
  spend(200 * values.length);
  for (let i = values.length - 1, above = 0, skipped = 0; i >= 0; i--) {
    above += probs[i];
    skipped += probs[i];
    if (skipped < SMALLEST_JUMP * above && i > 0) continue;
    kinks.push(values[i]);
    skipped = 0;
  }
  return Float64Array.from(kinks).sort();
}

/** How closely a law's values are worth following: 0 unless the law is itself computed to fewer digits. */
export function noiseOf(law: Distribution): number {
  const { tolerance = 0, acceptable = 0 } = law.quadrature;
  return law.atomicMass === 1 ? 0 : Math.max(tolerance, acceptable / 1000);
}
