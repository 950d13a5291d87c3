// What `compound` and `sum` share besides their probabilities: atoms, moments, premiums and other expectations.
import { type Atoms, type Distribution, NO_ATOMS } from "../distribution/distribution";
import { atomsBetween } from "../distribution/families/finite";
import { attempt, InvalidInput, orNothing, RuinkitError } from "../errors";
import { heaviest, SAME_ATOM } from "../lattice/atom-sums";
import { timesExp } from "../lattice/circle";
import { inSteps, latticePoint } from "../lattice/discretize";
import { LOG_UNDERFLOW } from "../lattice/nodes";
import { once } from "../numeric/cache";
import { averaged, estimateOf, report, roughly } from "../numeric/context";
import { countAtMost, sortedUnique, sum } from "../numeric/elementary";
import type { Estimate } from "../numeric/estimate";
import { minimizeOverScale } from "../numeric/minimize";
import { integrate } from "../numeric/quadrature";
import type { Scaled } from "../numeric/series";
import { Difference } from "./difference";
import { TOLERANCE } from "./inversion/effort";
import { LOG_REACH } from "./inversion/estimates";
import { commonStep, leavesOf, type Part } from "./inversion/parts";
import { breakPointsOfSum } from "./inversion/rough-part";
import { exactReading, type Reading } from "./inversion/window";
import { InvertedLaw } from "./inverted-law";
import { momentsFromCumulants } from "./moments";
import { totalExpectation } from "./total-expectation";
import { totalQuantile } from "./total-quantile";

/** A total with more lattice points than this in its bulk is presented as a density, with its heaviest atoms. */
export const MOST_BULK_POINTS = 2 ** 17;
export const MOST_LEAVES = 1000;
const MOST_LISTED = 2 ** 22;
const MOST_BREAK_POINTS = 24;
const MOST_EXACT_ORDER = 20;

export function partOf(law: Distribution): Part {
  if (law instanceof Difference) return partOf(law.whole);
  return law instanceof Total ? law.part : { kind: "leaf", law };
}

export function checkLeaves(part: Part): Part {
  const { length } = leavesOf(part);
  if (length <= MOST_LEAVES) return part;
  throw new InvalidInput(
    `A total can hold ${MOST_LEAVES} different laws, but this has ${length}; group like risks with compound(constant(n), …).`,
  );
}

export abstract class Total extends InvertedLaw {
  readonly #latticeStep = once(() => this.findLattice());
  readonly #atomicMass = once(() => this.findAtomicMass());
  readonly #breakPoints = once(() => this.findBreakPoints());

  /** The cumulants of the orders 0 to `order`, all of which are finite. */
  protected abstract cumulants(order: number): number[];

  override get accuracy(): number {
    return this.latticeStep === undefined ? TOLERANCE : 1e-10;
  }

  // Structure

  override get latticeStep(): number | undefined {
    return this.#latticeStep();
  }

  private findLattice(): number | undefined {
    if (this.min === this.max) return Math.abs(this.min) || 1;
    const step = commonStep(this.part);
    if (step === undefined || this.max - this.min <= MOST_BULK_POINTS * step) return step;
    const { origin, unit } = this.estimates.panels.layout;
    if (this.tail.class === "heavy" || unit > MOST_BULK_POINTS * step) return undefined;
    const end = minimizeOverScale((t) => (this.cgf(t) + 35) / t, 1 / unit, 1e-12 / unit, 1e3 / step).value;
    return end - origin <= MOST_BULK_POINTS * step ? step : undefined;
  }

  /** The atoms that are listed, of a total that is not presented on a lattice. */
  private get listed(): Atoms {
    return this.estimates.panels.terms(0)[0].shifts;
  }

  override get atomicMass(): number {
    return this.#atomicMass();
  }

  private findAtomicMass(): number {
    if (this.latticeStep !== undefined) return 1;
    const isDiscrete = leavesOf(this.part).every((law) => law.atomicMass === 1);
    const listed = sum(this.listed.probs);
    const isComplete = isDiscrete && listed > 1 - 1e-12 && this.listed.values.at(-1)! >= this.max * (1 - SAME_ATOM);
    return isComplete ? 1 : Math.min(listed, 1 - Number.EPSILON);
  }

