import { broadcast, type Distribution, type Grid, type Points } from "../../cells/kinds";
import { RuinSeverity } from "../../core/ruin";

/**
 * The probability of ruin with a deficit of at most y. Divide by RUIN_PROB for the law of the deficit given ruin.
 * @customfunction
 * @param u The initial reserve, or a range of them.
 * @param y A deficit, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @math G(u, y) = P(T < \infty,\ -U(T) \le y)
 * @example =RISK.RUIN_DEFICIT_CDF(12, {1;4;24}, "lomax(3, 2)", 0.2)
 */
export function RUIN_DEFICIT_CDF(u: Points, y: Points, claims: Distribution, loading: number): Grid {
  const severity = new RuinSeverity(claims, loading);
  return broadcast(u, y, (reserve, deficit) => severity.deficitCdf(reserve, deficit));
}

/**
 * The density of the deficit at ruin. It integrates to the probability of ruin.
 * @customfunction
 * @param u The initial reserve, or a range of them.
 * @param y A deficit, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @math g(u, y) = \frac{\partial}{\partial y} G(u, y)
 * @example =RISK.RUIN_DEFICIT_PDF(12, {1;4;24}, "lomax(3, 2)", 0.2)
 */
export function RUIN_DEFICIT_PDF(u: Points, y: Points, claims: Distribution, loading: number): Grid {
  const severity = new RuinSeverity(claims, loading);
  return broadcast(u, y, (reserve, deficit) => severity.deficitDensity(reserve, deficit));
}

/**
 * Given ruin, the probability that the deficit stays at or below z until the reserve is back at zero.
 * @customfunction
 * @param u The initial reserve, or a range of them.
 * @param z The deepest deficit, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @math J_u(z) = \frac{\psi(u) - \psi(u + z)}{\psi(u)\,(1 - \psi(z))}
 * @example =RISK.RUIN_MAX_DEFICIT_CDF(12, {1;4;24}, "lomax(3, 2)", 0.2)
 */
export function RUIN_MAX_DEFICIT_CDF(u: Points, z: Points, claims: Distribution, loading: number): Grid {
  const severity = new RuinSeverity(claims, loading);
  return broadcast(u, z, (reserve, deficit) => severity.maxDeficitCdf(reserve, deficit));
}

/**
 * The probability of ruin with a reserve below x just before the claim that causes it.
 * @customfunction
 * @param u The initial reserve, or a range of them.
 * @param x A reserve just before ruin, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @math W(u, x) = P(T < \infty,\ U(T-) < x)
 * @example =RISK.RUIN_PRIOR_SURPLUS_CDF(12, {1;4;24}, "lomax(3, 2)", 0.2)
 */
export function RUIN_PRIOR_SURPLUS_CDF(u: Points, x: Points, claims: Distribution, loading: number): Grid {
  const severity = new RuinSeverity(claims, loading);
  return broadcast(u, x, (reserve, surplus) => severity.priorSurplusCdf(reserve, surplus));
}

/**
 * The density of the reserve just before ruin. It integrates to the probability of ruin, and jumps at x = u.
 * @customfunction
 * @param u The initial reserve, or a range of them.
 * @param x A reserve just before ruin, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @math w(u, x) = \frac{\partial}{\partial x} W(u, x)
 * @example =RISK.RUIN_PRIOR_SURPLUS_PDF(12, {1;4;24}, "lomax(3, 2)", 0.2)
 */
export function RUIN_PRIOR_SURPLUS_PDF(u: Points, x: Points, claims: Distribution, loading: number): Grid {
  const severity = new RuinSeverity(claims, loading);
  return broadcast(u, x, (reserve, surplus) => severity.priorSurplusDensity(reserve, surplus));
}
