// Chooses the tilt and the period of the grid for one panel. Rounding noise is a fixed share of the tilted law, so the
// tilt must give the whole panel a fair share of it; and the period must hold the tilted law, or it wraps around.
import type { Distribution } from "../../distribution/distribution";
import { medianOf } from "../../distribution/quantile";
import { LOG_UNDERFLOW } from "../../lattice/nodes";
import { minimizeOverScale } from "../../numeric/minimize";
import { findRoot } from "../../numeric/roots";
import { cappedTotal, type CappedTotal, type Caps } from "./capped-total";
import type { Layout } from "./layout";
import { logMassAtEnd, type Part } from "./parts";

export interface Panel {
  readonly from: number;
  readonly to: number;
  /** The natural logarithm of the factor by which the tilt may let the noise grow over its least possible size. */
  readonly logNoise: number;
}

export interface Plan {
  readonly caps: Caps;
  readonly capped: CappedTotal;
  /** 1 if the grid gives P(S > x), −1 if P(S ≤ x). */
  readonly side: 1 | -1;
  readonly tilt: number;
  /** The tilted law lies between these. */
  readonly start: number;
  readonly end: number;
  /** A bound on the logarithm of that probability anywhere in the panel. */
  readonly logBound: number;
  /** One tilt serves the whole panel. */
  readonly fits: boolean;
  /** The grid takes the transform less 1, which differs only at 0, so that a rare total is not lost in the rounding. */
  readonly isMostlyZero: boolean;
  /** What wraps around the period is not negligible, but at most this share of what lies beyond it. */
  readonly aliasing: number;
}

/** The caps lie this share of the panel's width beyond it, out of the filter's reach. */
export const MARGIN = 0.45;
/** The tilted law has e^−this outside the period. */
const WRAP_DEPTH = 35;
/** The least tilt toward the lower end, per distance from it: it keeps a long upper tail out of the period. */
const LEAST_LOWER_TILT = 5;
/** Between a heavy tail's bulk and its cap the tilted law falls as e^(θx); a panel may span this much of θx. */
const HEAVY_SPAN = 8;
/** A total that is above 0 with less than this probability is rare. */
const RARE = 0.05;

/** The period of a damped grid, in distances from the origin to the panel's end, and the damping across it. */
export const DAMPED_PERIOD = 3;
const DAMPING = 24;

/** Caps for the total up to `top`, with the room that a leaf has above its median. */
export function capsFor(
  { law }: Part,
  { origin, step }: Pick<Layout, "origin" | "step">,
  top: number,
  detail: number,
  leastTilt = 0,
): Caps {
  // A leaf above its cap takes the total past the top, or else the tilt leaves it no weight.
  const room = Math.max(0, top - origin) + (leastTilt && WRAP_DEPTH / leastTilt);
  const ofLeaf = (leaf: Distribution): number => {
    // On the lower side the mass at the cap must not outweigh a tiny cdf, however weak the tilt.
    const certain = leaf.min + (top - law.min) + (leastTilt && -LOG_UNDERFLOW / leastTilt);
    const cap = Math.min(medianOf(leaf) + room, law.min > -Infinity ? certain : Infinity);
    return step ? Math.ceil(cap / step) * step : cap;
  };
  return { ofLeaf, ofClaims: Math.max(top - Math.min(origin, 0), room), logShort: leastTilt ? -40 : -21, detail };
}

/**
 * The plan that needs no search: a short period, on which damping keeps the upper tail from wrapping around. Its noise is
 * about 1e-12 whatever the probability, which is enough for the body of a total.
 */
export function dampedPlan(part: Part, layout: Layout, { from, to }: Panel): Plan {
  const start = layout.origin;
  const period = DAMPED_PERIOD * (to - start);
  const caps = capsFor(part, layout, to + MARGIN * (to - from), Infinity);
  const [capped, tilt, aliasing] = [cappedTotal(part, caps), -DAMPING / period, Math.exp(-DAMPING)];
  return {
    caps,
    capped,
    side: -1,
    tilt,
    start,
    end: start + period,
    logBound: 0,
    fits: true,
    isMostlyZero: false,
    aliasing,
  };
}

