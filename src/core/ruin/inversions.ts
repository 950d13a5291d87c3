// The reserve or the loading at which ψ meets a target. Each value of ψ may cost a whole solution, so the search runs
// in coordinates in which ψ is nearly a straight line: ln(−ln ψ) against ln u or ln θ.
import { checkFinite, checkProbability } from "../checks";
import type { Distribution } from "../distribution/distribution";
import { AccuracyNotReached, InfiniteResult, NotDefined, show } from "../errors";
import { rootError, solveOutward } from "../numeric/bracket";
import { memoized } from "../numeric/cache";
import { estimateOf, report, roughly } from "../numeric/context";
import type { Estimate } from "../numeric/estimate";
import { isClassical, ruinCurve } from "./curve";
import { type Arrivals, checkClaims, requireNetProfit, type RuinCurve } from "./model";

/** A search ends within this of its target: the classical ψ is smooth to rounding, the others to their accuracy. */
const CLASSICAL_TOLERANCE = 1e-12;
const GENERAL_TOLERANCE = 1e-8;
const TARGET = 1e-6;
const LEAST_TARGET = 1e-280;
/** A premium this small stands for none. */
const LEAST_LOADING = -1 + 1e-9;
const LARGEST_LOG = Math.log(1e306);
/** The accuracy at which a costly ψ is tried first. It is enough wherever ψ is clearly not at its target. */
const FIRST_ACCURACY = 1e-3;

/** By how much ψ is below `target`, in ln(−ln ψ), for a probability that falls from `top`; 0 within its error. */
function surplusOf(target: number, ruin: () => number, tolerance: number, top = 1): Estimate {
  const scaled = (value: number): number =>
    Math.log(Math.max(0, Math.log(top) - Math.log(value)) / Math.log(top / target));
  let found = estimateOf(ruin, tolerance === CLASSICAL_TOLERANCE ? 0 : FIRST_ACCURACY);
  if (found.error > 0 && Math.abs(found.value - target) < 10 * found.error) found = estimateOf(ruin);
  const [value, error] = [scaled(found.value), Math.abs(scaled(found.value - found.error) - scaled(found.value)) || 0];
  // Near `top` the scale magnifies any error without bound, so it is judged on the probability itself.
  const isMet = Math.abs(value) <= tolerance || Math.abs(found.value - target) <= found.error / 4;
  return { value: isMet ? 0 : value, error };
}

function checkReachable(what: string, target: number): void {
  if (target === 0) throw new InfiniteResult(`The ${what} that rules ruin out is infinite; use a target above 0.`);
  if (target < LEAST_TARGET)
    throw new AccuracyNotReached(`ψ is not accurate below ${LEAST_TARGET}; use a larger target.`);
}

/** target ↦ the least u ≥ 0 at which the model's curve is at most the target. */
export function capitalOn(
  ruin: RuinCurve,
  { claims, loading, arrivals = 1 }: { claims: Distribution; loading: number; arrivals?: Arrivals },
  horizon: number,
): (target: number) => number {
  const tolerance = isClassical(arrivals, horizon) ? CLASSICAL_TOLERANCE : GENERAL_TOLERANCE;
  return (target) => {
    if (checkProbability("target", target) === 1) return 0;
    if (horizon === Infinity) requireNetProfit("A capital that keeps ψ below the target", loading);
    const { value: top } = estimateOf(() => ruin(0));
    if (top <= target) return 0;
    checkReachable("capital", target);
    const surplus = (x: number): Estimate => surplusOf(target, () => ruin(Math.exp(x)), tolerance, top);
    const search = { slope: 1, least: -740, most: LARGEST_LOG, tolerance };
    const x = solveOutward((at) => surplus(at).value, Math.log(4 * claims.mean), 1.5, search);
    if (x === Infinity)
      throw new InfiniteResult(`The capital for a target of ${show(target)} is too large for a number.`);
    const error = x > -Infinity && surplus(x).error > 0 ? rootError(surplus, x, TARGET / 2) : 0;
    return report({ value: Math.exp(x), error: error * Math.exp(x) }, TARGET);
  };
}

/** target ↦ the least u ≥ 0 with ψ(u) ≤ target. */
export function capitalCurve(
  claims: Distribution,
  loading: number,
  arrivals: Arrivals = 1,
  horizon = Infinity,
): (target: number) => number {
  return capitalOn(ruinCurve(claims, loading, arrivals, horizon), { claims, loading, arrivals }, horizon);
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
  const tolerance = classical ? CLASSICAL_TOLERANCE : GENERAL_TOLERANCE;
  // Within a horizon the variable is ln(2 + θ), which is 0 where there is no premium.
  const loadingAt = horizon === Infinity ? Math.exp : (x: number): number => Math.max(LEAST_LOADING, Math.exp(x) - 2);
  const curveAt = memoized((x) => ruinCurve(claims, loadingAt(x), arrivals, horizon));
  const surplus = (x: number): Estimate => surplusOf(target, () => curveAt(x)(u), tolerance);
  const [start, step, slope, least] =
    horizon === Infinity
      ? [Math.log(roughly(() => guessLoading(target, u, claims))), 1.5, 1, -690]
      : [Math.log(2.1), 0.2, 5, 0];
  const x = solveOutward((at) => surplus(at).value, start, step, { slope, least, most: LARGEST_LOG, tolerance });
  if (x === Infinity)
    throw new InfiniteResult(`No loading brings ψ down to ${show(target)}; use a larger target or reserve.`);
  if (x === -Infinity || loadingAt(x) === LEAST_LOADING) return horizon === Infinity ? 0 : -1;
  // ψ has no jumps in the loading, so its error and its slope give that of the root.
  const { error } = surplus(x);
  const shift = error && (1.5 * error * step) / 10 / Math.abs(surplus(x + step / 10).value);
  return report({ value: loadingAt(x), error: loadingAt(x + shift) - loadingAt(x) }, TARGET);
}
