// The probabilities, density and quantiles of a total, from the inversion of its transform, with their errors checked.
import { Distribution } from "../distribution/distribution";
import { AccuracyNotReached } from "../errors";
import { inSteps, latticePoint } from "../lattice/discretize";
import { LOG_UNDERFLOW } from "../lattice/nodes";
import { once } from "../numeric/cache";
import { demanded, estimateOf, report, reportError } from "../numeric/context";
import { clamp, log1mExp, logAdd } from "../numeric/elementary";
import { type Effect, TOLERANCE } from "./inversion/effort";
import { Estimates, LOG_REACH } from "./inversion/estimates";
import { firstClaimOf } from "./inversion/first-claim";
import { FINEST_SHARE } from "./inversion/layout";
import { logMassAtEnd, type Part } from "./inversion/parts";
import { exactReading, type Reading } from "./inversion/window";
import { totalQuantile } from "./total-quantile";

/** An end of the range is a sum or a product, and may be off by this share. */
const SAME_END = 16 * Number.EPSILON;

const LOG_PASSABLE = -60;

export abstract class InvertedLaw extends Distribution {
  abstract readonly part: Part;
  #logMassAtEnds?: readonly number[];
  readonly #estimates = once(() => new Estimates(this.part));
  readonly #firstClaim = once(() => firstClaimOf(this.part, this.estimates.panels.terms(1, 1)));

  get estimates(): Estimates {
    return this.#estimates();
  }

  /** ln of the probability of the least (−1) or the greatest (1) value. */
  protected logMassAt(side: number): number {
    if (this.min === this.max) return 0;
    return (this.#logMassAtEnds ??= [-1, 1].map((end) => logMassAtEnd(this.part, end)))[side > 0 ? 1 : 0];
  }

  private isFirstClaim(x: number): boolean {
    if (this.min !== 0 || this.logMassAt(-1) < LOG_UNDERFLOW) return false;
    const { unit, step } = this.estimates.panels.layout;
    return x < 1e-6 * unit && !step && x <= (this.#firstClaim()?.end ?? -1);
  }

  /** −1 or 1 if x cannot be told from the least or the greatest value, else 0. */
  endAt(x: number): number {
    const isAt = (end: number): boolean =>
      Number.isFinite(end) && Math.abs(x - end) <= Math.max(FINEST_SHARE * Math.abs(end), 1e-290);
    return isAt(this.min) || this.isFirstClaim(x) ? -1 : isAt(this.max) ? 1 : 0;
  }

  /** The lattice point at or below x, or x itself. */
  snapped(x: number): number {
    const { step } = this.estimates.panels.layout;
    return step && Math.abs(x / step) < 2 ** 52
      ? Math.max(this.min, latticePoint(Math.floor(inSteps(x, step)), step))
      : x;
  }

  /** P(S > x) for side 1, P(S ≤ x) for side −1. */
  probability(x: number, side: number, logFloor = LOG_UNDERFLOW, effect?: Effect): Reading {
    const certain = (known: number, log: number): Reading => exactReading(side === known ? log : log1mExp(log));
    if (x >= this.max - (Number.isFinite(this.max) ? SAME_END * Math.abs(this.max) : 0)) return certain(1, -Infinity);
    if (x < this.min - SAME_END * Math.abs(this.min) || x === -Infinity) return certain(-1, -Infinity);
    const point = x === this.min ? x : this.snapped(x);
    const end = this.endAt(point);
    return end !== 0 ? certain(end, this.logMassAt(end)) : this.estimates.prob(point, side, logFloor, effect);
  }

  /**
   * The reading's logarithm, with its error reported. As a plain number it may be good by having underflowed. Past
   * underflow, a logarithm that no grid reaches is −∞.
   */
  reported({ value, error, logError, noiseShare, failure }: Reading, x: number, asLog = false): number {
    const target =
      (TOLERANCE + (value > -Infinity ? this.conditioningAt(x) : 0)) * (asLog ? clamp(-value, 1, 1e300) : 1);
    if (error <= target) return value;
    if ((!asLog || value === -Infinity) && logAdd(value, logError) < LOG_UNDERFLOW + 15) return -Infinity;
    if (demanded().isAveraged && noiseShare < 0.5 && this.estimates.panels.hasSteps) return value;
    if (error < 1) return (reportError(error / (asLog ? Math.max(1, -value) : 1), TOLERANCE), value);

    throw (
      failure ??
      new AccuracyNotReached("The total's probability is too small to resolve here; use a point nearer to the mean.")
    );
  }

  /** Close to an end, a few roundings of x move a probability by this share of itself. */
  private conditioningAt(x: number): number {
    return (1e3 * Number.EPSILON * Math.abs(x)) / (Math.min(Math.abs(x - this.min), Math.abs(this.max - x)) || 1);
  }

  sf(x: number): number {
    return Math.min(1, Math.exp(this.reported(this.probability(x, 1), x)));
  }

  cdf(x: number): number {
    return Math.min(1, Math.exp(this.reported(this.probability(x, -1), x)));
  }

  override logSf(x: number): number {
    const reading = this.probability(x, 1, LOG_REACH);
    return reading.value > -0.5 ? Math.log1p(-this.cdf(x)) : this.reported(reading, x, true);
  }

  override probBetween(from: number, to: number): number {
    if (!(from < to)) return 0;
    const isLow = this.min < this.max && to < this.estimates.panels.layout.centre;
    const [first, second] = [from, to].map((x) => estimateOf(() => (isLow ? this.cdf(x) : -this.sf(x))));
    return report({ value: Math.max(0, second.value - first.value), error: first.error + second.error }, TOLERANCE);
  }

  /** The density; at an end, its limit from inside. */
  private densityReading(x: number, logFloor: number): Reading {
    if (!(x >= this.min && x <= this.max && Number.isFinite(x)) || this.atomicMass === 1)
      return exactReading(-Infinity);
    if (this.isFirstClaim(x)) return exactReading(Math.log(this.#firstClaim()!.density(x)));
    const end = this.endAt(x);
    if (end === 0) return this.estimates.density(x, logFloor, "never");
    if (this.logMassAt(end) > -Infinity && this.estimates.panels.layout.step) return exactReading(-Infinity);
    const at = end > 0 ? this.max : this.min;
    const gap = Math.max(1e3 * FINEST_SHARE * Math.abs(at), 1e-40 * this.estimates.panels.layout.unit, 1e-280);
    const [inner, outer] = [1, 16].map(
      (times) => this.estimates.density(at - end * times * gap, LOG_UNDERFLOW, "never").value,
    );
    return exactReading(inner > outer + 1e-3 ? Infinity : inner < outer - 1e-3 ? -Infinity : inner);
  }

  density(x: number): number {
    return Math.exp(this.reported(this.densityReading(x, LOG_UNDERFLOW), x));
  }

  override logDensity(x: number): number {
    const isLow = x < this.mean && !(x > this.estimates.panels.layout.centre);
    const reading = this.densityReading(x, isLow ? LOG_UNDERFLOW : LOG_REACH);
    // An integral passes over a point that no grid reaches, if it is known to hold next to nothing.
    return demanded().isAveraged && logAdd(reading.value, reading.logError) + Math.log(Math.abs(x)) < LOG_PASSABLE
      ? reading.value
      : this.reported(reading, x, !isLow);
  }

  override quantile(p: number): number {
    return p <= 0.5 ? totalQuantile(this, -1, p) : totalQuantile(this, 1, 1 - p);
  }

  override upperQuantile(q: number): number {
    return q < 0.5 ? totalQuantile(this, 1, q) : totalQuantile(this, -1, 1 - q);
  }
}
