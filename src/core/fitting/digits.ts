// How many digits of a fit are right. On a flat ridge of the likelihood, its rounding hides where the peak is.
import { answer, report } from "../numeric/context";
import type { Model, Values } from "./model";
import type { Observations } from "./observations";
import type { Outcome } from "./search";

export const PARAMETER_TARGET = 1e-8;
/** A rough rule has two degrees less, which makes its error about 7.6² times as large. */
export const ROUGH_FACTOR = 50;

/** The error of each value, which is 0 if it meets the target. One near 0 is measured against a step on its axis. */
export function errorsOf(model: Model, working: Observations, { values, errorsOn }: Outcome): Values {
  if (!errorsOn) return values.map(() => 0);
  const sizes = Object.values(model.parameters).map(({ axis }, i) =>
    Math.max(Math.abs(values[i]), axis(working).slope(values[i])),
  );
  const beyondTarget = (errors: Values): Values =>
    errors.map((error, i) => (error <= PARAMETER_TARGET * sizes[i] ? 0 : error));
  const rough = errorsOn(working.rough ?? working);
  if (!working.rough || beyondTarget(rough).every((error) => error === 0)) return beyondTarget(rough);
  return beyondTarget(errorsOn(working).map((error, i) => error + rough[i] / ROUGH_FACTOR));
}

/** Each value with the digits that are right. Throws if one has fewer than three. */
export const shownValues = (values: Values, errors: Values): Values =>
  values.map((value, i) => (errors[i] === 0 ? value : answer(() => report({ value, error: errors[i] }, 0))));
