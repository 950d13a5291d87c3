// How hard a total tries at a point: what each level of effort spends, and when a reading ends the search.
import { accuracyAsked, demanded } from "../../numeric/context";
import type { Quantity } from "./continuous-part";
import { MOST_PAIRS } from "./expansion";
import type { Plan } from "./plan";
import type { Reading, Window } from "./window";

/** The relative error at which a total aims. */
export const TOLERANCE = 1e-6;
/** A grid is refined until it and its half differ by less than this share of that; its own error is smaller still. */
export const MARGIN_OF_AIM = 0.1;
/** The most points of a grid. One on the total's own lattice is preferred up to `EASY_LATTICE`. */
export const MOST_POINTS = 2 ** 21;
const EASY_LATTICE = 2 ** 18;
export const LAST_LEVEL = 5;
const FEWEST_PAIRS = 2 ** 8;
/** A panel whose probabilities are below e to this power gets less effort. */
const LOG_FAR_BOUND = -23;
/** Steps are refined beyond a grid of this size only for a value so close to its target, or to having too few digits. */
const [USUAL_SIZE, NEARLY_THERE, TOO_FEW_DIGITS] = [2 ** 17, 3, 2e-4];
const LATTICE_USES = ["never", "may", "must"] as const;

export interface Effort {
  /** From −1 on. Each level has a grid four times as fine, and lists 16 times as many sums of atoms. */
  readonly level: number;
  /** Sums with up to so many continuous claims are taken exactly. Each one more makes a reading slower. */
  readonly degree: number;
  /** Whether a grid on the total's own lattice may serve, or must. */
  readonly lattice: (typeof LATTICE_USES)[number];
}

export const keyOf = ({ level, degree, lattice }: Effort): number =>
  9 * (level + 1) + 3 * degree + LATTICE_USES.indexOf(lattice);

/** The most points of the total's own lattice that are preferred to a smooth grid of `size` points. */
export function latticeAllowance({ level, lattice }: Effort, plan: Plan, size: number): number {
  if (lattice === "must" || size > MOST_POINTS || level === LAST_LEVEL - 1) return MOST_POINTS;
  return Math.max(plan.aliasing > 0 && level < 2 ? 0 : EASY_LATTICE, 4 * size);
}

/** The pairs of atoms that a list may add up. One that serves one window, or only an integral, costs no more than the grid. */
export function pairAllowance({ level, degree }: Effort, isFocused: boolean): number {
  return Math.min(MOST_PAIRS, FEWEST_PAIRS * 16 ** level, isFocused || degree === 0 ? 2 ** 12 * 4 ** level : Infinity);
}

/** The `degree` at each level. Kinks hardly show in an integral of premiums, so there they only replace a fine grid. */
export function degreesFor(quantity: Quantity, hasSteps: boolean): (level: number) => number {
  const isSmoothed = demanded().isAveraged && quantity === "premium";
  const first = accuracyAsked(TOLERANCE) > 1e-3 || (isSmoothed && hasSteps) ? Infinity : isSmoothed ? 2 : 0;
  return (level) => Number(level >= first);
}

/** The relative error that a reading leaves in what the caller makes of it. */
export type Effect = (reading: Reading, window: Window) => number;

/** Is shown the readings of one search in turn, and tells whether the latest ends it. */
export type StoppingRule = (reading: Reading, window: Window, level: number) => boolean;

/** `hasSteps` says that the total is a staircase, whose error falls slowly, so that it may have to settle for less. */
export function stoppingRule(
  {
    quantity,
    x,
    side,
    aim,
    logEnough,
  }: { quantity: Quantity; x: number; side: number; aim: number; logEnough: number },
  hasSteps: boolean,
  effect?: Effect,
): StoppingRule {
  const [tolerance, { isAveraged }] = [accuracyAsked(TOLERANCE), demanded()];
  let errorBefore = Infinity;
  return (reading, window, level) => {
    if (reading.logError <= logEnough) return true;
    const isFar = window.logBound < LOG_FAR_BOUND;
    const wanted = (isFar || level > 1 ? tolerance / 2 : aim) + window.conditioning;
    const error =
      reading.error <= wanted || !effect ? reading.error : Math.min(reading.error || Infinity, effect(reading, window));
    if (error <= wanted) return true;
    const nextError = error * (error / errorBefore);
    errorBefore = error;
    if (!hasSteps || reading.noiseShare > 0.5 || reading.value === -Infinity) return false;
    if (isAveraged && quantity !== "premium")
      return window.size >= USUAL_SIZE / (isFar ? 16 : 1) || window.read("premium", x, side).error <= aim;
    if (window.size >= 4 * USUAL_SIZE) return error < 3 * TOO_FEW_DIGITS;
    const isNearlyThere =
      tolerance === TOLERANCE && error > tolerance && error <= NEARLY_THERE * tolerance && nextError < tolerance;
    return window.size >= USUAL_SIZE && !isNearlyThere && error < TOO_FEW_DIGITS;
  };
}
