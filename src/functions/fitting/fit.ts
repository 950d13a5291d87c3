import type { Distribution, Sample, Table } from "../../cells/kinds";
import { compareFits, fitDistribution } from "../../core/fitting";

/**
 * The maximum-likelihood fit of a family to data, as distribution text for any other function.
 * @customfunction
 * @param data A column or row of losses, from the ground up, or of counts.
 * @param family The name of a continuous family or a count, such as "lognormal", "gpd" or "negbin".
 * @param threshold Only losses above this were reported. Default: all were.
 * @param limit Losses at this policy limit (or above) are only known to have reached it. Default: none.
 * @math \max_\vartheta \prod_{x_i < L} \frac{f_\vartheta(x_i)}{\bar F_\vartheta(t)} \prod_{x_i \ge L} \frac{\bar F_\vartheta(L)}{\bar F_\vartheta(t)}
 * @remarks The result is the law of all losses, reported or not; but pareto1 and gpd start at the threshold. Where the
 * likelihood has no maximum, the result is #N/A, and its message names the family that the fit tends to.
 * @example =RISK.DIST_FIT({12;15;21;34;50;50}, "exp", 10, 50)
 */
export function DIST_FIT(data: Sample, family: string, threshold?: number, limit?: number): Distribution {
  return fitDistribution(data, family, { threshold, limit });
}

/**
 * Fits every family that suits the data, and ranks the fits by AIC, the best first.
 * @customfunction
 * @param data A column or row of losses, from the ground up, or of counts.
 * @param threshold Only losses above this were reported. Default: all were.
 * @param limit Losses at this policy limit (or above) are only known to have reached it. Default: none.
 * @math \mathrm{AIC} = 2k - 2\ln L, \quad \mathrm{BIC} = k \ln n - 2\ln L
 * @remarks ks and ad are the Kolmogorov-Smirnov and Anderson-Darling distances. A family is left out if it cannot take
 * the data or its likelihood has no maximum; DIST_FIT says which. Small whole numbers are taken for counts.
 * @example =RISK.DIST_FIT_COMPARE({1.2;1.9;2.4;3.1;4.8;7.5;12.6;31.4})
 */
export function DIST_FIT_COMPARE(
  data: Sample,
  threshold?: number,
  limit?: number,
): Table<"distribution" | "loglik" | "aic" | "bic" | "ks" | "ad"> {
  return compareFits(data, { threshold, limit });
}
