// The fits of the powers of gamma and beta variables.
import { InverseGamma } from "../../distribution/families/invgamma";
import { InverseWeibull } from "../../distribution/families/invweibull";
import { timesExp } from "../../distribution/families/positive";
import { TransformedBeta } from "../../distribution/families/trbeta";
import { TransformedGamma } from "../../distribution/families/trgamma";
import { countAtMost } from "../../numeric/elementary";
import { logRatio } from "../../numeric/special";
import { ABOVE_ZERO, type Chart, type Held, isFree, type Model, POSITIVE, type Values } from "../model";
import { leastThreshold, type Observations } from "../observations";
import { LOGNORMAL, logSpreadOf, stepLimit, TO_PARETO } from "./log-location";
import { powerLimit } from "./pareto";

const { exp, log, sqrt } = Math;

/** A density that rises from 0 as a smaller power of x than this is within a factor of 2 of the least that is computed. */
const FAINTEST_POWER = 0.002;
/** A trbeta law with a larger shape2 is two power laws that meet in a corner; with another shape so large, it is nearly a limit. */
const CORNERED = 1e5;
/** A scale beyond e to this power is close to the end of what a double holds. */
const FARTHEST_LOG = 670;
/** A shape that grows by this factor is as good as at its limit. */
const PUSH = 1000;

/** Nearly the mean and the variance of ln G, for a gamma variable of this shape. They only lay out a search. */
const logMeanOf = (shape: number): number => log(shape + 0.5) - 1 / shape;
const logVarianceOf = (shape: number): number => 1 / (shape * shape) + 1 / (shape + 0.5);

/** The power and the scale that turn a variable with this mean and variance of its logarithm into one like the data. */
function matching(data: { centre: number; sd: number }, mean: number, variance: number, held: Held = []): Values {
  const [power = sqrt(variance) / data.sd, scale = data.centre * exp(-mean / power)] = held;
  return [power, scale];
}

export const INVGAMMA: Model = {
  support: POSITIVE,
  parameters: { shape: ABOVE_ZERO, scale: ABOVE_ZERO },
  build: ([shape, scale]) => new InverseGamma(shape, scale),
  guesses: (seen, [held, scale]) => {
    const { centre, sd } = logSpreadOf(seen);
    const shape = held ?? (scale ? 0.5 + scale / centre : (1 + sqrt(1 + 4 * sd * sd)) / (2 * sd * sd));
    return [[shape, scale ?? centre * exp(logMeanOf(shape))]];
  },
  limits: powerLimit,
  edges: TO_PARETO,
};

export const INVWEIBULL: Model = {
  support: POSITIVE,
  parameters: { shape: ABOVE_ZERO, scale: ABOVE_ZERO },
  build: ([shape, scale]) => new InverseWeibull(shape, scale),
  guesses: (seen, held) => [matching(logSpreadOf(seen), -logMeanOf(1), logVarianceOf(1), held)],
  limits: powerLimit,
  edges: TO_PARETO,
};

/**
 * At the centre of the data, the log-density of ln X has the slope shape2·(shape1 − z) and the curvature −shape2²·z,
 * where z = (centre/scale)^shape2. The data decide those two, above a threshold too, and leave shape2 nearly free.
 */
function transformedGammaCharts(seen: Observations): Chart[] {
  const { centre, sd } = logSpreadOf(seen);
  const valuesAt = ([slope, logCurvature, logPower]: readonly number[]): Values => {
    const [power, logZ] = [exp(logPower) / sd, logCurvature - 2 * logPower];
    return [slope / exp(logPower) + exp(logZ), power, timesExp(centre, -logZ / power)];
  };
  return [-1.5, 0.3].map((logPower) => ({ start: [0, -0.5, logPower], valuesAt }));
}

export const TRGAMMA: Model = {
  support: POSITIVE,
  parameters: { shape1: ABOVE_ZERO, shape2: ABOVE_ZERO, scale: ABOVE_ZERO },
  build: ([shape1, shape2, scale]) => new TransformedGamma(shape1, shape2, scale),
  guesses: (seen, [held, ...others]) =>
    (held ? [held] : [1, 10]).map((shape) => [
      shape,
      ...matching(logSpreadOf(seen), logMeanOf(shape), logVarianceOf(shape), others),
    ]),
  charts: (seen, held) => (isFree(held) ? transformedGammaCharts(seen) : undefined),
  isAtEdge: ([shape1, shape2]) => shape1 * shape2 < FAINTEST_POWER,
  limits: () => [[LOGNORMAL, []]],
  edges: "It tends to lognormal (as shape1 grows) or to a power of x (as shape1 falls): try lognormal, burr or gpd.",
};

