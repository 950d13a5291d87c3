// Size-biasing: E[X·f(X)] as a weighted sum of plain expectations of f, for every f. It turns a risk's mean on an event
// of the total into probabilities of other totals.
import { Compound } from "../aggregate/compound";
import { Sum } from "../aggregate/sum";
import { Combinator, FAINT } from "../distribution/combinators/combinator";
import type { Atoms, Distribution } from "../distribution/distribution";
import { Binomial, binomial } from "../distribution/families/binomial";
import { Constant } from "../distribution/families/constant";
import { FiniteLaw } from "../distribution/families/finite";
import { NegativeBinomial } from "../distribution/families/negbin";
import { Poisson } from "../distribution/families/poisson";
import { LOG } from "../distribution/growth";
import { Tail } from "../distribution/tail";
import { writeLaw } from "../distribution/write";
import { select } from "../lattice/atom-sums";
import { memoized, once } from "../numeric/cache";
import { interpolant } from "../numeric/chebyshev";
import { countAtMost, logAdd, sortedUnique, sum } from "../numeric/elementary";

/** A stop-loss premium is interpolated with this degree, and taken where its relative error is that small. */
const [DEGREE, INTERPOLATED] = [32, 1e-10];
const [MOST_KINKS, DOUBLINGS] = [20, 12];

/** The law with the weight x − origin on each x above `origin`. Its text is only a key of the cache. */
class Biased extends Combinator {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  private readonly total: number;
  private readonly allAtoms = once(() => this.atomsBetween(-Infinity, Infinity));
  /** The kinks, and points at distances that double. There are none where the kinks are too many. */
  private readonly edges = once(() => {
    const kinks = this.atomicMass < 1 ? [this.min, ...this.breakPoints, ...this.atoms().values, this.max] : [];
    if (kinks.length === 0 || sortedUnique(kinks).length > MOST_KINKS) return [];
    const doubling = Array.from(
      { length: DOUBLINGS },
      (_, k) => this.min + (this.total / this.inner.sf(this.origin)) * 2 ** k,
    );
    return sortedUnique([...kinks, ...doubling].filter((x) => x <= this.max && x < Infinity));
  });
  private readonly stopLossOn = memoized((end) => {
    const exact = (x: number): number => super.stopLoss(x);
    const [from, to] = this.edges().slice(end - 1);
    const table = to > from ? interpolant(exact, from, to, DEGREE) : undefined;
    const least = table ? table.error / INTERPOLATED : Infinity;
    return (x: number): number => {
      const value = table?.at(x) ?? 0;
      return value > least ? value : exact(x);
    };
  });

  constructor(
    private readonly inner: Distribution,
    private readonly origin: number,
  ) {
    super([inner], () => writeLaw("biased", { origin }, [inner]));
    this.total = inner.stopLoss(origin);
    this.min = Math.max(inner.min, origin) + (inner.min === origin ? (inner.latticeStep ?? 0) : 0);
    this.max = inner.max;
    const tail = inner.latticeStep === undefined ? inner.tail : inner.tail.betweenAtoms();
    const timesX =
      tail.class === "bounded" ? tail : new Tail([...tail.terms, { ...LOG, coefficient: -1 }], tail.remainder);
    this.tail = timesX.plus(tail.integrated()).weighted(-Math.log(this.total));
  }

  private weight(x: number): number {
    return Math.max(0, x - this.origin) / this.total;
  }

  override get atomicMass(): number {
    const { atomicMass } = this.inner;
    return atomicMass === 0 || atomicMass === 1 ? atomicMass : Math.min(1, sum(this.allAtoms().probs));
  }

  override atoms(from = -Infinity, to = Infinity): Atoms {
    if (this.max === Infinity || this.atomicMass === 1) return this.atomsBetween(from, to);
    const { values, probs } = this.allAtoms();
    const [first, end] = [countAtMost(values, from), countAtMost(values, to)];
    return { values: values.subarray(first, end), probs: probs.subarray(first, end) };
  }

  private atomsBetween(from: number, to: number): Atoms {
    const { values, probs } = this.inner.atoms(Math.max(from, this.origin), to);
    return { values, probs: probs.map((prob, i) => prob * this.weight(values[i])) };
  }

  override mass(x: number): number {
    return this.inner.mass(x) && this.inner.mass(x) * this.weight(x);
  }

  override get latticeStep(): number | undefined {
    return this.inner.latticeStep;
  }

  override get breakPoints(): readonly number[] {
    return this.atomicMass === 1 ? [] : [this.min, ...this.inner.breakPoints.filter((x) => x > this.min)];
  }

  /** Its own quantiles would take hundreds of searches. Marks that nearly coincide would cost a quadrature each. */
  override get landmarks(): readonly number[] {
    const isApart = (x: number, next: number): boolean => next - x > 1e-10 * Math.abs(x);
    const marks = this.inner.landmarks.filter(
      (x, i, all) => x > this.min && this.weight(x) > 1e-5 && isApart(x, all[i + 1] ?? Infinity),
    );
    return sortedUnique([this.min, ...this.breakPoints, ...marks]);
  }

