// Each independent risk's share in the distortion premium of their total.
import type { Sum } from "../aggregate/sum";
import type { Distribution } from "../distribution/distribution";
import { attempt, RuinkitError } from "../errors";
import { heaviest, SAME_ATOM } from "../lattice/atom-sums";
import { solveOutward } from "../numeric/bracket";
import { affords, averaged, estimateOf, roughly } from "../numeric/context";
import { sortedUnique, sum } from "../numeric/elementary";
import type { LogDistortion } from "../premium/tail-integral";
import { type Band, bandOf, type NoisyShares, refinedShares, type Shares, sharesBeyond, type Side } from "./bands";
import type { OuterPart, OuterParts } from "./outer-parts";

export interface SharedTotal {
  readonly total: Sum;
  readonly parts: OuterParts;
  /** For each risk that is followed: the size that its error is measured against, and how many risks have its law. */
  readonly scales: readonly number[];
  readonly copies: readonly number[];
}

/** Of a risk's scale: the error of one band, and a part that is left out. */
const BAND_TOLERANCE = 1e-7;
const NEGLIGIBLE = 1e-8;
/** However little a probability counts, it is found to this relative error. */
const LOOSEST = 1e-4;
/** So many of the total's atoms get a band of their own; halving finds the others. */
const MOST_MARKED_ATOMS = 200;
/** The premium beyond a point is at most about this many times what ties there would give. */
const TAIL_FACTOR = 100;
/** While the shares of a far tail drift, what is left of the drift is at most about so many times its last step. */
const DRIFT_FACTOR = 10;

/** The median, a distance over which the law falls, and a distance that tells a value from its ties. */
function layoutOf(total: Distribution): { median: number; spread: number; hair: (x: number) => number } {
  return roughly(() => {
    const median = total.quantile(0.5);
    const spread =
      total.upperQuantile(total.sf(median) / 2 || 0.5) - median ||
      median - total.quantile(0.01) ||
      Math.abs(median) ||
      1;
    const least = Math.max(Math.abs(median), 1e-6 * spread);
    return { median, spread, hair: (x) => 10 * SAME_ATOM * Math.max(Math.abs(x), least) };
  });
}

/** For tvar: the means above the quantile, and those of its ties for what is missing from 1 − p. */
export function tailShares({ total, parts }: SharedTotal, p: number): Shares {
  const { hair } = layoutOf(total);
  const quantile = estimateOf(() => total.quantile(p), 1e-6).value;
  const partAt = (x: number): OuterPart => parts(x, 1, Math.log1p(-p) - 30);
  const above = partAt(quantile + hair(quantile));
  const missing = 1 - p - above.prob;
  let wider = above;
  for (
    let gap = hair(quantile);
    wider.x >= total.min && wider.prob - above.prob < Math.max(0.999 * Math.abs(missing), 1e-7 * (1 - p));
    gap *= 8
  ) {
    wider = partAt(quantile - gap);
  }
  const share = wider.prob > above.prob ? missing / (wider.prob - above.prob) : 0;
  const values = above.means.map((mean, i) => (mean + share * (wider.means[i] - mean)) / (1 - p));
  return { values, errors: above.errors.map((error, i) => Math.max(error, wider.errors[i]) / (1 - p)) };
}

function sideOf(
  { total, parts, scales }: SharedTotal,
  logG: LogDistortion,
  direction: number,
  hair: (x: number) => number,
  lenientAt?: number,
): Side {
  const step = total.latticeStep;
  // The probability of no loss needs no grid.
  const isNone = (x: number): boolean => x > 0 && x <= hair(0) && total.risks.every(({ min }) => min === 0);
  const snapped = (x: number): number => (step ? (Math.floor(x / step) + 0.5) * step : isNone(x) ? 0 : x);
  const distort = (prob: number): number => {
    if (!(prob > 0 && prob < 1)) return Number(prob >= 1);
    return direction > 0 ? Math.exp(logG(Math.log(prob))) : -Math.expm1(logG(Math.log1p(-prob)));
  };
  // A probability whose distortion does not count; but a heavy tail makes up for any with the size of its losses.
  const logFloor =
    direction > 0 && total.tail.class === "heavy"
      ? -Infinity
      : Math.min(
          -35,
          solveOutward((log) => Math.log(distort(Math.exp(log)) || 1e-300) + 35, -35, 10, {
            most: 0,
            least: -700,
            tolerance: 1e-2,
          }) || -700,
        );
  const leastScale = Math.min(...scales);
  // An error in a probability moves a share by about that error times the distortion's slope, times the risk's size.
  const floorAt = (x: number): number => {
    const prob = attempt(() => roughly(() => averaged(() => (direction > 0 ? total.sf(x) : total.cdf(x)), logFloor)));
    if (prob instanceof RuinkitError || !(prob > 0)) return logFloor;
    const share = (NEGLIGIBLE * Math.min(1, leastScale / Math.abs(x - total.mean))) / Math.max(distort(prob), prob);
    return Math.max(logFloor, Math.log(prob * Math.min(share || 0, LOOSEST)));
  };
  const known = new Map<number, OuterPart>();
  return {
    distort,
    partAt(x) {
      const point = snapped(x);
      if (!known.has(point)) known.set(point, parts(point, direction, floorAt(point), lenientAt));
      return known.get(point)!;
    },
    isTie: (a, b) => (step ? Math.abs(snapped(a) - snapped(b)) < 1.5 * step : Math.abs(a - b) <= 2.5 * hair(a)),
  };
}

