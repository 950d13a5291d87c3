import type { Distribution, Grid, Points } from "../../cells/kinds";
import { densityOrMass, probAbove, probAtMost, quantileOf, tailValueAtRisk } from "../../core/distribution/measures";

/**
 * The density at x or, where x is an atom (a value of a count, say), its probability.
 * @customfunction
 * @param x A value, or a range of them.
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @math f(x) \text{ or } P(X = x)
 * @example =RISK.DIST_PDF({0;1;2}, "poisson(2)")
 */
export function DIST_PDF(x: Points, dist: Distribution): Grid {
  return x.map((point) => densityOrMass(dist, point));
}

/**
 * The probability of x or less: the distribution function.
 * @customfunction
 * @param x A value, or a range of them.
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @math P(X \le x)
 * @example =RISK.DIST_CDF(5, "gamma(2, 0.5)")
 */
export function DIST_CDF(x: Points, dist: Distribution): Grid {
  return x.map((point) => probAtMost(dist, point));
}

/**
 * The probability of exceeding x. It keeps its relative accuracy far out in the tail, where 1 − DIST_CDF is 0.
 * @customfunction
 * @param x A value, or a range of them.
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @math P(X > x)
 * @example =RISK.DIST_SF({10;100;1000}, "lomax(2, 1)")
 */
export function DIST_SF(x: Points, dist: Distribution): Grid {
  return x.map((point) => probAbove(dist, point));
}

/**
 * The quantile, or value at risk: the smallest x that is not exceeded with probability p.
 * @customfunction
 * @param p A probability from 0 to 1, or a range of them.
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @math \min\{x : P(X \le x) \ge p\}
 * @remarks For a range of data the result is one of its values: there is no interpolation, as there is in PERCENTILE.
 * @example =RISK.DIST_QUANTILE(0.995, "lognormal(mean=1000, cv=2)")
 */
export function DIST_QUANTILE(p: Points, dist: Distribution): Grid {
  return p.map((level) => quantileOf(dist, level));
}

/**
 * The tail value at risk, or expected shortfall: the mean of the quantiles above p.
 * @customfunction
 * @param p A probability from 0 to 1, or a range of them.
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @math \frac{1}{1 - p} \int_p^1 \mathrm{VaR}_s(X) \, ds
 * @remarks Where the quantile is an atom, only the part of its probability above p counts, so the result can differ
 * from the mean of the values above the quantile.
 * @example =RISK.DIST_TVAR(0.99, "lomax(3, 2000)")
 */
export function DIST_TVAR(p: Points, dist: Distribution): Grid {
  return p.map((level) => tailValueAtRisk(dist, level));
}
