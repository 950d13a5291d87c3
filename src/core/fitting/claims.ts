// Claims as an insurer records them, row by row, and the checks that name a bad row.
import { check } from "../checks";
import { InvalidInput, show } from "../errors";
import { spend } from "../numeric/context";

/** One value for all claims, or one for each. Undefined means none. */
export type PerClaim = number | ArrayLike<number | undefined>;

/** How the data were recorded. Losses, thresholds and limits are all from the ground up. */
export interface Reporting {
  /** Smaller losses were not reported. */
  readonly threshold?: PerClaim;
  /** A loss of this or more is only known to have reached it. */
  readonly limit?: PerClaim;
  /** How many claims each row stands for. Default 1. */
  readonly weights?: number | ArrayLike<number>;
  /** The number by which a message names each row. Default 1, 2, …. */
  readonly rows?: ArrayLike<number>;
}

/** The rows whose weight is above 0. */
export interface Claims {
  /** A censored loss is cut to its limit. */
  readonly losses: Float64Array;
  /** −∞ and ∞ where there is none. */
  readonly thresholds: Float64Array;
  readonly limits: Float64Array;
  /** Set if one threshold, or none, was given for all. */
  readonly hasOneThreshold?: boolean;
  /** Undefined if all are 1. */
  readonly weights?: Float64Array;
  /** The number by which a message names a row. */
  readonly rowOf: (index: number) => number;
}

const LARGEST_LOSS = 1e300;
const WEIGHT_RULE = "0, or from 1e-100 to 1e100";
const isWeight = (weight: number): boolean => weight === 0 || (weight >= 1e-100 && weight <= 1e100);

export const checkWeight = (name: string, weight: number): number => check(name, weight, isWeight(weight), WEIGHT_RULE);

/** The numbers of a list, which has one for each of `rows` rows. `none` stands for one that is missing. */
export function columnOf(
  name: string,
  given: PerClaim | undefined,
  rows: number,
  none: number,
  of = "data",
): Float64Array {
  if (given === undefined || typeof given === "number") return new Float64Array(rows).fill(given ?? none);
  if (given.length !== rows) throw lengthsDiffer(name, given.length, of, rows);
  if (given instanceof Float64Array) return given;
  const column = new Float64Array(rows);
  for (let i = 0; i < rows; i++) column[i] = given[i] ?? none;
  return column;
}

function lengthsDiffer(name: string, length: number, other: string, rows: number): InvalidInput {
  const lacking = length < rows ? name : other;
  return new InvalidInput(
    `${name} has ${length} rows and ${other} has ${rows}, so row ${Math.min(length, rows) + 1} has no ${lacking}. ` +
      `Select the same rows for both.`,
  );
}

function copyOf(data: ArrayLike<number>): Float64Array {
  if (data.length === 0) throw new InvalidInput("data must hold at least one number, but is empty.");
  return new Float64Array(data);
}

const isLoss = (x: number): boolean => Math.abs(x) <= LARGEST_LOSS;
const refuseLoss = (x: number, row: number): number =>
  check(`data in row ${row}`, x, false, "a finite number, at most 1e300 in size");

export function lossesOf(data: ArrayLike<number>): Float64Array {
  const losses = copyOf(data);
  for (let i = 0; i < losses.length; i++) if (!isLoss(losses[i])) refuseLoss(losses[i], i + 1);
  return losses;
}

function belowThreshold({ losses, thresholds, weights, rowOf }: Claims, first: number): InvalidInput {
  const count = losses.filter((x, i) => x < thresholds[i] && weights?.[i] !== 0).length;
  return new InvalidInput(
    `Only losses above threshold were reported, but data holds ${count} below it. The first is ${show(losses[first])} ` +
      `in row ${rowOf(first)}, whose threshold is ${show(thresholds[first])}. Give losses from the ground up, lower ` +
      "threshold, or leave those out, as FILTER(data, data > threshold) does.",
  );
}

function checkRow(claims: Claims, i: number, areAmounts: () => boolean): void {
  const { losses, thresholds, limits, weights, rowOf } = claims;
  if (!isLoss(losses[i])) refuseLoss(losses[i], rowOf(i));
  if (weights && !isWeight(weights[i])) checkWeight(`weights in row ${rowOf(i)}`, weights[i]);
  if (weights?.[i] === 0) return;
  if (!(thresholds[i] < Infinity)) check(`threshold in row ${rowOf(i)}`, thresholds[i], false, "a finite number");
  if (!(limits[i] > thresholds[i])) check(`limit in row ${rowOf(i)}`, limits[i], false, "above threshold");
  if (limits[i] <= 0 && areAmounts()) check(`limit in row ${rowOf(i)}`, limits[i], false, "above 0, or blank for none");
  if (losses[i] < thresholds[i]) throw belowThreshold(claims, i);
}

/** Checks each row, and cuts its loss to its limit. */
function checkAndCut(claims: Claims): void {
  const { losses, thresholds, limits, weights } = claims;
  let hasNoGain: boolean | undefined;
  const areAmounts = (): boolean => (hasNoGain ??= losses.every((x) => x >= 0));
  const pair = new Float64Array(2);
  for (let i = 0; i < losses.length; i++) {
    const loss = (pair[0] = losses[i]);
    const limit = (pair[1] = limits[i]);
    const threshold = thresholds[i];
    if (
      !(isLoss(loss) && loss >= threshold && limit > threshold && limit > 0) ||
      (weights !== undefined && !isWeight(weights[i]))
    ) {
      checkRow(claims, i, areAmounts);
      if (weights?.[i] === 0) continue;
    }
    // The lesser is picked by its place, as a branch would often be guessed wrong.
    losses[i] = pair[Number(loss > limit)];
  }
}

export function claimsOf(data: ArrayLike<number>, reporting: Reporting): Claims {
  const losses = copyOf(data);
  const size = losses.length;
  spend(100 * size);
  const all: Claims = {
    losses,
    thresholds: columnOf("threshold", reporting.threshold, size, -Infinity),
    hasOneThreshold: typeof reporting.threshold !== "object",
    limits: columnOf("limit", reporting.limit, size, Infinity),
    weights: reporting.weights === undefined ? undefined : columnOf("weights", reporting.weights, size, NaN),
    rowOf: (i) => reporting.rows?.[i] ?? i + 1,
  };
  checkAndCut(all);
  const claims = all.weights?.includes(0) ? select(all, (i) => all.weights![i] > 0) : all;
  if (claims.losses.length === 0) throw new InvalidInput("weights must be above 0 in at least one row.");
  if (claims.losses.every((x, i) => x === claims.limits[i])) {
    throw new InvalidInput("Every value of data is at its limit or above; raise limit.");
  }
  return claims;
}

/** The rows that `keeps` holds for. */
export function select(
  { losses, thresholds, limits, weights, rowOf }: Claims,
  keeps: (row: number) => boolean,
): Claims {
  const places = Int32Array.from(losses.keys()).filter((i) => keeps(i));
  const kept = (column: Float64Array): Float64Array => Float64Array.from(places, (i) => column[i]);
  return {
    losses: kept(losses),
    thresholds: kept(thresholds),
    limits: kept(limits),
    weights: weights && kept(weights),
    rowOf: (i) => rowOf(places[i]),
  };
}
