import type { Distribution } from "../distribution";
import { Count, type PanjerConstants } from "./count";
import { survivesCancellation } from "./shared";

/** A count of the (a, b, 0) class: Poisson, binomial or negative binomial. */
export abstract class PanjerCount extends Count {
  readonly min = 0;

  abstract override get panjer(): PanjerConstants;
  abstract override thinned(keep: number): Distribution;

  /** Var N / E N, which is 1/(1 − a). */
  protected abstract get dispersion(): number;

  protected override get peaks(): readonly number[] {
    return [Math.max(0, Math.floor(this.mean + 1 - this.dispersion))];
  }

  protected override computeVariance(): number {
    return this.mean * this.dispersion;
  }

  override centralMoment(order: number): number {
    if (order === 2) return this.variance;
    return order === 3 ? this.variance * (2 * this.dispersion - 1) : super.centralMoment(order);
  }

  /** E[N − E N; N > x] = (k + 1)·P(N = k + 1)/(1 − a) for k = ⌊x⌋: the recursion, summed over the values above k. */
  private deviationAbove(x: number): number {
    const next = Math.floor(x) + 1;
    return next * this.mass(next) * this.dispersion;
  }

  override stopLoss(x: number): number {
    if (x <= 0 || x >= this.max) return Math.max(0, this.mean - x);
    const deviation = this.deviationAbove(x);
    // The mean excess is of the order of the spread, so a tail this small leaves nothing to sum.
    if (deviation === 0 && this.logSf(x) + Math.log(1 + this.dispersion + this.variance) < -760) return 0;
    const premium = deviation - (x - this.mean) * this.sf(x);
    return survivesCancellation(premium, deviation) ? premium : super.stopLoss(x);
  }

  override shortfall(x: number): number {
    if (x <= 0 || x >= this.max) return Math.max(0, x - this.mean);
    const deviation = this.deviationAbove(x);
    const shortfall = deviation + (x - this.mean) * this.cdf(x);
    return survivesCancellation(shortfall, deviation) ? shortfall : super.shortfall(x);
  }
}
