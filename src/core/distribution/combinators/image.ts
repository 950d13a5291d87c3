import { InvalidInput } from "../../errors";
import { estimateOf, report } from "../../numeric/context";
import { clamp, logAdd, logSubtract, logSum, sortedUnique, sum } from "../../numeric/elementary";
import type { Random } from "../../numeric/random";
import { previousDouble } from "../../numeric/roots";
import type { Atoms, Distribution } from "../distribution";
import { atomsBetween, FiniteLaw } from "../families/finite";
import { latticeStepOf } from "../families/lattice";
import { Tail } from "../tail";
import { joinAtoms, withContinuousPart } from "./atoms";
import { Combinator, logContinuousProb, type Spelling } from "./combinator";
import { latticeOfImage } from "./lattice";
import { invert, type Piece, PiecewiseLinear, shiftErrorAfter } from "./piecewise";

type Real = (x: number) => number;

/** A result may be this many times smaller than the terms that make it up. */
const MOST_CANCELLATION = 20;

/** The law of φ(X) for a piecewise linear φ that never falls. A flat piece gathers its probability in an atom. */
export abstract class Image extends Combinator {
  readonly min: number;
  readonly max: number;
  readonly tail: Tail;
  protected readonly map: PiecewiseLinear;
  /** The rounding error that this map alone adds near 0. */
  protected readonly ownShiftError: number;
  private readonly rising: readonly Piece[];
  private readonly flats: readonly Piece[];
  #atoms?: Atoms;
  #atomicMass?: number;
  #lattice?: { step: number | undefined };
  #breakPoints?: readonly number[];
  #landmarks?: readonly number[];

  /** `within` is a range that is known to hold the values, which rounding in the map must not leave. */
  constructor(
    protected readonly inner: Distribution,
    pieces: readonly Piece[],
    spell: Spelling,
    within: readonly [number, number] = [-Infinity, Infinity],
  ) {
    super([inner], spell);
    this.map = new PiecewiseLinear(pieces, inner.accuracy > 0 || inner.atomicMass > 0);
    this.ownShiftError = shiftErrorAfter(pieces, 0);
    this.rising = this.map.pieces.filter(({ slope }) => slope > 0);
    this.flats = this.map.pieces.filter(({ slope }) => slope === 0);
    [this.min, this.max] = [inner.min, inner.max].map((end) => clamp(this.map.apply(end), ...within));
    if ((this.max === Infinity && inner.max < Infinity) || (this.min === -Infinity && inner.min > -Infinity)) {
      throw new InvalidInput("The law's values would be too large for a number; use a larger money unit.");
    }
    const { slope, origin, image } = this.map.pieces.at(-1)!;
    this.tail = slope === 0 ? Tail.bounded : inner.tail.scaled(slope).shifted(image - slope * origin);
  }

  /** The x with X ≤ x exactly when φ(X) ≤ y. */
  protected preimage(y: number): number {
    if (y >= this.max) return Infinity;
    return y < this.min ? -Infinity : Math.max(this.map.preimage(y), this.inner.min);
  }

  /** What `of` gives for each of the `pieces`, cut to the x with from < φ(x) ≤ to. */
  private over<T>(
    pieces: readonly Piece[],
    from: number,
    to: number,
    of: (a: number, b: number, piece: Piece) => T,
  ): T[] {
    const [first, last] = [this.preimage(from), this.preimage(to)];
    const parts: T[] = [];
    for (const piece of pieces) {
      const a = Math.max(first, piece.from);
      const b = Math.min(last, piece.to);
      if (a < b && a < this.inner.max && b >= this.inner.min) parts.push(of(a, b, piece));
    }
    return parts;
  }

  override logContinuousProb(from: number, to: number): number {
    return logSum(this.over(this.rising, from, to, (a, b) => logContinuousProb(this.inner, a, b)));
  }

  override get lowerTail(): Tail {
    if (this.min > -Infinity) return Tail.bounded;
    const { slope, origin, image } = this.map.pieces[0];
    return this.inner.lowerTail.scaled(slope).shifted(slope * origin - image);
  }

  override get shiftError(): number {
    return shiftErrorAfter(this.map.pieces, this.inner.shiftError);
  }

