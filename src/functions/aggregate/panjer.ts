import type { Distribution, Table } from "../../cells/kinds";
import { panjerTable } from "../../core/aggregate";

/**
 * The textbook table of total claims on a grid, by Panjer's recursion.
 * @customfunction
 * @param count The number of claims: poisson, binomial, negbin, geometric or logarithmic, perhaps inside zeromod or thin.
 * @param claims The claim size: text such as "gamma(2, 0.5)", or a range of data.
 * @param step The spacing of the grid, in money.
 * @param method Moves claims to the nearest point (rounding, default), down (lower), up (upper), or keeps their mean (unbiased).
 * @param max The last x. Default: where the cdf passes 0.999999.
 * @math g_k = \frac{(p_1 - (a + b) p_0) f_k + \sum_{j=1}^{k} (a + b j / k) f_j g_{k-j}}{1 - a f_0}
 * @remarks The table is exact for the moved claims, and so differs from the true total by the effect of the grid. For the true total, with no step to choose, give compound(count, claims) to DIST_CDF or DIST_QUANTILE. A claim halfway between two points rounds up.
 * @example =RISK.AGG_PANJER("poisson(2)", "discrete([1, 2, 5], [0.5, 0.3, 0.2])", 1, , 10)
 */
export function AGG_PANJER(
  count: Distribution,
  claims: Distribution,
  step: number,
  method?: "rounding" | "lower" | "upper" | "unbiased",
  max?: number,
): Table<"x" | "pmf" | "cdf"> {
  const { x, pmf, cdf } = panjerTable(count, claims, step, method, max);
  return Array.from(x, (point, k) => ({ x: point, pmf: pmf[k], cdf: cdf[k] }));
}
