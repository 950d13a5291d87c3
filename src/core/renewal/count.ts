// P(N(t) = k) = P(T_k ≤ t) − P(T_(k+1) ≤ t), from the totals T_k of k waiting times.
import { Compound } from "../aggregate/compound";
import type { Distribution } from "../distribution/distribution";
import { Constant } from "../distribution/families/constant";
import { memoized } from "../numeric/cache";
import { estimateOf, report, roughly } from "../numeric/context";

export class CountLaw {
  private readonly total = memoized((k): Distribution =>
    k === 1 ? this.waiting : new Compound(new Constant(k), this.waiting),
  );

  constructor(private readonly waiting: Distribution) {}

  /** For a whole k and a t of 0 or more. */
  probability(k: number, t: number): number {
    if (k === 0) return this.waiting.sf(t);
    const [last, next] = [this.total(k), this.total(k + 1)];
    const isRare = roughly(() => last.cdf(t)) < 0.5;
    const [before, after] = [last, next].map((total) => estimateOf(() => (isRare ? total.cdf(t) : -total.sf(t))));
    return report({ value: Math.max(0, before.value - after.value), error: before.error + after.error }, last.accuracy);
  }
}
