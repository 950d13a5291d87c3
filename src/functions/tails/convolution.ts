import type { Distribution, Grid, Points } from "../../cells/kinds";
import { convolutionRatio } from "../../core/aggregate";

/**
 * How much likelier n losses together are to exceed x than one is. In a subexponential tail it tends to n.
 * @customfunction
 * @param x A value, or a range of them.
 * @param dist A distribution: text such as "lomax(1.5, 1)", or a range of data.
 * @param n The number of independent losses. Default 2.
 * @math \frac{P(X_1 + \dots + X_n > x)}{P(X > x)}
 * @example =RISK.TAIL_CONVOLUTION_RATIO({10;1000}, "lomax(1.5, 1)")
 */
export function TAIL_CONVOLUTION_RATIO(x: Points, dist: Distribution, n?: number): Grid {
  return x.map(convolutionRatio(dist, n));
}
