// The ladder heights of the classical model: the amounts by which the reserve falls below its lowest level so far.
// Their defective density is ρ·P(X > x)/E X with ρ = 1/(1 + θ), and it is the kernel of every equation of ruin.
import { type Distribution, NO_ATOMS } from "../../distribution/distribution";
import { Count } from "../../distribution/families/count";
import { spend } from "../../numeric/context";
import { countAtMost, sum, sumOver } from "../../numeric/elementary";
import { alignedWith, type Kernel, type Sample } from "../../volterra/kernel";
import { addPoint, BLIND_SHARE, densityAt, DOUBLE_ORDER, momentsOf } from "../../volterra/legendre";
import { kinksOf, mainKink, noiseOf } from "../../volterra/kinks";
import { ladderCutoff } from "../../volterra/cutoff";

/** Below this a probability is taken from its logarithm, since a large factor may bring it back into range. */
const TINY = 1e-280;

/** The moments of Σ probs[i]·1{t < positions[i]}, by ∫ P_j = (P_(j+1) − P_(j−1))/(2(2j + 1)). */
function stepMoments(values: Float64Array, probs: Float64Array, from: number, width: number): Float64Array {
  spend(150 * values.length);
  const points = new Float64Array(DOUBLE_ORDER + 1);
  const positionOf = (i: number): number => (values[i] - from) / width;
  const area = sumOver(values.length, (i) => positionOf(i) * probs[i]);
  // No moment of a step is above its area, and most values of a wide count are too rare to change a digit together.
  const negligible = (1e-20 * area) / values.length;
  for (let i = 0; i < values.length; i++) {
    if (positionOf(i) * probs[i] >= negligible) addPoint(points, positionOf(i), probs[i]);
  }
  return points.slice(1).map((next, j) => (j === 0 ? area : (next - points[j - 1]) / (4 * j + 2)));
}

/** The defective law of the ladder heights of a reserve, classical or not. */
export interface Ladder extends Kernel {
  readonly total: number;
  readonly defect: number;
  readonly kinks: Float64Array;
  densityTimes(x: number, length: number): number;
  tail(x: number): number;
}

export class LadderKernel implements Ladder {
  readonly unit: number;
  readonly gap = 0;
  readonly noise: number;
  readonly exact = this;
  /** ρ, the kernel's mass: ψ(0) under a net profit. */
  readonly total: number;
  /** 1 − ρ. */
  readonly defect: number;
  /** Above this the kernel counts as 0. */
  readonly cutoff: number;
  private readonly mean: number;
  /** The work of one probability of the claims. */
  private readonly cost: number;
  #kinks?: Float64Array;
  #last = { whole: NaN, tail: NaN };

  /** The claims are valid, and the loading is above −1. */
  constructor(
    readonly claims: Distribution,
    loading: number,
  ) {
    this.mean = claims.mean;
    this.cost = claims instanceof Count ? 1800 : 250;
    this.noise = noiseOf(claims);
    this.total = 1 / (1 + loading);
    this.defect = loading / (1 + loading);
    this.unit = alignedWith(mainKink(claims), this.mean * Math.min(1, 1 + loading));
    const cutoff = ladderCutoff(claims, loading);
    const cell = alignedWith(this.unit, cutoff / 8);
    this.cutoff = cutoff < Infinity ? Math.ceil(cutoff / cell) * cell : cutoff;
  }

  /** Ascending points where the density jumps or bends. */
  get kinks(): Float64Array {
    return (this.#kinks ??= kinksOf(this.claims));
  }

  /** The last kink. The endless atoms of a count are followed as far as the landmarks of a density are. */
  get settled(): number {
    const { claims, kinks } = this;
    return claims.latticeStep && claims.max === Infinity ? claims.upperQuantile(1e-14) : (kinks.at(-1) ?? 0);
  }

  /** A count's probabilities are costly, and a table asks for several between two whole numbers. */
  private probabilityAbove(x: number): number {
    if (Math.floor(x) === this.#last.whole) return this.#last.tail;
    spend(this.cost);
    const tail = this.claims.sf(x);
    if (this.claims instanceof Count) this.#last = { whole: Math.floor(x), tail };
    return tail;
  }

  /** The density at x times `length`, which keeps it free of the money unit. */
  densityTimes(x: number, length: number): number {
    const tail = this.probabilityAbove(x);
    if (tail > TINY || length <= this.mean) return this.total * tail * (length / this.mean);
    return this.total * Math.exp(this.claims.logSf(x) + Math.log(length) - Math.log(this.mean));
  }

  /** K(x, ∞). */
  tail(x: number): number {
    if (x >= this.cutoff) return 0;
    spend(2 * this.cost);
    const premium = this.claims.stopLoss(x);
    if (premium > TINY || this.mean >= 1) return this.total * (premium / this.mean);
    return this.total * Math.exp(this.claims.logStopLoss(x) - Math.log(this.mean));
  }

  escape(x: number): number {
    return this.total > 2 ? 1 - this.mass(0, x) : this.defect + this.tail(x);
  }

  mass(from: number, width: number): number {
    const to = from + width;
    if (to >= this.cutoff) return this.tail(from);
    // Far from 0, the sum rounds a narrow width.
    if (to === from) return this.densityTimes(from, width);
    spend(4 * this.cost);
    const layer = this.claims.layerMean(from, to) / this.mean;
    return this.total * layer * (to < Infinity ? width / (to - from) : 1);
  }

  sample(from: number, width: number): Sample {
    const { claims } = this;
    const to = from + width;
    if (to > this.cutoff * (1 + 1e-9)) {
      const straddles = from < this.cutoff * (1 - 1e-9);
      return { smooth: new Float64Array(DOUBLE_ORDER), missed: straddles ? Infinity : 0 };
    }
    const { values, probs } = claims.atomicMass > 0 ? claims.atoms(from, to) : NO_ATOMS;
    const factor = this.total * (width / this.mean);
    const steps = values.length > 0 ? stepMoments(values, probs, from, width).map((m) => m * factor) : undefined;
    const [atFrom, atTo] = [this.densityTimes(from, width), this.densityTimes(to, width)];
    const jumps = steps ? factor * sum(probs) : 0;
    if (claims.atomicMass === 1 || atFrom - atTo - jumps <= 4 * Number.EPSILON * atFrom) {
      return { smooth: new Float64Array(DOUBLE_ORDER).fill(atTo, 0, 1), missed: 0, steps };
    }
    const jumpsAbove = new Float64Array(values.length + 1);
    for (let i = values.length - 1; i >= 0; i--) jumpsAbove[i] = jumpsAbove[i + 1] + factor * probs[i];
    const smooth = momentsOf((t) => {
      const x = from + t * width;
      return this.densityTimes(x, width) - jumpsAbove[countAtMost(values, x)];
    });
    // The density falls, so a drop that no node has seen shows at an end.
    const unseen = Math.abs(densityAt(smooth, 0) - (atFrom - jumps)) + Math.abs(densityAt(smooth, 1) - atTo);
    return { smooth, missed: (unseen * BLIND_SHARE) / 4, steps };
  }
}
