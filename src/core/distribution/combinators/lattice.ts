import type { Distribution } from "../distribution";
import { commonStepOf, latticeStepOf } from "../families/lattice";
import type { PiecewiseLinear } from "./piecewise";

/** The first two values of a lattice law in (from, to]: with its step they lie on the lattice of all the others. */
function firstTwo(law: Distribution, step: number, from: number, to: number): number[] {
  const first = from < law.min ? law.min : step * (Math.floor(from / step + 1e-9) + 1);
  return [first, first + step].filter((x) => x <= Math.min(to, law.max));
}

/** The lattice of φ(X), where that is discrete. */
export function latticeOfImage(law: Distribution, map: PiecewiseLinear): number | undefined {
  const step = law.latticeStep;
  const values: number[] = [];
  for (const piece of map.pieces) {
    const { from, to, slope } = piece;
    if (law.logProbBetween(from, to) === -Infinity) continue;
    if (slope > 0 && step === undefined && Math.min(to, law.max) === Infinity) return undefined;
    const points = slope === 0 ? [0] : step === undefined ? law.atoms(from, to).values : firstTwo(law, step, from, to);
    for (const x of points) values.push(map.applyPiece(piece, x));
  }
  return latticeStepOf(Float64Array.from(values));
}

export function latticeOfMixture(laws: readonly Distribution[]): number | undefined {
  const steps = laws.map((law) => (law.min === 0 && law.max === 0 ? 0 : law.latticeStep));
  return steps.every((step) => step !== undefined) ? commonStepOf(steps) : undefined;
}
