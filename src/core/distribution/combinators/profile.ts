// The claims of a long risk profile: a mixture of damage ratios, each scaled by its own sum insured. At any x, the
// policies that end well above x add up to one smooth function, which a polynomial stands in for. Only the few that end
// near x are summed one by one.
import { memoized, once } from "../../numeric/cache";
import { approximate } from "../../numeric/chebyshev";
import { spend } from "../../numeric/context";
import { countAtMost, logAdd, sortedUnique, sum, sumOver } from "../../numeric/elementary";
import { integrate } from "../../numeric/quadrature";
import type { Atoms, Distribution } from "../distribution";
import { expectation, logExpectation } from "../expectation";
import { atomsBetween } from "../families/finite";
import { Mbbefd } from "../families/mbbefd";
import { survivesCancellation } from "../families/shared";
import { searchQuantile } from "../quantile";
import { Affine } from "./affine";
import type { Spelling } from "./combinator";
import { type Component, Mixture } from "./mixture";

type Real = (x: number) => number;

interface Policy extends Component {
  readonly curve: Distribution;
  readonly size: number;
}

/** The policies that end in one stretch of x, and the sums over those that end above it. */
interface Block {
  readonly near: readonly Policy[];
  readonly logSf: Real;
  readonly logDensity: Real;
}

/** With fewer policies, the plain sums are as quick. */
const FEWEST_POLICIES = 100;
const PER_BLOCK = 8;
const WORK_OF_A_POLICY = 80;
/** The integral over a block takes as long as the layer means of so many policies. */
const POLICIES_PER_INTEGRAL = 50;
/** A range with so few ends of policies in it holds too little probability for a difference of two tails. */
const FEW_PIECES = 2;

export class Profile extends Mixture {
  /** The policies in the order of their sizes, and any other parts. */
  private readonly policies: readonly Policy[];
  private readonly others: readonly Component[];
  /** Block i starts at the i-th of these. */
  private readonly edges: readonly number[];
  private readonly farTails = this.farSums(({ curve }, ratio) => curve.sf(ratio));
  private readonly farDensities = this.farSums(({ curve, size }, ratio) => curve.density(ratio) / size);
  private readonly blockAt = memoized((index) => this.buildBlock(index));
  private readonly allAtoms = once(() => super.atoms());
  private readonly allBreakPoints = once(() =>
    sortedUnique([0, ...this.policies.map(({ size }) => size), ...this.others.flatMap(({ law }) => law.breakPoints)]),
  );
  private readonly allLandmarks = once(() =>
    sortedUnique([...this.breakPoints, ...[this.policies[0], ...this.others].flatMap(({ law }) => law.landmarks)]),
  );

  /** A `Profile` if enough of the components are policies and the others are bounded, or else a plain mixture. */
  static of(components: readonly Component[], spell: Spelling): Mixture {
    const [policies, others]: [Policy[], Component[]] = [[], []];
    for (const part of components) {
      const curve = part.law instanceof Affine ? part.law.unscaled : undefined;
      const { law, weight, logWeight } = part;
      // Written out, since objects made by spreading are ten times as slow to read in a loop.
      if (curve instanceof Mbbefd && weight > 0) policies.push({ law, weight, logWeight, curve, size: law.max });
      else others.push(part);
    }
    const isLong =
      policies.length >= FEWEST_POLICIES && others.every(({ law }) => law.max < Infinity && law.accuracy === 0);
    return isLong ? new Profile(components, spell, policies, others) : new Mixture(components, spell);
  }

  private constructor(components: readonly Component[], spell: Spelling, policies: Policy[], others: Component[]) {
    super(components, spell);
    this.policies = policies.sort((a, b) => a.size - b.size);
    this.others = others;
    this.edges = [0, ...policies.filter((_, i) => (i + 1) % PER_BLOCK === 0).map(({ size }) => size)];
  }

  private buildBlock(index: number): Block {
    const near = this.policies.slice(index * PER_BLOCK, (index + 1) * PER_BLOCK);
    return { near, logSf: this.farTails(1)(index), logDensity: this.farDensities(1)(index) };
  }

  /**
   * For the index-th run of `length` blocks, ln Σ term over the policies that end above it. The first of a pair of runs
   * adds the policies of the second to the pair's own sum, so a policy is read only once for each length.
   */
  private farSums(term: (policy: Policy, ratio: number) => number): (length: number) => (index: number) => Real {
    const sums: (length: number) => (index: number) => Real = memoized((length) =>
      memoized((index): Real => {
        const count = length * PER_BLOCK;
        if ((index + 1) * count >= this.policies.length) return () => -Infinity;
        const beyond = sums(2 * length)(index >> 1);
        if (index % 2 === 1) return beyond;
        const next = this.policies.slice((index + 1) * count, (index + 2) * count);
        // At its own end a policy keeps the value that it has just below.
        const total: Real = (x) => {
          spend(WORK_OF_A_POLICY * count);
          const own = sumOver(
            next.length,
            (i) => next[i].weight * term(next[i], Math.min(x / next[i].size, 1 - Number.EPSILON)),
          );
          return logAdd(Math.log(own), beyond(x));
        };
        const [from, to] = [this.edges[index * length], this.edges[(index + 1) * length]];
        const polynomial = once(() => approximate(total, from, to, 1e-12 * to));
        return (x) => polynomial()(x);
      }),
    );
    return sums;
  }

