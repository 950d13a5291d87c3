// One family fitted to observations, or the reason why it cannot be.
import { zeromod } from "../distribution/combinators/zeromod";
import type { Distribution } from "../distribution/distribution";
import { AccuracyNotReached, attempt, InvalidInput, NotDefined, RuinkitError, show } from "../errors";
import type { Claims } from "./claims";
import { condense } from "./condense";
import { errorsOf, ROUGH_FACTOR, shownValues } from "./digits";
import type { Family } from "./family";
import { logLikelihood } from "./likelihood";
import { EdgeReached, type Held, isFree, type Values } from "./model";
import { type NilCount, nilLogLikelihood, splitNilClaims } from "./nil-claims";
import { highestOf, isDirect, type Observations } from "./observations";
import { heightOf, search, verdictOn } from "./search";

export interface Fitted {
  /** It has the `shown` values, which are the `values` with the digits that are right. */
  readonly distribution: Distribution;
  readonly values: Values;
  readonly shown: Values;
  /** The parameters that the user or the thresholds fixed. */
  readonly held: Held;
  /** What the family itself was fitted to: the observations without nil claims. */
  readonly seen: Observations;
  readonly nil?: NilCount & { readonly p0: number };
}

/** Condensed data are trusted if they give the log-likelihood of one claim this closely. */
const CONDENSING_ERROR = 1e-11;

/** The peak for a resample, or else a start near it. */
export type Shortcut = (seen: Observations) => { values: Values; isPeak: boolean } | undefined;

/** What is known from the fit to similar observations. */
export interface Similar {
  readonly values: Values;
  readonly shortcut?: Shortcut;
}

/** Refuses a claim that the family cannot have given. */
export function checkClaims({ name, model, nil }: Family, { losses, thresholds, limits, rowOf }: Claims): void {
  const { support, isCount } = model;
  for (let i = 0; i < losses.length; i++) {
    const x = losses[i];
    const isCensored = x === limits[i];
    if (nil && x < 0)
      throw new InvalidInput(`data holds ${show(x)} in row ${rowOf(i)}, but zeromod takes only values of 0 or more.`);
    if (!support.holds(isCensored && isCount ? Math.ceil(x) : x) && !(nil && x === 0)) {
      const advice =
        x === 0 ? `For nil claims, fit "zeromod(${name})".` : "Leave such values out, or fit another family.";
      const found = isCensored ? "limit is" : "data holds";
      throw new InvalidInput(
        `${found} ${show(x)} in row ${rowOf(i)}, but ${name} takes only ${support.text}. ${advice}`,
      );
    }
    if (isCount && x === thresholds[i]) {
      throw new InvalidInput(
        `Only counts above threshold were reported, but data holds ${show(x)} in row ${rowOf(i)}; lower threshold by 1.`,
      );
    }
  }
}

/** A held value may be out of its range, or rule out some of the data. */
function checkHeld({ name, model }: Family, seen: Observations, held: Held): void {
  const whole = Object.values(model.parameters).findIndex(({ kind }, i) => kind === "whole" && held[i] === undefined);
  const given = whole < 0 ? held : held.with(whole, model.wholeRange!(seen, held).least);
  const [guess] = model.guesses(seen, model.settle?.(seen, given) ?? given);
  const law = attempt(() => model.build(guess.map((value, i) => given[i] ?? value)));
  const names = Object.keys(model.parameters).filter((_, i) => held[i] !== undefined);
  if (law instanceof RuinkitError) {
    throw new InvalidInput(
      `family holds ${names.join(" and ")} of ${name} at a value that cannot be fitted: ${law.message}`,
    );
  }
  const outside = seen.bands
    ? undefined
    : [seen.exact.values[0], highestOf(seen)].find((x) => x < law.min || x > law.max);
  if (outside !== undefined) {
    throw new InvalidInput(`data holds ${show(outside)}, which ${name} cannot take with that ${names.join(" and ")}.`);
  }
}

function noMaximum({ name, model }: Family, advice = model.edges ?? "Try another family."): NotDefined {
  return new NotDefined(
    `The ${name} fit runs to the edge of its parameter space: the likelihood has no maximum on these data. ${advice}`,
  );
}

const placeOf = ({ model }: Family, values: Values): string =>
  Object.keys(model.parameters)
    .map((parameter, i) => `${parameter}=${show(values[i], 4)}`)
    .join(", ");

function gaveUp(family: Family, values: Values): AccuracyNotReached {
  return new AccuracyNotReached(
    `The search for the ${family.name} fit gave up at ${placeOf(family, values)}. The likelihood may still have a ` +
      "maximum. Hold a parameter fixed, or try another family.",
  );
}

