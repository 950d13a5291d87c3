// Expectations for any law: a sum over its atoms plus a quadrature of its density.
import { logAdd, logSum, sortedUnique, sum, sumOver } from "../numeric/elementary";
import { integrate, logIntegrate } from "../numeric/quadrature";
import type { Distribution } from "./distribution";

type Real = (x: number) => number;

const LANDMARK_LEVELS = [1e-14, 1e-8, 1e-4, 0.02, 0.2];

export function landmarksOf(law: Distribution): number[] {
  const quantiles = LANDMARK_LEVELS.flatMap((level) => [law.quantile(level), law.upperQuantile(level)]);
  return sortedUnique([...law.breakPoints, law.quantile(0.5), ...quantiles].filter(Number.isFinite));
}

/** Edges from `from` to `to`, such that no panel spans many orders of magnitude. */
function edgesOf(law: Distribution, from: number, to: number, kinks: readonly number[]): number[] {
  const marks = sortedUnique([from, ...[...law.landmarks, ...kinks].filter((x) => x > from && x < to), to]);
  return marks.flatMap((left, i) => {
    const edges = [left];
    const right = marks[i + 1];
    if (left > 0 && right < Infinity) for (let x = 16 * left; x < right / 2; x *= 16) edges.push(x);
    return edges;
  });
}

/** P(from < X ≤ to) without the atoms. */
function continuousProb(law: Distribution, from: number, to: number): number {
  return Math.max(0, law.probBetween(from, to) - sum(law.atoms(from, to).probs));
}

/**
 * Where the density is infinite at an end, a quadrature cannot see the probability that lies within rounding of it.
 * Such an end gives up a sliver, across which g is taken to be constant. Returns the slivers and the range left.
 */
function cutSlivers(law: Distribution, from: number, to: number): { slivers: [number, number][]; ranges: number[][] } {
  const slivers: [number, number][] = [];
  const ranges = [[from, to]];
  for (const point of law.breakPoints) {
    if (point < from || point > to || law.density(point) < Infinity) continue;
    const width = Math.max(1e-290, 1e-13 * Math.abs(point));
    const [start, end] = [Math.max(from, point - width), Math.min(to, point + width)];
    slivers.push([start, end]);
    ranges.at(-1)![1] = start;
    ranges.push([end, to]);
  }
  return { slivers, ranges };
}

export function expectation(law: Distribution, g: Real, from: number, to: number, kinks: readonly number[]): number {
  if (!(from < to)) return 0;
  const { values, probs } = law.atoms(from, to);
  let total = sumOver(values.length, (i) => probs[i] * g(values[i]));
  if (law.atomicMass === 1) return total;
  const { slivers, ranges } = cutSlivers(law, Math.max(from, law.min), Math.min(to, law.max));
  for (const [start, end] of slivers) total += g((start + end) / 2) * continuousProb(law, start, end);
  const weighted = (x: number): number => {
    const density = law.density(x);
    return density > 0 ? density * g(x) : 0;
  };
  for (const [start, end] of ranges) if (start < end) total += integrate(weighted, edgesOf(law, start, end, kinks));
  return total;
}

export function logExpectation(
  law: Distribution,
  logG: Real,
  from: number,
  to: number,
  kinks: readonly number[],
): number {
  if (!(from < to)) return -Infinity;
  const { values, probs } = law.atoms(from, to);
  let total = logSum(values.map((x, i) => Math.log(probs[i]) + logG(x)));
  if (law.atomicMass === 1) return total;
  const { slivers, ranges } = cutSlivers(law, Math.max(from, law.min), Math.min(to, law.max));
  for (const [start, end] of slivers) {
    total = logAdd(total, logG((start + end) / 2) + Math.log(continuousProb(law, start, end)));
  }
  const weighted = (x: number): number => law.logDensity(x) + logG(x);
  for (const [start, end] of ranges) {
    if (start < end) total = logAdd(total, logIntegrate(weighted, edgesOf(law, start, end, kinks)));
  }
  return total;
}
