// ∫ E(Xᵢ given S = s) d(−g(P(S > s))) on one side of a point, band by band. Taking the totals in a band as ties gives
// each risk its mean in the band times the slope of g's chord. That is exact for one atom, and else off by a series in
// the square of the band's width, which Romberg's scheme removes.
import { eliminate } from "../lattice/refine";
import { affords } from "../numeric/context";
import { clamp, largest, sumOver } from "../numeric/elementary";
import type { OuterPart } from "./outer-parts";

/** For each risk that is followed. */
export interface Shares {
  readonly values: readonly number[];
  readonly errors: readonly number[];
}

export interface NoisyShares extends Shares {
  /** What the errors of the totals add to the `errors` of the integration. */
  readonly noise: readonly number[];
}

export interface Band extends NoisyShares {
  readonly inner: number;
  readonly outer: number;
}

export interface Side {
  partAt(x: number): OuterPart;
  /** The distorted probability of an outer part. */
  distort(prob: number): number;
  /** Whether the totals between two points are all ties. */
  isTie(a: number, b: number): boolean;
}

const STRIPS = 8;
/** Romberg's scheme gives no point more than so many times its plain weight. */
const ROMBERG_WEIGHT = 1.5;
/** A band whose probability lies in one strip by more than this share may hide atoms that no strip has told apart. */
const MOST_IN_STRIP = 0.6;
/** Probabilities nearer than this share are too near for a chord. */
const LEAST_CHORD = 1e-7;
const [MOST_BANDS, MOST_FOR_NOISE] = [4000, 300];
/** What a round of halving may cost. */
const ROUND_WORK = 2e9;

function slopeBetween({ distort }: Side, a: number, b: number): number {
  const top = Math.max(a, b);
  const bottom = Math.min(a, b, top * (1 - LEAST_CHORD));
  return top > bottom ? (distort(top) - distort(bottom)) / (top - bottom) : 0;
}

/** The shares of all that lies beyond a point, taken as ties. */
export function sharesBeyond(side: Side, x: number): number[] {
  const { prob, means } = side.partAt(x);
  return means.map((mean) => (prob > 0 ? (mean / prob) * side.distort(prob) : 0));
}

/** An error at the end of a strip moves a part of a mean to the next strip, and so counts by the change in the slope. */
function noiseOf(side: Side, parts: readonly OuterPart[]): number[] {
  const probAt = (k: number): number => parts[clamp(k, 0, parts.length - 1)].prob;
  const slopeBefore = (k: number): number => slopeBetween(side, probAt(k - 1), probAt(k));
  const weights = parts.map(({ errors }, k) => largest(errors) && Math.abs(slopeBefore(k + 1) - slopeBefore(k)));
  return parts[0].errors.map((_, i) => ROMBERG_WEIGHT * sumOver(parts.length, (k) => weights[k] * parts[k].errors[i]));
}

export function bandOf(side: Side, inner: number, outer: number, allowed: readonly number[]): Band {
  const [first, last] = [side.partAt(inner), side.partAt(outer)];
  const sharesOver = (parts: readonly OuterPart[]): number[] => {
    const slopes = parts.slice(1).map(({ prob }, k) => slopeBetween(side, parts[k].prob, prob));
    return first.means.map((_, i) =>
      sumOver(slopes.length, (k) => slopes[k] * (parts[k].means[i] - parts[k + 1].means[i])),
    );
  };
  const whole = sharesOver([first, last]);
  const plain = { inner, outer, values: whole, noise: noiseOf(side, [first, last]) };
  if (side.isTie(inner, outer)) return { ...plain, errors: whole.map(() => 0) };
  const bend =
    last.prob > 0
      ? Math.abs(slopeBetween(side, first.prob, first.prob) - slopeBetween(side, last.prob, last.prob))
      : Infinity;
  const bounds = whole.map((value, i) =>
    Math.min(bend * Math.abs(first.means[i] - last.means[i]) || 0, 2 * Math.abs(value)),
  );
  if (bounds.every((bound, i) => bound <= allowed[i])) return { ...plain, errors: bounds.map((bound) => bound / 4) };

  const parts = Array.from({ length: STRIPS + 1 }, (_, k) =>
    k < STRIPS ? side.partAt(inner + (k / STRIPS) * (outer - inner)) : last,
  );
  const levels = [whole, ...[4, 2, 1].map((every) => sharesOver(parts.filter((_, k) => k % every === 0)))];
  const isConcentrated =
    largest(parts.slice(1).map(({ prob }, k) => parts[k].prob - prob)) > MOST_IN_STRIP * (first.prob - last.prob);
  const noise = noiseOf(side, parts);
  if (isConcentrated) return { inner, outer, values: levels[3], errors: bounds, noise };
  const settled = whole.map((_, i) =>
    eliminate(
      eliminate(
        levels.map((level) => level[i]),
        2,
      ),
      4,
    ),
  );
  return {
    inner,
    outer,
    noise,
    values: settled.map(([, fine]) => fine),
    errors: settled.map(([coarse, fine]) => Math.abs(fine - coarse) / 2),
  };
}

/** The sum of the bands, each halved until its errors are within what is `allowed`, or the work is used up. */
export function refinedShares(side: Side, start: readonly Band[], allowed: readonly number[]): NoisyShares {
  let bands = start;
  // Halving a band also halves the weight of the errors at its ends.
  const excess = ({ errors, noise }: Band): number =>
    largest(errors.map((error, i) => (error + (bands.length < MOST_FOR_NOISE ? noise[i] : 0)) / allowed[i]));
  while (bands.length < MOST_BANDS && affords(ROUND_WORK)) {
    const worst = largest(bands.map(excess));
    if (!(worst > 1)) break;
    bands = bands.flatMap((band) => {
      if (excess(band) <= Math.max(1, worst / 4)) return band;
      const middle = band.inner + (band.outer - band.inner) / 2;
      return [bandOf(side, band.inner, middle, allowed), bandOf(side, middle, band.outer, allowed)];
    });
  }
  const added = (key: keyof NoisyShares): number[] =>
    allowed.map((_, i) => sumOver(bands.length, (k) => bands[k][key][i]));
  return { values: added("values"), errors: added("errors"), noise: added("noise") };
}
