// Chooses among the methods for the maximum of a random walk.
import { Total } from "../../aggregate/total";
import { isSmooth } from "../../aggregate/total-lattice";
import { check, checkFinite, checkWhole } from "../../checks";
import type { Distribution } from "../../distribution/distribution";
import { orNothing } from "../../errors";
import {
  exactly,
  firstWithin,
  lazily,
  LIGHT_WORK,
  type Method,
  MOST_WORK,
  probabilityBy,
  refined,
  type Refinement,
  shared,
} from "../../lattice/refine";
import { memoized, once } from "../../numeric/cache";
import { estimateOf, roughly } from "../../numeric/context";
import type { Estimate } from "../../numeric/estimate";
import { premiumRate, type RuinCurve } from "../model";
import { byTotals } from "./by-totals";
import { discountedPlan } from "./discounted";
import { limitedPlan } from "./limited";
import { offLattice } from "./off-lattice";
import { Paths } from "./paths";
import { termsToResolve, wavesOf } from "./ripples";
import { Unlimited } from "./unlimited";
import { PLAIN_NOISE, ROUNDING, type Spacing, Walk } from "./walk";

export const TOLERANCE = 1e-6;
/** For renewal arrivals together with a horizon. */
const RENEWAL_HORIZON_TOLERANCE = 1e-4;
/** The terms of Euler's series at each attempt, at the two tolerances. */
const [FINE_TERMS, ROUGH_TERMS] = [
  [40, 80, 160],
  [24, 64, 160],
];
/** The share of the ripples in time that each attempt may miss. */
const RIPPLE_SHARES = [1, 0.25, 0.04];
/** Above this many periods the transform in time is quicker than the recursion. */
const MANY_PERIODS = 300;
/** The branches of the paths that are followed exactly at each try, and the work for the lattice after them. */
const PATH_TRIES = [
  { branches: 20_000, work: LIGHT_WORK },
  { branches: 500_000, work: MOST_WORK / 6 },
  { branches: 6_000_000, work: MOST_WORK },
];
/** In a ψ above this, the noise of a total's lattice is lost. Among the steps of a few claims it is lost sooner. */
const [PLAIN_TAIL, ROUGH_PLAIN_TAIL] = [1e-6, 1e-9];

type PathTry = (typeof PATH_TRIES)[number];

/** The plan for reserves up to `reach`, on ever finer lattices or on the `exact` one. */
type Planner = (reach: number, attempt: number, exact?: Spacing) => Refinement;

function onOwnLattice(walk: Walk, planner: Planner, tolerance: number, mostWork: number): Method {
  const exact = walk.exactSpacing;
  if (!exact || walk.scale / exact.step > 2 ** 20) return () => undefined;
  return shared(walk.leastReach, tolerance, (reach, attempt) => {
    const plan = planner(reach, attempt, exact);
    return plan.work(0) <= mostWork ? exactly(plan.solve(0), plan.bias) : () => undefined;
  });
}

function onFinerLattices(walk: Walk, planner: Planner, tolerance: number, mostWork = MOST_WORK): Method {
  return shared(walk.leastReach, tolerance, (reach, attempt) =>
    refined({ ...planner(reach, attempt), isStaircase: !walk.waiting }, tolerance, mostWork),
  );
}

/** The number of values that a step can have. */
function branchesOf({ isAtomic, claims, waiting }: Walk): number {
  if (!(isAtomic && claims.max - claims.min + (waiting?.max ?? 0) < Infinity)) return Infinity;
  return claims.atoms().values.length * (waiting?.atoms().values.length ?? 1);
}

function afterPaths(
  walk: Walk,
  periods: number,
  plannerFor: (periods: number) => Planner,
  { branches, work }: PathTry,
): Method {
  const paths = new Paths(walk, periods - 1, branches);
  const left = periods - paths.stages.length;
  if (paths.stages.length === 0) return () => undefined;
  if (left === 1) {
    return (u) => {
      const { ruin, ruinNext } = paths.follow(u);
      return { value: ruin + ruinNext, error: 0 };
    };
  }
  const planner: Planner = (reach, attempt) =>
    paths.before(plannerFor(left)(1.05 * (reach + paths.gain), attempt), work);
  return onFinerLattices(walk, planner, TOLERANCE, work);
}

