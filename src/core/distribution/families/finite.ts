import { countAtMost, runningSums, sumOver } from "../../numeric/elementary";
import type { Random } from "../../numeric/random";
import { ascending } from "../../numeric/sort";
import { type Atoms, Distribution } from "../distribution";
import { levelRounding } from "../quantile";
import { Tail } from "../tail";
import { latticeStepOf } from "./lattice";

/** The distinct values of the ascending `sorted`, each with the sum of its weights. */
export function mergeTies(sorted: Float64Array, weightOf: (index: number) => number): [Float64Array, Float64Array] {
  const [values, weights] = [new Float64Array(sorted.length), new Float64Array(sorted.length)];
  let last = -1;
  for (let i = 0; i < sorted.length; i++) {
    // Adding 0 turns −0 into 0.
    if (i === 0 || sorted[i] !== values[last]) values[++last] = sorted[i] + 0;
    weights[last] += weightOf(i);
  }
  return last + 1 === sorted.length ? [values, weights] : [values.slice(0, last + 1), weights.slice(0, last + 1)];
}

/** The distinct values that have a weight above 0, ascending, each with the sum of its weights. */
export function tally(values: ArrayLike<number>, weights: ArrayLike<number>): [Float64Array, Float64Array] {
  const sorted = ascending(new Float64Array(values).filter((_, i) => weights[i] > 0));
  const [distinct, sums] = mergeTies(sorted, () => 0);
  for (let i = 0; i < values.length; i++) if (weights[i] > 0) sums[countAtMost(distinct, values[i]) - 1] += weights[i];
  return [distinct, sums];
}

function divide(values: Float64Array, total: number): Float64Array {
  for (let i = 0; i < values.length; i++) values[i] /= total;
  return values;
}

/** The atoms in (from, to], as a view of the same arrays. */
export function atomsBetween({ values, probs }: Atoms, from: number, to: number): Atoms {
  const [start, end] = [countAtMost(values, from), countAtMost(values, to)];
  return { values: values.subarray(start, end), probs: probs.subarray(start, end) };
}

/** A law with finitely many values. Running sums from both ends answer each question by one binary search. */
export abstract class FiniteLaw extends Distribution {
  readonly min: number;
  readonly max: number;
  readonly tail = Tail.bounded;
  /** Ascending and distinct. */
  readonly values: Float64Array;
  readonly probs: Float64Array;
  /** The probability of the first i values, and of the others. */
  private readonly below: Float64Array;
  private readonly above: Float64Array;
  /** E(X − x)⁺ and E(x − X)⁺ at the values. */
  private stopLosses?: Float64Array;
  private shortfalls?: Float64Array;
  private lattice?: { step: number | undefined };

  /** `weights` are positive, and proportional to the probabilities. */
  protected constructor(
    values: Float64Array,
    protected readonly weights: Float64Array,
  ) {
    super();
    const count = values.length;
    this.values = values;
    this.below = runningSums(count, (i) => weights[i]);
    this.above = runningSums(count, (i) => weights[count - 1 - i]).reverse();
    this.probs = divide(weights.slice(), this.below[count]);
    divide(this.below, this.below[count]);
    divide(this.above, this.above[0]);
    [this.min, this.max] = [values[0], values[count - 1]];
  }

  override get atomicMass(): number {
    return 1;
  }

  override get latticeStep(): number | undefined {
    return (this.lattice ??= { step: latticeStepOf(this.values) }).step;
  }

  override atoms(from = -Infinity, to = Infinity): Atoms {
    return atomsBetween(this, from, to);
  }

  override mass(x: number): number {
    const index = countAtMost(this.values, x) - 1;
    return index >= 0 && this.values[index] === x ? this.probs[index] : 0;
  }

  sf(x: number): number {
    return this.above[countAtMost(this.values, x)];
  }

  cdf(x: number): number {
    return this.below[countAtMost(this.values, x)];
  }

  density(_x: number): number {
    return 0;
  }

  protected override findQuantile(p: number, q: number): number {
    const rounding = levelRounding(p, q);
    let [low, high] = [0, this.values.length - 1];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (p <= q ? this.below[middle + 1] >= p * (1 - rounding) : this.above[middle + 1] <= q * (1 + rounding))
        high = middle;
      else low = middle + 1;
    }
    return this.values[low];
  }

  override sample(random: Random): number {
    return this.values[countAtMost(this.below, random.uniform()) - 1];
  }

  protected override computeMean(): number {
    const { values, weights, probs } = this;
    // Dividing last keeps the mean of whole numbers exact; it can overflow, though.
    const mean = sumOver(values.length, (i) => weights[i] * values[i]) / sumOver(values.length, (i) => weights[i]);
    return Number.isFinite(mean) ? mean : sumOver(values.length, (i) => probs[i] * values[i]);
  }

  override centralMoment(order: number): number {
    const mean = this.mean;
    const moment = this.expect((x) => (x - mean) ** order);
    return Number.isFinite(moment) ? moment : super.centralMoment(order);
  }

  override stopLoss(x: number): number {
    const { values, above } = this;
    const last = values.length - 1;
    const next = countAtMost(values, x);
    if (next > last) return 0;
    this.stopLosses ??= runningSums(last, (i) => above[last - i] * (values[last - i] - values[last - i - 1])).reverse();
    return this.stopLosses[next] + above[next] * (values[next] - x);
  }

  override shortfall(x: number): number {
    const { values, below } = this;
    const count = countAtMost(values, x);
    if (count === 0) return 0;
    this.shortfalls ??= runningSums(values.length - 1, (i) => below[i + 1] * (values[i + 1] - values[i]));
    return this.shortfalls[count - 1] + below[count] * (x - values[count - 1]);
  }
}
