import type { Distribution, Grid, Points, Sample, Table } from "../../cells/kinds";
import { cumulativeHazard, hazard, hillEstimator, meanExcess, rateFunction, tailClass } from "../../core/tails";

/**
 * Whether the upper tail is bounded, light or heavy, and which moments exist. It is known from the law's structure.
 * @customfunction
 * @param dist A distribution: text such as "lognormal(0, 1)", or a range of data.
 * @math \text{heavy} \iff E\,e^{tX} = \infty \text{ for every } t > 0
 * @remarks Moments are finite below the order tail_index, and the generating function below mgf_bound. A range of data is always bounded: use TAIL_HILL or TAIL_MEAN_EXCESS to judge the law behind it.
 * @example =RISK.TAIL_CLASS("burr(1.5, 2, 10)")
 */
export function TAIL_CLASS(
  dist: Distribution,
): Table<"class" | "long_tailed" | "subexponential" | "regularly_varying" | "tail_index" | "mgf_bound"> {
  const tail = tailClass(dist);
  return [
    {
      class: tail.class,
      long_tailed: tail.longTailed,
      subexponential: tail.subexponential,
      regularly_varying: tail.regularlyVarying,
      tail_index: tail.tailIndex,
      mgf_bound: tail.mgfBound,
    },
  ];
}

/**
 * The mean amount by which a loss exceeds x, given that it does. It grows without bound in a heavy tail.
 * @customfunction
 * @param x A threshold, or a range of them.
 * @param dist A distribution: text such as "lognormal(0, 1)", or a range of data.
 * @math E(X - x \mid X > x)
 * @example =RISK.TAIL_MEAN_EXCESS({1;10;100}, "lomax(3, 2)")
 */
export function TAIL_MEAN_EXCESS(x: Points, dist: Distribution): Grid {
  return x.map((point) => meanExcess(point, dist));
}

/**
 * The hazard rate: the density divided by the probability of exceeding x.
 * @customfunction
 * @param x A value, or a range of them.
 * @param dist A distribution: text such as "lognormal(0, 1)", or a range of data.
 * @math \frac{f(x)}{P(X > x)}
 * @remarks At an atom its probability stands for the density, as in DIST_PDF, so the result is P(X = x)/P(X > x) and may exceed 1.
 * @example =RISK.TAIL_HAZARD({1;10;100}, "weibull(0.5, 1)")
 */
export function TAIL_HAZARD(x: Points, dist: Distribution): Grid {
  return x.map((point) => hazard(point, dist));
}

/**
 * Minus the logarithm of the probability of exceeding x. It stays finite far beyond where that probability underflows.
 * @customfunction
 * @param x A value, or a range of them.
 * @param dist A distribution: text such as "lognormal(0, 1)", or a range of data.
 * @math -\ln P(X > x)
 * @example =RISK.TAIL_CUMULATIVE_HAZARD({1;10;10000}, "gamma(2, 0.5)")
 */
export function TAIL_CUMULATIVE_HAZARD(x: Points, dist: Distribution): Grid {
  return x.map((point) => cumulativeHazard(point, dist));
}

/**
 * Cramér's rate function I: the mean of n independent losses reaches x with probability at most exp(−n·I(x)).
 * @customfunction
 * @param x A value, or a range of them.
 * @param dist A distribution: text such as "gamma(2, 0.5)", or a range of data.
 * @math I(x) = \sup_{s \ge 0} \left( s x - \ln E\,e^{sX} \right)
 * @remarks It is 0 up to the mean, and everywhere for a heavy tail.
 * @example =RISK.TAIL_RATE_FUNCTION({0.5;1;2}, "exp(2)")
 */
export function TAIL_RATE_FUNCTION(x: Points, dist: Distribution): Grid {
  return x.map((point) => rateFunction(point, dist));
}

/**
 * Hill's estimate of the tail index from the k largest losses. Plot it against k, and read it where it is level.
 * @customfunction
 * @param k How many of the largest losses to use, or a range of such numbers.
 * @param data The losses, in one column or row.
 * @math k \Big/ \sum_{i=1}^{k} \ln \frac{X_{(i)}}{X_{(k+1)}}
 * @example =RISK.TAIL_HILL({2;4}, {1;1.2;1.5;2.1;3.4;9})
 */
export function TAIL_HILL(k: Points, data: Sample): Grid {
  return k.map(hillEstimator(data));
}
