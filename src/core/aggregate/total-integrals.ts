// A total as a quadrature should see it. An integral of the density needs only the grid that suits the probabilities,
// and must be able to look into tails that no grid reaches, as long as nothing is lost there.
import { type Atoms, Distribution } from "../distribution/distribution";
import type { Tail } from "../distribution/tail";
import { AccuracyNotReached } from "../errors";
import { sortedUnique } from "../numeric/elementary";
import type { QuadratureOptions } from "../numeric/quadrature";
import { LOG_REACH } from "./inversion/estimates";
import type { Total } from "./total";
import { totalQuantile } from "./total-quantile";

const LANDMARK_LEVELS = [1e-14, 1e-8, 1e-4, 0.02, 0.2];
/** A point that could not be solved is passed over, if the probability there is known to be below e to this power. */
const LOG_PASSABLE = -60;

export class TotalForIntegrals extends Distribution {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  readonly tolerance: number;
  #landmarks?: readonly number[];

  constructor(private readonly total: Total) {
    super();
    ({ min: this.min, max: this.max, tail: this.tail, tolerance: this.tolerance } = total);
  }

  protected write(): string {
    return this.total.text;
  }

  override get quadrature(): QuadratureOptions {
    return this.total.quadrature;
  }

  override get atomicMass(): number {
    return this.total.atomicMass;
  }

  override atoms(from?: number, to?: number): Atoms {
    return this.total.atoms(from, to);
  }

  override get breakPoints(): readonly number[] {
    return this.total.breakPoints;
  }

  override get landmarks(): readonly number[] {
    const quantiles = (): number[] =>
      [...LANDMARK_LEVELS.flatMap((level) => [-1, 1].map((side) => [side, level])), [-1, 0.5]].map(([side, level]) =>
        totalQuantile(this.total, side, level, false),
      );
    return (this.#landmarks ??= sortedUnique([...this.breakPoints, ...quantiles()].filter(Number.isFinite)));
  }

  sf(x: number): number {
    return Math.exp(this.total.probability(x, 1).log);
  }

  cdf(x: number): number {
    return Math.exp(this.total.probability(x, -1).log);
  }

  density(x: number): number {
    return Math.exp(this.logDensity(x));
  }

  override logDensity(x: number): number {
    const { log, logBound, failure } = this.total.densityEstimate(x, LOG_REACH, true);
    if (failure && !(logBound! < LOG_PASSABLE)) throw new AccuracyNotReached(failure.message);
    return log;
  }
}
