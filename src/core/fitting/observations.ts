// What a likelihood needs of the claims. It is a sum over exact losses, over limits and over thresholds, so each of
// the three is tallied by itself.
import { tally } from "../distribution/families/finite";
import { spend } from "../numeric/context";
import { sum } from "../numeric/elementary";
import { ascending } from "../numeric/sort";
import { logRatio } from "../numeric/special";
import type { Claims } from "./claims";

type Real = (x: number) => number;

/** Ascending distinct values, each with its number of claims. */
export interface Tally {
  readonly values: Float64Array;
  readonly counts: Float64Array;
  readonly total: number;
}

/** `count` losses lie in (lower, upper]. */
export interface Band {
  readonly lower: number;
  readonly upper: number;
  readonly count: number;
}

export interface Observations {
  /** The losses below their limits. */
  readonly exact: Tally;
  /** The limits that were reached. */
  readonly censored: Tally;
  /** Of all claims; −∞ where there is none. */
  readonly thresholds: Tally;
  /** If given, this is all that is known of the losses, and `exact` holds a value of each band to start a search from. */
  readonly bands?: readonly Band[];
  /** Larger losses were left out. */
  readonly ceiling?: number;
  /** If these are condensed: the same with a far larger error. */
  readonly rough?: Observations;
}

export const tallied = (values: Float64Array, counts: Float64Array): Tally => ({ values, counts, total: sum(counts) });

const FEW_VALUES = 16;

/** Limits and deductibles take few values, which are counted without a sort. False if there are more. */
function countFew(values: Float64Array, distinct: Float64Array, counts: Float64Array): boolean {
  for (let i = 0, size = 0; i < values.length; i++) {
    const x = values[i];
    let k = 0;
    while (k < size && distinct[k] !== x) k++;
    if (k === FEW_VALUES) return false;
    if (k === size) distinct[size++] = x;
    counts[k]++;
  }
  return true;
}

export function tallyOf(values: Float64Array, weights?: Float64Array): Tally {
  spend((weights ? 150 : 40) * values.length);
  if (weights) return tallied(...tally(values, weights));
  const few = [new Float64Array(FEW_VALUES), new Float64Array(FEW_VALUES)] as const;
  if (countFew(values, ...few)) return tallied(...tally(...few));
  const sorted = ascending(values);
  let size = 0;
  for (let i = 0; i < sorted.length; i++) if (i === 0 || sorted[i] !== sorted[i - 1]) size++;
  const counts = new Float64Array(size);
  for (let i = 0, last = -1; i < sorted.length; i++) {
    // Adding 0 turns −0 into 0.
    if (i === 0 || sorted[i] !== sorted[last]) sorted[++last] = sorted[i] + 0;
    counts[last]++;
  }
  return { values: sorted.subarray(0, size), counts, total: values.length };
}

/** The exact claims' entries of a column go to the front, and the censored ones' to the back. Counts the former. */
function part(column: Float64Array, losses: Float64Array, limits: Float64Array, into: Float64Array): number {
  let front = 0;
  // Each entry is written at both ends, and kept at one: a branch would often be guessed wrong.
  for (let i = 0, back = column.length - 1; i < column.length; i++) {
    const isExact = Number(losses[i] !== limits[i]);
    into[front] = into[back] = column[i];
    front += isExact;
    back -= 1 - isExact;
  }
  return front;
}

function parted(column: Float64Array, { losses, limits }: Claims): [exact: Float64Array, censored: Float64Array] {
  const into = new Float64Array(column.length);
  const front = part(column, losses, limits, into);
  return [into.subarray(0, front), into.subarray(front)];
}

function areEqual(values: Float64Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] !== values[0]) return false;
  return true;
}

/** The exact losses, the limits that were reached and the thresholds, each with their weights. */
export function columnsOf(claims: Claims): [values: Float64Array, weights?: Float64Array][] {
  const { losses, thresholds, weights } = claims;
  const [values, counts] = [parted(losses, claims), weights && parted(weights, claims)];
  const total = counts ? sum(counts[0]) + sum(counts[1]) : losses.length;
  return [
    [values[0], counts?.[0]],
    [values[1], counts?.[1]],
    claims.hasOneThreshold || areEqual(thresholds)
      ? [thresholds.slice(0, 1), Float64Array.of(total)]
      : [thresholds, weights],
  ];
}

export function observe(claims: Claims): Observations {
  const [exact, censored, thresholds] = columnsOf(claims).map(([values, weights]) => tallyOf(values, weights));
  return { exact, censored, thresholds };
}

export const sizeOf = ({ exact, censored }: Observations): number => exact.total + censored.total;

export const leastThreshold = (seen: Observations): number => seen.thresholds.values[0];

