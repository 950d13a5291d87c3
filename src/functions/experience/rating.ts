import { broadcast, type Distribution, type Grid, type Points, type Range, type Table } from "../../cells/kinds";
import { readSample } from "../../cells/read-range";
import { experienceMoments } from "../../core/experience/moments";
import { experiencePremium, experienceRate } from "../../core/experience/rating";

/**
 * The estimate of an uncertain claim rate, after seeing claim_count claims in time t.
 * @customfunction
 * @param t The time observed, or a range of times.
 * @param claimCount The number of claims in that time, or a range of them.
 * @param alpha With beta, the prior: the rate has mean alpha/beta and variance alpha/beta².
 * @param beta The prior's weight, as a length of time.
 * @math \hat\lambda(t) = \frac{\alpha + N(t)}{\beta + t}
 * @example =RISK.EXPERIENCE_RATE(20, 7, 1, 1)
 */
export function EXPERIENCE_RATE(t: Points, claimCount: Points, alpha: number, beta: number): Grid {
  return broadcast(t, claimCount, (time, count) => experienceRate(time, count, { alpha, beta }));
}

/**
 * The premium that an experience-rated portfolio has earned up to time t.
 * @customfunction
 * @param t A time, or a range of times.
 * @param claimTimes The times of the claims, in any order. Those after t do not count; blank if there were none.
 * @param c The premium for one expected claim: (1 + loading) × the mean claim.
 * @param alpha With beta, the prior: the rate has mean alpha/beta and variance alpha/beta².
 * @param beta The prior's weight, as a length of time.
 * @math P(t) = c \int_0^t \frac{\alpha + N(s)}{\beta + s}\, ds
 * @example =RISK.EXPERIENCE_PREMIUM(20, {0.5;2;11}, 1.1, 1, 1)
 */
export function EXPERIENCE_PREMIUM(t: Points, claimTimes: Range, c: number, alpha: number, beta: number): Grid {
  const times = claimTimes.length > 0 ? readSample(claimTimes, "claim_times") : [];
  return t.map(experiencePremium(times, c, { alpha, beta }));
}

/**
 * The mean and variance of claims minus premium in an experience-rated portfolio whose true claim rate is lambda.
 * @customfunction
 * @param t A time, or a range of times.
 * @param claims The distribution of one claim: text, or a range of losses.
 * @param loading The safety loading θ; the premium for one expected claim is (1 + θ) × the mean claim.
 * @param alpha With beta, the prior: the rate has mean alpha/beta and variance alpha/beta².
 * @param beta The prior's weight, as a length of time.
 * @param lambda The true claim rate.
 * @math E\,Z(t) = -\theta \mu \lambda t - c\,(\alpha - \lambda\beta) \ln\frac{\beta + t}{\beta}
 * @remarks variance_bound is the part of the variance that is linear in t. It is n/a where a negative loading leaves it
 * below the variance.
 * @example =RISK.EXPERIENCE_MOMENTS({1;5;20}, "exp(1)", 0.1, 1, 1, 2)
 */
export function EXPERIENCE_MOMENTS(
  t: Points,
  claims: Distribution,
  loading: number,
  alpha: number,
  beta: number,
  lambda: number,
): Table<"t" | "mean" | "variance" | "variance_bound"> {
  const momentsAt = experienceMoments(claims, loading, { alpha, beta }, lambda);
  return t.rows((time) => {
    const { mean, variance, varianceBound } = momentsAt(time);
    return { t: time, mean, variance, variance_bound: varianceBound };
  });
}