/** shape1 and shape3 of laws with equal tails, with a heavy upper one and with a heavy lower one. */
const BETA_SHAPES = [
  [1, 1],
  [0.4, 3],
  [3, 0.4],
];

function transformedBetaLike(data: { centre: number; sd: number }, [upper, lower]: Values, held?: Held): Values {
  const [mean, variance] = [logMeanOf(lower) - logMeanOf(upper), logVarianceOf(lower) + logVarianceOf(upper)];
  const [power, scale] = matching(data, mean, variance, held);
  return [upper, power, lower, scale];
}

/** Where all losses are seen, they decide the mean and the spread of ln X by themselves. */
function transformedBetaCharts(seen: Observations): Chart[] {
  const { centre, sd } = logSpreadOf(seen);
  return BETA_SHAPES.map((shapes) => ({
    start: [0, 0, ...shapes.map(log)],
    valuesAt: ([m, s, ...logs]) =>
      transformedBetaLike({ centre: centre * exp(m * sd), sd: sd * exp(s) }, logs.map(exp)),
  }));
}

/**
 * The slope of the log-density of ln X runs from shape2·shape3 down to −shape2·shape1. Above a threshold the data decide
 * that slope and the curvature at their centre. The other two coordinates are how far the slope has fallen there and
 * has still to fall, each of which grows without end on the way to a limit.
 */
function transformedBetaThrough(seen: Observations, [shape1, shape2, shape3, scale]: Values): Chart {
  const { centre, sd } = logSpreadOf(seen);
  const logOdds = shape2 * logRatio(centre, scale);
  const [fallen, left] = [-logOdds, logOdds].map((odds) => (shape2 * (shape1 + shape3)) / (1 + exp(odds)));
  const slope = logOdds > 0 ? left - shape2 * shape1 : shape2 * shape3 - fallen;
  return {
    start: [slope * sd, log(shape2 / (1 / fallen + 1 / left)), log(fallen), log(left)],
    valuesAt: ([standard, logCurvature, logFallen, logLeft]) => {
      const power = exp(logCurvature - logFallen) + exp(logCurvature - logLeft);
      const [upper, lower] = [exp(logLeft) - standard / sd, exp(logFallen) + standard / sd];
      return [upper / power, power, lower / power, timesExp(centre, (logLeft - logFallen) / power)];
    },
  };
}

/** Toward a corner between two power laws, a trgamma law, the inverse of one, and a density that hardly rises from 0. */
function transformedBetaPushed(seen: Observations, values: Values): Values[] {
  const [shape1, shape2, shape3, scale] = values;
  const { start, valuesAt } = transformedBetaThrough(seen, values);
  // The likeliest corner is at a loss.
  const next = countAtMost(seen.exact.values, scale);
  const corners = [scale, ...seen.exact.values.subarray(Math.max(0, next - 1), next + 1)];
  const spare = shape2 * shape3 - 0.6 * FAINTEST_POWER;
  return [
    ...corners.map((corner) => [shape1 / PUSH, shape2 * PUSH, shape3 / PUSH, corner]),
    [shape1 * PUSH, shape2, shape3, scale * PUSH ** (1 / shape2)],
    [shape1, shape2, shape3 * PUSH, scale * PUSH ** (-1 / shape2)],
    ...(spare < 10 * FAINTEST_POWER ? [valuesAt(start.with(2, log(exp(start[2]) - spare)))] : []),
  ];
}

export const TRBETA: Model = {
  support: POSITIVE,
  parameters: { shape1: ABOVE_ZERO, shape2: ABOVE_ZERO, shape3: ABOVE_ZERO, scale: ABOVE_ZERO },
  build: ([shape1, shape2, shape3, scale]) => new TransformedBeta(shape1, shape2, shape3, scale),
  guesses: (seen, [shape1, shape2, shape3, scale]) =>
    BETA_SHAPES.map(([upper, lower]) =>
      transformedBetaLike(logSpreadOf(seen), [shape1 ?? upper, shape3 ?? lower], [shape2, scale]),
    ),
  charts: (seen, held) => (isFree(held) && leastThreshold(seen) <= 0 ? transformedBetaCharts(seen) : undefined),
  chartThrough: transformedBetaThrough,
  pushed: transformedBetaPushed,
  isAtEdge: ([shape1, shape2, shape3, scale]) =>
    shape2 * shape3 < FAINTEST_POWER ||
    shape2 > CORNERED ||
    (Math.max(shape1, shape3) > CORNERED && Math.abs(log(scale)) > FARTHEST_LOG),
  limits: (seen) => [[TRGAMMA, []], stepLimit(seen)],
  edges: "It tends to a family with fewer parameters: try burr, trgamma, invgamma, lognormal or pareto1.",
};