export const lowestOf = ({ exact, censored }: Observations): number =>
  Math.min(exact.values[0], censored.values[0] ?? Infinity);

export const highestOf = ({ exact, censored }: Observations): number =>
  Math.max(exact.values.at(-1)!, censored.values.at(-1) ?? -Infinity);

/** Whether the losses are known one by one, and none was left out for being large: closed forms need that. */
export const isDirect = (seen: Observations): boolean => !seen.bands && seen.ceiling === undefined;

/** Whether nothing is censored, and no threshold cuts into a support that starts above `least`. */
export const isComplete = (seen: Observations, least: number): boolean =>
  seen.censored.total === 0 && seen.thresholds.values.at(-1)! <= least;

/** Σ count·f(value), with Kahan's compensation. Every search spends its time in this loop. */
export function sumOf({ values, counts }: Tally, f: Real): number {
  spend(20 * values.length);
  let total = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const term = counts[i] * f(values[i]) + lost;
    const next = total + term;
    lost = Number.isFinite(next) ? term - (next - total) : 0;
    total = next;
  }
  return total;
}

/** The mean of f over the claims; a censored one counts as its limit. */
export function averageOf(seen: Observations, f: Real = (x) => x): number {
  const size = sizeOf(seen);
  const mean = (sumOf(seen.exact, f) + sumOf(seen.censored, f)) / size;
  // Dividing last keeps the mean of whole numbers exact; it can overflow, though.
  return Number.isFinite(mean)
    ? mean
    : sumOf(seen.exact, (x) => f(x) / size) + sumOf(seen.censored, (x) => f(x) / size);
}

/** Σ (f(loss) − f(threshold)) for each exact claim: the time at risk on the clock f, which is 0 up to `origin`. */
export function exposureOf(seen: Observations, f: Real, origin: number): number {
  // A power of two divides exactly, and keeps the sums from overflowing.
  const unit = 2 ** Math.floor(Math.log2(seen.exact.total));
  const share: Real = (x) => (x > origin ? f(x) / unit : 0);
  const left = sumOf(seen.exact, share) + sumOf(seen.censored, share);
  const exposure = left - sumOf(seen.thresholds, share);
  return Math.abs(exposure) <= 4 * Number.EPSILON * Math.abs(left) ? 0 : exposure / (seen.exact.total / unit);
}

/** Σ count·u and Σ count·u², where u = (value − centre)/unit. */
function sumsAbout({ values, counts }: Tally, centre: number, unit: number): [number, number] {
  spend(5 * values.length);
  let first = 0;
  let second = 0;
  for (let i = 0; i < values.length; i++) {
    const u = (values[i] - centre) / unit;
    first += counts[i] * u;
    second += counts[i] * u * u;
  }
  return [first, second];
}

/** The mean and the standard deviation (with the divisor n) of the losses. A second pass corrects the first's mean. */
export function spreadOf(seen: Observations): { mean: number; sd: number } {
  const [least, size] = [lowestOf(seen), sizeOf(seen)];
  if (least === highestOf(seen)) return { mean: least, sd: 0 };
  // A power of two divides exactly.
  const unit = 2 ** Math.round(Math.log2(highestOf(seen) - least));
  const averagesAbout = (centre: number): number[] => {
    const censored = sumsAbout(seen.censored, centre, unit);
    return sumsAbout(seen.exact, centre, unit).map((total, i) => (total + censored[i]) / size);
  };
  const centre = least + unit * averagesAbout(least)[0];
  const [shift, square] = averagesAbout(centre);
  return { mean: centre + unit * shift, sd: unit * Math.sqrt(square - shift * shift) };
}

export function valueAtShare({ values, counts, total }: Tally, level: number): number {
  let i = 0;
  for (let passed = counts[0]; passed < level * total && i < values.length - 1;) passed += counts[++i];
  return values[i];
}

const logOf = (x: number, unit: number): number => (x > 0 ? (unit === 1 ? Math.log(x) : logRatio(x, unit)) : -Infinity);

function logTally({ values, counts, total }: Tally, unit: number): Tally {
  spend(20 * values.length);
  const logs = new Float64Array(values.length);
  for (let i = 0; i < logs.length; i++) logs[i] = logOf(values[i], unit);
  return { values: logs, counts, total };
}

/** The observations of ln(X/unit). */
export function logsOf(seen: Observations, unit = 1): Observations {
  return {
    exact: logTally(seen.exact, unit),
    censored: logTally(seen.censored, unit),
    thresholds: logTally(seen.thresholds, unit),
    bands: seen.bands?.map(({ lower, upper, count }) => ({
      lower: logOf(lower, unit),
      upper: logOf(upper, unit),
      count,
    })),
    ceiling: seen.ceiling === undefined ? undefined : logOf(seen.ceiling, unit),
  };
}
