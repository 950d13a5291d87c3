import type { Distribution } from "../distribution/distribution";
import { Count } from "../distribution/families/count";
import { spend } from "../numeric/context";
import { sumOver } from "../numeric/elementary";
import { previousDouble } from "../numeric/roots";
import { type Observations, sizeOf, sumOf } from "./observations";

/** The least count that a limit censors, less 1; the limit itself for a continuous law. */
export const belowLimit = (isCount: boolean, limit: number): number => (isCount ? Math.ceil(limit) - 1 : limit);

type Real = (x: number) => number;

/** What one claim adds to the log-likelihood: by its exact loss, by the limit that it reached, and by its threshold. */
export function termsOf(law: Distribution): Record<"exact" | "censored" | "thresholds", Real> {
  const { max } = law;
  const isCount = law instanceof Count;
  return {
    // The density of a bounded law is taken from the left at its upper end.
    exact: isCount
      ? (k) => (k > max ? -Infinity : law.logProb(k))
      : (x) => law.logDensity(x === max ? previousDouble(x) : x),
    censored: (limit) => law.logSf(belowLimit(isCount, limit)),
    thresholds: (t) => (t === -Infinity ? 0 : -law.logSf(t)),
  };
}

/** The logarithm of the probability that all the claims were reported. */
function logReported(law: Distribution, seen: Observations): number {
  const { thresholds, ceiling } = seen;
  spend(200 * thresholds.values.length);
  if (ceiling !== undefined) return sumOf(thresholds, (t) => law.logProbBetween(t, ceiling));
  return -sumOf(thresholds, termsOf(law).thresholds);
}

/** The log-likelihood of the observations, given that each was reported. */
export function logLikelihood(law: Distribution, seen: Observations, reported = logReported(law, seen)): number {
  const { exact, censored, bands } = seen;
  spend(3000 + 50 * exact.values.length + 200 * (censored.values.length + 2 * (bands?.length ?? 0)));
  if (bands)
    return sumOver(bands.length, (i) => bands[i].count * law.logProbBetween(bands[i].lower, bands[i].upper)) - reported;
  const terms = termsOf(law);
  return sumOf(exact, terms.exact) + sumOf(censored, terms.censored) - reported;
}

/** Where a claim is reported with a probability below e^−this, the likelihood is a difference of too few digits. */
const REMOTEST_REPORT = 1e4;

/** The log-likelihood of one claim, for a search: −∞ where rounding could pass for a peak. */
export function searchHeight(law: Distribution, seen: Observations): number {
  const [reported, size] = [logReported(law, seen), sizeOf(seen)];
  return reported < -REMOTEST_REPORT * size ? -Infinity : logLikelihood(law, seen, reported) / size;
}
