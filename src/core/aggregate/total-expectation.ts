// E[g(S); from < S ≤ to] for a total, by parts from its centre outward: the sum of ∫ P dg and of the jumps of g, where
// P is the probability beyond a point as seen from the centre.
import type { Atoms } from "../distribution/distribution";
import { AccuracyNotReached } from "../errors";
import { atomAt } from "../lattice/atom-sums";
import { timesExp } from "../lattice/circle";
import { exceeds, OutwardSum, overCells, type PartOn, SHARE_OF_STRETCH } from "../lattice/stretches";
import { averaged, roughly } from "../numeric/context";
import { clamp, largest, logAdd, sortedUnique, sumOver } from "../numeric/elementary";
import type { Estimate } from "../numeric/estimate";
import { logSizeOf, type Scaled } from "../numeric/series";
import { LOG_REACH } from "./inversion/estimates";
import type { Total } from "./total";

/** g(x) = value·e^logScale. */
export type Weight = (x: number) => Scaled;

/** Past so many panels a tail that has not died out is a power law, and is left to the quadrature of the density. */
const MOST_PANELS = 36;
/** So is a range below this share of the total's spread, where differences of premiums would cancel. */
const NARROW = 1e-3;
/** A stretch on which g changes by more than e to this power is halved, so that one unit serves it. */
const STEEPEST = 30;

const NOTHING = { value: 0, error: 0, logScale: -Infinity };
/** A point just beside x, since g may jump at x. */
const beside = (x: number, toward: number): number =>
  x + Math.sign(toward - x) * Math.max(1e-13 * Math.abs(x), 1e-30 * Math.abs(toward - x));

function overAtoms({ values, probs }: Atoms, weight: Weight): Scaled & Estimate {
  const weights = Array.from(values, weight);
  const logScale = largest(weights.map((at, i) => logSizeOf(at) + Math.log(probs[i])));
  if (!Number.isFinite(logScale)) return { value: Number(logScale > 0), logScale, error: 0 };
  const term = (i: number): number => timesExp(weights[i].value * probs[i], weights[i].logScale - logScale);
  return { value: sumOver(values.length, term), logScale, error: 0 };
}

/** ∫ P dg from the inner end of a stretch to its outer one. */
function overStretch(
  total: Total,
  weight: Weight,
  side: number,
  [from, to]: number[],
  logAllowed: number,
): Scaled & Estimate {
  const weightAt = (x: number): Scaled => weight(x === from ? beside(x, to) : x === to ? beside(x, from) : x);
  const weights = [from, (from + to) / 2, to].map(weightAt);
  if (weights.every((at) => at.value === weights[0].value && at.logScale === weights[0].logScale)) return NOTHING;
  const logWeights = weights.map(logSizeOf);
  const [logWeight, logFloor] = [largest(logWeights), logAllowed - largest(logWeights) || -Infinity];
  const { value, logError } = roughly(() =>
    averaged(() => total.probability(side > 0 ? from : to, side, LOG_REACH), logFloor),
  );
  const logProb = logAdd(value, logError);
  if (!(logProb > logFloor - 2) || (value === -Infinity && logError <= logFloor)) return NOTHING;
  if (logWeight === Infinity && value > -Infinity) return { value: 1, error: 0, logScale: logWeight };
  if (
    logWeight < Infinity &&
    logWeight - logWeights[1] > STEEPEST &&
    logWeights[1] > -Infinity &&
    to - from > 1e-9 * Math.abs(to)
  ) {
    const halves = new OutwardSum(logAllowed);
    const edges = [from, (from + to) / 2, to];
    halves.extend(
      side > 0 ? edges : edges.reverse(),
      (a, b, allowed) => overStretch(total, weight, side, [a, b], Math.max(allowed, logAllowed)),
      () => false,
    );
    return { ...halves.total, error: 0 };
  }
  if (value === -Infinity)
    throw new AccuracyNotReached("An expectation depends on a tail of the total that is too far out for its grids.");
  const g = (x: number): number => {
    const at = weightAt(x);
    return timesExp(at.value, at.logScale - logWeight);
  };
  const premiumAt = (x: number): number =>
    total.tail.hasMoment(1) || side < 0
      ? side * Math.exp(total.logPremium(x, side, LOG_REACH) - logProb)
      : timesExp(total.shortfall(x) - x, -logProb);
  const termOf = (a: number, b: number, prob: number): number => side * (g(b) - g(a)) * prob;
  if (to - from < 1e-7 * Math.abs(to)) return { value: termOf(from, to, 1), error: 0, logScale: logProb + logWeight };
  // While nothing bounds the result from below, the part within a mean excess of the inner end does.
  const logNearPart = (): number => {
    const x = Math.min(from + Math.abs(premiumAt(from)), (from + to) / 2);
    return Math.log(Math.abs(g(x) - g(from))) + total.probability(x, 1, LOG_REACH).value;
  };
  const isUnbounded = side > 0 && logFloor < value - STEEPEST && total.tail.hasMoment(1);
  const floor = isUnbounded
    ? Math.max(logFloor, Math.log(SHARE_OF_STRETCH) + roughly(logNearPart) || -Infinity)
    : logFloor;
  const cells = averaged(() => overCells(from, to, premiumAt, termOf, Math.exp(floor - logProb)), floor);
  return { ...cells, logScale: logProb + logWeight };
}

