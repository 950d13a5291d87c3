import { spend } from "../../numeric/context";
import { largest, logAdd, logSum, scaled, sortedUnique, sum } from "../../numeric/elementary";
import type { Random } from "../../numeric/random";
import type { Atoms, Distribution, PhaseTypeForm } from "../distribution";
import { Tail } from "../tail";
import { joinAtoms, withContinuousPart } from "./atoms";
import { Combinator, type Conditional, FAINT, logContinuousProb, type Spelling } from "./combinator";
import { given } from "./given";
import { latticeOfMixture } from "./lattice";

type Real = (x: number) => number;

/** A risk profile has thousands of parts. */
const WORK_OF_A_PART = 40;

/** A weight may underflow to 0 and still decide the far tail, so its logarithm is kept beside it. */
export interface Component {
  readonly law: Distribution;
  readonly weight: number;
  readonly logWeight: number;
}

export function component(law: Distribution, weight: number): Component {
  return { law, weight, logWeight: Math.log(weight) };
}

/** The law of one of the components, drawn by their weights, which sum to 1. */
export class Mixture extends Combinator {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  readonly parts: readonly Component[];
  private readonly laws: readonly Distribution[];
  private readonly atomic: number;

  constructor(components: readonly Component[], spell: Spelling) {
    const parts = components.filter(({ logWeight }) => logWeight > -Infinity);
    const laws = parts.map(({ law }) => law);
    super(laws, spell);
    [this.parts, this.laws] = [parts, laws];
    this.min = -largest(laws.map((law) => -law.min));
    this.max = largest(laws.map((law) => law.max));
    this.tail = parts.reduce((tail, { law, logWeight }) => tail.plus(law.tail.weighted(logWeight)), Tail.bounded);
    this.atomic = withContinuousPart(
      this.average((law) => law.atomicMass),
      laws.some((law) => law.atomicMass < 1),
    );
  }

  private average(of: (law: Distribution) => number): number {
    let total = 0;
    spend(WORK_OF_A_PART * this.parts.length);
    for (const { law, weight } of this.parts) {
      const value = of(law);
      total += Number.isFinite(value) ? weight * value : value;
    }
    return total;
  }

  private logAverage(logOf: (law: Distribution) => number): number {
    spend(WORK_OF_A_PART * this.parts.length);
    return logSum(this.parts.map(({ law, logWeight }) => logWeight + logOf(law)));
  }

  override restrict(from: number, to: number, spell: Spelling): Conditional | undefined {
    const kept = this.parts.flatMap(({ law, logWeight }) => {
      const part = given(law, from, to);
      return part ? [{ law: part.law, logProb: logWeight + part.logProb }] : [];
    });
    if (kept.length === 0) return undefined;
    const total = logSum(kept.map(({ logProb }) => logProb));
    const parts = kept.map(({ law, logProb }) => ({
      law,
      weight: Math.exp(logProb - total),
      logWeight: logProb - total,
    }));
    return { law: new Mixture(parts, spell), logProb: total };
  }

  override logContinuousProb(from: number, to: number): number {
    return this.logAverage((law) => logContinuousProb(law, from, to));
  }

  override get atomicMass(): number {
    return this.atomic;
  }

  override atoms(from = -Infinity, to = Infinity): Atoms {
    return joinAtoms(
      this.parts.map(({ law, weight }) => {
        const { values, probs } = law.atoms(from, to);
        return { values, probs: scaled(probs, weight) };
      }),
    );
  }

  override mass(x: number): number {
    return this.average((law) => law.mass(x));
  }

  override get latticeStep(): number | undefined {
    return this.atomic === 1 ? latticeOfMixture(this.laws) : undefined;
  }

  override get breakPoints(): readonly number[] {
    return sortedUnique(this.laws.flatMap((law) => law.breakPoints));
  }

  override get landmarks(): readonly number[] {
    return sortedUnique(this.laws.flatMap((law) => law.landmarks));
  }

  /** The components' chains side by side. */
  override get phaseType(): PhaseTypeForm | undefined {
    const forms = this.laws.map((law) => law.phaseType);
    if (!forms.every((form) => form !== undefined)) return undefined;
    return {
      start: forms.flatMap(({ start }, i) => start.map((prob) => prob * this.parts[i].weight)),
      generator: forms.flatMap(({ generator }, i) =>
        generator.map((row) => forms.flatMap(({ start }, j) => (i === j ? row : start.map(() => 0)))),
      ),
    };
  }

