// The fits of the continuous families, but for the Pareto laws.
import type { Distribution } from "../distribution/distribution";
import { Beta } from "../distribution/families/beta";
import { Burr } from "../distribution/families/burr";
import { Exponential } from "../distribution/families/exponential";
import { Erlang, Gamma } from "../distribution/families/gamma";
import { InverseGaussian } from "../distribution/families/invgauss";
import { Loggamma } from "../distribution/families/loggamma";
import { Loglogistic } from "../distribution/families/loglogistic";
import { Lognormal } from "../distribution/families/lognormal";
import { Normal } from "../distribution/families/normal";
import { ParetoMixture } from "../distribution/families/pme";
import { Uniform } from "../distribution/families/uniform";
import { Weibull } from "../distribution/families/weibull";
import { attempt, RuinkitError } from "../errors";
import { log1pMinusX, logRatio } from "../numeric/special";
import { ANY, EdgeReached, isComplete, likeliest, maximize, type Model, NON_NEGATIVE, POSITIVE } from "./model";
import { averageOf, type Observations, spreadOf, totalOf, transform } from "./observations";
import { pareto1From } from "./pareto-models";

const { exp, log } = Math;
const logsOf = (seen: Observations): Observations => transform(seen, (x) => log(Math.max(0, x)));

/** The geometric mean, and the standard deviation of the logarithms. */
function logSpreadOf(seen: Observations): { centre: number; sd: number } {
  const { mean, sd } = spreadOf(seen, log);
  return { centre: exp(mean), sd };
}

function fitExponential(seen: Observations): Distribution {
  const exposure = totalOf(seen, (x) => (x - Math.max(0, seen.threshold)) / seen.exact);
  if (exposure === 0) throw new EdgeReached();
  return new Exponential(1 / exposure);
}

function fitGamma(seen: Observations): Gamma {
  const mean = averageOf(seen);
  // ln(mean) − mean(ln x), and from it a shape within 1.5% of the best one for complete data.
  const gap = averageOf(seen, (x) => (x > mean / 2 ? -log1pMinusX(x / mean - 1) : x / mean - 1 - logRatio(x, mean)));
  const shape = (3 - gap + Math.sqrt((gap - 3) ** 2 + 24 * gap)) / (12 * gap);
  return maximize(seen, [log(shape), 0], ([a, m], unit) => new Gamma(exp(a), exp(a - m) / (mean / unit)), mean);
}

/** The likelihood is unimodal in the shape, so the best whole one is next to that of the gamma law. */
function fitErlang(seen: Observations): Distribution {
  const gamma = attempt(() => fitGamma(seen));
  const free = gamma instanceof RuinkitError ? 1 : gamma.shape;
  const mean = averageOf(seen);
  const fitRate = (shape: number): Distribution =>
    maximize(seen, [0], ([m], unit) => new Erlang(shape, (shape * exp(-m)) / (mean / unit)), mean);
  return likeliest(seen, [() => fitRate(Math.max(1, Math.floor(free))), () => fitRate(Math.ceil(free))]);
}

/** In the coordinates (mean/sd², ln sd) of the standardised data, the ridge toward an exponential tail is straight. */
function fitNormal(seen: Observations): Normal {
  const { mean, sd } = spreadOf(seen);
  if (isComplete(seen, -Infinity)) return new Normal(mean, sd);
  const standard = transform(seen, (x) => (x - mean) / sd);
  const best = maximize(standard, [0, 0], ([slope, s]) => new Normal(slope * exp(2 * s), exp(s)));
  return new Normal(mean + sd * best.mean, sd * best.sd);
}

function fitLognormal(seen: Observations): Distribution {
  const { mean, sd } = fitNormal(logsOf(seen));
  return new Lognormal(mean, sd);
}

/** The second coordinate is the logarithm of x times the hazard rate, at the centre of the data. */
function fitWeibull(seen: Observations): Distribution {
  const { centre, sd } = logSpreadOf(seen);
  // For a shape k, the best scale^k is the exposure Σ (x^k − threshold^k) per exact observation.
  const shape = Math.PI / Math.sqrt(6) / sd;
  const power = (x: number): number => (Math.max(0, x) / centre) ** shape;
  const exposure = totalOf(seen, (x) => power(x) - power(seen.threshold)) / seen.exact;
  const lawAt = ([k, h]: readonly number[], unit: number): Distribution =>
    new Weibull(exp(k), (centre / unit) * exp((k - h) / exp(k)));
  return maximize(seen, [log(shape), log(shape) - Math.min(log(exposure), 700)], lawAt, centre);
}