/** The shares in a side's far end, taken as ties, as parts of their sum; and how far these parts are from settled. */
export interface FarEnd {
  readonly premium: number;
  readonly parts: readonly number[];
  readonly drifts: readonly number[];
}

/**
 * For a smooth distortion. A tail that falls slowly is followed only until the risks' parts in it settle, if
 * `knowsPremium`: the caller then divides what is left of the premium by `far`.
 */
export function smoothShares(
  shared: SharedTotal,
  logG: LogDistortion,
  knowsPremium: boolean,
  lenientAt?: number,
): NoisyShares & { far?: FarEnd } {
  const { total, scales, copies } = shared;
  const { median, spread, hair } = layoutOf(total);
  const atoms = total.latticeStep === undefined ? [...heaviest(total.atoms(), MOST_MARKED_ATOMS).values] : [];
  const marks = sortedUnique([
    ...atoms.flatMap((x) => [x - hair(x), x + hair(x)]),
    ...total.breakPoints.map((x) => x + hair(x)),
  ]);
  const allowed = scales.map((scale) => BAND_TOLERANCE * scale);
  const [values, errors, noise] = [0, 1, 2].map(() => scales.map(() => 0));
  let far: FarEnd | undefined;
  for (const direction of [-1, 1]) {
    const side = sideOf(shared, logG, direction, hair, lenientAt);
    const end = direction > 0 ? total.max + hair(total.max) : total.min - hair(total.min);
    const bands: Band[] = [];
    let inner = median + hair(median);
    let before: { prob: number; parts: readonly number[] } | undefined;
    let beyond = sharesBeyond(side, inner);
    side.partAt(inner).errors.forEach((error, i) => (noise[i] += error));
    for (
      let width = spread;
      beyond.some((value, i) => Math.abs(value) > NEGLIGIBLE * scales[i]) ||
      side.distort(side.partAt(inner).prob) > NEGLIGIBLE;
      width *= 2
    ) {
      const outer = direction * Math.min(direction * inner + width, direction * end);
      const inside = marks.filter((x) => direction * (x - inner) > 0 && direction * (outer - x) > 0);
      const edges = [inner, ...(direction > 0 ? inside : inside.reverse()), outer];
      const added =
        Number.isFinite(outer) &&
        outer !== inner &&
        affords(1e9) &&
        attempt(() => edges.slice(1).map((edge, k) => bandOf(side, edges[k], edge, allowed)));
      if (!added || added instanceof RuinkitError) break;
      bands.push(...added);
      beyond = sharesBeyond(side, (inner = outer));
      const { prob } = side.partAt(inner);
      const premium = sum(beyond.map((value, i) => copies[i] * value));
      if (direction < 0 || !knowsPremium || (prob > 0 && prob > (before?.prob ?? 1) / 1.5)) continue;
      const parts = beyond.map((value) => value / premium);
      const drifts = parts.map((part, i) => DRIFT_FACTOR * Math.abs(part - (before?.parts[i] ?? Infinity)));
      before = { prob, parts };
      far = beyond.some((value, i) => Math.abs(value) > NEGLIGIBLE * scales[i])
        ? { premium, parts, drifts }
        : undefined;
      if (far && prob < 1e-6 && drifts.every((drift, i) => TAIL_FACTOR * Math.abs(premium) * drift <= 10 * allowed[i]))
        break;
    }
    const own = refinedShares(side, bands, allowed);
    for (let i = 0; i < values.length; i++) {
      values[i] += own.values[i] + beyond[i];
      noise[i] += own.noise[i];
      errors[i] += own.errors[i] + (direction > 0 && far ? 0 : DRIFT_FACTOR * Math.abs(beyond[i]));
    }
  }
  return { values, errors: errors.map((error, i) => error + noise[i]), noise, far };
}
