import type { Distribution, Grid, Points, Table } from "../../cells/kinds";
import { ammeterRuinCurve, ammeterTransform } from "../../core/experience/ammeter";
import { experienceBound } from "../../core/experience/bound";
import { mixedRuinCurve } from "../../core/experience/mixed";

/**
 * Bühlmann's conjectured bound on the ruin probability of an experience-rated portfolio whose true claim rate is lambda.
 * It is no guarantee: a simulation can exceed it.
 * @customfunction
 * @param u The initial capital, or a range of them.
 * @param claims The distribution of one claim: text, or a range of losses.
 * @param loading The safety loading θ; the premium for one expected claim is c = (1 + θ) × the mean claim.
 * @param alpha With beta, the prior: the rate has mean alpha/beta and variance alpha/beta².
 * @param beta The prior's weight, as a length of time.
 * @param lambda The true claim rate.
 * @param h The time between two checks for ruin.
 * @math c^* = c \min\left(1,\ 1 + \frac{\alpha - \lambda\beta}{h} \ln\frac{\beta + h}{\beta}\right)
 * @remarks R and bound are the classical coefficient and ψ(u) at the premium c_star per claim. The bound is a conjecture
 * for large u: for exp(1) claims, θ = 0.1, alpha = beta = lambda = 1 and u = 10 it is 0.366, while RUIN_MC_EXPERIENCE
 * gives about 0.385. Bühlmann's formula also changes with the unit of time; bound_unit_free divides by lambda·h in place
 * of h, and does not.
 * @example =RISK.RUIN_EXPERIENCE_BOUND({10;50}, "exp(1)", 0.1, 1, 1, 2, 100)
 */
export function RUIN_EXPERIENCE_BOUND(
  u: Points,
  claims: Distribution,
  loading: number,
  alpha: number,
  beta: number,
  lambda: number,
  h: number,
): Table<"u" | "c_star" | "R" | "bound" | "bound_unit_free"> {
  const model = experienceBound(claims, loading, { alpha, beta }, lambda, h);
  return u.rows((capital) => ({
    u: capital,
    c_star: model.cStar,
    R: model.adjustmentCoefficient,
    bound: () => model.bound(capital),
    bound_unit_free: () => model.boundUnitFree(capital),
  }));
}

/**
 * The probability of ruin in Ove Lundberg's model: the claim rate is drawn once, and the premium is flat, loaded on
 * the mean rate.
 * @customfunction
 * @param u The initial capital, or a range of them.
 * @param claims The distribution of one claim: text, or a range of losses.
 * @param loading The safety loading θ; the premium rate is (1 + θ) × the mean claim × the mean rate.
 * @param structure The distribution of the claim rate, such as "gamma(4, 4)".
 * @param horizon The time within which ruin counts. Infinite if omitted.
 * @math \psi(u) = \int \psi(u \mid \lambda)\, dU(\lambda)
 * @remarks Over an infinite horizon no capital brings it below the probability that the rate reaches (1 + θ) times its mean.
 * @example =RISK.RUIN_MIXED({10;100;1000}, "exp(1)", 0.1, "gamma(4, 4)")
 */
export function RUIN_MIXED(
  u: Points,
  claims: Distribution,
  loading: number,
  structure: Distribution,
  horizon?: number,
): Grid {
  return u.map(mixedRuinCurve(claims, loading, structure, horizon));
}

/**
 * The probability of ruin in Ammeter's model: each period draws a new claim rate from gamma(alpha, beta), and ruin is
 * checked at the ends of periods.
 * @customfunction
 * @param u The initial capital, or a range of them.
 * @param claims The distribution of one claim: text, or a range of losses.
 * @param loading The safety loading θ; a period's premium is (1 + θ) × the mean claim × alpha/beta.
 * @param alpha The shape of the gamma law of a period's claim rate.
 * @param beta The rate of that gamma law: a period expects alpha/beta claims.
 * @param periods The number of periods. Infinite if omitted.
 * @math P\left(u + n\pi < S_1 + \dots + S_n \text{ for some } n \le m\right)
 * @example =RISK.RUIN_AMMETER(10, "constant(1)", 0.25, 4, 1, 8)
 */
export function RUIN_AMMETER(
  u: Points,
  claims: Distribution,
  loading: number,
  alpha: number,
  beta: number,
  periods?: number,
): Grid {
  return u.map(ammeterRuinCurve(claims, loading, { alpha, beta }, periods));
}

/**
 * One period of Ammeter's model in compound Poisson form: the rate of clusters of claims, and the distribution of one
 * cluster's total.
 * @customfunction
 * @param claims The distribution of one claim: text, or a range of losses.
 * @param alpha The shape of the gamma law of a period's claim rate.
 * @param beta The rate of that gamma law: a period expects alpha/beta claims.
 * @math \text{rate} = \alpha \ln\frac{\beta + 1}{\beta}, \quad G = \sum_{k \ge 1} \frac{\alpha\, F^{*k}}{\text{rate} \cdot k\, (1 + \beta)^k}
 * @example =RISK.AMMETER_TRANSFORM("exp(1)", 4, 1)
 */
export function AMMETER_TRANSFORM(claims: Distribution, alpha: number, beta: number): Table<"rate" | "distribution"> {
  return [ammeterTransform(claims, { alpha, beta })];
}
