// The reserve or the loading at which ψ meets a target. Each value of ψ may cost a whole solution, so the search runs
// in coordinates in which ψ is nearly a straight line: ln(−ln ψ) against ln u or ln θ.
import { checkFinite, checkProbability } from "../checks";
import type { Distribution } from "../distribution/distribution";
import { AccuracyNotReached, attempt, InfiniteResult, NotDefined, RuinkitError, show } from "../errors";
import { clamp } from "../numeric/elementary";
import { findRoot } from "../numeric/roots";
import { isClassical, ruinCurve } from "./curve";
import { type Arrivals, checkClaims, requireNetProfit } from "./model";

/** A search ends within this of its target: the classical ψ is smooth to rounding, the others to their accuracy. */
const CLASSICAL_TOLERANCE = 1e-12;
const GENERAL_TOLERANCE = 1e-8;
const LEAST_TARGET = 1e-280;
/** A premium this small stands for none. */
const LEAST_LOADING = -1 + 1e-9;
const LARGEST_LOG = Math.log(1e306);
/** A search that lands where ψ cannot be computed steps back, at most so many times. */
const MOST_RETREATS = 3;

interface Search {
  readonly start: number;
  /** The expected fall of the function per unit of x, and the longest first step. */
  readonly slope: number;
  readonly stride: number;
  readonly least: number;
  readonly tolerance: number;
}

/** Where a falling function passes 0; ∓∞ if that is below `least` or beyond the doubles. */
function descend(excess: (x: number) => number, { start, slope, stride, least, tolerance }: Search): number {
  const known = new Map<number, number>();
  const f = (x: number): number => {
    if (!known.has(x)) known.set(x, excess(x));
    return Math.abs(known.get(x)!) <= tolerance ? 0 : known.get(x)!;
  };
  let x = start;
  for (let retreats = 0; f(x) !== 0; stride *= 1.5) {
    // Aiming a little past the root makes it likely that the step encloses it.
    const step = Math.sign(f(x)) * clamp((1.1 * Math.abs(f(x))) / slope || stride, stride / 1000, stride);
    const next = clamp(x + step, least, LARGEST_LOG);
    if (next === x) return step * Infinity;
    const value = attempt(() => f(next));
    if (value instanceof RuinkitError) {
      if (++retreats > MOST_RETREATS) throw value;
      stride = Math.abs(step) / 4;
    } else if (value * step < 0) {
      // The root finder's tolerance is relative, so it works on a variable that stays near 1.
      const [from, to] = [x, next];
      const at = (share: number): number => (share === 2 ? to : from + (share - 1) * (to - from));
      return at(findRoot((share) => f(at(share)), 1, 2, Math.max(tolerance / Math.abs(to - from), Number.EPSILON)));
    } else [slope, x] = [Math.abs((f(x) - value) / (next - x)), next];
  }
  return x;
}

/** How far `value` is above `target`, for a probability that falls from `top`. */
const excessOver = (target: number, value: number, top = 1): number =>
  Math.log(Math.log(top / target) / Math.max(0, Math.log(top) - Math.log(value)));

function checkReachable(what: string, target: number): void {
  if (target === 0) throw new InfiniteResult(`The ${what} that rules ruin out is infinite; use a target above 0.`);
  if (target < LEAST_TARGET)
    throw new AccuracyNotReached(`ψ is not accurate below ${LEAST_TARGET}; use a larger target.`);
}

/** target ↦ the least u ≥ 0 with ψ(u) ≤ target. */
export function capitalCurve(
  claims: Distribution,
  loading: number,
  arrivals: Arrivals = 1,
  horizon = Infinity,
): (target: number) => number {
  const ruin = ruinCurve(claims, loading, arrivals, horizon);
  const tolerance = isClassical(arrivals, horizon) ? CLASSICAL_TOLERANCE : GENERAL_TOLERANCE;
  let atZero: number | undefined;
  return (target) => {
    if (checkProbability("target", target) === 1) return 0;
    if (horizon === Infinity) requireNetProfit("A capital that keeps ψ below the target", loading);
    const top = (atZero ??= ruin(0));
    if (top <= target) return 0;
    checkReachable("capital", target);
    const search = { start: Math.log(4 * claims.mean), slope: 1, stride: 1.5, least: -740, tolerance };
    const capital = Math.exp(descend((x) => excessOver(target, ruin(Math.exp(x)), top), search));
    if (capital < Infinity) return capital;
    throw new InfiniteResult(`The capital for a target of ${show(target)} is too large for a number.`);
  };
}

/** A first guess at the loading over an infinite horizon: the larger of the diffusion's and the one-big-claim's. */
function guessLoading(target: number, u: number, claims: Distribution): number {
  const { mean } = claims;
  const most = (1 - target) / target;
  const spread = claims.limitedMoment(u, 2) / mean / u;
  const diffusion = (-Math.log(target) * spread) / 2;
  return Math.min(Math.max((most * claims.stopLoss(u)) / mean, diffusion) || 1, most, 1e6);
}

/** The least θ with ψ(u) ≤ target. Within a horizon it may be negative, down to −1 where no premium is needed. */
export function requiredLoading(
  target: number,
  u: number,
  claims: Distribution,
  arrivals: Arrivals = 1,
  horizon = Infinity,
): number {
  checkClaims(claims);
  const classical = isClassical(arrivals, horizon);
  if (checkProbability("target", target) === 1) {
    throw new NotDefined("Every loading meets a target of 1, so there is no least one; use a target below 1.");
  }
  if (checkFinite("u", u) < 0)
    throw new NotDefined("No loading helps a reserve that starts below 0: its ruin is certain.");
  if (horizon === 0) return -1;
  checkReachable("loading", target);
  if (classical && u === 0) return (1 - target) / target;
  const excess = (loading: number): number => excessOver(target, ruinCurve(claims, loading, arrivals, horizon)(u));
  const tolerance = classical ? CLASSICAL_TOLERANCE : GENERAL_TOLERANCE;
  // Within a horizon the variable is ln(2 + θ), which is 0 where there is no premium.
  const loadingAt = horizon === Infinity ? Math.exp : (x: number): number => Math.max(LEAST_LOADING, Math.exp(x) - 2);
  const search =
    horizon === Infinity
      ? { start: Math.log(guessLoading(target, u, claims)), slope: 1, stride: 1.5, least: -690 }
      : { start: Math.log(2.1), slope: 5, stride: 0.2, least: 0 };
  const loading = loadingAt(descend((x) => excess(loadingAt(x)), { ...search, tolerance }));
  if (loading < Infinity) return loading === LEAST_LOADING ? -1 : loading;
  throw new InfiniteResult(`No loading brings ψ down to ${show(target)}; use a larger target or reserve.`);
}
