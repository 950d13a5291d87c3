import type { Distribution, Table } from "../../cells/kinds";
import { layerPrice, optimalRetention } from "../../core/reinsurance";

/**
 * The pure initial premium of an excess-of-loss layer with reinstatements and an aggregate deductible.
 * @customfunction
 * @param count The number of gross claims, such as "poisson(40)".
 * @param claims The gross claim size: text such as "pareto1(2.5, 1)", or a range of data.
 * @param priority Where the layer starts.
 * @param limit The most that the layer pays on one claim.
 * @param reinstatements How often the limit is restored; the layer pays at most one limit more than this. Default: unlimited.
 * @param rate The price of restoring a whole limit, as a share of the initial premium: 1 is 100%. Default 0.
 * @param aggregateDeductible What the insurer bears of the layer's total before the cover starts. Default 0.
 * @math \frac{E \min(Z, (k + 1)\ell)}{1 + r\,E \min(Z, k\ell)/\ell}, \quad Z = \Bigl(\sum_{i=1}^{N} \min\bigl((X_i - d)^+, \ell\bigr) - D\Bigr)^+
 * @remarks Reinstatements are paid in proportion to the amount restored, whatever the time left.
 * @example =RISK.REINS_LAYER_PRICE("poisson(40)", "pareto1(2.5, 1)", 3, 7, 1, 1)
 */
export function REINS_LAYER_PRICE(
  count: Distribution,
  claims: Distribution,
  priority: number,
  limit: number,
  reinstatements?: number,
  rate?: number,
  aggregateDeductible?: number,
): number {
  return layerPrice(count, claims, priority, limit, { reinstatements, rate, aggregateDeductible });
}

/**
 * The retention that makes the adjustment coefficient largest, and so Lundberg's bound on ruin smallest.
 * @customfunction
 * @param claims The gross claim size: text such as "gamma(2, 0.5)", or a range of data.
 * @param loading The insurer's loading on the gross claims.
 * @param reinsurerLoading The reinsurer's loading on the ceded claims; it must be above the insurer's.
 * @param treaty "quota" for the best retained share, or "xl" for the best priority.
 * @math \max R: \quad E\,e^{RY} - 1 = R\bigl((1 + \theta) E X - (1 + \xi) E(X - Y)\bigr)
 * @remarks Claims arrive as a Poisson process. Where no reinsurance is best, the retention is a share of 1 or the largest claim. Heavy-tailed claims have a best priority, but no best share.
 * @example =RISK.REINS_OPTIMAL("exp(1)", 0.2, 0.3, "xl")
 */
export function REINS_OPTIMAL(
  claims: Distribution,
  loading: number,
  reinsurerLoading: number,
  treaty: "quota" | "xl",
): Table<"retention" | "R" | "net_loading"> {
  const best = optimalRetention(claims, loading, reinsurerLoading, treaty);
  return [{ retention: best.retention, R: best.adjustmentCoefficient, net_loading: best.netLoading }];
}