/** The methods for a number of steps, which may be infinite: exact ones first. */
function countingSteps(walk: Walk, periods: number): Method {
  if (periods === 1) return (u) => estimateOf(() => walk.firstStep(u));
  const unlimited = new Unlimited(walk);
  const plannerFor =
    (steps: number): Planner =>
    (reach, _, exact) =>
      steps === Infinity ? unlimited.plan(reach, exact) : limitedPlan(walk, steps, reach, exact);
  const planner = plannerFor(periods);
  const exact = (mostWork: number): Method[] => [
    onOwnLattice(walk, planner, TOLERANCE, mostWork),
    lazily(() => (walk.isAtomic && !walk.waiting ? offLattice(walk, periods, TOLERANCE, mostWork) : () => undefined)),
  ];
  const tries = branchesOf(walk) <= PATH_TRIES[0].branches ? PATH_TRIES : [];
  const byPaths = firstWithin(
    tries.map((size) => lazily(() => afterPaths(walk, periods, plannerFor, size))),
    TOLERANCE,
  );
  const byLattice = onFinerLattices(walk, planner, TOLERANCE);
  // A lattice alone sees less of a staircase than the paths do, so it does not overrule their estimate of the error.
  const inexact: Method = (u) => {
    const estimate = byPaths(u);
    return estimate && estimate.error < Infinity ? estimate : byLattice(u);
  };
  const isLong = periods > MANY_PERIODS && periods < Infinity;
  const byTransform = lazily(() => discounting(walk, periods, TOLERANCE));
  return firstWithin(
    [
      ...exact(LIGHT_WORK),
      ...(branchesOf(walk) ** periods <= PATH_TRIES[0].branches ? [byPaths] : []),
      ...exact(2 * MOST_WORK),
      ...(isLong ? [settled(walk, periods, TOLERANCE, (shorter) => countingSteps(walk, shorter))] : []),
      ...(isLong && !walk.isAtomic ? [byTransform] : []),
      inexact,
      ...(isLong && walk.isAtomic && walk.claims.latticeStep === undefined ? [byTransform] : []),
    ],
    TOLERANCE,
  );
}

function discounting(walk: Walk, horizon: number, tolerance: number): Method {
  const terms = tolerance === TOLERANCE ? FINE_TERMS : ROUGH_TERMS;
  const ripples = wavesOf(walk, horizon);
  const planner: Planner = (reach, attempt, exact) => {
    const needed = termsToResolve(ripples, terms[attempt], RIPPLE_SHARES[attempt]);
    return discountedPlan(
      walk,
      { horizon, tolerance, terms: needed, margin: 6 * (attempt + 1), ripples },
      reach,
      exact,
    );
  };
  return firstWithin(
    [onOwnLattice(walk, planner, tolerance, MOST_WORK), onFinerLattices(walk, planner, tolerance, 1.5 * MOST_WORK)],
    tolerance,
  );
}

/** ψ lies between its value at a shorter horizon and that with none, which is enough once the two have met. */
function settled(walk: Walk, horizon: number, tolerance: number, methodFor: (horizon: number) => Method): Method {
  const certain = (): Estimate => ({ value: 1, error: 0 });
  const unlimited = lazily(() => (walk.claims.mean < walk.income ? countingSteps(walk, Infinity) : certain));
  const shorter = memoized(methodFor);
  const drift = Math.abs(walk.income - walk.claims.mean);
  return (u) => {
    let gapBefore = Infinity;
    // Before this many steps the drift has not yet outweighed the reserve or the walk's spread.
    const steps = 2 ** Math.ceil(Math.log2(Math.max(256, (4 * u) / drift, 40 * (walk.scale / drift) ** 2)));
    for (let time = steps * (walk.waiting?.mean ?? 1); time <= horizon / 4; time *= 8) {
      const [low, high] = [shorter(time)(u), unlimited(u)];
      if (!low || !high) break;
      const gap = Math.abs(high.value - low.value);
      const error = gap + Math.max(low.error, high.error);
      if (error <= tolerance * low.value) return { value: high.value, error };
      if (!(gap < gapBefore)) break;
      gapBefore = gap;
    }
    return undefined;
  };
}

/** Whether Lundberg's inequality ψ(u) ≤ e^(−tu), for any t with E e^(tY) ≤ 1, puts ψ below every double. */
function underflows({ claims, waiting, premium, scale }: Walk, u: number): boolean {
  const t = 750 / u;
  return t * scale < 1e-3 && t > 0 && claims.cgf(t) + (waiting ? waiting.cgf(-t * premium) : -t * premium) < 0;
}

