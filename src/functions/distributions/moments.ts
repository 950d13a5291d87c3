import type { Distribution, Grid, Points } from "../../cells/kinds";
import { limitedMomentOf, meanOf, mgfOf, momentOf, varianceOf } from "../../core/distribution/measures";

/**
 * The mean of a distribution.
 * @customfunction
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @math E\,X
 * @example =RISK.DIST_MEAN("layer(pareto1(2, 1), 5, 20)")
 */
export function DIST_MEAN(dist: Distribution): number {
  return meanOf(dist);
}

/**
 * The variance of a distribution.
 * @customfunction
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @math E\,(X - E\,X)^2
 * @remarks A range of data is a distribution in its own right, so its variance divides by n, as VAR.P does.
 * @example =RISK.DIST_VARIANCE("gamma(2, 0.5)")
 */
export function DIST_VARIANCE(dist: Distribution): number {
  return varianceOf(dist);
}

/**
 * The moment of any order about 0.
 * @customfunction
 * @param order The power, or a range of them. It may be fractional or negative unless X can be negative.
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @math E\,X^{\text{order}}
 * @example =RISK.DIST_MOMENT({1;2;3}, "lognormal(1, 0.5)")
 */
export function DIST_MOMENT(order: Points, dist: Distribution): Grid {
  return order.map((power) => momentOf(dist, power));
}

/**
 * The moment generating function. A heavy tail has none for t above 0.
 * @customfunction
 * @param t The argument, or a range of them.
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @math E\,e^{tX}
 * @example =RISK.DIST_MGF(0.25, "gamma(2, 0.5)")
 */
export function DIST_MGF(t: Points, dist: Distribution): Grid {
  return t.map((point) => mgfOf(dist, point));
}

/**
 * The limited expected value: the mean of a loss that is capped at a limit.
 * @customfunction
 * @param limit The cap, or a range of them.
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @param order The power of the capped loss. Default 1.
 * @math E\,\min(X, \text{limit})^{\text{order}}
 * @example =RISK.DIST_LEV({10;100}, "lomax(1, 1)")
 */
export function DIST_LEV(limit: Points, dist: Distribution, order: number = 1): Grid {
  return limit.map((cap) => limitedMomentOf(dist, cap, order));
}
