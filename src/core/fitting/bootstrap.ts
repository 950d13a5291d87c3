// Fits to claims that are drawn again, with replacement, each with its own threshold and limit.
import { checkWhole } from "../checks";
import type { Distribution } from "../distribution/distribution";
import { attempt, type RuinkitError } from "../errors";
import { spend } from "../numeric/context";
import { countAtMost } from "../numeric/elementary";
import { Random } from "../numeric/random";
import { type Claims, claimsOf, type Reporting } from "./claims";
import { checkClaims, estimate } from "./estimate";
import { parseFamily } from "./family";
import { type Observations, observe, type Tally } from "./observations";
import { shortcutFrom } from "./refit";

export interface BootstrapOptions extends Omit<Reporting, "weights"> {
  /** The number of fits. Default 200. */
  readonly n?: number;
  /** A seed always gives the same fits, and a longer list starts with the shorter one. Default 1. */
  readonly seed?: number;
}

const MOST_FITS = 100_000;

/** The values that were drawn at all, written into `values` and `drawn`. */
function drawnOf(all: Float64Array, drawn: Float64Array, values: Float64Array): Tally {
  let size = 0;
  let total = 0;
  for (let i = 0; i < all.length; i++) {
    const count = drawn[i];
    total += count;
    values[size] = all[i];
    drawn[size] = count;
    size += Number(count > 0);
  }
  return { values: values.subarray(0, size), counts: drawn.subarray(0, size), total };
}

function drawRows(random: Random, rows: Int32Array): void {
  for (let draw = 0; draw < rows.length; draw++) rows[draw] = random.uniform() * rows.length;
}

function countAt(places: Int32Array, rows: Int32Array, counts: Float64Array): void {
  counts.fill(0);
  for (let draw = 0; draw < rows.length; draw++) counts[places[rows[draw]]]++;
}

/** Each claim's places in the tallies are found once, so that no resample has to be sorted. Each overwrites the last. */
function resampler({ losses, thresholds, limits }: Claims, seen: Observations): (random: Random) => Observations {
  const [exact, censored, entered] = [seen.exact.values, seen.censored.values, seen.thresholds.values];
  const lossPlaces = Int32Array.from(losses, (x, i) =>
    x === limits[i] ? exact.length + countAtMost(censored, x) - 1 : countAtMost(exact, x) - 1,
  );
  const thresholdPlaces = Int32Array.from(thresholds, (threshold) => countAtMost(entered, threshold) - 1);
  const [left, came] = [new Float64Array(exact.length + censored.length), new Float64Array(entered.length)];
  const room = [exact, censored, entered].map((values) => values.slice());
  const rows = new Int32Array(losses.length);
  return (random) => {
    spend(30 * losses.length);
    drawRows(random, rows);
    countAt(lossPlaces, rows, left);
    if (came.length > 1) countAt(thresholdPlaces, rows, came);
    else came[0] = rows.length;
    return {
      exact: drawnOf(exact, left.subarray(0, exact.length), room[0]),
      censored: drawnOf(censored, left.subarray(exact.length), room[1]),
      thresholds: drawnOf(entered, came, room[2]),
    };
  };
}

/** n fits to resampled claims. A resample that has no fit keeps its place, as the error that says why. */
export function bootstrapFits(
  data: ArrayLike<number>,
  family: string,
  options: BootstrapOptions = {},
): (Distribution | RuinkitError)[] {
  const [n, seed] = [checkWhole("n", options.n ?? 200, 1, MOST_FITS), checkWhole("seed", options.seed ?? 1)];
  const parsed = parseFamily(family);
  const claims = claimsOf(data, options);
  checkClaims(parsed, claims);
  const seen = observe(claims);
  const fitted = estimate(parsed, seen);
  // A law that starts at the least threshold starts there in every resample.
  const anchored = { ...parsed, model: { ...parsed.model, anchor: () => fitted.held } };
  const similar = { values: fitted.values, shortcut: shortcutFrom(parsed, fitted) };
  const resample = resampler(claims, seen);
  return Array.from({ length: n }, (_, i) =>
    attempt(() => estimate(anchored, resample(new Random(seed, i)), similar).distribution),
  );
}
