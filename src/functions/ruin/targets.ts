import type { Arrivals, Distribution, Grid, Points } from "../../cells/kinds";
import { capitalCurve, loadingOfPremium, requiredLoading } from "../../core/ruin";

/**
 * The safety loading that a premium rate carries.
 * @customfunction
 * @param premiumRate The premium per unit of time, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param arrivals A Poisson rate (default 1), or the law of the waiting times between claims.
 * @math \theta = \frac{c \, E W}{E X} - 1
 * @example =RISK.RUIN_LOADING(900, "lomax(3, 2)", 100)
 */
export function RUIN_LOADING(premiumRate: Points, claims: Distribution, arrivals?: Arrivals): Grid {
  return premiumRate.map((premium) => loadingOfPremium(premium, claims, arrivals));
}

/**
 * The least initial reserve that keeps the probability of ruin at or below a target.
 * @customfunction
 * @param target The highest acceptable probability of ruin, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @param arrivals A Poisson rate (default 1), or the law of the waiting times between claims.
 * @param horizon The time up to which ruin counts, in the unit of arrivals. Default: for ever.
 * @math \min \{ u \ge 0 : \psi(u, T) \le \text{target} \}
 * @example =RISK.RUIN_CAPITAL({0.01;0.005}, "lomax(3, 2)", 0.2)
 */
export function RUIN_CAPITAL(
  target: Points,
  claims: Distribution,
  loading: number,
  arrivals?: Arrivals,
  horizon?: number,
): Grid {
  return target.map(capitalCurve(claims, loading, arrivals, horizon));
}

/**
 * The least safety loading that keeps the probability of ruin at or below a target.
 * @customfunction
 * @param target The highest acceptable probability of ruin, or a range of them.
 * @param u The initial reserve.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param arrivals A Poisson rate (default 1), or the law of the waiting times between claims.
 * @param horizon The time up to which ruin counts, in the unit of arrivals. Default: for ever.
 * @math \min \{ \theta : \psi(u, T) \le \text{target} \}
 * @remarks Within a horizon the result may be 0 or negative. It is −1 if the reserve meets the target with no premium
 * at all.
 * @example =RISK.RUIN_REQUIRED_LOADING(0.01, 50, "lomax(3, 2)")
 */
export function RUIN_REQUIRED_LOADING(
  target: Points,
  u: number,
  claims: Distribution,
  arrivals?: Arrivals,
  horizon?: number,
): Grid {
  return target.map((most) => requiredLoading(most, u, claims, arrivals, horizon));
}
