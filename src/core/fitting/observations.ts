import { check, checkFinite } from "../checks";
import { mergeTies } from "../distribution/families/finite";
import { InvalidInput, show } from "../errors";
import { sum, sumOver } from "../numeric/elementary";

/** How the data were recorded. */
export interface Reporting {
  /** Only losses above this were reported. */
  readonly threshold?: number;
  /** A loss of this or more is only known to have reached it. */
  readonly limit?: number;
}

export interface Observations {
  /** The values below the limit, ascending and distinct, and how often each was seen. */
  readonly values: Float64Array;
  readonly counts: Float64Array;
  /** How many are below the limit, and how many reached it. */
  readonly exact: number;
  readonly censored: number;
  /** −∞ and ∞ where there is none. */
  readonly threshold: number;
  readonly limit: number;
}

/** Beyond this many distinct values, the search for a maximum works on `condense`d data. */
const MOST_SEARCHED_VALUES = 5000;
/** A group is at most this share of its distance from 0 and from both ends of the data. */
const GROUP_WIDTH = 0.03;

export function observe(data: ArrayLike<number>, { threshold = -Infinity, limit = Infinity }: Reporting): Observations {
  if (data.length === 0) throw new InvalidInput("data must hold at least one number, but is empty.");
  const sorted = new Float64Array(data).sort();
  for (const end of [sorted[0], sorted.at(-1)!]) {
    check(
      "Each value of data",
      checkFinite("Each value of data", end),
      Math.abs(end) <= 1e300,
      "at most 1e300 in size",
    );
  }
  if (threshold !== -Infinity) checkFinite("threshold", threshold);
  check("limit", limit, limit > threshold, "above threshold");
  if (sorted[0] < threshold) {
    const below = sorted.filter((x) => x < threshold).length;
    throw new InvalidInput(
      `Only losses above threshold (${show(threshold)}) were reported, but data holds ${below} below it, the least ` +
        `being ${show(sorted[0])}. Lower threshold, or leave those out, as FILTER(data, data > threshold) does.`,
    );
  }
  const exact = sorted.filter((x) => x < limit);
  if (exact.length === 0)
    throw new InvalidInput(`Every value of data is at limit (${show(limit)}) or above; raise limit.`);
  const [values, counts] = mergeTies(exact, () => 1);
  return { values, counts, exact: exact.length, censored: sorted.length - exact.length, threshold, limit };
}

/** Σ f over the observations; a censored one counts as the limit. */
export function totalOf({ values, counts, censored, limit }: Observations, f: (x: number) => number): number {
  return sumOver(values.length, (i) => counts[i] * f(values[i])) + (censored > 0 ? censored * f(limit) : 0);
}

export function averageOf(seen: Observations, f: (x: number) => number = (x) => x): number {
  return totalOf(seen, (x) => f(x) / (seen.exact + seen.censored));
}

export const highestOf = (seen: Observations): number => (seen.censored > 0 ? seen.limit : seen.values.at(-1)!);

/** The mean and the standard deviation (with the divisor n) of a rising f. */
export function spreadOf(seen: Observations, f: (x: number) => number = (x) => x): { mean: number; sd: number } {
  const mean = averageOf(seen, f);
  const range = f(highestOf(seen)) - f(seen.values[0]);
  return { mean, sd: range && range * Math.sqrt(averageOf(seen, (x) => ((f(x) - mean) / range) ** 2)) };
}

/** The same observations through a rising f. */
export function transform(seen: Observations, f: (x: number) => number): Observations {
  const threshold = seen.threshold === -Infinity ? -Infinity : f(seen.threshold);
  return { ...seen, values: seen.values.map(f), threshold, limit: f(seen.limit) };
}

/** Two points with the count, mean, variance and skewness of a group: its own Gauss rule. */
function pairOf(values: Float64Array, counts: Float64Array): [number, number][] {
  if (values.length <= 2) return Array.from(values, (x, i) => [x, counts[i]]);
  const [count, width] = [sum(counts), values.at(-1)! - values[0]];
  const average = (f: (position: number) => number): number =>
    sumOver(values.length, (i) => counts[i] * f((values[i] - values[0]) / width)) / count;
  const mean = average((u) => u);
  const variance = average((u) => (u - mean) * (u - mean));
  const lean = average((u) => (u - mean) * (u - mean) * (u - mean)) / (2 * variance);
  const half = Math.sqrt(variance + lean * lean);
  return [-1, 1].map((side) => [
    values[0] + width * (mean + lean + side * half),
    (count * (1 - (side * lean) / half)) / 2,
  ]);
}

const condensed = new WeakMap<Observations, Observations>();

/** A few thousand weighted values on which a smooth function has the same sum as on the data, to about nine digits. */
export function condense(seen: Observations): Observations {
  const { values, counts } = seen;
  if (values.length <= MOST_SEARCHED_VALUES) return seen;
  if (condensed.has(seen)) return condensed.get(seen)!;
  const points: [number, number][] = [];
  for (let start = 0, end = 1; start < values.length; start = end++) {
    const x = values[start];
    const reach = x + GROUP_WIDTH * Math.min(Math.abs(x), x - values[0], values.at(-1)! - x);
    while (values[end] <= reach) end++;
    points.push(...pairOf(values.subarray(start, end), counts.subarray(start, end)));
  }
  const column = (index: number): Float64Array => Float64Array.from(points, (point) => point[index]);
  return condensed.set(seen, { ...seen, values: column(0), counts: column(1) }).get(seen)!;
}