function fitLoglogistic(seen: Observations): Distribution {
  const { centre, sd } = logSpreadOf(seen);
  const lawAt = ([k, s]: readonly number[], unit: number): Distribution =>
    new Loglogistic(exp(k), (centre / unit) * exp(s * sd));
  return maximize(seen, [log(Math.PI / Math.sqrt(3) / sd), 0], lawAt, centre);
}

/** The likelihood can have several peaks, so the search starts from a heavier, an equal and a lighter tail. */
function fitBurr(seen: Observations): Distribution {
  const { centre, sd } = logSpreadOf(seen);
  const lawAt = ([a, k, s]: readonly number[], unit: number): Distribution =>
    new Burr(exp(a), exp(k) / sd, (centre / unit) * exp(s * sd));
  const starts = [
    [0, 0.6, 0],
    [-1.5, 1.5, -0.9],
    [1.5, 0.3, 1.4],
  ];
  const peak = likeliest(
    seen,
    starts.map((start) => () => maximize(seen, start, lawAt, centre)),
  );
  // A peak is the maximum only if it is higher than both laws at the edges.
  const best = likeliest(seen, [() => peak, () => fitWeibull(seen), () => pareto1From(seen.values[0], seen)]);
  if (best !== peak) throw new EdgeReached();
  return peak;
}

function fitInverseGaussian(seen: Observations): Distribution {
  const mean = averageOf(seen);
  const precision = 1 / averageOf(seen, (x) => ((x - mean) / mean) * ((x - mean) / x));
  if (isComplete(seen, 0)) return new InverseGaussian(mean, mean * precision);
  const lawAt = ([m, k]: readonly number[], unit: number): Distribution =>
    new InverseGaussian((mean / unit) * exp(m), (mean / unit) * exp(k));
  return maximize(seen, [0, log(precision)], lawAt, mean);
}

function fitLoggamma(seen: Observations): Distribution {
  const { shape, rate } = fitGamma(logsOf({ ...seen, threshold: Math.max(1, seen.threshold) }));
  return new Loggamma(shape, rate);
}

function fitBeta(seen: Observations): Distribution {
  const { mean, sd } = spreadOf(seen);
  const total = Math.max(0.01, (mean * (1 - mean)) / (sd * sd) - 1);
  return maximize(seen, [log(mean * total), log((1 - mean) * total)], ([a, b]) => new Beta(exp(a), exp(b)));
}

/** The censored share of the observations is the share of the range that lies above the limit. */
function fitUniform({ values, exact, censored, limit }: Observations): Distribution {
  return new Uniform(values[0], censored > 0 ? limit + ((limit - values[0]) * censored) / exact : values.at(-1)!);
}

const TO_PARETO = "Above a threshold it tends to a power law: try pareto1 or gpd.";
const TO_HEAVIER = "The data's tail is too heavy for it: try lognormal or gpd.";

export const LOSS_MODELS: Readonly<Record<string, Model>> = {
  exp: { support: NON_NEGATIVE, parameters: 1, estimate: fitExponential },
  gamma: { support: POSITIVE, parameters: 2, estimate: fitGamma, edges: `Its shape tends to 0. ${TO_HEAVIER}` },
  erlang: { support: POSITIVE, parameters: 2, estimate: fitErlang },
  lognormal: { support: POSITIVE, parameters: 2, estimate: fitLognormal, edges: TO_PARETO },
  weibull: { support: POSITIVE, parameters: 2, estimate: fitWeibull, edges: TO_PARETO },
  loglogistic: { support: POSITIVE, parameters: 2, estimate: fitLoglogistic, edges: TO_PARETO },
  burr: {
    support: POSITIVE,
    parameters: 3,
    estimate: fitBurr,
    edges: "It tends to weibull (as shape1 grows) or to pareto1 (as shape2 grows or scale falls): try those.",
  },
  invgauss: {
    support: POSITIVE,
    parameters: 2,
    estimate: fitInverseGaussian,
    edges: "Its mean grows without end, or its shape tends to 0: try lognormal or gpd.",
  },
  loggamma: {
    support: { holds: (x) => x > 1, text: "values above 1" },
    parameters: 2,
    estimate: fitLoggamma,
    edges: "Its shapelog tends to 0: try pareto1 or gpd.",
  },
  pme: {
    support: NON_NEGATIVE,
    parameters: 1,
    estimate: (seen) => maximize(seen, [0], ([a]) => new ParetoMixture(1 + exp(a))),
    edges: "It tends to exp(1), and its mean is always 1: try exp or lomax.",
  },
  beta: {
    support: { holds: (x) => x > 0 && x < 1, text: "values above 0 and below 1" },
    parameters: 2,
    estimate: fitBeta,
  },
  uniform: { support: ANY, parameters: 2, estimate: fitUniform },
  normal: { support: ANY, parameters: 2, estimate: fitNormal, edges: "Its mean falls without end: try exp or gpd." },
};
