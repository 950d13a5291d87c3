// How a family declares its fit, and the search that most of them use.
import type { Distribution } from "../distribution/distribution";
import { attempt, NotDefined, RuinkitError } from "../errors";
import { descend } from "../numeric/newton";
import { logLikelihood } from "./likelihood";
import { condense, type Observations, transform } from "./observations";

/** The values that a family can take. */
export interface Support {
  readonly holds: (x: number) => boolean;
  /** Ends the sentence "… takes only". */
  readonly text: string;
}

export const ANY: Support = { holds: () => true, text: "numbers" };
export const POSITIVE: Support = { holds: (x) => x > 0, text: "values above 0" };
export const NON_NEGATIVE: Support = { holds: (x) => x >= 0, text: "values of 0 or more" };

export interface Model {
  readonly support: Support;
  /** How many parameters the data decide. */
  readonly parameters: number | ((seen: Observations) => number);
  /** The law of the largest likelihood. Throws `EdgeReached` if there is none. */
  estimate(seen: Observations): Distribution;
  /** What the family turns into at the edges of its parameter space, as advice. */
  readonly edges?: string;
}

/** The likelihood has no maximum inside the parameter space. */
export class EdgeReached extends NotDefined {}

/** Whether nothing is censored, and no threshold cuts into a support that starts above `least`. */
export const isComplete = (seen: Observations, least: number): boolean =>
  seen.censored === 0 && seen.threshold <= least;

/**
 * The law at some coordinates, for money counted in `unit`: a scale parameter is divided by it. Coordinates are
 * unbounded, and chosen so that a ridge of the likelihood runs straight toward its edge.
 */
type Chart<Law> = (point: readonly number[], unit: number) => Law;

/** The law of the largest likelihood. The search counts money in `unit`, so that it is the same in any currency. */
export function maximize<Law extends Distribution>(
  seen: Observations,
  start: readonly number[],
  lawAt: Chart<Law>,
  unit = 1,
): Law {
  const working = transform(condense(seen), (x) => x / unit);
  const cost = (point: readonly number[]): number => {
    const value = attempt(() => -logLikelihood(lawAt(point, unit), working) / (seen.exact + seen.censored));
    return value instanceof RuinkitError || !Number.isFinite(value) ? Infinity : value;
  };
  const { at, isMinimum } = descend(cost, start);
  if (!isMinimum) throw new EdgeReached();
  return lawAt(at, 1);
}

/** Of the fits that succeed, the one of the largest likelihood. */
export function likeliest<Law extends Distribution>(seen: Observations, fits: readonly (() => Law)[]): Law {
  const working = condense(seen);
  const laws = fits.map(attempt).filter((law): law is Law => !(law instanceof RuinkitError));
  if (laws.length === 0) throw new EdgeReached();
  return laws.reduce((best, law) => (logLikelihood(law, working) > logLikelihood(best, working) ? law : best));
}
