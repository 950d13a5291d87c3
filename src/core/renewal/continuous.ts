// The renewal measure of waiting times with a density. If they have atoms too, let A be the measure of the sums of
// those alone. Then U = A ∗ V, where V is the resolvent of the density convolved with A, which has no atoms.
import type { Atoms, Distribution } from "../distribution/distribution";
import { attempt } from "../errors";
import { report } from "../numeric/context";
import { clamp, sum, sumOver } from "../numeric/elementary";
import { convolveSteps, type Forcing } from "../volterra/convolve";
import { ladderCutoff } from "../volterra/cutoff";
import type { Kernel, Sample } from "../volterra/kernel";
import { noiseOf } from "../volterra/kinks";
import { momentsOf } from "../volterra/legendre";
import { Resolvent } from "../volterra/resolvent";
import { atomsUpTo, forcingAfter, type Occupation } from "./occupation";

const TOLERANCE = 1e-10;
const ACCEPTABLE = 1e-6;
/** The relative error allowed for in a law's probabilities. */
const LAW_ERROR = 1e-12;

class WaitingKernel implements Kernel {
  /** Longer waits count as impossible. A defective kernel's solution may fall as fast as they do, so it keeps them. */
  private readonly cutoff: number;

  constructor(
    private readonly waiting: Distribution,
    private readonly weight: number,
    private readonly shifts: Atoms,
    readonly unit: number,
    readonly gap: number,
  ) {
    this.cutoff = weight >= 1 ? ladderCutoff(waiting, 0) : Infinity;
  }

  private sf(x: number): number {
    return x < this.cutoff ? this.waiting.sf(x) : 0;
  }

  get noise(): number {
    return noiseOf(this.waiting);
  }

  /** Σ f(x − shift) over the atoms of A up to `end`. */
  private overShifts(end: number, f: (shift: number) => number): number {
    const { values, probs } = this.shifts;
    let total = 0;
    for (let i = 0; i < values.length && values[i] <= end; i++) total += probs[i] * f(values[i]);
    return total;
  }

  mass(from: number, width: number): number {
    const { waiting } = this;
    const continuous = (shift: number): number => {
      const [low, high] = [from - shift, Math.min(from + width - shift, this.cutoff)];
      if (!(low < high)) return 0;
      const atoms = waiting.atomicMass > 0 ? sum(waiting.atoms(low, high).probs) : 0;
      return Math.max(0, waiting.probBetween(low, high) - atoms);
    };
    return this.weight * this.overShifts(from + width, continuous);
  }

  /** δ − K′ = A ∗ (δ − K). */
  escape(x: number): number {
    return this.overShifts(x, (shift) => 1 - this.weight + this.weight * this.sf(x - shift));
  }

  sample(from: number, width: number): Sample {
    const { waiting, weight } = this;
    const to = from + width;
    const densityTimesWidth = (x: number): number => {
      if (x >= this.cutoff) return 0;

      const density = this.noise > 0 ? attempt(() => waiting.density(x)) : waiting.density(x);
      // A total may have its probabilities where it cannot give its density.
      if (typeof density !== "number")
        return waiting.probBetween(x * (1 - 1e-4), x * (1 + 1e-4)) * (width / (2e-4 * x));
      return density > 1e-280 || width < 1 ? density * width : Math.exp(waiting.logDensity(x) + Math.log(width));
    };
    const smooth = momentsOf(
      (t) => weight * this.overShifts(to, (shift) => densityTimesWidth(from - shift + t * width)),
    );
    const size = this.overShifts(to, (shift) =>
      Math.min(this.sf(from - shift), to - shift < this.cutoff ? waiting.cdf(to - shift) : 1),
    );
    return { smooth, missed: Math.abs(smooth[0] - this.mass(from, width)) - (LAW_ERROR + this.noise) * weight * size };
  }
}

export class ContinuousOccupation implements Occupation {
  private readonly resolvent: Resolvent;
  /** A. */
  private readonly shifts: Atoms;

  /** `sums` are the atoms of A − δ. */
  constructor(
    waiting: Distribution,
    weight: number,
    private readonly sums: Atoms,
    unit: number,
    typicalWait: number,
  ) {
    this.shifts = { values: sums.values, probs: sums.probs.map((prob, i) => (i === 0 ? 1 + prob : prob)) };
    this.resolvent = new Resolvent(new WaitingKernel(waiting, weight, this.shifts, unit, 2 * typicalWait), TOLERANCE);
  }

  count(t: number): number {
    const { values, probs } = this.shifts;
    let error = 0;
    const after = (time: number): number => {
      if (!(time > 0)) return 0;
      const first = this.resolvent.kernel.mass(0, time);
      const rest = this.resolvent.restAlong(0, time);
      // n steps end by then only if each does.
      const most = first < 1 ? (first * first) / (1 - first) : Infinity;
      error = Math.max(error, Math.min(rest.error, most));
      return first + clamp(rest.value, 0, most);
    };
    const count = sumOver(atomsUpTo(this.shifts, t), (i) => this.sums.probs[i] + probs[i] * after(t - values[i]));
    return report({ value: count, error }, ACCEPTABLE);
  }

  convolve(t: number, forcing: Forcing): number {
    const { values, probs } = this.shifts;
    const term = (shift: number): number =>
      forcingAfter(shift, t, forcing) + convolveSteps(this.resolvent, t - shift, forcing);
    return sumOver(atomsUpTo(this.shifts, t), (i) => probs[i] * term(values[i]));
  }
}