  override atoms(from = -Infinity, to = Infinity): Atoms {
    const step = this.latticeStep;
    if (step === undefined) {
      const [low, high] = [from, to].map((x) => x + (Number.isFinite(x) ? SAME_ATOM * Math.abs(x) : 0));
      return atomsBetween(this.listed, low, high);
    }
    const inside = (x: number, q: number, side: number): number => {
      const end = side > 0 ? this.max : this.min;
      const isNear = Number.isFinite(x) && (side * (x - this.mean) < 1e3 * step || to - from < 1e5 * step);
      return isNear ? x : Math.abs(end - this.mean) < 1e3 * step ? end : roughly(() => totalQuantile(this, side, q));
    };
    const first = Math.max(
      Math.floor(inSteps(from, step)) + 1,
      Math.round(Math.max(this.min, inside(from, 1e-300, -1)) / step),
    );
    const last = Math.floor(inSteps(Math.min(to, this.max, inside(to, 1e-300, 1)), step));
    if (!(first <= last)) return NO_ATOMS;
    if (last - first > MOST_LISTED) {
      throw new InvalidInput(
        `This needs the total's values one by one, and there are more than ${MOST_LISTED}; round the claims.`,
      );
    }
    const values = new Float64Array(last - first + 1).map((_, i) => latticePoint(first + i, step));
    const probs = values.map((x) => Math.exp(this.logLatticeMass(x, step).value));
    return { values: values.filter((_, i) => probs[i] > 0), probs: probs.filter((prob) => prob > 0) };
  }

  override mass(x: number): number {
    if (!(x >= this.min && x <= this.max && Number.isFinite(x))) return 0;
    if (x === this.min || x === this.max) return Math.exp(this.logMassAt(x === this.min ? -1 : 1));
    const { step } = this.estimates.panels.layout;
    if (step !== undefined) {
      if (!Number.isInteger(inSteps(x, step))) return 0;
      const estimate = this.logLatticeMass(x, step);
      if (this.latticeStep !== undefined || !estimate.failure) return Math.exp(this.reported(estimate, x));
    }
    const { values, probs } = this.listed;
    const index = countAtMost(values, x + SAME_ATOM * Math.abs(x)) - 1;
    return x - values[index] <= SAME_ATOM * Math.abs(x) ? probs[index] : 0;
  }

  private logLatticeMass(x: number, step: number): Reading {
    const end = this.endAt(x);
    if (end !== 0) return exactReading(this.logMassAt(end));
    const estimate = this.estimates.density(x, LOG_UNDERFLOW, "must");
    return { ...estimate, value: estimate.value + Math.log(step), logError: estimate.logError + Math.log(step) };
  }

  override get breakPoints(): readonly number[] {
    return this.#breakPoints();
  }

  private findBreakPoints(): readonly number[] {
    if (this.latticeStep !== undefined) return [];
    const leaves = leavesOf(this.part);
    const kinks = this.estimates.panels
      .terms(2, MOST_BREAK_POINTS ** 2)
      .slice(1)
      .flatMap((term) => {
        const breaks = breakPointsOfSum(term.leaves.map((index) => leaves[index]));
        const { values } = heaviest(term.shifts, MOST_BREAK_POINTS);
        return [...values].flatMap((shift) => breaks.map((point) => shift + point)).slice(0, 2 * MOST_BREAK_POINTS);
      });
    const inner = kinks.filter((x) => x > this.min && x < this.max);
    return sortedUnique([...[this.min, this.max].filter(Number.isFinite), ...inner]);
  }

  override get landmarks(): readonly number[] {
    if (this.min === this.max) return [this.min];
    const { origin, centre, unit } = this.estimates.panels.layout;
    const body = [1 / 64, 1 / 8, 0.5, 0.75, 1, 1.25, 1.5, 2, 4, 8].map((share) => origin + share * unit);
    const far = leavesOf(this.part)
      .slice(0, 6)
      .flatMap((law) => law.landmarks.slice(-3).map((x) => centre + x));
    return sortedUnique([
      ...this.breakPoints,
      ...[origin, ...body, ...far].filter((x) => x > this.min && x < this.max),
    ]);
  }

  // Expectations

  override expect(g: (x: number) => number, from = -Infinity, to = Infinity, kinks: readonly number[] = []): number {
    const byDensity = (a: number, b: number): Scaled => ({ value: super.expect(g, a, b, kinks), logScale: 0 });
    const { value, logScale } = totalExpectation(
      this,
      (x) => ({ value: g(x), logScale: 0 }),
      [from, to],
      kinks,
      byDensity,
    );
    return timesExp(value, logScale);
  }

  override logExpect(
    logG: (x: number) => number,
    from = -Infinity,
    to = Infinity,
    kinks: readonly number[] = [],
  ): number {
    const byDensity = (a: number, b: number): Scaled => ({ value: 1, logScale: super.logExpect(logG, a, b, kinks) });
    const { value, logScale } = totalExpectation(
      this,
      (x) => ({ value: 1, logScale: logG(x) }),
      [from, to],
      kinks,
      byDensity,
    );
    return Math.log(Math.max(0, value)) + logScale;
  }

