import type { Arrivals, Distribution, Grid, Points, Table } from "../../cells/kinds";
import { approximateRuinCurve, ruinBounds, ruinByPanjer, ruinCurve } from "../../core/ruin";

type Approximation = "cramer-lundberg" | "subexponential" | "de-vylder" | "beekman-bowers" | "diffusion";

/**
 * The probability that the reserve ever falls below zero, or does so within a horizon. It takes any claim law, and
 * needs no tuning.
 * @customfunction
 * @param u The initial reserve, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @param arrivals A Poisson rate (default 1), or the law of the waiting times between claims.
 * @param horizon The time up to which ruin counts, in the unit of arrivals. Default: for ever.
 * @math \psi(u, T) = P\left(u + ct - \sum_{i=1}^{N(t)} X_i < 0 \text{ for some } t \le T\right)
 * @remarks With Poisson arrivals and no horizon the result has nine digits for a smooth law, eight with kinks or
 * atoms, and six for raw data, however small it is. Give all reserves as one range: they share one solution.
 * @example =RISK.RUIN_PROB({10;100;1000}, "lomax(2, 1)", 0.1)
 */
export function RUIN_PROB(
  u: Points,
  claims: Distribution,
  loading: number,
  arrivals?: Arrivals,
  horizon?: number,
): Grid {
  return u.map(ruinCurve(claims, loading, arrivals, horizon));
}

/**
 * The probability of ruin by Panjer's recursion, with each ladder height moved to a multiple of a step.
 * @customfunction
 * @param u The initial reserve, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @param step The width of the grid, in money. Default: one that gives four digits.
 * @param method Move to the nearest multiple (rounding, default), the one below (lower bound) or above (upper bound).
 * @math P(Y_1 + \dots + Y_K > u), \quad P(K = k) = \frac{\theta}{(1 + \theta)^{k + 1}}
 * @remarks Use it to reproduce a calculation on a given grid; RUIN_PROB is more accurate and needs no step. With no
 * step, lower and upper are the ends of RUIN_BOUNDS at a tolerance of 0.0001.
 * @example =RISK.RUIN_PANJER(100, "lomax(2, 1)", 0.1, 0.05, "upper")
 */
export function RUIN_PANJER(
  u: Points,
  claims: Distribution,
  loading: number,
  step?: number,
  method?: "rounding" | "lower" | "upper",
): Grid {
  return u.solve((reserves) => ruinByPanjer(reserves, claims, loading, step, method));
}

/**
 * A lower and an upper bound that are guaranteed to enclose the probability of ruin.
 * @customfunction
 * @param u The initial reserve, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @param tolerance The largest width, relative to the lower bound. Default 0.001.
 * @math \text{lower} \le \psi(u) \le \text{upper} \le (1 + \text{tolerance}) \cdot \text{lower}
 * @remarks The bounds come from smaller and larger ladder heights, by a method that is independent of RUIN_PROB. Where
 * the width is out of reach, the error gives the width that can be had.
 * @example =RISK.RUIN_BOUNDS({10;100}, "lomax(2, 1)", 0.1)
 */
export function RUIN_BOUNDS(
  u: Points,
  claims: Distribution,
  loading: number,
  tolerance?: number,
): Table<"u" | "lower" | "upper"> {
  const enclose = ruinBounds(claims, loading, tolerance);
  return u.rows((reserve) => ({ u: reserve, ...enclose(reserve) }));
}

/**
 * A classical approximation of the probability of ruin, to compare with RUIN_PROB.
 * @customfunction
 * @param u The initial reserve, or a range of them.
 * @param claims The law of one claim: text such as "lomax(2, 1)", or a range of losses.
 * @param loading The safety loading θ: premiums are 1 + θ times the expected claims.
 * @param method cramer-lundberg, subexponential, de-vylder, beekman-bowers or diffusion.
 * @math \psi(u) \approx C e^{-Ru}, \quad \psi(u) \approx \frac{E(X - u)^+}{\theta\, E X}, \quad \psi(u) \approx e^{-2 \theta u\, E X / E X^2}
 * @remarks cramer-lundberg needs an adjustment coefficient, subexponential a heavy tail, de-vylder and beekman-bowers
 * three moments, and diffusion two. Results are capped at 1.
 * @example =RISK.RUIN_APPROX(10, "gamma(2, 2)", 0.1, "de-vylder")
 */
export function RUIN_APPROX(u: Points, claims: Distribution, loading: number, method: Approximation): Grid {
  return u.map(approximateRuinCurve(claims, loading, method));
}
