import type { Distribution, Grid, Points } from "../../cells/kinds";
import {
  esscherPremium,
  exponentialPremium,
  karlsruhePremium,
  loadedPremium,
  netPremium,
  percentilePremium,
} from "../../core/premium";

/**
 * The net premium: the mean of the risk, with no loading.
 * @customfunction
 * @param risk A distribution: text such as "gamma(2, 0.01)", or a range of data.
 * @math E\,X
 * @example =RISK.PREMIUM_NET("gamma(2, 0.01)")
 */
export function PREMIUM_NET(risk: Distribution): number {
  return netPremium(risk);
}

/**
 * The expected value principle: the mean plus a share of it.
 * @customfunction
 * @param risk A distribution: text such as "gamma(2, 0.01)", or a range of data.
 * @param gamma The loading, 0 or more, or a range of loadings.
 * @math (1 + \gamma)\,E\,X
 * @example =RISK.PREMIUM_EXPECTED_VALUE("gamma(2, 0.01)", 0.3)
 */
export function PREMIUM_EXPECTED_VALUE(risk: Distribution, gamma: Points): Grid {
  return gamma.map((value) => loadedPremium(risk, "expected_value", value));
}

/**
 * The variance principle: the mean plus a multiple of the variance.
 * @customfunction
 * @param risk A distribution: text such as "gamma(2, 0.01)", or a range of data.
 * @param gamma The multiple, 0 or more and per unit of money, or a range of them.
 * @math E\,X + \gamma \operatorname{Var} X
 * @example =RISK.PREMIUM_VARIANCE("gamma(2, 0.01)", 0.004)
 */
export function PREMIUM_VARIANCE(risk: Distribution, gamma: Points): Grid {
  return gamma.map((value) => loadedPremium(risk, "variance", value));
}

/**
 * The standard deviation principle: the mean plus a multiple of the standard deviation.
 * @customfunction
 * @param risk A distribution: text such as "gamma(2, 0.01)", or a range of data.
 * @param gamma The multiple, 0 or more, or a range of them.
 * @math E\,X + \gamma \sqrt{\operatorname{Var} X}
 * @example =RISK.PREMIUM_SD("gamma(2, 0.01)", 0.3)
 */
export function PREMIUM_SD(risk: Distribution, gamma: Points): Grid {
  return gamma.map((value) => loadedPremium(risk, "sd", value));
}

/**
 * The semivariance principle: like the variance principle, but only outcomes above the mean count.
 * @customfunction
 * @param risk A distribution: text such as "gamma(2, 0.01)", or a range of data.
 * @param gamma The multiple, 0 or more and per unit of money, or a range of them.
 * @math E\,X + \gamma\,E\left[((X - E\,X)^+)^2\right]
 * @example =RISK.PREMIUM_SEMIVARIANCE("gamma(2, 0.01)", 0.004)
 */
export function PREMIUM_SEMIVARIANCE(risk: Distribution, gamma: Points): Grid {
  return gamma.map((value) => loadedPremium(risk, "semivariance", value));
}

/**
 * The mean plus a multiple of the root of the semivariance, in which only outcomes above the mean count.
 * @customfunction
 * @param risk A distribution: text such as "gamma(2, 0.01)", or a range of data.
 * @param gamma The multiple, 0 or more, or a range of them.
 * @math E\,X + \gamma \sqrt{E\left[((X - E\,X)^+)^2\right]}
 * @example =RISK.PREMIUM_SEMISD("gamma(2, 0.01)", 0.3)
 */
export function PREMIUM_SEMISD(risk: Distribution, gamma: Points): Grid {
  return gamma.map((value) => loadedPremium(risk, "semisd", value));
}

/**
 * The percentile principle: the least premium that the risk exceeds with probability at most epsilon.
 * @customfunction
 * @param risk A distribution: text such as "gamma(2, 0.01)", or a range of data.
 * @param epsilon The probability of a loss above the premium, or a range of them.
 * @math \min\{a : P(X > a) \le \varepsilon\}
 * @example =RISK.PREMIUM_PERCENTILE("gamma(2, 0.01)", 0.005)
 */
export function PREMIUM_PERCENTILE(risk: Distribution, epsilon: Points): Grid {
  return epsilon.map((value) => percentilePremium(risk, value));
}

/**
 * The exponential principle: the premium at which an insurer of constant risk aversion is indifferent.
 * @customfunction
 * @param risk A distribution: text such as "gamma(2, 0.01)", or a range of data.
 * @param gamma The risk aversion, 0 or more and per unit of money, or a range of them.
 * @math \frac{1}{\gamma} \ln E\,e^{\gamma X}
 * @remarks It is infinite for a heavy tail, and for a gamma beyond the mgf_bound of TAIL_CLASS.
 * @example =RISK.PREMIUM_EXPONENTIAL("gamma(2, 0.01)", 0.004)
 */
export function PREMIUM_EXPONENTIAL(risk: Distribution, gamma: Points): Grid {
  return gamma.map((value) => exponentialPremium(risk, value));
}

/**
 * The Esscher principle: the mean after each outcome x has been weighted by exp(h·x).
 * @customfunction
 * @param risk A distribution: text such as "gamma(2, 0.01)", or a range of data.
 * @param h The tilt, per unit of money, or a range of them.
 * @math \frac{E\left[X e^{hX}\right]}{E\,e^{hX}}
 * @remarks It is infinite for a heavy tail, and for an h beyond the mgf_bound of TAIL_CLASS.
 * @example =RISK.PREMIUM_ESSCHER("gamma(2, 0.01)", 0.004)
 */
export function PREMIUM_ESSCHER(risk: Distribution, h: Points): Grid {
  return h.map((value) => esscherPremium(risk, value));
}

/**
 * The Karlsruhe principle: the mean after each outcome x has been weighted by x^k, or a share of that loading.
 * @customfunction
 * @param risk A distribution: text such as "gamma(2, 0.01)", or a range of data.
 * @param k The power, 0 or more. Default 1, which adds the variance divided by the mean.
 * @param gamma The share of the loading that is charged. Default 1.
 * @math E\,X + \gamma \left( \frac{E\,X^{k+1}}{E\,X^k} - E\,X \right)
 * @example =RISK.PREMIUM_KARLSRUHE("gamma(2, 0.01)", 1, 0.3)
 */
export function PREMIUM_KARLSRUHE(risk: Distribution, k?: number, gamma?: number): number {
  return karlsruhePremium(risk, k, gamma);
}