  override expect(g: (x: number) => number, from = -Infinity, to = Infinity, kinks?: readonly number[]): number {
    return this.inner.expect((x) => this.weight(x) * g(x), Math.max(from, this.origin), to, kinks);
  }

  override logExpect(logG: (x: number) => number, from = -Infinity, to = Infinity, kinks?: readonly number[]): number {
    return this.inner.logExpect((x) => Math.log(this.weight(x)) + logG(x), Math.max(from, this.origin), to, kinks);
  }

  sf(x: number): number {
    if (x < this.min || x >= this.max) return Number(x < this.min);
    const tail = this.inner.sf(x);
    return tail > FAINT
      ? Math.min(1, this.weight(x) * tail + this.inner.stopLoss(x) / this.total)
      : Math.exp(this.logSf(x));
  }

  override logSf(x: number): number {
    if (x < this.min || x >= this.max || this.inner.sf(x) > FAINT) return super.logSf(x);
    return logAdd(Math.log(x - this.origin) + this.inner.logSf(x), this.inner.logStopLoss(x)) - Math.log(this.total);
  }

  cdf(x: number): number {
    if (x < this.min) return 0;
    const above = this.sf(x);
    return above < 0.999 ? 1 - above : this.expect(() => 1, -Infinity, x);
  }

  density(x: number): number {
    return x > this.origin && x < Infinity ? Math.exp(this.logDensity(x)) : 0;
  }

  override logDensity(x: number): number {
    return x > this.origin && x < Infinity
      ? Math.log(x - this.origin) - Math.log(this.total) + this.inner.logDensity(x)
      : -Infinity;
  }

  /** A total reads this very often beside its atoms, so between the kinks it is interpolated. */
  override stopLoss(x: number): number {
    if (x <= this.min) return this.mean - x;
    return x < this.max && this.tail.hasMoment(1)
      ? this.stopLossOn(countAtMost(this.edges(), x))(x)
      : super.stopLoss(x);
  }

  protected override computeMean(): number {
    return this.origin + this.total + this.inner.variance / this.total;
  }
}

class BiasedValues extends FiniteLaw {
  constructor(
    private readonly inner: Distribution,
    private readonly origin: number,
  ) {
    const { values, probs } = inner.atoms(origin);
    const weighted = { values, probs: probs.map((prob, i) => prob * (values[i] - origin)) };
    const kept = select(weighted, (i) => weighted.probs[i] > 0);
    super(kept.values, kept.probs);
  }

  protected write(): string {
    return writeLaw("biased", { origin: this.origin }, [this.inner]);
  }
}

/** `weight` times the expectation under the sum of the independent `laws`. */
export interface Term {
  readonly weight: number;
  readonly laws: readonly Distribution[];
}

/** Of a law with no least value, what lies below this level is passed over. */
const LOWER_TAIL = 1e-14;
const MOST_LISTED = 1e5;

/** The law of the number of other claims, seen from a claim that is picked at random, where it has a closed form. */
function otherClaims(count: Distribution): Distribution | undefined {
  if (count instanceof Poisson) return count;
  if (count instanceof Binomial) return binomial(count.size - 1, count.prob);
  if (count instanceof NegativeBinomial)
    return new NegativeBinomial(count.size + 1, { mean: count.mean * (1 + 1 / count.size) });
  return count.min === count.max ? new Constant(count.min - 1) : undefined;
}

/** Terms that add up to E[X·f(X)], for a law with a finite mean. */
export function biasedTerms(law: Distribution): Term[] {
  if (law.min === law.max) return [{ weight: law.min, laws: [law] }];
  if (law instanceof Sum) {
    return law.risks.flatMap((risk, i) =>
      biasedTerms(risk).map(({ weight, laws }) => ({ weight, laws: [...laws, ...law.risks.toSpliced(i, 1)] })),
    );
  }
  const others = law instanceof Compound && otherClaims(law.count);
  if (others) {
    const rest = others.max === 0 ? [] : [others === law.count ? law : new Compound(others, law.claims)];
    return biasedTerms(law.claims).map(({ weight, laws }) => ({
      weight: weight * law.count.mean,
      laws: [...laws, ...rest],
    }));
  }
  const origin = law.min > -Infinity ? law.min : law.quantile(LOWER_TAIL);
  const isListed =
    law.atomicMass === 1 &&
    law.max < Infinity &&
    (law instanceof FiniteLaw || !(law.max - law.min > MOST_LISTED * (law.latticeStep ?? NaN)));
  const biased = {
    weight: law.stopLoss(origin),
    laws: [isListed ? new BiasedValues(law, origin) : new Biased(law, origin)],
  };
  return origin === 0 ? [biased] : [biased, { weight: origin, laws: [law] }];
}