function tooFlat(family: Family, values: Values): AccuracyNotReached {
  return new AccuracyNotReached(
    `The ${family.name} fit lies near ${placeOf(family, values)}, on a ridge so flat that fewer than three digits of a ` +
      "parameter are known. Hold a parameter fixed, or try another family.",
  );
}

function gapBetween({ model }: Family, values: Values, one: Observations, other: Observations): number {
  return Math.abs(heightOf(model, values, one) - heightOf(model, values, other));
}

/** Whether the rough twin of condensed observations shows that they give this law's likelihood. */
export function isFaithful(family: Family, values: Values, seen: Observations): boolean {
  return !seen.rough || !(gapBetween(family, values, seen, seen.rough) > ROUGH_FACTOR * CONDENSING_ERROR);
}

/** The condensed observations, if they give this law's likelihood; else all of them. */
export function workingData(
  family: Family,
  seen: Observations,
  values: Values,
  rule = condense(seen, !!family.model.isCount),
): Observations {
  const isGood =
    rule === seen || isFaithful(family, values, rule) || !(gapBetween(family, values, rule, seen) > CONDENSING_ERROR);
  return isGood ? rule : seen;
}

function likeliestValues(family: Family, seen: Observations, similar?: Similar): Pick<Fitted, "values" | "shown"> {
  const { model, held } = family;
  const quick = similar?.shortcut?.(seen);
  if (quick?.isPeak) return { values: quick.values, shown: quick.values };
  if (isFree(held) && isDirect(seen) && model.hasMaximum?.(seen) === false) throw new EdgeReached();
  let condensed: Observations | undefined;
  let outcome = search(model, seen, held, {
    near: (quick ?? similar)?.values,
    condensed: () => (condensed ??= condense(seen, !!model.isCount)),
  });
  const working = condensed ? workingData(family, seen, outcome.values, condensed) : seen;
  const isRegular = outcome.ending === "solved" || outcome.ending === "peak";
  if (isRegular && condensed && condensed !== working) outcome = search(model, seen, held, { near: outcome.values });
  const verdict = verdictOn(model, working, held, outcome);
  if (verdict === "none") throw new EdgeReached();
  const { values } = outcome;
  if (verdict === "unknown") throw gaveUp(family, values);

  const shown = attempt(() => shownValues(values, errorsOf(model, working, outcome)));
  if (shown instanceof RuinkitError) throw tooFlat(family, values);
  return { values, shown };
}

function fitFamily(family: Family, seen: Observations, similar?: Similar): Fitted {
  const { name, model } = family;
  const anchored = model.anchor?.(seen, family.held) ?? family.held;
  const held = Object.keys(model.parameters).map((_, i) => anchored[i]);
  if (!isFree(family.held) && !similar) checkHeld(family, seen, held);
  if (held.filter((value) => value === undefined).length > 1 && seen.exact.values[0] === highestOf(seen)) {
    const advice = seen.bands
      ? "They all lie in one band."
      : `They are all equal: use constant(${show(highestOf(seen))}).`;
    throw noMaximum(family, advice);
  }
  const found = attempt(() => likeliestValues(family, seen, similar));
  if (found instanceof RuinkitError) throw found instanceof EdgeReached ? noMaximum(family) : found;
  const distribution = attempt(() => model.build(found.shown));
  if (distribution instanceof RuinkitError) {
    throw new NotDefined(
      `The ${name} fit runs past the edge of the parameters that can be computed: ${distribution.message}`,
    );
  }
  return { distribution, values: found.values, shown: found.shown, held, seen };
}

/** The law under which the observations are most likely. */
export function estimate(family: Family, seen: Observations, similar?: Similar): Fitted {
  if (!family.nil) {
    if (seen.exact.total === 0) throw noMaximum(family, "Every loss is at its limit.");
    return fitFamily(family, seen, similar);
  }
  const { count, rest } = splitNilClaims(seen, !!family.model.isCount);
  const p0 = family.nil.p0 ?? count.nil / (count.nil + count.others);
  if (Number.isNaN(p0)) {
    throw new InvalidInput(
      "Above its threshold no claim could be nil, so p0 of zeromod cannot be fitted. Fit the family alone.",
    );
  }
  if (nilLogLikelihood(count, p0) === -Infinity) throw new InvalidInput(`The data rule out a p0 of ${p0}.`);
  if (rest.exact.total === 0) throw noMaximum(family, "Every claim is nil, or at its limit.");
  const fitted = fitFamily(family, rest, similar);
  return { ...fitted, distribution: zeromod(fitted.distribution, p0), nil: { ...count, p0 } };
}

export function loglikOf({ model }: Family, { values, seen, nil }: Fitted): number {
  return logLikelihood(model.build(values), seen) + (nil ? nilLogLikelihood(nil, nil.p0) : 0);
}
