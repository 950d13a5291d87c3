// The continuous part of a leaf up to its cap: a measure of mass at most 1, in the shape of a law so that it can be
// integrated like one.
import { logContinuousProb } from "../../distribution/combinators/combinator";
import { type Atoms, Distribution } from "../../distribution/distribution";
import { Tail } from "../../distribution/tail";
import { demanded } from "../../numeric/context";
import { countAtMost, sortedUnique, sumOver } from "../../numeric/elementary";
import { integrate, type QuadratureOptions } from "../../numeric/quadrature";

/** What a grid gives on its side of x: the density, the probability, and the mean distance from x. */
export type Quantity = "density" | "prob" | "premium";

export class ContinuousPart extends Distribution {
  readonly min: number;
  readonly max: number;
  readonly tail = Tail.bounded;
  #atoms?: Atoms;

  constructor(
    private readonly law: Distribution,
    cap: number,
  ) {
    super();
    [this.min, this.max] = [law.min, Math.min(law.max, cap)];
  }

  protected write(): string {
    return this.law.text;
  }

  override get lowerTail(): Tail {
    return this.law.lowerTail;
  }

  override get quadrature(): QuadratureOptions {
    return { tolerance: 1e-9, acceptable: 1e-6 };
  }

  override get breakPoints(): readonly number[] {
    return this.law.breakPoints;
  }

  override get landmarks(): readonly number[] {
    return this.law.landmarks;
  }

  override probBetween(from: number, to: number): number {
    const end = Math.min(to, this.max);
    return this.law.atomicMass === 0
      ? this.law.probBetween(from, end)
      : Math.exp(logContinuousProb(this.law, from, end));
  }

  sf(x: number): number {
    return this.probBetween(x, Infinity);
  }

  cdf(x: number): number {
    return this.probBetween(-Infinity, x);
  }

  density(x: number): number {
    return x <= this.max ? this.law.density(x) : 0;
  }

  read(quantity: Quantity, side: number, x: number): number {
    if (quantity === "density") return this.density(x);
    if (quantity === "prob") return side > 0 ? this.sf(x) : this.cdf(x);
    if (side > 0) return x < this.max ? this.meanAbove(x, this.max) : 0;
    if (x <= this.min) return 0;
    const below = this.cdf(x);
    // That difference cancels where little lies below x, which counts unless an absolute error is enough.
    if ((below < 1e-5 && demanded().logFloor < -25) || this.min === -Infinity)
      return this.expect((y) => x - y, -Infinity, x);
    return (x - this.min) * below - this.meanAbove(this.min, Math.min(x, this.max));
  }

  /** E[X − from; from < X ≤ to]. */
  private meanAbove(from: number, to: number): number {
    const { law, min } = this;
    if (from < min) return this.meanAbove(min, to) + (min - from) * this.probBetween(min, to);
    const { values, probs } = (this.#atoms ??= law.atoms(-Infinity, this.max));
    const first = countAtMost(values, from);
    const ofAtoms = sumOver(countAtMost(values, to) - first, (i) => probs[first + i] * (values[first + i] - from));
    return law.layerMean(from, to) - (to - from) * law.sf(to) - ofAtoms;
  }

  /** The same for the sum of this part and another. */
  readSum(other: ContinuousPart, quantity: Quantity, side: number, x: number): number {
    const half = (outer: ContinuousPart, inner: ContinuousPart, to: number): number => {
      const g = (y: number): number => inner.read(quantity, side, x - y);
      const kinks = [...inner.landmarks, inner.max].map((mark) => x - mark);
      const hasPole = outer.breakPoints.some((point) => outer.density(point) === Infinity);
      if (hasPole) return outer.expect(g, -Infinity, to, kinks);
      const [start, end] = [outer.min, Math.min(to, outer.max)];
      const edges = sortedUnique([...outer.landmarks, ...kinks].filter((y) => y > start && y < end));
      return integrate((y) => outer.density(y) * g(y), [start, ...edges, end], this.quadrature);
    };
    if (quantity !== "density") return half(this, other, Infinity);
    // Each density is integrated from its own lower end, where it may be infinite.
    const middle = Number.isFinite(this.min + other.min) ? (x + this.min - other.min) / 2 : x / 2;
    return half(this, other, middle) + half(other, this, x - middle);
  }
}
