// The resolvent U = δ + K + K∗K + … of a kernel K. Every renewal equation Z = f + K ∗ Z has the solution Z = U ∗ f,
// a sum of positive terms if f is positive. The first two terms of U are known, so the unknown is the rest,
// S = K ∗ (K + S), which is smoother than K. It is found by Galerkin's method, cell after cell from 0 upward, and a cell
// is halved until the last moments of its polynomial are negligible. A `Variant` puts another measure in place of the
// inner K, and so solves one equation outright.
import { AccuracyNotReached, InfiniteResult, InvalidInput, RuinkitError, show } from "../errors";
import { averaged, spend } from "../numeric/context";
import { countAtMost } from "../numeric/elementary";
import type { Estimate } from "../numeric/estimate";
import { previousDouble } from "../numeric/roots";
import { type Kernel, type KernelCell, leastMass, type Measure, Mesh, UNDERFLOW } from "./kernel";
import { densityAt, DOUBLE_ORDER, halfOf, joinHalves, largestMoment, massAbove, massAlong, ORDER } from "./legendre";
import { addPair, errorOf, halvePairs, type Pair, pairsFromLeft, SolvedCell, sumPairs } from "./pairs";
import { addProduct, farMass } from "./product";

/** The solution stops growing here, well before a product of two masses overflows. */
const OVERFLOW = 1e290;
const FARTHEST = 1e307;
/** The share of the tolerance that one pair of cells may use up. Unlike a misplaced mass, a lost one adds up. */
const PAIR_SHARE = 1e-3;

/** A cell on which S is one polynomial. */
interface Leaf {
  readonly from: number;
  readonly width: number;
  readonly rest: Float64Array;
  /** The mass of K + S. */
  readonly total: number;
  /** The mass that the polynomial may misplace. */
  readonly error: number;
  /** The mass of S below this cell. */
  readonly before: number;
  /** The mass of S from this cell's end to the end of its octave. */
  after: number;
}

/** The equation (1 + growth·x)·S = K ∗ (source + S). What is said of K + S then holds of source + S. */
export interface Variant {
  /** It has the kernel's unit. */
  readonly source: Measure;
  readonly growth?: number;
  /** The density of S is wanted, and not only its masses, so a cell's error counts against its own mass. */
  readonly isPointwise?: boolean;
  /** The kernel's cells, if another solution has them already. */
  readonly steps?: Mesh;
}

export class Resolvent {
  /** The kernel's cells. */
  readonly steps: Mesh;
  private readonly mesh: Mesh;
  /** The cells from 0 to unit·2^i: the ends of the octaves. */
  private readonly roots: SolvedCell[] = [];
  private readonly ends: number[] = [];
  private readonly leaves: Leaf[] = [];
  private readonly starts: number[] = [];
  private failure?: RuinkitError;

  /** `tolerance` bounds the mass that a cell may misplace, relative to the mass within a step of it. */
  constructor(
    readonly kernel: Kernel,
    tolerance: number,
    private readonly variant?: Variant,
  ) {
    this.mesh = new Mesh(variant?.source ?? kernel, tolerance);
    this.steps = variant ? (variant.steps ?? new Mesh(kernel, tolerance)) : this.mesh;
  }

  /** How far the solution has come. */
  get reach(): number {
    return this.ends.at(-1) ?? 0;
  }

  /** Solves up to the end of the octave that holds x, and gives its number. The cells do not depend on x. */
  octaveOf(x: number): number {
    if (x > FARTHEST) throw new InvalidInput(`${show(x)} is too large; use a larger unit, to stay below ${FARTHEST}.`);
    while (this.reach <= x) {
      if (this.failure) throw this.failure;
      try {
        averaged(() => this.addOctave());
      } catch (error) {
        this.leaves.length = this.starts.length = countAtMost(this.starts, previousDouble(this.reach));
        if (!(error instanceof RuinkitError)) throw error;
        const reached = `${error.message} It met its tolerance up to ${show(this.reach, 4)}.`;
        this.failure = error instanceof AccuracyNotReached && this.reach > 0 ? new AccuracyNotReached(reached) : error;
      }
    }
    return countAtMost(this.ends, x);
  }

