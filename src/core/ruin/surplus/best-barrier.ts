// The barrier at which W′ is least. W′ drops at each atom of the claims and may have many minima, so all of it is
// scanned, up to where its rising part alone is above the least value seen.
import { AccuracyNotReached } from "../../errors";
import { memoized } from "../../numeric/cache";
import { report, spend } from "../../numeric/context";
import { countAtMost } from "../../numeric/elementary";
import type { Estimate } from "../../numeric/estimate";
import { minimize, type Minimum } from "../../numeric/minimize";
import type { DiscountedModel } from "./discounted";
import { ScaleFunction } from "./dividends";

type Real = (x: number) => number;

/** Twice the degree of the solver's polynomials. */
const POINTS_PER_CELL = 32;
/** Minima of the rough ln W′ within this of the least are looked at closely, the lowest first. */
const MARGIN = 0.01;
const MOST_CANDIDATES = 12;
/** W′ falls to about ρ, which must leave room above the underflow of the solver's masses. */
const LEAST_ROOT = 1e-100;
/** The rounding in ln W′. */
const NOISE = 2e-14;

interface Valley {
  readonly from: number;
  readonly to: number;
  readonly lowest: Minimum;
}

function valleysOf(scale: ScaleFunction): Valley[] {
  const { root, resolvent, ladder } = scale.model;
  const points: Minimum[] = [];
  const isOpen = (x: number): boolean => root * x + Math.log(scale.steadySlope(x)) <= least + MARGIN;
  let least = Infinity;
  for (let from = 0; isOpen(from);) {
    const to = Math.min(resolvent.endOfCell(from), from + 1 / root);
    const even = Array.from({ length: POINTS_PER_CELL }, (_, i) => from + ((to - from) * i) / POINTS_PER_CELL);
    const kinks = ladder.kinks.subarray(countAtMost(ladder.kinks, from), countAtMost(ladder.kinks, to));
    for (const at of Float64Array.from([...even, ...kinks]).sort()) {
      if (at === points.at(-1)?.at) continue;
      spend(2000);
      points.push({ at, value: root * at + Math.log(scale.roughSlope(at)) });
      least = Math.min(least, points.at(-1)!.value);
    }
    from = to;
  }
  return points
    .flatMap((lowest, i) => {
      const [before = lowest, after = lowest] = [points[i - 1], points[i + 1]];
      const isLow = lowest.value <= Math.min(before.value, after.value, least + MARGIN);
      return isLow ? [{ from: before.at, to: after.at, lowest }] : [];
    })
    .sort((a, b) => a.lowest.value - b.lowest.value)
    .slice(0, MOST_CANDIDATES);
}

/** The least value of f near a point, located to `precision`. It is followed downhill if it goes on past an end. */
function floorOf(f: Real, { from, to, lowest }: Valley, precision: number): Minimum {
  let middle = { at: lowest.at, value: f(lowest.at) };
  const ends = [from, to];
  for (const side of [1, 0]) {
    while (f(ends[side]) < middle.value) {
      const at = ends[side];
      [ends[1 - side], ends[side], middle] = [middle.at, Math.max(0, 3 * at - 2 * middle.at), { at, value: f(at) }];
    }
  }
  const inner = minimize(f, ends[0], ends[1], precision / (ends[1] - ends[0]));
  return inner.value < middle.value ? inner : middle;
}

/** Values alone locate a smooth minimum to half their digits; its slope, from differences, locates it to most. */
function located(f: Real, { at, value }: Minimum, target: number): Estimate {
  let error = (target * at) / 4;
  while (error < at && Math.min(f(at - error), f(at + error)) < value + NOISE) error *= 4;
  let best = { value: at, error };
  for (let step = at / 32; step > 100 * error && best.error > (target * at) / 4; step /= 8) {
    const [wide, middle, narrow] = [step, step / 2, step / 4].map((h) => {
      const [left, right] = [f(at - h), f(at + h)];
      return { slope: (right - left) / (2 * h), bend: (left + right - 2 * value) / h / h };
    });
    const [rough, fine] = [(4 * middle.slope - wide.slope) / 3, (4 * narrow.slope - middle.slope) / 3];
    const shift = (16 * fine - rough) / 15 / narrow.bend;
    const doubt = (Math.abs(fine - rough) / 4 + NOISE / step) / narrow.bend;
    if (doubt > 0 && doubt < best.error && Math.abs(shift) < 10 * error) best = { value: at - shift, error: doubt };
  }
  return best;
}

const logSlopeOf = (scale: ScaleFunction): Real => memoized((x) => scale.model.root * x + Math.log(scale.slope(x)));

/** The model has a discount above 0. */
export function bestBarrier(model: DiscountedModel): number {
  const { claims } = model.classical;
  if (!(model.root * claims.mean > LEAST_ROOT)) {
    throw new AccuracyNotReached(
      "The discount is too small to find the best barrier, which grows without bound as it falls.",
    );
  }
  const isCorner = (x: number): boolean => x === 0 || claims.mass(x) > 0;
  const scale = new ScaleFunction(model);
  const logSlope = logSlopeOf(scale);
  let best: Valley | undefined;
  let roughness = 0;
  for (const { from, to, lowest } of valleysOf(scale)) {
    const { at, value } = lowest;
    // A valley is passed over once it lies higher than the scan has been seen to err.
    if (best && value > best.lowest.value + 10 * model.tolerance + 4 * roughness) break;
    roughness = Math.max(roughness, Math.abs(logSlope(at) - value));
    const step = (to - from) / 1000;
    const floor =
      isCorner(at) && logSlope(at + step / 100) >= logSlope(at)
        ? { at, value: logSlope(at) }
        : floorOf(logSlope, { from: isCorner(at) ? at : from, to, lowest }, step);
    if (!best || floor.value < best.lowest.value)
      best = { from: Math.max(0, floor.at - step), to: floor.at + step, lowest: floor };
  }
  const { at } = best!.lowest;
  const sharpened = (f: Real, valley: Valley, target: number): Estimate => {
    const floor = floorOf(f, valley, (target * at) / 8);
    return isCorner(floor.at) ? { value: floor.at, error: 0 } : located(f, floor, target);
  };
  if (isCorner(at) && logSlope(at + (best!.to - at) / 100) >= logSlope(at)) return at;
  const target = model.tolerance < 1e-10 ? 1e-8 : 1e-6;
  const first = sharpened(logSlope, best!, target);
  if (model.tolerance < 1e-8) return report(first, target);
  // A flat minimum moves far with the error of a coarse solution, so a finer one is asked too.
  const near = {
    from: first.value * (1 - 4 * target),
    to: first.value * (1 + 4 * target),
    lowest: { at: first.value, value: 0 },
  };
  const { value, error } = sharpened(logSlopeOf(new ScaleFunction(model.refined(1 / 16))), near, target);
  return report({ value, error: Math.max(error, Math.abs(value - first.value) / 4) }, target);
}
