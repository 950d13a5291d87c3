import { broadcast, type Distribution, type Grid, type Points } from "../../cells/kinds";
import { parseExpression } from "../../core/expression/expression";
import { RenewalProcess, renewalSolution } from "../../core/renewal";

/**
 * The expected number of claims up to and including time t.
 * @customfunction
 * @param t A time, or a range of them.
 * @param waiting The law of the time between claims: text such as "gamma(2, 2)", or a range of data.
 * @math M(t) = E N(t) = \sum_{k \ge 1} P(W_1 + \dots + W_k \le t)
 * @example =RISK.RENEWAL_FUNCTION({1;3;10}, "gamma(2, 2)")
 */
export function RENEWAL_FUNCTION(t: Points, waiting: Distribution): Grid {
  const process = new RenewalProcess(waiting);
  return t.map((time) => process.meanCount(time));
}

/**
 * The probability of exactly k claims up to and including time t.
 * @customfunction
 * @param k A number of claims, or a range of them.
 * @param t A time, or a range of them.
 * @param waiting The law of the time between claims: text such as "gamma(2, 2)", or a range of data.
 * @math P(N(t) = k) = P(T_k \le t < T_{k+1})
 * @example =RISK.RENEWAL_COUNT({0;1;2}, 3, "gamma(2, 2)")
 */
export function RENEWAL_COUNT(k: Points, t: Points, waiting: Distribution): Grid {
  const process = new RenewalProcess(waiting);
  return broadcast(k, t, (count, time) => process.countProbability(count, time));
}

/**
 * The expected wait from time t to the next claim.
 * @customfunction
 * @param t A time, or a range of them.
 * @param waiting The law of the time between claims: text such as "gamma(2, 2)", or a range of data.
 * @math E\, T_{N(t)+1} - t = (M(t) + 1)\, E W - t
 * @example =RISK.RENEWAL_RESIDUAL_MEAN(3, "gamma(2, 2)")
 */
export function RENEWAL_RESIDUAL_MEAN(t: Points, waiting: Distribution): Grid {
  const process = new RenewalProcess(waiting);
  return t.map((time) => process.residualMean(time));
}

/**
 * The probability that the next claim after time t comes within z.
 * @customfunction
 * @param z A length of time, or a range of them.
 * @param t A time, or a range of them.
 * @param waiting The law of the time between claims: text such as "gamma(2, 2)", or a range of data.
 * @math P(T_{N(t)+1} - t \le z)
 * @example =RISK.RENEWAL_RESIDUAL_CDF(0.4, 3, "gamma(2, 2)")
 */
export function RENEWAL_RESIDUAL_CDF(z: Points, t: Points, waiting: Distribution): Grid {
  const process = new RenewalProcess(waiting);
  return broadcast(z, t, (length, time) => process.residualCdf(length, time));
}

/**
 * The probability that, at time t, at most z has passed since the last claim (or since 0, if there was none).
 * @customfunction
 * @param z A length of time, or a range of them.
 * @param t A time, or a range of them.
 * @param waiting The law of the time between claims: text such as "gamma(2, 2)", or a range of data.
 * @math P(t - T_{N(t)} \le z)
 * @example =RISK.RENEWAL_AGE_CDF(0.4, 3, "gamma(2, 2)")
 */
export function RENEWAL_AGE_CDF(z: Points, t: Points, waiting: Distribution): Grid {
  const process = new RenewalProcess(waiting);
  return broadcast(z, t, (length, time) => process.ageCdf(length, time));
}

/**
 * The probability that the wait which covers time t is at most z long. Long waits are the likelier to cover it.
 * @customfunction
 * @param z A length of time, or a range of them.
 * @param t A time, or a range of them.
 * @param waiting The law of the time between claims: text such as "gamma(2, 2)", or a range of data.
 * @math P(W_{N(t)+1} \le z)
 * @example =RISK.RENEWAL_SPREAD_CDF(0.4, 3, "gamma(2, 2)")
 */
export function RENEWAL_SPREAD_CDF(z: Points, t: Points, waiting: Distribution): Grid {
  const process = new RenewalProcess(waiting);
  return broadcast(z, t, (length, time) => process.spreadCdf(length, time));
}

/**
 * The solution H of a renewal equation at t.
 * @customfunction
 * @param t A time, or a range of them.
 * @param forcing The known term f, as an expression in x such as "exp(-x)".
 * @param waiting The law of the time between claims: text such as "gamma(2, 2)", or a range of data.
 * @param mass The weight of the convolution: below 1 the equation is defective, above 1 excessive. Default 1.
 * @math H(t) = f(t) + \text{mass} \int_{[0, t]} H(t - x)\, P(W \in dx)
 * @example =RISK.RENEWAL_SOLVE(3, "0.8*exp(-x)", "exp(1)", 0.8)
 */
export function RENEWAL_SOLVE(t: Points, forcing: string, waiting: Distribution, mass?: number): Grid {
  return t.map(renewalSolution(parseExpression(forcing, ["x"], "forcing"), waiting, mass));
}