  /** K + S from 0 to the end of an octave. */
  root(octave: number): SolvedCell {
    return this.roots[octave];
  }

  /** The mass of S from x to the end of its octave. */
  restOfOctave(x: number): number {
    const { from, width, rest, after } = this.leaves[countAtMost(this.starts, x) - 1];
    return after + massAbove(rest, (x - from) / width);
  }

  /** The mass of S from 0 to x. */
  restUpTo(x: number): number {
    this.octaveOf(x);
    const { from, width, rest, before } = this.leaves[countAtMost(this.starts, x) - 1];
    return before + rest[0] - massAbove(rest, (x - from) / width);
  }

  /** The density of S at x, times the kernel's unit. */
  restDensity(x: number): number {
    this.octaveOf(x);
    const { from, width, rest } = this.leaves[countAtMost(this.starts, x) - 1];
    return densityAt(rest, (x - from) / width) * (this.kernel.unit / width);
  }

  /** The end of the cell at x on which S is one polynomial. */
  endOfCell(x: number): number {
    this.octaveOf(x);
    return this.starts[countAtMost(this.starts, x)] ?? this.reach;
  }

  /** The mass of S from `from` to from + length. */
  restAlong(from: number, length: number): Estimate {
    this.octaveOf(from + length);
    let [value, error] = [0, 0];
    for (let i = countAtMost(this.starts, from) - 1; i < this.leaves.length; i++) {
      const leaf = this.leaves[i];
      spend(30);
      const start = Math.max(0, from - leaf.from) / leaf.width;
      const share = Math.min(1 - start, (length - Math.max(0, leaf.from - from)) / leaf.width);
      if (share <= 0 && leaf.from > from) break;
      value += share === 1 ? leaf.rest[0] : massAlong(leaf.rest, start, share);
      if (share < 1) error += leaf.error * Math.min(1, 2 * ORDER * share);
    }
    return { value: Math.max(value, 0), error };
  }

  /** ∫ K(t − x, ∞) (K + S)(dx) up to the end t of an octave: the mass that steps across t. `beyond` is K(t, ∞). */
  crossing(octave: number, beyond: number): number {
    const across = (source: SolvedCell, step: KernelCell, tail: number): number => {
      if (source.isEmpty) return 0;
      const mass = tail * source.moments[0] + farMass(source.moments, step.farMoments);
      if (errorOf({ source, step }) <= 10 * PAIR_SHARE * this.mesh.tolerance * Math.abs(mass)) return mass;
      const longer = step.half(1);
      return across(source.half(0), longer, tail) + across(source.half(1), step.half(0), tail + longer.moments[0]);
    };
    return across(this.roots[octave], this.steps.root(octave), beyond);
  }

  private addOctave(): void {
    const solved = this.roots.at(-1);
    const first = this.leaves.length;
    const nothing = new Float64Array(DOUBLE_ORDER);
    const [whole, steps] = [this.mesh, this.steps].map((mesh) => mesh.root(this.roots.length));
    if (solved) {
      const next = this.solve(whole.half(1), steps.half(0), nothing, pairsFromLeft(solved, steps));
      this.roots.push(new SolvedCell(whole, joinHalves(solved.rest, next.rest), [solved, next]));
    } else this.roots.push(this.solve(whole, steps, nothing, []));
    this.ends.push(whole.width);
    for (let i = this.leaves.length - 1; i > first; i--) {
      this.leaves[i - 1].after = this.leaves[i].after + this.leaves[i].rest[0];
    }
  }

