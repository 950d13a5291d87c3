// Ladder heights that a discount, a Brownian motion or interest has changed. Each is a damped integral of the classical
// density k, and so has the same kinks.
import { IntegralAbove, IntegralBelow, type Integrand } from "../../volterra/damped-integral";
import type { Sample } from "../../volterra/kernel";
import { DOUBLE_ORDER, largestMoment, ORDER } from "../../volterra/legendre";
import type { Ladder, LadderKernel } from "../classical/ladder";

/** Near the rounding of a law's probabilities, as the solver's own measure of a kernel is. */
const TABLE_TOLERANCE = 1e-13;

/** The function `at`, which has the kinks of the classical heights. */
export function alongLadder(ladder: LadderKernel, at: (x: number) => number, tolerance: number): Integrand {
  const { kinks, settled, unit } = ladder;
  return { at, kinks, settled, unit, tolerance: Math.max(tolerance, ladder.noise) };
}

function densityOf(ladder: LadderKernel, weight: (x: number) => number = () => 1): Integrand {
  // Of very many atoms only some are kinks, and the others are noise.
  const { claims, kinks, unit } = ladder;
  const isThinned = kinks.length > 1000 && claims.atoms(0).values.length > kinks.length;
  return alongLadder(ladder, (x) => ladder.densityTimes(x, unit) * weight(x), isThinned ? 1e-9 : TABLE_TOLERANCE);
}

abstract class TabulatedHeights implements Ladder {
  readonly unit: number;
  readonly noise: number;
  readonly gap: number;
  readonly kinks: Float64Array;
  readonly exact = this;

  protected constructor(
    protected readonly classical: LadderKernel,
    readonly defect: number,
    private readonly tolerance: number,
  ) {
    ({ unit: this.unit, noise: this.noise, kinks: this.kinks } = classical);
    this.gap = 2 * classical.claims.mean;
  }

  abstract tail(x: number): number;
  abstract densityTimes(x: number, length: number): number;
  protected abstract momentsOn(from: number, width: number): Float64Array;

  get total(): number {
    return this.tail(0);
  }

  escape(x: number): number {
    return this.defect + this.tail(x);
  }

  mass(from: number, width: number): number {
    const above = this.tail(from);
    const difference = above - this.tail(from + width);
    return difference > 1e-3 * above || from === 0 ? difference : this.momentsOn(from, width)[0];
  }

  sample(from: number, width: number): Sample {
    const { claims } = this.classical;
    const moments = this.momentsOn(from, width);
    // Detail within the table's error is that error.
    const isSmooth = largestMoment(moments, ORDER) <= 10 * this.tolerance * this.tail(from + width);
    if (isSmooth) return { smooth: moments.fill(0, ORDER), missed: 0 };
    const hasSteps = claims.atomicMass > 0 && claims.atoms(Math.max(0, from - width), from + width).values.length > 0;
    return hasSteps
      ? { smooth: new Float64Array(DOUBLE_ORDER), missed: 0, steps: moments }
      : { smooth: moments, missed: 0 };
  }
}

/** The heights whose tail is ∫ e^(−rate·(t − x))·weight(t)·k(t) dt over the t above x. */
export class DampedHeights extends TabulatedHeights {
  private readonly table: IntegralAbove;

  constructor(
    classical: LadderKernel,
    defect: number,
    private readonly rate: number,
    weight?: (x: number) => number,
  ) {
    const integrand = densityOf(classical, weight);
    super(classical, defect, integrand.tolerance);
    this.table = new IntegralAbove(integrand, rate);
  }

  tail(x: number): number {
    return this.table.at(x);
  }

  densityTimes(x: number, length: number): number {
    return Math.max(0, this.table.integrand.at(x) * (length / this.unit) - this.rate * length * this.table.at(x));
  }

  protected momentsOn(from: number, width: number): Float64Array {
    return this.table.momentsOn(from, width, (panel, x) => panel.slopeTimes(x, width));
  }
}

/** A classical height plus an independent exponential amount of this rate. */
export class LengthenedHeights extends TabulatedHeights {
  /** The mass of the heights that pass x only with their exponential part. */
  private readonly table: IntegralBelow;

  constructor(
    classical: LadderKernel,
    private readonly rate: number,
  ) {
    const integrand = densityOf(classical, (x) => Number(x < classical.cutoff));
    super(classical, classical.defect, integrand.tolerance);
    this.table = new IntegralBelow(integrand, rate);
  }

  tail(x: number): number {
    return this.classical.tail(x) + this.table.at(x);
  }

  densityTimes(x: number, length: number): number {
    return this.rate * length * this.table.at(x);
  }

  protected momentsOn(from: number, width: number): Float64Array {
    return this.table.momentsOn(from, width, (panel, x) => this.rate * width * panel.at(x));
  }
}
