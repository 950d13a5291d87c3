// The fits of the counts.
import type { Distribution } from "../distribution/distribution";
import { Binomial } from "../distribution/families/binomial";
import { LARGEST_COUNT } from "../distribution/families/count";
import { Logarithmic } from "../distribution/families/logarithmic";
import { NegativeBinomial } from "../distribution/families/negbin";
import { Poisson } from "../distribution/families/poisson";
import { logLikelihood } from "./likelihood";
import { EdgeReached, isComplete, maximize, type Model, type Support } from "./model";
import { averageOf, condense, highestOf, type Observations, spreadOf } from "./observations";

const { exp, log } = Math;
/** A binomial law with a size of this many times the largest count cannot be told from a Poisson law. */
const POISSON_LIKE = 1e4;

const wholeFrom = (least: number): Support => ({
  holds: (x) => Number.isInteger(x) && x >= least && x <= LARGEST_COUNT,
  text: `whole numbers from ${least} to 1e15`,
});

const hasEveryCount = (seen: Observations): boolean => isComplete(seen, -Number.MIN_VALUE);

/** A family that its mean determines. For complete data the best mean is that of the data. */
function fitMean(seen: Observations, lawOf: (mean: number) => Distribution, most = Infinity): Distribution {
  const mean = averageOf(seen);
  if (mean === 0 || mean >= most) throw new EdgeReached();
  if (hasEveryCount(seen)) return lawOf(mean);
  // The coordinate is ln(mean), or the log-odds of mean/most.
  return maximize(seen, [log(mean / (1 - mean / most))], ([m]) => lawOf(1 / (exp(-m) + 1 / most)));
}

function fitNegativeBinomial(seen: Observations): Distribution {
  const { mean, sd } = spreadOf(seen);
  const overdispersion = (sd * sd) / mean - 1;
  if (hasEveryCount(seen) && overdispersion <= 0) throw new EdgeReached();
  const start = [log(mean / (overdispersion > 0 ? overdispersion : 0.1)), log(mean)];
  return maximize(seen, start, ([r, m]) => new NegativeBinomial(exp(r), { mean: exp(m) }));
}

/** The likelihood is unimodal in the size: doubling encloses its peak, and cutting off thirds finds it. */
function fitBinomial(seen: Observations): Distribution {
  const working = condense(seen);
  const lawOf = (size: number): Distribution => fitMean(working, (mean) => new Binomial(size, mean / size), size);
  const heightOf = (size: number): number => logLikelihood(lawOf(size), working);
  const least = Math.max(1, Math.ceil(highestOf(seen)));
  let [low, high] = [least, 2 * least];
  for (; heightOf(2 * high) > heightOf(high); high *= 2) if (high > POISSON_LIKE * least) throw new EdgeReached();
  for (high *= 2; low < high;) {
    const third = Math.floor((high - low) / 3);
    if (heightOf(low + third) >= heightOf(high - third)) high -= third + 1;
    else low += third + 1;
  }
  return lawOf(low);
}

function fitLogarithmic(seen: Observations): Distribution {
  return maximize(seen, [log(averageOf(seen))], ([odds]) => new Logarithmic(1 / (1 + exp(-odds))));
}

const TO_LEAST = "Every count is the least that it can be.";

export const COUNT_MODELS: Readonly<Record<string, Model>> = {
  poisson: {
    support: wholeFrom(0),
    parameters: 1,
    estimate: (seen) => fitMean(seen, (mean) => new Poisson(mean)),
    edges: TO_LEAST,
  },
  geometric: {
    support: wholeFrom(0),
    parameters: 1,
    estimate: (seen) => fitMean(seen, (mean) => new NegativeBinomial(1, { mean }, "geometric")),
    edges: TO_LEAST,
  },
  negbin: {
    support: wholeFrom(0),
    parameters: 2,
    estimate: fitNegativeBinomial,
    edges: "It tends to poisson (the variance is not above the mean) or, above a threshold, to logarithmic: try those.",
  },
  binomial: {
    support: wholeFrom(0),
    parameters: 2,
    estimate: fitBinomial,
    edges: "It tends to poisson (the variance is not below the mean): try poisson or negbin.",
  },
  logarithmic: { support: wholeFrom(1), parameters: 1, estimate: fitLogarithmic, edges: TO_LEAST },
};