  /**
   * S on the cell `own`. `start` is the kernel's cell of the same width from 0. What earlier cells add is the polynomial
   * `known` plus the convolutions of `pairs`; a pair of polynomials joins `known` and needs no halving from then on.
   */
  private solve(own: KernelCell, start: KernelCell, known: Float64Array, pairs: readonly Pair[]): SolvedCell {
    this.mesh.spend(0, pairs.length + 20);
    const rough: Pair[] = [];
    for (const pair of pairs) {
      const { source, step } = pair;
      if (source.isEmpty || Math.abs(source.moments[0] * step.moments[0]) < UNDERFLOW) continue;
      if (source.isPolynomial && step.isPolynomial) addPair(known, pair);
      else rough.push(pair);
    }
    // A cell much wider than the one before could average an oscillation away and look smooth.
    const leaf = own.width <= 2 * (this.leaves.at(-1)?.width ?? Infinity) && this.tryLeaf(own, start, known, rough);
    if (leaf) return leaf;
    const left = this.solve(own.half(0), start.half(0), halfOf(known, 0), halvePairs(rough, 0));
    const rightPairs = halvePairs(rough, 1).concat(pairsFromLeft(left, start));
    const right = this.solve(own.half(1), start.half(0), halfOf(known, 1), rightPairs);
    return new SolvedCell(own, joinHalves(left.rest, right.rest), [left, right]);
  }

  private tryLeaf(own: KernelCell, start: KernelCell, known: Float64Array, pairs: Pair[]): SolvedCell | undefined {
    const { from, width } = own;
    const { mesh } = this;
    const { growth, isPointwise } = this.variant ?? {};
    const feedback = start.feedback(this.kernel, growth ? [growth * from, growth * (from + width)] : undefined);
    const all = [...pairs, { source: new SolvedCell(own, new Float64Array(ORDER)), step: start, far: false }];
    const last = this.leaves.at(-1);
    const before = last ? last.before + last.rest[0] : 0;
    const estimate = (negligible: number): (Leaf & { inflow: number }) | undefined => {
      const arriving = sumPairs(mesh, all, negligible).map((moment, j) => moment + known[j]);
      const rest = new Float64Array(ORDER);
      if (!(largestMoment(arriving, 0) < UNDERFLOW)) addProduct(rest, feedback, arriving);
      const [error, total] = [largestMoment(rest, ORDER - 3), rest[0] + own.moments[0]];
      const around = isPointwise
        ? leastMass(rest.map((moment, j) => moment + own.moments[j]))
        : Math.max(mesh.massAround(rest, width), this.massWithinGap(from, total));
      const allowed = Math.max(mesh.tolerance, 4 * own.scatter) * around + 1e5 * UNDERFLOW;
      const passes = (error <= allowed && error < Infinity) || mesh.isSmallest(from, width);
      return passes ? { from, width, rest, total, error, before, after: 0, inflow: Math.abs(arriving[0]) } : undefined;
    };
    // Most cells fail on a first, rough sum already. One that passes is summed again, to the full accuracy.
    let leaf = estimate(Infinity);
    if (!leaf) return undefined;
    const negligible = PAIR_SHARE * mesh.tolerance * leaf.inflow + UNDERFLOW;
    if (all.some((pair) => errorOf(pair) > negligible)) leaf = estimate(negligible);
    if (!leaf) return undefined;
    if (!(leaf.total < OVERFLOW)) throw new InfiniteResult("The solution grows too large for a number.");
    this.leaves.push(leaf);
    this.starts.push(from);
    return new SolvedCell(own, leaf.rest);
  }

  /** Between the peaks of a solution there may be no mass at all; an error there counts against the last peak. */
  private massWithinGap(from: number, own: number): number {
    const { gap } = this.kernel;
    if (gap === 0) return 0;
    let mass = own;
    for (let i = this.leaves.length - 1; i >= 0 && mass < 1; i--) {
      const leaf = this.leaves[i];
      if (leaf.from + leaf.width < from - gap) break;
      mass += leaf.total * Math.min(1, gap / leaf.width);
    }
    return Math.min(mass, 1) / 4;
  }
}