/** ψ(u) for u ≥ 0 up to `horizon`: a time if the walk has waiting times, else a number of periods. */
function walkCurve(walk: Walk, horizon: number, advice: string): (u: number) => number {
  const { waiting, highest } = walk;
  const isTimed = waiting !== undefined && horizon < Infinity;
  const tolerance = isTimed ? RENEWAL_HORIZON_TOLERANCE : TOLERANCE;
  const timed = (time: number): Method =>
    firstWithin([byTotals(walk, time, tolerance), lazily(() => discounting(walk, time, tolerance))], tolerance);
  const methods = isTimed ? [settled(walk, horizon, tolerance, timed), timed(horizon)] : [countingSteps(walk, horizon)];
  const curve = probabilityBy(methods, tolerance, advice);
  const mostSteps = waiting ? Math.floor((horizon / waiting.min) * (1 + ROUNDING)) : horizon;
  const isCovered = highest <= ROUNDING * Math.abs(walk.claims.max) && highest < Infinity;
  return (u) =>
    isCovered || mostSteps === 0 || underflows(walk, u) || u * (1 + ROUNDING) >= mostSteps * highest ? 0 : curve(u);
}

/** The size of ψ over unlimited time: that of a diffusion, plus that by one large claim. */
function sketchOfRuin(claims: Distribution, premium: number, u: number): number {
  const drift = premium - claims.mean;
  return drift > 0 ? Math.exp((-2 * drift * u) / claims.variance) + claims.stopLoss(u + premium) / drift : 1;
}

/** ψ(u) for u ≥ 0 and a number of periods that may be infinite. */
function periodCurve(claims: Distribution, premium: number, periods: number, advice: string): (u: number) => number {
  const rounding = ROUNDING * Math.abs(premium);
  if (periods === 0 || roughly(() => claims.sf(premium + rounding)) === 0) return () => 0;
  if (periods === Infinity && claims.mean >= premium - rounding) return () => 1;
  if (claims.min === claims.max) return (u) => Number(periods * (claims.max - premium - rounding) > u * (1 + ROUNDING));
  const curveOf = memoized((noise) => walkCurve(new Walk(claims, premium, undefined, noise), periods, advice));
  if (!(claims instanceof Total && claims.min >= 0 && premium > 0 && claims.latticeStep === undefined))
    return curveOf(0);
  const least = claims.estimates.panels.hasSteps && !isSmooth(claims) ? ROUGH_PLAIN_TAIL : PLAIN_TAIL;
  const guess = (probability: () => number): number => orNothing(() => roughly(probability)) || 0;
  return (u) => {
    const first = guess(() => claims.sf(u + premium));
    const mayBeLikely = (): boolean => least < PLAIN_TAIL || guess(() => sketchOfRuin(claims, premium, u)) >= least;
    if (first > least || (mayBeLikely() && guess(() => curveOf(PLAIN_NOISE)(u)) > 10 * least))
      return curveOf(PLAIN_NOISE)(u);
    // ψ is at least the probability of the first period. Reserves share a curve if that is alike for them.
    return curveOf(Math.min(PLAIN_NOISE / 10, 1e-7 * 100 ** Math.floor(Math.log10(first) / 2)))(u);
  };
}

export function checkPeriods(periods: number): number {
  return periods === Infinity ? periods : checkWhole("periods", periods);
}

/**
 * u ↦ the probability that u + n·premium − (X₁ + … + X_n) is below zero for some n up to `periods`. It is exact for
 * claims on a lattice, and otherwise aims at a relative error of 1e-6. Nearby reserves share their work.
 */
export function discreteRuinCurve(periodClaims: Distribution, premium: number, periods = Infinity): RuinCurve {
  checkFinite("premium", premium);
  checkPeriods(periods);
  const advice = "Try a smaller reserve, fewer periods or a larger premium, or round the claims to fewer digits.";
  const curve = once(() => periodCurve(periodClaims, premium, periods, advice));
  return (u) => (check("u", u, !Number.isNaN(u), "a number") < 0 ? 1 : curve()(u));
}

/** ψ(u) for u ≥ 0 under renewal arrivals. Together with a finite horizon it aims at a relative error of 1e-4. */
export function renewalRuinCurve(
  claims: Distribution,
  loading: number,
  waiting: Distribution,
  horizon: number,
): RuinCurve {
  const advice = "Try a smaller reserve, a larger loading or a shorter horizon.";
  if (waiting.min < waiting.max)
    return walkCurve(new Walk(claims, premiumRate(claims, loading, waiting), waiting), horizon, advice);
  return periodCurve(claims, (1 + loading) * claims.mean, Math.floor((horizon / waiting.min) * (1 + ROUNDING)), advice);
}
