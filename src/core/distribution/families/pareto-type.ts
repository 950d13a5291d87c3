import { logRatio } from "../../numeric/special";
import { Distribution } from "../distribution";
import { Tail } from "../tail";
import { leading, survivesCancellation } from "./shared";

/**
 * P(X > x) = (1 + ξ·(x − min)/σ)^(−1/ξ): the generalised Pareto law, of which `pareto1` and `lomax` are cases. The
 * excess over any x has such a law again, with σ + ξ·(x − min) in place of σ.
 */
export abstract class ParetoType extends Distribution {
  readonly max: number;
  readonly tail: Tail;
  /** 1 − ξ, which is positive where the mean is finite. */
  private readonly room: number;

  /** `index` is 1/ξ. Each family knows one of the two exactly, and a moment exists or not by its last bit. */
  protected constructor(
    private readonly xi: number,
    private readonly index: number,
    private readonly sigma: number,
    readonly min: number,
  ) {
    super();
    this.max = xi < 0 ? min - sigma / xi : Infinity;
    this.room = this.roomFor(1);
    const power = [{ coefficient: leading(index), logPower: 1 }, { coefficient: index * logRatio(xi, sigma) }];
    const exponential = [{ coefficient: leading(1 / sigma), power: 1 }, { coefficient: -min / sigma }];
    this.tail = xi < 0 ? Tail.bounded : new Tail(xi > 0 ? power : exponential);
  }

  /** 1 − order·ξ. */
  private roomFor(order: number): number {
    return order * this.xi > 0.5 ? (this.index - order) / this.index : 1 - order * this.xi;
  }

  protected override computeMean(): number {
    return this.room > 0 ? this.min + this.sigma / this.room : Infinity;
  }

  protected override computeVariance(): number {
    return this.roomFor(2) > 0 ? (this.sigma / this.room) ** 2 / this.roomFor(2) : Infinity;
  }

  override centralMoment(order: number): number {
    if (order === 2) return this.variance;
    if (order !== 3) return super.centralMoment(order);
    if (this.roomFor(3) <= 0) return Infinity;
    return this.variance * (this.sigma / this.room) * ((2 * (1 + this.xi)) / this.roomFor(3));
  }

  /** −ln P(Y > excess) for the law that starts at 0 and has this `sigma`. */
  private hazard(excess: number, sigma: number): number {
    const z = excess / sigma;
    const growth = this.xi * z;
    if (this.xi === 0 || Math.abs(growth) < 1e-17) return z;
    if (growth === Infinity) return this.index * (logRatio(excess, sigma) + Math.log(this.xi));
    return growth > -1 ? Math.log1p(growth) / this.xi : Infinity;
  }

  /** The σ of the excess over x. */
  private sigmaAt(x: number): number {
    return this.xi < 0 && x > this.min ? this.xi * (x - this.max) : this.sigma + this.xi * (x - this.min);
  }

  override logSf(x: number): number {
    if (x <= this.min || x >= this.max) return x <= this.min ? 0 : -Infinity;
    const isNearEnd = this.max - x < x - this.min;
    return isNearEnd ? -logRatio(this.sigmaAt(x), this.sigma) / this.xi : -this.hazard(x - this.min, this.sigma);
  }

  sf(x: number): number {
    return Math.exp(this.logSf(x));
  }

  cdf(x: number): number {
    return 0 - Math.expm1(this.logSf(x));
  }

  density(x: number): number {
    if (x < this.min || x >= this.max) return 0;
    const tail = this.sf(x);
    return tail > 1e-300 ? tail / this.sigmaAt(x) : Math.exp(this.logDensity(x));
  }

  override logDensity(x: number): number {
    return x < this.min || x >= this.max ? -Infinity : (1 + this.xi) * this.logSf(x) - Math.log(this.sigma);
  }

  private atHazard(hazard: number): number {
    if (hazard === Infinity) return this.max;
    const growth = this.xi * hazard;
    if (growth > 700) return this.min + Math.exp(growth + logRatio(this.sigma, this.xi));
    const z = Math.abs(growth) < 1e-17 ? hazard : Math.expm1(growth) / this.xi;
    return Math.min(this.max, this.min + this.sigma * z);
  }

  override quantile(p: number): number {
    return this.atHazard(-Math.log1p(-p));
  }

  override upperQuantile(q: number): number {
    return this.atHazard(-Math.log(q));
  }

  override stopLoss(x: number): number {
    if (x >= this.max || this.room <= 0) return x >= this.max ? 0 : Infinity;
    if (x <= this.min) return this.min - x + this.sigma / this.room;
    const tail = this.sf(x);
    return tail > 1e-300 ? (tail * this.sigmaAt(x)) / this.room : Math.exp(this.logStopLoss(x));
  }

  override logStopLoss(x: number): number {
    if (x <= this.min || x >= this.max || this.room <= 0) return Math.log(this.stopLoss(x));
    return logRatio(this.sigma, this.room) + this.room * this.logSf(x);
  }

  override layerMean(from: number, to: number): number {
    if (!(from < to) || from >= this.max) return 0;
    if (from < this.min) return Math.min(to, this.min) - from + this.layerMean(this.min, to);
    if (to >= this.max) return this.stopLoss(from);
    const sigma = this.sigmaAt(from);
    const hazard = this.hazard(to - from, sigma);
    const fall = this.room * hazard;
    if (hazard * Math.max(1, Math.abs(this.xi)) < 1e-17) return (to - from) * this.sf(from);
    if (fall < -700) return Math.exp(logRatio(this.sigma, -this.room) + this.room * this.logSf(to));
    const width = fall === 0 ? hazard : -Math.expm1(-fall) / this.room;
    return Math.exp(Math.log(sigma) + this.logSf(from)) * width;
  }

  override shortfall(x: number): number {
    if (x <= this.min || x === Infinity) return Math.max(0, x - this.min);
    const shortfall = x - this.min - this.layerMean(this.min, x);
    return survivesCancellation(shortfall, x - this.min) ? shortfall : super.shortfall(x);
  }

  override limitedMoment(limit: number, order = 1): number {
    if (order !== 1) return super.limitedMoment(limit, order);
    return limit <= this.min ? limit : this.min + this.layerMean(this.min, limit);
  }
}