  private hasExactMoment(order: number): boolean {
    return Number.isInteger(order) && order >= 1 && order <= MOST_EXACT_ORDER && this.tail.hasMoment(order);
  }

  override centralMoment(order: number): number {
    if (!this.hasExactMoment(order)) return super.centralMoment(order);
    return momentsFromCumulants(this.cumulants(order).with(1, 0))[order];
  }

  override limitedMoment(limit: number, order = 1): number {
    if (limit >= this.max && this.hasExactMoment(order)) return momentsFromCumulants(this.cumulants(order))[order];
    if (order === 1 && limit > this.min && this.min >= 0) return this.min + this.layerMean(this.min, limit);
    return super.limitedMoment(limit, order);
  }

  /** ln E(S − x)⁺ for side 1, ln E(x − S)⁺ for side −1. */
  logPremium(x: number, side: number, logFloor = LOG_UNDERFLOW): number {
    if (side > 0 ? x >= this.max : x <= this.min) return -Infinity;
    if (x <= this.min || x >= this.max) return Math.abs(x) === Infinity ? Infinity : Math.log(side * (this.mean - x));
    const end = this.endAt(this.snapped(x));
    if (end !== 0) {
      // Between x and that end there is only its atom.
      const [at, logMass] = [end > 0 ? this.max : this.min, this.logMassAt(end)];
      const gap = Math.abs(x - at);
      return side === end ? Math.log(gap) + logMass : Math.log(side * (this.mean - at) + gap * Math.expm1(logMass));
    }
    return this.reported(this.estimates.premium(x, side, logFloor), x, logFloor < LOG_UNDERFLOW);
  }

  override stopLoss(x: number): number {
    return x < this.max && (!this.tail.hasMoment(1) || x <= this.min) ? this.mean - x : Math.exp(this.logPremium(x, 1));
  }

  override logStopLoss(x: number): number {
    const premium = this.stopLoss(x);
    return premium > 1e-290 ? Math.log(premium) : this.logPremium(x, 1, LOG_REACH);
  }

  override shortfall(x: number): number {
    const isFar = !this.tail.hasMoment(1) && x < Infinity && x > this.estimates.panels.edge(9);
    return isFar ? super.shortfall(x) : Math.exp(this.logPremium(x, -1));
  }

  /** Whether the stop-loss premium at a far x is nothing beside `amount`. Its own digits could take long. */
  private isLostBeside(amount: number, x: number): boolean {
    const { panels } = this.estimates;
    if (!(x > panels.edge(2) && amount > 0 && amount < Infinity)) return false;
    const lost = 1e-12 * amount;
    const premium = (): number => averaged(() => this.stopLoss(x), Math.log(lost / (x - panels.layout.origin)));
    return (orNothing(() => roughly(premium)) ?? Infinity) < lost;
  }

  override layerMean(from: number, to: number): number {
    if (!(from < to)) return 0;
    if (to >= this.max) return this.stopLoss(from);
    if (from < this.min) return Math.min(to, this.min) - from + this.layerMean(this.min, to);
    const sumOf = (...terms: (() => number)[]): Estimate => {
      const parts = terms.map((term) => estimateOf(term));
      return { value: sum(parts.map(({ value }) => value)), error: sum(parts.map(({ error }) => error)) };
    };
    if (to <= this.estimates.panels.layout.centre && to - from > 1e-3 * (to - this.min)) {
      return report(
        sumOf(
          () => to - from,
          () => this.shortfall(from),
          () => -this.shortfall(to),
        ),
        TOLERANCE,
      );
    }
    const above = estimateOf(() => this.stopLoss(from)).value;
    if (this.isLostBeside(above, to)) return this.stopLoss(from);
    const difference = attempt(() =>
      sumOf(
        () => this.stopLoss(from),
        () => -this.stopLoss(to),
      ),
    );
    if (!(difference instanceof RuinkitError) && difference.value > 0.05 * above) return report(difference, TOLERANCE);
    // A thin layer, or an infinite mean: P(S > x) itself is integrated.
    if (to - from < 1e-3 * Math.abs(to))
      return integrate((x) => this.sf(x), [from, to], { tolerance: 1e-7, acceptable: 1e-4 });
    return averaged(() => this.expect((x) => x - from, from, to) + (to - from) * this.sf(to));
  }
}
