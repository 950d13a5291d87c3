import type { Distribution, Grid, Table } from "../../cells/kinds";
import {
  drawSample,
  meanOf,
  quantileOf,
  skewnessOf,
  standardDeviationOf,
  tailValueAtRisk,
  variationOf,
} from "../../core/distribution/measures";

/**
 * The key figures of a distribution: its moments, its median, and its 99% and 99.5% risk measures.
 * @customfunction
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @math \mathrm{cv} = \sigma / \mu, \quad \mathrm{skewness} = E\,(X - \mu)^3 / \sigma^3
 * @example =RISK.DIST_SUMMARY("lognormal(mean=1000, cv=2)")
 */
export function DIST_SUMMARY(
  dist: Distribution,
): Table<"mean" | "sd" | "cv" | "skewness" | "median" | "q99" | "q995" | "tvar99"> {
  return [
    {
      mean: () => meanOf(dist),
      sd: () => standardDeviationOf(dist),
      cv: () => variationOf(dist),
      skewness: () => skewnessOf(dist),
      median: () => quantileOf(dist, 0.5),
      q99: () => quantileOf(dist, 0.99),
      q995: () => quantileOf(dist, 0.995),
      tvar99: () => tailValueAtRisk(dist, 0.99),
    },
  ];
}

/**
 * A column of independent random draws. It changes with the seed, and not when the sheet recalculates.
 * @customfunction
 * @param n The number of draws, at most 1,048,576.
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @param seed A whole number that selects the draws. Default 1.
 * @math X_1, \dots, X_n
 * @example =RISK.DIST_SAMPLE(5, "pareto1(2, 1)", 7)
 */
export function DIST_SAMPLE(n: number, dist: Distribution, seed: number = 1): Grid {
  return Array.from(drawSample(dist, n, seed), (draw) => [draw]);
}
