import { broadcast, type Distribution, type Grid, type Points } from "../../cells/kinds";
import { barrierProbabilities } from "../../core/ruin";

/**
 * The probability of ruin before the reserve reaches a barrier. The loading may be 0 or negative.
 * @customfunction
 * @param u The initial reserve, or a range of them.
 * @param barrier The level at which the reserve is safe, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @math \xi(u, b) = \frac{\psi(u) - \psi(b)}{1 - \psi(b)}
 * @example =RISK.RUIN_BEFORE_BARRIER(12, 36, "lomax(3, 2)", 0.2)
 */
export function RUIN_BEFORE_BARRIER(u: Points, barrier: Points, claims: Distribution, loading: number): Grid {
  return broadcast(u, barrier, barrierProbabilities(claims, loading).ruinFirst);
}

/**
 * The probability that the reserve reaches a barrier before ruin. The loading may be 0 or negative.
 * @customfunction
 * @param u The initial reserve, or a range of them.
 * @param barrier The level at which the reserve is safe, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @math \chi(u, b) = \frac{1 - \psi(u)}{1 - \psi(b)}
 * @example =RISK.RUIN_REACH_BARRIER(12, 36, "lomax(3, 2)", 0.2)
 */
export function RUIN_REACH_BARRIER(u: Points, barrier: Points, claims: Distribution, loading: number): Grid {
  return broadcast(u, barrier, barrierProbabilities(claims, loading).barrierFirst);
}
