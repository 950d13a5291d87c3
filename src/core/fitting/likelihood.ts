import type { Distribution } from "../distribution/distribution";
import { Count } from "../distribution/families/count";
import { log1mExp, sumOver } from "../numeric/elementary";
import { previousDouble } from "../numeric/roots";
import type { Observations } from "./observations";

/** The least count that a limit censors, less 1; the limit itself for a continuous law. */
const belowLimit = (law: Distribution, limit: number): number => (law instanceof Count ? Math.ceil(limit) - 1 : limit);

/** The log-likelihood of the observations, given that each is above the threshold. */
export function logLikelihood(law: Distribution, seen: Observations): number {
  const { values, counts, censored } = seen;
  const logReported = law.logSf(seen.threshold);
  const logChance = law instanceof Count ? (k: number) => law.logProb(k) : (x: number) => law.logDensity(x);
  // The density of a bounded law is taken from the left at its upper end.
  const at = (x: number): number => logChance(x === law.max && law.atomicMass === 0 ? previousDouble(x) : x);
  const exact = sumOver(values.length, (i) => counts[i] * (at(values[i]) - logReported));
  return exact + (censored > 0 ? censored * (law.logSf(belowLimit(law, seen.limit)) - logReported) : 0);
}

export interface Distances {
  /** Kolmogorov and Smirnov's: the largest gap between the two distribution functions. */
  readonly ks: number;
  /** Anderson and Darling's A²; undefined for a count. */
  readonly ad: number | undefined;
}

/**
 * The distances from the data's distribution function Fₙ to F, that of the law given X > threshold, taken up to the
 * limit. A² = n·∫ (Fₙ − F)²/(F·(1 − F)) dF has a closed form on each stretch where Fₙ is constant.
 */
export function distancesOf(law: Distribution, seen: Observations): Distances {
  const { values, counts } = seen;
  const size = seen.exact + seen.censored;
  const isCount = law instanceof Count;
  const logReported = law.logSf(seen.threshold);
  const logTailAt = (x: number): number => Math.min(0, law.logSf(x) - logReported);
  let [ks, passed, logTail, logCdf] = [0, 0, 0, -Infinity];
  const area = sumOver(values.length + 1, (i) => {
    const isLast = i === values.length;
    const share = passed / size;
    const nextLogTail = logTailAt(isLast ? belowLimit(law, seen.limit) : values[i]);
    const nextLogCdf = log1mExp(nextLogTail);
    const cdf = Math.exp(nextLogCdf);
    const cdfBefore = isCount && !isLast ? -Math.expm1(logTailAt(values[i] - 1)) : cdf;
    passed += isLast ? 0 : counts[i];
    ks = Math.max(ks, Math.abs(cdfBefore - share), Math.abs(cdf - passed / size));
    const upper = share < 1 && logTail !== nextLogTail ? (1 - share) ** 2 * (logTail - nextLogTail) : 0;
    const lower = share > 0 && logCdf !== nextLogCdf ? share ** 2 * (nextLogCdf - logCdf) : 0;
    [logTail, logCdf] = [nextLogTail, nextLogCdf];
    return upper + lower - (isLast ? cdf : 0);
  });
  return { ks, ad: isCount ? undefined : size * area };
}
