// Horizons so short, or reserves so extreme, that ψ follows from bounds that nearly meet.
import { Compound } from "../../aggregate/compound";
import { poisson } from "../../distribution/families/poisson";
import type { Method } from "../../lattice/refine";
import { memoized } from "../../numeric/cache";
import { sumOver } from "../../numeric/elementary";
import { claimTails, type PoissonModel, riseOf } from "./model";
import { survivalFromZero } from "./seal";

/** Ruin by the first claim. A second one matters only if one of the two is above half the reserve. */
export function byOneClaim({ claims, count, income }: PoissonModel): Method {
  return (u) => {
    if (count > 1e-7) return undefined;
    const tail = u + income > u * (1 + 1e-6) ? claims.layerMean(u, u + income) / income : claims.sf(u);
    const uncertain = u + income > u * (1 + 1e-6) ? 0 : tail - claims.sf(u + income);
    return { value: count * tail, error: count * (uncertain + 2 * count * claims.sf(u / 2)) };
  };
}

const TILTS = [1e-6, 1e-4, 1e-3, 1e-2, 0.03, 0.1, 0.3, 1, 3];

/** Chernoff's bounds, where they leave no doubt that ψ is 1 or underflows. */
export function byBounds({ claims, count, income, scale }: PoissonModel): Method {
  const growthAt = (t: number): number => count * riseOf(claims)(t);
  return (u) => {
    const logSurvival = (tilt: number): number => growthAt(-tilt / scale) + (tilt / scale) * (u + income);
    if (count * claims.mean > u + income && count > 20 && TILTS.some((tilt) => logSurvival(tilt) < -25)) {
      return { value: 1, error: 0 };
    }
    const logRuin = (t: number): number => Math.max(0, growthAt(t) - t * income) - t * u;
    const tilts = TILTS.map((tilt) => Math.min(tilt / scale, 0.9 * claims.tail.mgfBound)).filter((t) => t * u > 700);
    return tilts.some((t) => logRuin(t) < -700) ? { value: 0, error: 0 } : undefined;
  };
}

/** The premium counts as small below this share of the reserve. */
const SMALL_INCOME = 2 ** -12;
const TIME_STEPS = 2048;
/** The relative error of a total's tail. */
const TOTAL_ERROR = 2e-7;

/** ∫ r(x)·φ((1 − x)·T) dx over (0, 1), where ln r is linear in ln x between its values `logs` at x = ratio^i. */
function weightedSurvival(survival: Float64Array, logs: number[], ratio: number): number {
  const term = (j: number): number => {
    const position = Math.log1p(-(j + 0.5) / TIME_STEPS) / Math.log(ratio);
    const i = Math.min(Math.floor(position), logs.length - 2);
    return survival[j] > 1e-10 ? survival[j] * Math.exp(logs[i] + (position - i) * (logs[i + 1] - logs[i])) : 0;
  };
  return sumOver(TIME_STEPS, term) / TIME_STEPS;
}

/**
 * With a premium that is small against the reserve, ψ lies between P(S > u + income) and P(S > u) for the total S.
 * Seal's formula gives its place between them: the mean over time of φ(T − t) times the density of S(t) at u, relative
 * to that of S(T). Three digits of it are enough.
 */
export function byTotal(model: PoissonModel): Method {
  const { claims, count, income } = model;
  const totalOf = memoized((share) => new Compound(poisson(share * count), claims));
  let survival: Float64Array | undefined;
  return (u) => {
    if (income > SMALL_INCOME * u) return undefined;
    const [high, middle, low] = [0, 0.5, 1].map((share) => totalOf(1).sf(u + share * income));
    const gap = high - low;
    if (gap <= TOTAL_ERROR * high) return { value: middle, error: 2 * TOTAL_ERROR * high };
    const step = income / TIME_STEPS;
    survival ??= survivalFromZero(claimTails(model, step, TIME_STEPS + 2), count / TIME_STEPS, 0.5, TIME_STEPS);
    // The times at which the density is taken go back as far as φ counts.
    const counted = survival.findLastIndex((value) => value > 1e-2 * survival![0]) + 1;
    const ratio = Math.max(1 - counted / TIME_STEPS, 0.1) ** (1 / 4);
    const densities = [0, 1, 2, 3, 4].map((i) => totalOf(ratio ** i).density(u + income / 2));
    const logs = densities.map((density) => Math.log(density / densities[0]));
    const place = weightedSurvival(survival, logs, ratio);
    const doubt = 1e-3 + Math.abs(place - weightedSurvival(survival, [logs[0], logs[2], logs[4]], ratio ** 2));
    // An atom of the total between the two ends would show as a bend.
    const bend = Math.abs(high + low - 2 * middle);
    return { value: low + place * gap, error: doubt * gap + bend + TOTAL_ERROR * high };
  };
}
