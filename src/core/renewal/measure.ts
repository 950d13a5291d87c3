// The choice of a method for the renewal measure, by the kind of waiting times and by how far it is needed.
import { type Atoms, type Distribution, NO_ATOMS } from "../distribution/distribution";
import { InfiniteResult, InvalidInput, show } from "../errors";
import { allSums } from "../lattice/atom-sums";
import { inSteps } from "../lattice/discretize";
import { remembering } from "../numeric/cache";
import { scaled } from "../numeric/elementary";
import { alignedWith } from "../volterra/kernel";
import { mainKink, noiseOf } from "../volterra/kinks";
import { ContinuousOccupation } from "./continuous";
import { GridOccupation } from "./grid";
import { latticeAtoms, type Occupation, occupationOf } from "./occupation";

/** The most points of a lattice that are solved for. */
export const MOST_LATTICE_POINTS = 2 ** 20;
/** The most sums of atoms that are listed, the most terms in listing them, and the most sums beside a density. */
const MOST_SUMS = 3e6;
const MOST_TERMS = 6e7;
const MOST_SUMS_WITH_DENSITY = 120;
/** Beside the density of a total, which is costly and is read once for each sum. */
const MOST_SUMS_OF_TOTALS = 5;

/** A grid has this many cells, or the most of a lattice if it needs them to have so many in a typical wait. */
const GRID_CELLS = 2 ** 18;
const CELLS_PER_WAIT = 128;

/** U at hand for a time t. Where U has settled, t may be moved back by `skipped`, a whole number of its periods. */
export interface Located {
  readonly occupation: Occupation;
  readonly t: number;
  readonly skipped: number;
}

/** Whether the second half of the masses is level. */
function isLevel(masses: Float64Array, tolerance: number): boolean {
  return masses.subarray(masses.length / 2).every((mass) => Math.abs(mass / masses.at(-1)! - 1) <= tolerance);
}

/** U = Σ weight^k·P(T_k ∈ ·). Which method answers depends on t alone, never on earlier questions. */
export class RenewalMeasure {
  /** The mean wait, without the longest thousandth. */
  readonly typicalWait: number;
  private readonly remember = remembering();

  constructor(
    private readonly waiting: Distribution,
    private readonly weight: number,
  ) {
    if (weight * waiting.mass(0) >= 1) {
      throw new InfiniteResult("The solution is infinite: mass times the probability of a wait of 0 is 1 or more.");
    }
    this.typicalWait = waiting.layerMean(0, Math.min(waiting.upperQuantile(1e-3 * waiting.sf(0)), 1e300));
  }

  /** `maySkip` is for quantities that depend on the last claims before t only. */
  locate(t: number, maySkip: boolean): Located {
    const end = this.typicalWait * 2 ** Math.max(-900, Math.ceil(Math.log2(t) - Math.log2(this.typicalWait) + 1e-9));
    const exact = this.waiting.atomicMass < 1 ? this.withDensity(end) : (this.onLattice(t) ?? this.listed(end));
    if (exact) return { occupation: exact, t, skipped: 0 };
    const settled = maySkip ? (this.settledLattice(t) ?? this.settledGrid(t)) : undefined;
    if (settled) return settled;
    const farthest = (MOST_LATTICE_POINTS / CELLS_PER_WAIT) * this.typicalWait;
    if (end > farthest) {
      const step = this.waiting.latticeStep ?? 0;
      const most = Math.max(0.99 * farthest, (MOST_LATTICE_POINTS - 2) * step);
      throw new InvalidInput(`t is too far out for these waiting times; use a t up to ${show(0.99 * most, 3)}.`);
    }
    return { occupation: this.grid(end), t, skipped: 0 };
  }

  private kernelAtoms(end: number): Atoms {
    const { values, probs } = this.waiting.atomicMass > 0 ? this.waiting.atoms(-1, end) : NO_ATOMS;
    return { values, probs: scaled(probs, this.weight) };
  }

