import type { Arrivals, Distribution, Points, Table } from "../../cells/kinds";
import { adjustmentCoefficient, lundbergBounds } from "../../core/ruin";

/**
 * The adjustment coefficient R, for which the probability of ruin is at most exp(−R·u). Heavy-tailed claims have none.
 * @customfunction
 * @param claims The law of one claim: text such as "gamma(2, 2)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @param arrivals A Poisson rate (default 1), or the law of the waiting times between claims.
 * @math E\, e^{R (X - cW)} = 1, \quad R > 0
 * @example =RISK.LUNDBERG_R("gamma(2, 2)", 0.1)
 */
export function LUNDBERG_R(claims: Distribution, loading: number, arrivals?: Arrivals): number {
  return adjustmentCoefficient(claims, loading, arrivals);
}

/**
 * Exponential bounds on the probability of ruin from both sides, and Lundberg's inequality.
 * @customfunction
 * @param u The initial reserve, or a range of them.
 * @param claims The law of one claim: text such as "gamma(2, 2)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @math C_- e^{-Ru} \le \psi(u) \le C_+ e^{-Ru} \le e^{-Ru}
 * @remarks C₋ and C₊ are the infimum and supremum over x of E(X − x)⁺ divided by the integral of exp(Rz)·P(X > x + z)
 * over z > 0.
 * @example =RISK.LUNDBERG_BOUNDS({10;50}, "gamma(2, 2)", 0.1)
 */
export function LUNDBERG_BOUNDS(
  u: Points,
  claims: Distribution,
  loading: number,
): Table<"u" | "lower" | "upper" | "lundberg"> {
  const bounds = lundbergBounds(claims, loading);
  return u.rows((reserve) => ({ u: reserve, ...bounds(reserve) }));
}
