// A portfolio whose premium follows its own claim count (Bühlmann 1972). Its Poisson rate has the prior mean
// alpha/beta and variance alpha/beta², and the premium rate is c·(alpha + N(t))/(beta + t).
import { checkNonNegative, checkPositive, checkWhole } from "../checks";
import { countAtMost } from "../numeric/elementary";

export interface Prior {
  readonly alpha: number;
  readonly beta: number;
}

export function checkPrior({ alpha, beta }: Prior): void {
  checkPositive("alpha", alpha);
  checkPositive("beta", beta);
}

/** The estimate of the rate after `claimCount` claims in time t: equation (5). */
export function experienceRate(t: number, claimCount: number, prior: Prior): number {
  checkPrior(prior);
  return (prior.alpha + checkWhole("claim_count", claimCount)) / (prior.beta + checkNonNegative("t", t));
}

/** The premium earned up to t. By equation (8), each claim starts a stream of premium of its own. */
export function experiencePremium(claimTimes: ArrayLike<number>, c: number, prior: Prior): (t: number) => number {
  checkPrior(prior);
  checkNonNegative("c", c);
  const times = Float64Array.from(claimTimes, (time) => checkNonNegative("Each of claim_times", time)).sort();
  const exposure = (from: number, to: number): number => Math.log1p((to - from) / (prior.beta + from));
  // earned[k] is the premium up to the k-th claim, over c: a sum of positive terms.
  const earned = new Float64Array(times.length + 1);
  const since = (count: number, t: number): number =>
    earned[count] + (prior.alpha + count) * exposure(times[count - 1] ?? 0, t);
  times.forEach((time, k) => (earned[k + 1] = since(k, time)));
  return (t) => c * since(countAtMost(times, checkNonNegative("t", t)), t);
}