  private fewSums(end: number): Atoms | undefined {
    if (this.waiting.atomicMass === 1) return undefined;
    return this.remember(`sums ${end}`, () => allSums(this.kernelAtoms(end), end, MOST_SUMS_WITH_DENSITY));
  }

  private withDensity(end: number): Occupation | undefined {
    const { waiting, weight, typicalWait } = this;
    const sums = this.fewSums(end);
    if (!sums || (noiseOf(waiting) > 0 && sums.values.length > MOST_SUMS_OF_TOTALS)) return undefined;

    // A time far below a typical wait gets cells of its own scale.
    const scale = typicalWait * 256 ** Math.min(0, Math.ceil(Math.log2(end / typicalWait) / 8));
    const unit = alignedWith(mainKink(waiting), Math.max(scale / Math.max(1, weight), 1e-300));
    const key = `density ${unit} ${sums.values.length}`;
    return this.remember(key, () => new ContinuousOccupation(waiting, weight, sums, unit, typicalWait));
  }

  private lattice(step: number, length: number): { masses: Float64Array; occupation: Occupation } {
    return this.remember(`lattice ${length}`, () => {
      const atoms = latticeAtoms(this.kernelAtoms(length * step), step, length, this.weight < 1);
      return { masses: atoms.probs, occupation: occupationOf(atoms) };
    });
  }

  private onLattice(t: number): Occupation | undefined {
    const step = this.waiting.latticeStep;
    const length = step ? 2 ** Math.ceil(Math.log2(Math.max(t / step + 2, 256))) : Infinity;
    return length <= MOST_LATTICE_POINTS ? this.lattice(step!, length).occupation : undefined;
  }

  private listed(end: number): Occupation | undefined {
    return this.remember(`listed ${end}`, () => {
      const kernel = this.kernelAtoms(end);
      const sums = allSums(kernel, end, Math.min(MOST_SUMS, MOST_TERMS / kernel.values.length));
      return sums && occupationOf(sums);
    });
  }

  /** Whether a wait longer than x is too rare to count. */
  private endsBefore(x: number): boolean {
    return this.waiting.stopLoss(x) <= 1e-15 * this.typicalWait;
  }

  private settledLattice(t: number): Located | undefined {
    const step = this.waiting.latticeStep;
    if (!step) return undefined;
    for (let length = 2 ** 10; length <= MOST_LATTICE_POINTS; length *= 32) {
      if (!this.endsBefore((length * step) / 4)) continue;
      const { masses, occupation } = this.lattice(step, length);
      if (!this.remember(`level ${length}`, () => isLevel(masses, 1e-9))) continue;
      const earlier = (length - 2 + (inSteps(t, step) % 1 || 0)) * step;
      return { occupation, t: earlier, skipped: t - earlier };
    }
    return undefined;
  }

  private grid(end: number): GridOccupation {
    const withCells = (cells: number, finer?: () => GridOccupation): GridOccupation =>
      this.remember(
        `grid ${end} ${cells}`,
        () => new GridOccupation(this.waiting, this.weight, this.typicalWait, end, cells, finer, this.fewSums(end)),
      );
    const finest = (): GridOccupation => withCells(MOST_LATTICE_POINTS);
    return end * CELLS_PER_WAIT <= GRID_CELLS * this.typicalWait ? withCells(GRID_CELLS, finest) : finest();
  }

  private settledGrid(t: number): Located | undefined {
    for (let end = 256 * this.typicalWait; end < t && end <= 4096 * this.typicalWait; end *= 4) {
      if (!this.endsBefore(end / 4)) continue;
      const occupation = this.grid(end);
      const level = this.remember(`level grid ${end}`, () => isLevel(occupation.later, 1e-6));
      if (level) return { occupation, t: end, skipped: t - end };
    }
    return undefined;
  }
}
