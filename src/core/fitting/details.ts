// How uncertain each fitted parameter is.
import { attempt, RuinkitError } from "../errors";
import { answer, report } from "../numeric/context";
import { inverseHessian } from "../numeric/newton";
import { solveRising } from "../numeric/roots";
import type { Reporting } from "./claims";
import { workingData } from "./estimate";
import { parseFamily } from "./family";
import { fitClaims } from "./fit";
import type { Values } from "./model";
import { type NilCount, nilLogLikelihood } from "./nil-claims";
import { sizeOf } from "./observations";
import { CRITICAL_ROOT, intervalEnd, type Peak } from "./profile";
import { axesChart, heightOf } from "./search";

export interface FittedParameter {
  readonly parameter: string;
  readonly estimate: number;
  /** From the observed information. A whole parameter has none, and neither has an end of the support. */
  readonly stdError: number | undefined;
  /** The 95% profile-likelihood interval. An end is undefined if it could not be found. */
  readonly ciLow: number | undefined;
  readonly ciHigh: number | undefined;
}

/** A second derivative by differences has fewer digits than the estimate. */
const STD_ERROR_TARGET = 1e-6;

/** Each parameter's standard error along its axis, with those that have none held at their estimates. */
function axisErrors({ model, seen, held, values }: Peak): { widths: (number | undefined)[]; error: number } {
  const fixed = Object.values(model.parameters).map(({ kind }, i) => (kind ? values[i] : held[i]));
  const { start, valuesAt } = axesChart(model, seen, fixed, values);
  const found =
    start.length > 0 ? inverseHessian((point) => -heightOf(model, valuesAt(point), seen), start) : undefined;
  let row = -1;
  const widths = fixed.map((value) =>
    found && value === undefined ? Math.sqrt(found.matrix[++row][row] / sizeOf(seen)) : undefined,
  );
  return { widths, error: found?.error ?? 0 };
}

function familyRows(peak: Peak, shown: Values): FittedParameter[] {
  const { model, seen, held, values } = peak;
  const { widths, error } = axisErrors(peak);
  return Object.entries(model.parameters).flatMap(([parameter, { axis }], i) => {
    if (held[i] !== undefined) return [];
    const value = widths[i] && widths[i] * axis(seen).slope(values[i]);
    const stdError = value && attempt(() => answer(() => report({ value, error: error * value }, STD_ERROR_TARGET)));
    const width = 1.1 * CRITICAL_ROOT * (widths[i] || 1 / sizeOf(seen));
    const [ciLow, ciHigh] = [-1, 1].map((side) => intervalEnd(peak, i, side, width));
    return {
      parameter,
      estimate: shown[i],
      stdError: stdError instanceof RuinkitError ? undefined : stdError || undefined,
      ciLow,
      ciHigh,
    };
  });
}

function nilRow(count: NilCount, p0: number): FittedParameter {
  const excess = (p: number): number =>
    2 * (nilLogLikelihood(count, p0) - nilLogLikelihood(count, p)) - CRITICAL_ROOT ** 2;
  return {
    parameter: "p0",
    estimate: p0,
    stdError: Math.sqrt((p0 * (1 - p0)) / (count.nil + count.others)) || undefined,
    ciLow: solveRising((p) => -excess(p), 0, p0),
    ciHigh: solveRising(excess, p0, 1),
  };
}

/** A row for each fitted parameter, named and ordered as in the canonical text of the fit. */
export function fitDetails(data: ArrayLike<number>, family: string, reporting: Reporting = {}): FittedParameter[] {
  const parsed = parseFamily(family);
  const { seen, held, values, shown, nil } = fitClaims(data, parsed, reporting);
  const rows = familyRows({ model: parsed.model, seen: workingData(parsed, seen, values), held, values }, shown);
  return nil && parsed.nil?.p0 === undefined ? [...rows, nilRow(nil, nil.p0)] : rows;
}