/** The plan that keeps the relative accuracy of a probability, however small it is. */
export function tiltedPlan(part: Part, layout: Layout, { from, to, logNoise }: Panel): Plan {
  const { origin, centre } = layout;
  const side = to <= centre ? -1 : 1;
  const { min, tail } = part.law;
  const width = to - from;

  const leastTilt = side > 0 ? 0 : LEAST_LOWER_TILT / Math.min(Math.max(to, centre) - origin, to - min);
  const caps = capsFor(part, layout, to + MARGIN * width, width / 16, leastTilt);
  const capped = cappedTotal(part, caps);

  // A total that is mostly 0 is planned for as it is given that it is not.
  const active = side > 0 && min === 0 ? -Math.expm1(logMassAtEnd(part, -1)) : 1;
  const dropsZero = active > 0 && active < RARE;
  const cgf = (tilt: number): number => {
    const whole = capped.cgf(tilt);
    return !dropsZero
      ? whole
      : whole > 40
        ? whole - Math.log(active)
        : Math.log1p(Math.max(-1, Math.expm1(whole) / active));
  };
  const logBoundAt = (x: number, size: number): number => cgf(side * size) - side * size * x;
  const saddle = (x: number, guess: number): { at: number; value: number } => {
    const best = minimizeOverScale((size) => logBoundAt(x, size), guess, 0.1 / width, 1e4 / width);
    return best.value < 0 ? best : { at: 1 / width, value: 0 };
  };
  const [near, far] = side > 0 ? [from, to] : [to, from];
  const deepest = saddle(far, 3 / width);
  const nearest = saddle(near, deepest.at);
  const logBound = nearest.value;
  // The weakest tilt that serves the far end as a rule gives the shortest period.
  const shortage = (size: number): number => Math.min(logBoundAt(far, size) - deepest.value - logNoise, 1e6);
  const isRootless = deepest.value >= -logNoise || deepest.value === -Infinity;
  const weakest = Math.max(leastTilt, isRootless ? 0 : findRoot(shortage, 0, deepest.at, 1e-3));
  const isNarrow = side < 0 || tail.class !== "heavy" || weakest * width <= HEAVY_SPAN;
  // Toward a greatest value that is no atom, the probability falls without end.
  const reachesNothing = to >= part.law.max && logMassAtEnd(part, 1) === -Infinity;
  const fits =
    isNarrow && !reachesNothing && (weakest === leastTilt || logBoundAt(near, weakest) - logBound <= logNoise + 1);
  const planAt = (size: number): Plan => {
    const tilt = side * size;
    const level = cgf(tilt);
    const edge = (direction: number): number => {
      const reach = (t: number): number => (cgf(tilt + direction * t) - level + WRAP_DEPTH) / t - direction * near;
      return near + direction * minimizeOverScale(reach, 9 / width, 1e-9 / width, 300 / width).value;
    };
    const isMostlyZero = dropsZero && capped.cgf(tilt) < 1;
    const start = !fits ? from : Math.max(min, dropsZero && level < 40 - Math.log(active) ? min : edge(-1));
    const end = fits ? Math.min(part.law.max, edge(1)) : to;
    const bound = logBound + (dropsZero ? Math.log(active) : 0);
    return {
      caps,
      capped,
      side,
      tilt,
      start: Math.min(start, from),
      end: Math.max(end, to),
      logBound: bound,
      fits,
      isMostlyZero,
      aliasing: 0,
    };
  };
  const plan = planAt(weakest);
  // Near the end of a bounded total it is a stronger tilt that shortens it, by clearing the bulk away.
  if (side < 0 || from - plan.start < 8 * width || nearest.at <= weakest || logBound === 0) return plan;
  const stronger = planAt(nearest.at);
  return stronger.end - stronger.start < plan.end - plan.start ? stronger : plan;
}
