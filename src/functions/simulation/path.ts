import type { Arrivals, Distribution, Table } from "../../cells/kinds";
import { samplePath } from "../../core/simulation";

/**
 * One simulated path of the reserve, with a row before and after each claim, ready for a scatter chart.
 * @customfunction
 * @param u The initial reserve.
 * @param claims The claim sizes: text such as "gamma(2, 0.5)", or a range of losses.
 * @param loading The safety loading θ: 0.1 for a premium 10% above the expected claims.
 * @param horizon The time at which the path ends. It goes on after ruin.
 * @param arrivals Claims per unit of time, or the distribution of the waits between claims. Default 1.
 * @param seed A whole number that fixes the random numbers. Default 1.
 * @math U(t) = u + ct - \sum_{i=1}^{N(t)} X_i, \qquad \hat U(t) = -U(T' - t) \text{ for } t \le T'
 * @example =RISK.RUIN_PATH(0, "exp(1)", 0.2, 8)
 * @remarks The dual path turns the stretch up to the first recovery T′ upside down and runs it backwards, so that the
 * deficit at ruin and the reserve before ruin change places. It is n/a unless u is 0 and the path is ruined and recovers.
 */
export function RUIN_PATH(
  u: number,
  claims: Distribution,
  loading: number,
  horizon: number,
  arrivals?: Arrivals,
  seed?: number,
): Table<"time" | "reserve" | "dual_time" | "dual_reserve"> {
  const { points, dual } = samplePath(u, claims, loading, horizon, arrivals, seed);
  return points.map((point, i) => ({ ...point, dual_time: dual?.[i].time, dual_reserve: dual?.[i].reserve }));
}
