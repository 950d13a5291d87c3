import { FAINT } from "../distribution/combinators/combinator";
import type { Distribution } from "../distribution/distribution";
import { traitOf, TRUSTED_TAIL } from "../distribution/traits";
import { AccuracyNotReached, attempt, RuinkitError } from "../errors";

/** Which curves are compared: P(X > t), or E(X − t)⁺. */
export type Order = "stochastic" | "stoploss";

/** A refusal counts as "not known" beyond this probability, and is passed on within it. */
const BODY = 1e-6;
/** Each risk is searched for a lead over the same points, so the values at so many are kept. */
const REMEMBERED = 5000;

/** One risk's curve, in logarithms and from both ends, so that each tail keeps its relative accuracy. */
export class Curve {
  readonly tolerance: number;
  /** The range in which the law vouches for its values. */
  readonly first: number;
  readonly last: number;
  private readonly knownFalling = new Map<number, number>();
  private readonly knownRising = new Map<number, number>();
  private body?: readonly [number, number];

  constructor(
    readonly law: Distribution,
    private readonly order: Order,
  ) {
    this.tolerance = traitOf("tolerance", [law]);
    const isExact = this.tolerance === 0;
    this.first = isExact ? -Infinity : law.quantile(TRUSTED_TAIL);
    this.last = isExact ? Infinity : law.upperQuantile(TRUSTED_TAIL);
  }

  /** The logarithm of the falling curve at t; past `last`, a bound from the side `sign` (1 above, −1 below). */
  falling(t: number, sign: number): number {
    const { law } = this;
    if (t >= law.max || (t > this.last && sign < 0)) return -Infinity;
    const x = Math.min(t, this.last);
    return this.settle(this.knownFalling, x, () => (this.order === "stochastic" ? law.logSf(x) : law.logStopLoss(x)));
  }

  /** The same for its rising complement: P(X ≤ t), or E(t − X)⁺. */
  rising(t: number, sign: number): number {
    const { law } = this;
    if (t < law.min || (t < this.first && sign < 0)) return -Infinity;
    const x = Math.max(t, this.first);
    return this.settle(this.knownRising, x, () => {
      const value = this.order === "stochastic" ? law.cdf(x) : law.shortfall(x);
      if (value > FAINT) return Math.log(value);
      return law.logExpect(this.order === "stochastic" ? () => 0 : (y) => Math.log(x - y), -Infinity, x);
    });
  }

  private settle(known: Map<number, number>, x: number, compute: () => number): number {
    const value = known.get(x) ?? this.evaluate(x, compute);
    if (known.size < REMEMBERED) known.set(x, value);
    return value;
  }

  private evaluate(x: number, compute: () => number): number {
    const value = attempt(compute);
    if (value instanceof RuinkitError) {
      const [low, high] = (this.body ??= [this.law.quantile(BODY), this.law.upperQuantile(BODY)]);
      const inBody = x > low && x < high;
      if (inBody || !(value instanceof AccuracyNotReached)) throw value;
      return NaN;
    }
    // Inside the support the curve is positive: its logarithm has overflowed, and says nothing.
    return value === -Infinity && x > this.law.min ? NaN : value;
  }
}