  override get atomicMass(): number {
    if (this.flats.length === 0 || this.inner.atomicMass === 1) return this.inner.atomicMass;
    return (this.#atomicMass ??= withContinuousPart(
      this.inner.atomicMass + sum(this.flats.map(({ from, to }) => Math.exp(logContinuousProb(this.inner, from, to)))),
      this.logContinuousProb(-Infinity, Infinity) > -Infinity,
    ));
  }

  override atoms(from = -Infinity, to = Infinity): Atoms {
    if (!(this.inner instanceof FiniteLaw || (this.accuracy === 0 && this.inner.atomicMass === 0)))
      return this.mappedAtoms(from, to);
    return atomsBetween((this.#atoms ??= this.mappedAtoms(-Infinity, Infinity)), from, to);
  }

  private mappedAtoms(from: number, to: number): Atoms {
    return joinAtoms(
      this.over(this.map.pieces, from, to, (a, b, piece) => {
        if (piece.slope === 0) {
          return { values: Float64Array.of(piece.image), probs: Float64Array.of(this.inner.probBetween(a, b)) };
        }
        const { values, probs } = this.inner.atoms(a, b);
        const images = new Float64Array(values.length);
        for (let i = 0; i < values.length; i++) images[i] = this.map.applyPiece(piece, values[i]);
        return { values: images, probs };
      }),
    );
  }

  override mass(y: number): number {
    return this.atomicMass > 0 && Number.isFinite(y) ? sum(this.atoms(previousDouble(y), y).probs) : 0;
  }

  override get latticeStep(): number | undefined {
    if (this.atomicMass < 1) return undefined;
    this.#lattice ??= {
      step: this.inner instanceof FiniteLaw ? latticeStepOf(this.atoms().values) : latticeOfImage(this.inner, this.map),
    };
    return this.#lattice.step;
  }

  override get breakPoints(): readonly number[] {
    if (this.atomicMass === 1) return [];
    return (this.#breakPoints ??= this.images([
      ...this.inner.breakPoints,
      ...this.flats.flatMap((p) => [p.from, p.to]),
    ]));
  }

  override get landmarks(): readonly number[] {
    // Few of X's landmarks may fall on a piece that rises.
    const own = this.flats.length > 0 ? super.landmarks : this.breakPoints;
    return (this.#landmarks ??= sortedUnique([...own, ...this.images(this.inner.landmarks)]));
  }

  private imageOf(x: number): number {
    return clamp(this.map.apply(x), this.min, this.max);
  }

  private images(points: readonly number[]): number[] {
    return sortedUnique(points.map((x) => this.imageOf(x)).filter(Number.isFinite));
  }

  sf(y: number): number {
    return this.inner.sf(this.preimage(y));
  }

  cdf(y: number): number {
    return this.inner.cdf(this.preimage(y));
  }

  override logSf(y: number): number {
    return this.inner.logSf(this.preimage(y));
  }

  override probBetween(from: number, to: number): number {
    return this.inner.probBetween(this.preimage(from), this.preimage(to));
  }

  override logProbBetween(from: number, to: number): number {
    return this.inner.logProbBetween(this.preimage(from), this.preimage(to));
  }

  density(y: number): number {
    const piece = this.risingAt(y);
    return piece ? this.inner.density(this.pointOf(piece, y)) / piece.slope : 0;
  }

  override logDensity(y: number): number {
    const piece = this.risingAt(y);
    return piece ? this.inner.logDensity(this.pointOf(piece, y)) - Math.log(piece.slope) : -Infinity;
  }

  private risingAt(y: number): Piece | undefined {
    const piece = this.map.pieceAbove(y);
    return piece && y >= piece.low && y >= this.min && y <= this.max ? piece : undefined;
  }

  /** An end of the support maps back to an end exactly, since the density may jump or be infinite there. */
  private pointOf(piece: Piece, y: number): number {
    if (y === this.min) return Math.max(this.inner.min, piece.from);
    return y === this.max ? Math.max(this.inner.max, piece.from) : invert(piece, y);
  }

  override quantile(p: number): number {
    return this.imageOfEstimate(() => this.inner.quantile(p));
  }

  override upperQuantile(q: number): number {
    return this.imageOfEstimate(() => this.inner.upperQuantile(q));
  }

  private imageOfEstimate(compute: () => number): number {
    if (this.accuracy === 0) return this.imageOf(compute());
    const { value, error } = estimateOf(compute);
    const [low, image, high] = [value - error, value, value + error].map((x) => this.imageOf(x));
    return report({ value: image, error: Math.max(image - low, high - image) || 0 }, this.accuracy);
  }

  override sample(random: Random): number {
    return this.imageOf(this.inner.sample(random));
  }

  /** g∘φ on a piece, kept inside [from, to], which rounding in the map could leave. */
  private composed(g: Real, piece: Piece, from: number, to: number): Real {
    return (x) => g(clamp(this.map.applyPiece(piece, x), from, to));
  }

  /** An expectation as one over X. On a grid the errors at the ends of the pieces then cancel. */
  private atOnce(g: Real, from: number, to: number, kinks: readonly number[]): [Real, number, number, number[]] {
    const bends = [...kinks.map((y) => this.preimage(y)), ...this.map.pieces.map((piece) => piece.to)].filter(
      Number.isFinite,
    );
    return [(x) => g(clamp(this.imageOf(x), from, to)), this.preimage(from), this.preimage(to), bends];
  }

  override expect(g: Real, from = -Infinity, to = Infinity, kinks: readonly number[] = []): number {
    if (this.accuracy > 0) return this.inner.expect(...this.atOnce(g, from, to, kinks));
    const innerKinks = kinks.map((y) => this.preimage(y));
    return sum(
      this.over(this.map.pieces, from, to, (a, b, piece) => {
        if (piece.slope > 0) return this.inner.expect(this.composed(g, piece, from, to), a, b, innerKinks);
        const prob = this.inner.probBetween(a, b);
        return prob > 0 ? prob * g(piece.image) : 0;
      }),
    );
  }

  override logExpect(logG: Real, from = -Infinity, to = Infinity, kinks: readonly number[] = []): number {
    if (this.accuracy > 0) return this.inner.logExpect(...this.atOnce(logG, from, to, kinks));
    const innerKinks = kinks.map((y) => this.preimage(y));
    return logSum(
      this.over(this.map.pieces, from, to, (a, b, piece) => {
        if (piece.slope > 0) return this.inner.logExpect(this.composed(logG, piece, from, to), a, b, innerKinks);
        const logProb = this.inner.logProbBetween(a, b);
        return logProb > -Infinity ? logProb + logG(piece.image) : logProb;
      }),
    );
  }

  /** Beyond the last bend φ is a line, whose variance is known. That spares a law on a grid its far tail. */
  protected override computeVariance(): number {
    const { inner } = this;
    if (this.accuracy === 0 || !this.tail.hasMoment(2)) return super.computeVariance();
    const { mean } = this;
    const { from, origin, image, slope } = this.map.pieces.at(-1)!;
    const fromLine = (x: number): number => image + slope * (x - origin) - mean;
    const spread = slope > 0 ? slope ** 2 * inner.variance : 0;
    const ofLine = spread + fromLine(inner.mean) ** 2;
    if (spread > 0 && ofLine < MOST_CANCELLATION * spread) {
      const bends = this.map.pieces.slice(0, -1).map((piece) => piece.to);
      const excess = (x: number): number => (this.imageOf(x) - mean) ** 2 - fromLine(x) ** 2;
      const { value, error } = estimateOf(() => inner.expect(excess, -Infinity, from, bends));
      if (ofLine < MOST_CANCELLATION * (ofLine + value)) return report({ value: ofLine + value, error }, this.accuracy);
    }
    return Math.exp(this.logExpect((y) => 2 * Math.log(Math.abs(y - mean))));
  }

  /** Beside the pole no quadrature converges well, and most of E e^(tφ(X)) comes from the last piece: X's own cgf has it. */
  override cgf(t: number): number {
    const { from, origin, image, slope } = this.map.pieces.at(-1)!;
    if (!(t > 0.99 * this.tail.mgfBound && this.tail.hasMgf(t))) return super.cgf(t);
    const whole = this.inner.cgf(t * slope);
    const last = logSubtract(
      whole,
      this.inner.logExpect((x) => t * slope * x, -Infinity, from),
    );
    if (!(last > whole - Math.log(MOST_CANCELLATION))) return super.cgf(t);
    const bends = this.map.pieces.slice(0, -1).map((piece) => piece.to);
    return logAdd(
      last + t * (image - slope * origin),
      this.inner.logExpect((x) => t * this.imageOf(x), -Infinity, from, bends),
    );
  }

  override stopLoss(y: number): number {
    return this.layerMean(y, Infinity);
  }

  override logStopLoss(y: number): number {
    const piece = this.risingAt(y);
    if (piece?.to !== Infinity || y === this.max) return super.logStopLoss(y);
    return Math.log(piece.slope) + this.inner.logStopLoss(invert(piece, y));
  }

  override layerMean(from: number, to: number): number {
    if (!(from < to) || from >= this.max) return 0;
    let total = from < this.min ? Math.min(to, this.min) - from : 0;
    for (const piece of this.rising) {
      const low = Math.max(from, this.min, piece.low);
      const high = Math.min(to, piece.high);
      if (!(low < high)) continue;
      const a = invert(piece, low);
      const b = invert(piece, high);
      if (b >= this.inner.max) total += piece.slope * this.inner.stopLoss(a);
      // The width is taken on this side of the map: a thin layer high up loses digits on the other.
      else total += (high - low) * (a < b ? this.inner.layerMean(a, b) / (b - a) : this.inner.sf(a));
    }
    return total;
  }
}