  private blockOf(x: number): number {
    return countAtMost(this.edges, x) - 1;
  }

  private overOthers(of: (law: Distribution) => number): number {
    spend(WORK_OF_A_POLICY * (PER_BLOCK / 2 + this.others.length));
    return this.others.reduce((total, { law, weight }) => total + weight * of(law), 0);
  }

  override sf(x: number): number {
    if (!(x > 0)) return super.sf(x);
    const { near, logSf } = this.blockAt(this.blockOf(x));
    let total = Math.exp(logSf(x)) + this.overOthers((law) => law.sf(x));
    for (const { size, weight, curve } of near) if (x < size) total += weight * curve.sf(x / size);
    return Math.min(1, total);
  }

  override cdf(x: number): number {
    const above = this.sf(x);
    if (above < 0.99) return 1 - above;
    spend(WORK_OF_A_POLICY * this.policies.length);
    const below = this.policies.reduce((total, { size, weight, curve }) => total + weight * curve.cdf(x / size), 0);
    return below + this.overOthers((law) => law.cdf(x));
  }

  override probBetween(from: number, to: number): number {
    const above = this.sf(from);
    const prob = from < to ? above - this.sf(to) : 0;
    return !(from < to) || survivesCancellation(prob, above) ? prob : super.probBetween(from, to);
  }

  override logProbBetween(from: number, to: number): number {
    return Math.log(this.probBetween(from, to));
  }

  override logContinuousProb(from: number, to: number): number {
    const { breakPoints } = this;
    const [start, end] = [Math.max(from, this.min), Math.min(to, this.max)];
    if (!(start < end)) return -Infinity;
    const inside = breakPoints.slice(countAtMost(breakPoints, start), countAtMost(breakPoints, end));
    if (start > 0 && inside.length <= FEW_PIECES)
      return Math.log(integrate((x) => this.density(x), sortedUnique([start, ...inside, end])));
    const all = this.sf(from);
    const prob = all - this.sf(to) - sum(this.atoms(from, to).probs);
    return prob > 1e-5 * all ? Math.log(prob) : super.logContinuousProb(from, to);
  }

  override quantile(p: number): number {
    return searchQuantile(this, p, 1 - p);
  }

  override density(x: number): number {
    if (!(x > 0)) return super.density(x);
    const { near, logDensity } = this.blockAt(this.blockOf(x));
    let total = Math.exp(logDensity(x)) + this.overOthers((law) => law.density(x));
    for (const { size, weight, curve } of near) if (x < size) total += (weight * curve.density(x / size)) / size;
    return total;
  }

  override logDensity(x: number): number {
    return Math.log(this.density(x));
  }

  override layerMean(from: number, to: number): number {
    const [first, last] = [this.blockOf(from), this.blockOf(to)];
    if (!(from > 0 && from < to) || (last - first) * POLICIES_PER_INTEGRAL > this.policies.length)
      return super.layerMean(from, to);
    let total = this.overOthers((law) => law.layerMean(from, to));
    for (let index = first; index <= last; index++) {
      const { near, logSf } = this.blockAt(index);
      const [start, end] = [Math.max(from, this.edges[index]), Math.min(to, this.edges[index + 1] ?? this.max)];
      if (!(start < end)) continue;
      total += integrate((x) => Math.exp(logSf(x)), [start, end]);
      for (const { size, weight, law } of near) if (start < size) total += weight * law.layerMean(start, end);
    }
    return total;
  }

  override atoms(from = -Infinity, to = Infinity): Atoms {
    return atomsBetween(this.allAtoms(), from, to);
  }

  override mass(x: number): number {
    const { values, probs } = this.atoms(-Infinity, x);
    return values.at(-1) === x ? probs.at(-1)! : 0;
  }

  override get breakPoints(): readonly number[] {
    return this.allBreakPoints();
  }

  override get landmarks(): readonly number[] {
    return this.allLandmarks();
  }

  override expect(g: Real, from = -Infinity, to = Infinity, kinks: readonly number[] = []): number {
    return expectation(this, g, from, to, kinks);
  }

  override logExpect(logG: Real, from = -Infinity, to = Infinity, kinks: readonly number[] = []): number {
    return logExpectation(this, logG, from, to, kinks);
  }
}
