// A loss less an independent heavy-tailed gain. No grid reaches down such a lower tail, so each probability is an
// expectation over one of the two of that of the other.
import { Combinator } from "../distribution/combinators/combinator";
import { type Atoms, type Distribution, NO_ATOMS } from "../distribution/distribution";
import { medianOf, searchQuantile } from "../distribution/quantile";
import type { Tail } from "../distribution/tail";
import { once, remembering } from "../numeric/cache";
import { approximate } from "../numeric/chebyshev";
import { demanded, roughly } from "../numeric/context";
import { countAtMost, sortedUnique, sumOver } from "../numeric/elementary";
import type { Random } from "../numeric/random";

/** The relative error of a density that is read from a table. */
const TABLE_ERROR = 1e-11;

/** Whether the law has no atom but one at 0, as a total of continuous claims has. */
export const isPlain = (law: Distribution): boolean => law.atomicMass <= law.mass(0) * (1 + 1e-12);

export class Difference extends Combinator {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  /** Of the two parts, `inner` is plain, and `outer` is no total if that can be. */
  private readonly outer: Distribution;
  private readonly inner: Distribution;
  private readonly tables = remembering<number>();
  private readonly centre = once(() => {
    const ends = this.loss.min + this.gain.max;
    return Number.isFinite(ends) ? ends : medianOf(this.loss) + medianOf(this.gain);
  });

  /** One of the parts is plain. `whole` is their sum as a total, which has its text and moments. */
  constructor(
    readonly whole: Distribution,
    private readonly loss: Distribution,
    private readonly gain: Distribution,
  ) {
    super([loss, gain], () => whole.text);
    const isLossInner = isPlain(loss) && (loss.accuracy > gain.accuracy || !isPlain(gain));
    [this.outer, this.inner] = isLossInner ? [gain, loss] : [loss, gain];
    [this.min, this.max, this.tail] = [whole.min, whole.max, whole.tail];
  }

  override get lowerTail(): Tail {
    return this.whole.lowerTail;
  }

  override get integrations(): number {
    return super.integrations + 1;
  }

  /**
   * The part to average over, and the other, for a quantity of the values above y (side 1) or below it (−1). Of two totals
   * it is the one along whose tail the integrand falls. Of two other laws it is the one that does not reach out to y,
   * where the whole of the other would be a narrow peak.
   */
  private rolesAt(y: number, side: number): [Distribution, Distribution] {
    const { outer, inner, loss, gain } = this;
    const towards =
      outer.accuracy > 0 && inner.accuracy > 0 ? side : this.accuracy > 0 ? 0 : y < this.centre() ? -1 : 1;
    return towards === 0 || !isPlain(outer) ? [outer, inner] : towards > 0 ? [gain, loss] : [loss, gain];
  }

  /** E of(one part, y − the other). */
  private averageAt(y: number, side: number, of: (law: Distribution, x: number) => number): number {
    const [outer, inner] = this.rolesAt(y, side);
    if (!Number.isFinite(y)) return of(inner, y);
    const kinks = sortedUnique([0, ...inner.landmarks].map((mark) => y - mark));
    return outer.expect((x) => of(inner, y - x), -Infinity, Infinity, kinks);
  }

  override get atomicMass(): number {
    return this.outer.atomicMass * this.inner.atomicMass;
  }

  override atoms(from = -Infinity, to = Infinity): Atoms {
    if (this.atomicMass === 0) return NO_ATOMS;
    const { values, probs } = this.outer.atoms(from, to);
    return { values, probs: probs.map((prob) => prob * this.inner.atomicMass) };
  }

  override mass(y: number): number {
    return this.atomicMass && this.outer.mass(y) * this.inner.atomicMass;
  }

  override get breakPoints(): readonly number[] {
    const corners = this.outer.atomicMass === 1 ? [this.outer.min, this.outer.max] : this.outer.breakPoints;
    return sortedUnique(corners.flatMap((a) => this.inner.breakPoints.map((b) => a + b)).filter(Number.isFinite));
  }

  sf(y: number): number {
    return y < this.min
      ? 1
      : Math.min(
          1,
          this.averageAt(y, 1, (law, x) => law.sf(x)),
        );
  }

  cdf(y: number): number {
    return y >= this.max
      ? 1
      : Math.min(
          1,
          this.averageAt(y, -1, (law, x) => law.cdf(x)),
        );
  }

  /** A lattice or an integral over the law asks for thousands of densities, each an integral itself, so they come from a table. */
  density(y: number): number {
    if (this.accuracy > 0 || !demanded().isAveraged || !(Math.abs(y) < 1e100)) return this.densityAt(y);
    const marks = this.landmarks;
    const index = countAtMost(marks, y);
    const [first, last] = [marks[0], marks.at(-1)!];
    // Beyond the landmarks the stretches double.
    const octave = Math.floor(Math.log2(Math.max(y - first, last - y) / (last - first)));
    const beyond = (k: number): number =>
      index > 0 ? first + (last - first) * 2 ** k : last - (last - first) * 2 ** k;
    const ends = y >= first && y < last ? [marks[index - 1], marks[index]] : [beyond(octave), beyond(octave + 1)];
    const [from, to] = [Math.min(...ends), Math.max(...ends)];
    const logOf = (x: number): number => Math.log(this.densityAt(x));
    return Math.exp(this.tables(from, () => approximate(logOf, from, to, (to - from) / 70, TABLE_ERROR))(y));
  }

  private densityAt(y: number): number {
    const [outer, inner] = this.rolesAt(y, 0);
    return this.averageAt(y, 0, (law, x) => law.density(x)) + (inner.atomicMass && inner.atomicMass * outer.density(y));
  }

  protected override findQuantile(p: number, q: number): number {
    if (p <= 0 || q <= 0) return p <= 0 ? this.min : this.max;
    // A sum is below two quantiles together only if a part is below its own.
    const both = (of: (law: Distribution) => number): number =>
      sumOver(2, (i) => roughly(() => of(i ? this.inner : this.outer)));
    return searchQuantile(
      this,
      p,
      q,
      both((law) => law.quantile(p / 4)),
      both((law) => law.upperQuantile(q / 4)),
    );
  }

  override sample(random: Random): number {
    return this.whole.sample(random);
  }

  protected override computeMean(): number {
    return this.whole.mean;
  }

  protected override computeVariance(): number {
    return this.whole.variance;
  }

  override centralMoment(order: number): number {
    const isFinite = this.tail.hasMoment(order) && this.lowerTail.hasMoment(order);
    return isFinite ? this.whole.centralMoment(order) : super.centralMoment(order);
  }

  override moment(order: number): number {
    const isFinite = Number.isInteger(order) && this.tail.hasMoment(order) && this.lowerTail.hasMoment(order);
    return isFinite && order > 0 ? this.whole.moment(order) : super.moment(order);
  }

  override stopLoss(y: number): number {
    return this.tail.hasMoment(1) || y === Infinity ? this.averageAt(y, 1, (law, x) => law.stopLoss(x)) : Infinity;
  }

  override shortfall(y: number): number {
    return this.lowerTail.hasMoment(1) || y === -Infinity
      ? this.averageAt(y, -1, (law, x) => law.shortfall(x))
      : Infinity;
  }

  override cgf(t: number): number {
    return this.whole.cgf(t);
  }

  override tiltedMean(t: number): number {
    return this.whole.tiltedMean(t);
  }
}
