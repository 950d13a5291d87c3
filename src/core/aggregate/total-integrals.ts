// A total as a quadrature should see it. An integral of the density needs only the grid that suits the probabilities,
// and must be able to look into tails that no grid reaches, as long as nothing is lost there.
import { type Atoms, Distribution, NO_ATOMS } from "../distribution/distribution";
import type { Tail } from "../distribution/tail";
import { AccuracyNotReached } from "../errors";
import { largest, logSubtract, logSum, sortedUnique, sum, sumOver } from "../numeric/elementary";
import type { QuadratureOptions } from "../numeric/quadrature";
import { AIM, LOG_REACH } from "./inversion/estimates";
import { product } from "./moments";
import type { Total } from "./total";
import { cellsOf } from "./total-cells";
import { totalQuantile } from "./total-quantile";

type Real = (x: number) => number;

/** An integral ends where what is left has fallen by e^this; the search for that point grows by this share a step. */
const NEGLIGIBLE_FALL = 33;
const GROWTH = 0.25;
const LANDMARK_LEVELS = [1e-14, 1e-8, 1e-4, 0.02, 0.2];
/** A point that could not be solved is passed over, if the probability there is known to be below e to this power. */
const LOG_PASSABLE = -60;

export class TotalForIntegrals extends Distribution {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  readonly tolerance: number;
  #quantiles?: readonly number[];
  #isRagged?: boolean;
  #landmarks?: readonly number[];

  constructor(private readonly total: Total) {
    super();
    ({ min: this.min, max: this.max, tail: this.tail, tolerance: this.tolerance } = total);
  }

  protected write(): string {
    return this.total.text;
  }

  override get quadrature(): QuadratureOptions {
    return this.total.quadrature;
  }

  override get atomicMass(): number {
    return this.total.atomicMass;
  }

  override atoms(from?: number, to?: number): Atoms {
    return this.total.atoms(from, to);
  }

  override get breakPoints(): readonly number[] {
    return this.total.breakPoints;
  }

  private get quantiles(): readonly number[] {
    const levels = [...LANDMARK_LEVELS.flatMap((level) => [-1, 1].map((side) => [side, level])), [-1, 0.5]];
    // An atom at the least value would swallow the levels, so the upper ones are counted from beyond it.
    const share = this.sf(this.min) || 1;
    return (this.#quantiles ??= levels
      .map(([side, level]) => totalQuantile(this.total, side, side > 0 ? level * share : level, false))
      .filter(Number.isFinite));
  }

  override get landmarks(): readonly number[] {
    return (this.#landmarks ??= sortedUnique([...this.breakPoints, ...this.quantiles]));
  }

  /** Where an integral of a function of the size e^logSize may end: every step farther out costs a grid. */
  private endFor(logSize: Real, from: number, to: number, kinks: readonly number[]): number {
    if (this.tail.regularlyVarying || to <= this.landmarks.at(-1)! || this.min === this.max) return to;
    const { origin, unit } = this.total.estimates.panels.layout;
    const end = Math.min(to, this.max);
    const heightAt = (x: number): number => this.total.probability(x, 1, LOG_REACH).log + logSize(x);
    const marks = sortedUnique([from, ...this.landmarks, ...kinks]).filter((x) => x >= from && x > this.min && x < end);
    let highest = largest(marks.map(heightAt).filter((height) => height < Infinity));
    let x = Math.max(marks.at(-1) ?? from, origin + unit);
    for (let previous = -Infinity; (x += GROWTH * (x - origin)) < end;) {
      const { log, logBound = log } = this.total.probability(x, 1, LOG_REACH);
      const height = Math.max(log, logBound) + logSize(x);
      if (height < highest - NEGLIGIBLE_FALL && height <= previous) return x;
      if (log === -Infinity && !(highest > -Infinity && height > highest - NEGLIGIBLE_FALL)) return x;
      if (log === -Infinity)
        throw new AccuracyNotReached(
          "An expectation depends on a tail of the total that is too far out for its grids.",
        );
      [highest, previous] = [Math.max(highest, height), height];
    }
    return to;
  }

  /** Whether unlisted atoms show on the coarsest grids. */
  private get isRagged(): boolean {
    const showsAt = (x: number): boolean => this.total.probability(x, 1, undefined, () => true).error > AIM;
    const { total } = this;
    return (this.#isRagged ??= total.estimates.isGrainy && this.atomicMass < 1 && this.quantiles.some(showsAt));
  }

  /** The part of (from, to] that is summed in cells, and the ranges over which the density is integrated. */
  private divide(
    logSize: Real,
    from: number,
    to: number,
    kinks: readonly number[],
  ): { cells: Atoms; ranges: number[][] } {
    if (!(from < to)) return { cells: NO_ATOMS, ranges: [] };
    const end = this.endFor(logSize, from, to, kinks);
    const first = Math.max(from, this.min > -Infinity ? this.min : this.landmarks[0]);
    const last = Math.min(
      this.max,
      end < Infinity && !this.tail.regularlyVarying ? end : Math.min(end, this.landmarks.at(-1)!),
    );
    if (!(first < last) || !this.isRagged) return { cells: NO_ATOMS, ranges: [[from, end]] };
    const { panels } = this.total.estimates;
    const [lowest, highest] = [first > this.min ? panels.indexOf(first) : -8, panels.indexOf(last)];
    const edges = Array.from({ length: Math.max(0, highest - lowest) }, (_, i) => panels.edge(lowest + i + 1));
    const inner = [...this.quantiles, ...kinks, ...edges].filter((x) => x > first && x < last);
    const cells = cellsOf(this.total, sortedUnique([first, ...inner, last]));
    return {
      cells,
      ranges: [
        [from, first],
        [last, end],
      ],
    };
  }

  override expect(g: Real, from = -Infinity, to = Infinity, kinks: readonly number[] = []): number {
    // A g that overflows is judged as the largest number.
    const logSize = (x: number): number => Math.log(Math.min(Math.abs(g(x)), Number.MAX_VALUE));
    const { cells, ranges } = this.divide(logSize, from, to, kinks);
    const inCells = sumOver(cells.values.length, (i) => product(cells.probs[i], g(cells.values[i])));
    return inCells + sum(ranges.map(([start, end]) => super.expect(g, start, end, kinks)));
  }

  override logExpect(logG: Real, from = -Infinity, to = Infinity, kinks: readonly number[] = []): number {
    const { cells, ranges } = this.divide(logG, from, to, kinks);
    const logs = cells.values.map((x, i) =>
      cells.probs[i] === 0 ? -Infinity : logG(x) + Math.log(Math.abs(cells.probs[i])),
    );
    const inCells = logSubtract(
      logSum(logs.filter((_, i) => cells.probs[i] > 0)),
      logSum(logs.filter((_, i) => cells.probs[i] < 0)),
    );
    return logSum([inCells, ...ranges.map(([start, end]) => super.logExpect(logG, start, end, kinks))]);
  }

  sf(x: number): number {
    return Math.exp(this.total.probability(x, 1).log);
  }

  cdf(x: number): number {
    return Math.exp(this.total.probability(x, -1).log);
  }

  density(x: number): number {
    return Math.exp(this.logDensity(x));
  }

  override logDensity(x: number): number {
    const { log, logBound, failure } = this.total.densityEstimate(x, LOG_REACH, true);
    if (failure && !(logBound! < LOG_PASSABLE)) throw new AccuracyNotReached(failure.message);
    return log;
  }
}
