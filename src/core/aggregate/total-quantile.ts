import { levelRounding } from "../distribution/quantile";
import { latticePoint } from "../lattice/discretize";
import { rootError, solveOutward } from "../numeric/bracket";
import { accuracyAsked, demanded, report, roughly } from "../numeric/context";
import { clamp, largest, logSubtract } from "../numeric/elementary";
import type { Estimate } from "../numeric/estimate";
import { normalQuantile } from "../numeric/normal";
import { previousDouble, solveRising } from "../numeric/roots";
import { TOLERANCE } from "./inversion/effort";
import type { Part } from "./inversion/parts";
import type { Reading, Window } from "./inversion/window";
import type { InvertedLaw } from "./inverted-law";

/** Probabilities from an FFT are this inexact at best: a flat stretch at the level must count as reaching it. */
const NOISE = 1e-11;

/** Where a large claim alone takes the total with about this probability; −∞ if none does. */
function byOneClaim(part: Part, level: number): number {
  if (part.kind === "leaf") return level < 0.5 ? part.law.upperQuantile(level) : -Infinity;
  if (part.kind === "sum") return largest(part.parts.map((inner) => byOneClaim(inner, level)));
  return byOneClaim(part.claims, Math.max(1e-300, level / part.count.mean));
}

/**
 * The least x with P(S > x) ≤ level for side 1, or with P(S ≤ x) ≥ level for side −1. It solves only the panels on
 * its way, and refines a grid only close to the answer.
 */
export function totalQuantile(total: InvertedLaw, side: number, level: number): number {
  // A level that came from 1 − p may just miss the atom that it means. Away from atoms, that allowance is only an error.
  const allowance = side > 0 ? levelRounding(1 - level, level) : 0;
  const x = search(total, side, level, allowance);
  const isOffAtoms = allowance > 1e-9 && total.atomicMass < 1 && Number.isFinite(x) && total.mass(x) === 0;
  return isOffAtoms ? search(total, side, level, 0) : x;
}

function search(total: InvertedLaw, side: number, level: number, allowance: number): number {
  const { min, max } = total;
  if (level <= 0 || min === max) return side > 0 ? max : min;
  const [target, tolerance] = [Math.log(level) + side * (NOISE + allowance), accuracyAsked(TOLERANCE)];
  const logGapOf = ({ value }: Reading): number => logSubtract(Math.max(value, target), Math.min(value, target));
  // Where the probability is steep, a looser value still pins x down. Among steps the density is only a guide,
  // and so it is where the probability is lost in the noise.
  const effectOn = (x: number, reading: Reading, window: Window): number => {
    if (logGapOf(reading) > reading.logError + Math.log(4)) return 0;
    const density = window.read("density", x, side);
    const share = Math.exp(reading.logError - density.value) / Math.abs(x);
    return share >= 0 ? share + (density.error < 0.5 && reading.error < 0.5 ? 0 : tolerance) : Infinity;
  };
  const readAt = (x: number): Reading =>
    total.probability(x, side, target - 5, (reading, window) => effectOn(x, reading, window));
  const surplus = (x: number): Estimate => {
    const reading = readAt(x);
    if (reading.failure && !(logGapOf(reading) > reading.logError)) throw reading.failure;
    const value = clamp(side * (target - reading.value), -1e3, 1e3);
    return { value, error: Math.abs(value) * Math.exp(reading.logError - logGapOf(reading)) || reading.error };
  };
  if (min > -Infinity && surplus(min).value >= 0) return min;

  const { panels } = total.estimates;
  const { centre, unit, step } = panels.layout;
  // A normal law has its centre 0.8 deviations below its mean, and its origin 8.4 below that.
  const bulk = centre + ((0.8 - side * normalQuantile(level)) * unit) / 8.4;
  const guess = side > 0 ? roughly(() => bulk + Math.max(0, byOneClaim(total.part, level))) : bulk;
  let first = guess > min && guess < 1e290 ? panels.indexOf(Math.min(guess, previousDouble(max))) : 0;
  // The start and the end of a panel are read from one grid. Place 2k is the start of panel k, and 2k + 1 its end.
  const pointAt = (place: number): number => {
    const edge = panels.edge(clamp(Math.ceil(Math.floor(place) / 2), -1100, 1100));
    return clamp(Math.floor(place) % 2 === 0 ? edge : previousDouble(edge), min, max);
  };
  const isReached = (place: number): number =>
    pointAt(place) === Infinity || surplus(pointAt(place)).value >= 0 ? 1 : -1;
  // The guess is seldom more than a panel short, and the search beyond that leaps.
  if (isReached(2 * first) < 0 && isReached(2 * first + 1) < 0) first++;
  const start = 2 * first + (isReached(2 * first) > 0 ? -1 : 1) + 0.5;
  const place = Math.round(
    solveOutward((offset) => isReached(start + offset - 1e4), 1e4, 1, { tolerance: 1e-5 }) - 1e4 + start,
  );
  if (!(pointAt(place) < Infinity)) return max;
  const x = solveRising((at) => surplus(at).value, pointAt(place - 1), pointAt(place), tolerance > 1e-3 ? 1e-6 : 1e-14);
  if (total.endAt(x) !== 0) return total.endAt(x) > 0 ? max : min;
  const isOnLattice = step && Math.abs(x / step) < 2 ** 52;
  let value = isOnLattice ? latticePoint(Math.round(x / step), step) + 0 : x;
  const reach = 1e-12 * Math.abs(x) + 1e-15 * unit * Number(min < 0);
  const isJump = !isOnLattice && surplus(x + reach).value - surplus(x - reach).value > 1e-7;
  if (isJump && tolerance <= 1e-3) value = total.atoms(x - reach, x + reach).values[0] ?? x;
  if (readAt(x).error <= tolerance || demanded().isAveraged) return value;
  return report({ value, error: rootError(surplus, x, (TOLERANCE / 2) * (Math.abs(x) || unit)) }, TOLERANCE);
}