  sf(x: number): number {
    return x < this.min
      ? 1
      : Math.min(
          1,
          this.average((law) => law.sf(x)),
        );
  }

  cdf(x: number): number {
    return x >= this.max
      ? 1
      : Math.min(
          1,
          this.average((law) => law.cdf(x)),
        );
  }

  density(x: number): number {
    return this.average((law) => law.density(x));
  }

  override logSf(x: number): number {
    const logTail = super.logSf(x);
    return logTail > Math.log(FAINT) ? logTail : this.logAverage((law) => law.logSf(x));
  }

  override logDensity(x: number): number {
    // A grid asks for a million of these, and in a splice each comes from one part.
    spend(WORK_OF_A_PART * this.parts.length);
    let total = -Infinity;
    for (const { law, logWeight } of this.parts) {
      const log = law.atomicMass < 1 ? logWeight + law.logDensity(x) : -Infinity;
      if (log !== -Infinity) total = total === -Infinity ? log : logAdd(total, log);
    }
    return total;
  }

  override get lowerTail(): Tail {
    if (this.min > -Infinity) return Tail.bounded;
    return this.parts.reduce((tail, { law, logWeight }) => tail.plus(law.lowerTail.weighted(logWeight)), Tail.bounded);
  }

  override probBetween(from: number, to: number): number {
    return Math.min(
      1,
      this.average((law) => law.probBetween(from, to)),
    );
  }

  override logProbBetween(from: number, to: number): number {
    return Math.min(
      0,
      this.logAverage((law) => law.logProbBetween(from, to)),
    );
  }

  /** A level that equals a sum of weights but for rounding belongs before a gap between components, not after it. */
  override quantile(p: number): number {
    const found = super.quantile(p);
    const reaches = (end: number): boolean =>
      end < found && this.cdf(end) >= p * (1 - 2 * Number.EPSILON) && 1 - p > 1e-12;
    return Math.min(found, ...this.laws.map((law) => law.max).filter(reaches));
  }

  override sample(random: Random): number {
    let left = random.uniform();
    const drawn = this.parts.find(({ weight }) => (left -= weight) < 0) ?? this.parts.at(-1)!;
    return drawn.law.sample(random);
  }

  override expect(g: Real, from = -Infinity, to = Infinity, kinks: readonly number[] = []): number {
    return this.average((law) => law.expect(g, from, to, kinks));
  }

  override logExpect(logG: Real, from = -Infinity, to = Infinity, kinks: readonly number[] = []): number {
    return this.logAverage((law) => law.logExpect(logG, from, to, kinks));
  }

  protected override computeMean(): number {
    return this.average((law) => law.mean);
  }

  protected override computeVariance(): number {
    return !Number.isFinite(this.mean) ? Infinity : this.average((law) => law.variance + (law.mean - this.mean) ** 2);
  }

  override moment(order: number): number {
    return this.average((law) => law.moment(order));
  }

  override limitedMoment(limit: number, order = 1): number {
    return this.average((law) => law.limitedMoment(limit, order));
  }

  override stopLoss(x: number): number {
    return this.average((law) => law.stopLoss(x));
  }

  override logStopLoss(x: number): number {
    return this.logAverage((law) => law.logStopLoss(x));
  }

  override shortfall(x: number): number {
    return this.average((law) => law.shortfall(x));
  }

  override layerMean(from: number, to: number): number {
    return this.average((law) => law.layerMean(from, to));
  }

  override cgf(t: number): number {
    const values = this.laws.map((law) => law.cgf(t));
    if (values.some((value) => Math.abs(value) > 1))
      return logSum(values.map((value, i) => value + this.parts[i].logWeight));
    return Math.log1p(sum(values.map((value, i) => this.parts[i].weight * Math.expm1(value))));
  }

  override tiltedMean(t: number): number {
    if (t === 0) return this.mean;
    if (t > 0 && !this.tail.hasMgf(t, 1)) return Infinity;
    const logShares = this.parts.map(({ law, logWeight }) => logWeight + law.cgf(t));
    const most = largest(logShares);
    const shares = logShares.map((logShare) => (logShare === most ? 1 : Math.exp(logShare - most)));
    return sum(shares.map((share, i) => (share > 0 ? share * this.laws[i].tiltedMean(t) : 0))) / sum(shares);
  }
}