/** `byDensity` integrates a range by the quadrature that all laws have. */
export function totalExpectation(
  total: Total,
  weight: Weight,
  [from, to]: readonly [number, number],
  kinks: readonly number[],
  byDensity: (from: number, to: number) => Scaled,
): Scaled {
  const { min, max } = total;
  if (min === max || !(from < to) || from >= max || to <= min) return overAtoms(total.atoms(from, to), weight);
  const { panels } = total.estimates;
  const { centre, unit } = panels.layout;
  const isLattice = total.latticeStep !== undefined;
  const sum = new OutwardSum();
  const addRest = (a: number, b: number): void => sum.add({ ...byDensity(a, b), error: 0 });
  let low = Math.max(from, min);
  const high = Math.min(to, max);
  if (!isLattice && high - low < NARROW * Math.max(unit, Math.abs(low - centre))) return byDensity(from, to);
  // Beside a pole of g at the least value, or its atom, a cell is too coarse.
  const hasPole =
    low > -Infinity &&
    logSizeOf(weight(beside(low, Math.min(high, low + unit)))) >
      logSizeOf(weight(low + 1e-9 * Math.min(unit, high - low))) + 0.01;
  if (isLattice && from < min) sum.add(overAtoms(total.atoms(from, min), weight));
  else if (hasPole && !isLattice) addRest(from, (low += Math.min(unit / 64, (high - low) / 2)));
  else if (from < min && total.mass(min) > 0) sum.add(overAtoms(atomAt(min, total.mass(min)), weight));
  const start = clamp(centre, low, high);
  // The probabilities on the two sides of the start add up to 1, so neither is needed for g's value there.
  const atStart = !isLattice && low < start && start < high ? weight(start) : undefined;
  if (atStart) sum.add({ ...atStart, error: 0 });

  for (const [side, end] of [
    [1, high],
    [-1, low],
  ]) {
    if (end === start) continue;
    /** Adds a jump of g at x, going outward, times the probability beyond x. */
    const addJump = (x: number, inner?: Scaled, outer?: Scaled): void => {
      const logScale = largest([inner, outer].map((at) => (at ? logSizeOf(at) : -Infinity)));
      const [before, after] = [inner, outer].map((at) => (at ? timesExp(at.value, at.logScale - logScale) : 0));
      if (isLattice || !(Math.abs(after - before) > 1e-9)) return;
      sum.addPart((logAllowed) => {
        const logEnough = logAllowed - logScale;
        const { value, logError } = total.probability(x, side, Math.max(LOG_REACH, logEnough - 5), (reading) =>
          reading.logError < logEnough ? 0 : Infinity,
        );
        if (value === -Infinity) return NOTHING;
        return {
          value: after - before,
          error: logError < Math.max(logEnough, value - 15) ? 0 : Math.abs(after - before) * Math.exp(logError - value),
          logScale: logScale + value,
        };
      });
    };
    const first = start > min ? panels.indexOf(start) : -3;
    const count = side < 0 && min > -Infinity ? 3 : total.tail.hasMoment(1) || side < 0 ? MOST_PANELS : 8 - first;
    const edges = Array.from({ length: Math.max(0, count) }, (_, i) =>
      clamp(panels.edge(first + (side > 0 ? i + 1 : -i)), low, high),
    );
    const last = side < 0 && min > -Infinity ? low : (edges.at(-1) ?? start);
    const bends = sortedUnique(kinks.filter((x) => side * (x - start) > 0 && side * (last - x) > 0));
    const marks = sortedUnique([start, last, ...edges, ...bends]);
    addJump(start, atStart, weight(beside(start, start + side * unit)));
    const partOn: PartOn = (a, b, logAllowed) =>
      isLattice ? overAtoms(total.atoms(a, b), weight) : overStretch(total, weight, side, [a, b], logAllowed);
    // A rare large claim may still count, after the bulk has died out.
    const counts = (x: number, logNegligible: number): boolean =>
      exceeds(
        total,
        x,
        logNegligible -
          largest([x, total.tail.class === "heavy" ? Math.min(2 * x, end) : x].map((at) => logSizeOf(weight(at)))),
      );
    const isLast = (edge: number, logNegligible: number): boolean =>
      side < 0
        ? end === -Infinity && edge <= (bends[0] ?? edge)
        : ![edge, ...bends, ...total.landmarks.map((x) => x / 2)].some(
            (x) => x >= edge && x < end && counts(x, logNegligible),
          );
    const reached = sum.extend(side > 0 ? marks : marks.reverse(), partOn, isLast);
    for (const x of bends) addJump(x, weight(beside(x, start)), weight(beside(x, last)));
    const stop = reached ?? end;
    if (Math.abs(stop) < Infinity) addJump(stop, weight(beside(stop, start)));
    if (reached !== undefined && reached !== end) addRest(Math.min(reached, end), Math.max(reached, end));
  }
  return sum.total;
}
