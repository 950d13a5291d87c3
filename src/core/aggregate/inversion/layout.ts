// Where a total lies, from Chernoff's bounds on its lower tail, which need no moments.
import type { Distribution } from "../../distribution/distribution";
import { AccuracyNotReached } from "../../errors";
import { Points } from "../../lattice/points";
import { memoized } from "../../numeric/cache";
import { clamp, largest } from "../../numeric/elementary";
import { minimizeOverScale, type Minimum } from "../../numeric/minimize";
import { cgfFromLeaves, commonStep, leavesOf, type Part } from "./parts";

export interface Layout {
  /** The total is practically never below this. */
  readonly origin: number;
  /** P(S < centre) is at most three quarters. Below it the cdf is computed, and from it on the survival function. */
  readonly centre: number;
  /** The width of the first panel above the centre. */
  readonly unit: number;
  /** The total is always a whole multiple of this. */
  readonly step: number | undefined;
}

/** No grid resolves less than this share of x: the rounding of x itself would show. */
export const FINEST_SHARE = 1e-11;
const ORIGIN_DEPTH = 42;
const CENTRE_DEPTH = 0.3;
/** Sizes outside this range leave no room for the arithmetic of a grid. */
const LARGEST_SIZE = 1e290;

/** A leaf's points for a tilt below 0, which its far tail does not affect. Endless atoms have their own cgf. */
function lowerPoints(law: Distribution): Pick<Points, "roughCgf" | "logMgf"> {
  const cgf = (tilt: number): number => law.cgf(tilt);
  if (law.atomicMass === 1 && law.max === Infinity) return { roughCgf: cgf, logMgf: cgf };
  return new Points(law, Math.min(law.max < Infinity ? law.max : law.upperQuantile(1e-18), LARGEST_SIZE));
}

/** The size of a typical value that is not 0. */
function typicalSize(law: Distribution): number {
  const above = law.sf(0);
  return above > 0 ? law.upperQuantile(above / 2) : -law.quantile(law.cdf(-Number.MIN_VALUE) / 2);
}

export function layoutOf(part: Part): Layout {
  const { min } = part.law;
  if (leavesOf(part).some((law) => law.lowerTail.regularlyVarying)) {
    throw new AccuracyNotReached("No grid holds a total whose gains have a power tail; cap them with layer(…).");
  }
  const size = largest(leavesOf(part).map(typicalSize));
  const refusal = (): AccuracyNotReached =>
    new AccuracyNotReached(
      "The total's values are too large, too small or too close together for a grid; use another money unit, or fewer claims.",
    );
  if (!(size > 1 / LARGEST_SIZE && size < LARGEST_SIZE)) throw refusal();
  const pointsOf = memoized(lowerPoints);
  const rough = cgfFromLeaves(part, (law) => pointsOf(law).roughCgf);
  const exact = cgfFromLeaves(part, (law) => (tilt) => pointsOf(law).logMgf(tilt));
  const boundAt = (cgf: (tilt: number) => number, depth: number): Minimum =>
    minimizeOverScale((tilt) => (cgf(-tilt) + depth) / tilt, 1 / size, 1 / LARGEST_SIZE, 1e9 / size);
  // A few dozen nodes miss the lower flank of a narrow law with a long tail, and a grid would lose what lies below its origin.
  const first = boundAt(rough, ORIGIN_DEPTH);
  const cgf = -first.value <= min || exact(-first.at) - rough(-first.at) < 2 ? rough : exact;
  const origin = Math.max(min, -(cgf === rough ? first : boundAt(cgf, ORIGIN_DEPTH)).value);
  const centre = Math.max(min, -boundAt(cgf, CENTRE_DEPTH).value);
  const unit = centre - origin > 0 ? centre - origin : size;
  if (!(Math.abs(origin) + unit < LARGEST_SIZE)) throw refusal();
  if (origin > min && !(centre - origin > 100 * FINEST_SHARE * Math.abs(centre))) throw refusal();
  return { origin, centre: Math.max(origin, centre), unit, step: commonStep(part) };
}

/** The edges of the panels, ascending in k. They double away from the centre, and halve toward the least value. */
export function panelEdge({ origin, centre, unit }: Layout, min: number, k: number): number {
  if (centre === origin || k > 0) return origin + unit * 2 ** k;
  if (k === 0) return centre;
  return min > -Infinity ? min + (centre - min) * 2 ** k : centre + unit - unit * 2 ** -k;
}

/** The k with panelEdge(k) ≤ x < panelEdge(k + 1), for an x above the least value. */
export function panelIndex(layout: Layout, min: number, x: number): number {
  const { origin, centre, unit } = layout;
  const octave = (distance: number, scale: number): number => Math.floor(Math.log2(distance) - Math.log2(scale));
  let k =
    x >= centre
      ? octave(x - origin, unit)
      : min > -Infinity
        ? octave(x - min, centre - min)
        : -1 - octave(centre + unit - x, unit);
  k = clamp(k, -1100, 1100);
  while (panelEdge(layout, min, k) > x) k--;
  while (panelEdge(layout, min, k + 1) <= x) k++;
  return k;
}
