// P(N(t) = k) = P(T_k ≤ t) − P(T_(k+1) ≤ t), from the totals T_k of k waiting times.
import { Compound } from "../aggregate/compound";
import type { Distribution } from "../distribution/distribution";
import { Constant } from "../distribution/families/constant";

export class CountLaw {
  private readonly totals = new Map<number, Distribution>();

  constructor(private readonly waiting: Distribution) {}

  /** For a whole k and a t of 0 or more. */
  probability(k: number, t: number): number {
    if (k === 0) return this.waiting.sf(t);
    const [last, next] = [this.total(k), this.total(k + 1)];
    const reached = last.cdf(t);
    return Math.max(0, reached < 0.5 ? reached - next.cdf(t) : next.sf(t) - last.sf(t));
  }

  private total(k: number): Distribution {
    if (!this.totals.has(k)) this.totals.set(k, k === 1 ? this.waiting : new Compound(new Constant(k), this.waiting));
    return this.totals.get(k)!;
  }
}
