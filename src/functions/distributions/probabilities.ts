import type { Distribution, Grid, Points } from "../../cells/kinds";

/**
 * The probability of exceeding x. It keeps its relative accuracy far out in the tail, where 1 − DIST_CDF is 0.
 * @customfunction
 * @param x A value, or a range of them.
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @math P(X > x)
 * @example =RISK.DIST_SF({10;100;1000}, "lomax(2, 1)")
 */
export function DIST_SF(x: Points, dist: Distribution): Grid {
  return x.map((point) => dist.sf(point));
}
