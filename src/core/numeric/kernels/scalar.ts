// The kernels in plain JavaScript, for a host that cannot run WebAssembly's vector instructions.
import { Random } from "../random";
import { evenAt, normalAt } from "./cubics";
import { DRAWS_AT_ONCE, type Kernels, type LadderSums, Leave, type Moments, PANEL_SUMS } from "./kernels";
import { Piecewise } from "./piecewise";
import { guideOf, stepAt } from "./steps";

const LEAST_EXPONENT = -708;

export class ScalarKernels implements Kernels {
  private lanes: Random[] = [];
  private readonly levels = new Float64Array(DRAWS_AT_ONCE);
  private readonly heights = new Float64Array(DRAWS_AT_ONCE);

  /** Its arrays are their own, and no later ones displace them. */
  readonly layouts = 0;

  reserve(...contents: (Float64Array | number)[]): Float64Array[] {
    return contents.map((content) => (typeof content === "number" ? new Float64Array(content) : content.slice()));
  }

  seed(seed: number, stream: number): void {
    this.lanes = [0, 1, 2, 3].map((lane) => new Random(seed, 4 * stream + lane));
  }

  uniforms(into: Float64Array, count: number): void {
    const [lowA, highA, lowB, highB] = this.lanes;
    for (let i = 0; i < count; i += 2) {
      into[i] = highA.word() * 2 ** -32 + (lowA.word() + 0.5) * 2 ** -64;
      into[i + 1] = highB.word() * 2 ** -32 + (lowB.word() + 0.5) * 2 ** -64;
    }
  }

  lookUp(table: Float64Array, points: Float64Array, into: Float64Array, count: number): void {
    const pieces = new Piecewise(table);
    for (let i = 0; i < count; i++) into[i] = pieces.at(points[i]);
  }

  ladderSums(table: Float64Array, leave: Leave, counts: Float64Array, into: LadderSums, replications: number): void {
    const { levels, heights } = this;
    const skipped = leave === Leave.last || leave === Leave.lastAsLargest ? 1 : 0;
    let next = DRAWS_AT_ONCE;
    for (let i = 0; i < replications; i++) {
      const count = Math.trunc(counts[i]);
      let largest = 0;
      let rest = 0;
      let leastLevel = 1;
      let secondLevel = 1;
      for (let k = skipped; k < count; k++, next++) {
        if (next === DRAWS_AT_ONCE) {
          this.uniforms(levels, DRAWS_AT_ONCE);
          this.lookUp(table, levels, heights, DRAWS_AT_ONCE);
          next = 0;
        }
        rest += Math.min(largest, heights[next]);
        largest = Math.max(largest, heights[next]);
        secondLevel = Math.min(secondLevel, Math.max(leastLevel, levels[next]));
        leastLevel = Math.min(leastLevel, levels[next]);
      }
      into.sums[i] = leave === Leave.largest ? rest : rest + largest;
      if (leave === Leave.none) continue;
      into.caps[i] = leave === Leave.last ? 1 : leave === Leave.largest ? secondLevel : leastLevel;
      into.weights[i] = leave === Leave.lastAsLargest ? count : Math.min(count, 1) / into.caps[i];
    }
  }

  score(logTail: Float64Array, u: number, ladders: LadderSums, into: Float64Array, count: number): void {
    const { sums, caps, weights } = ladders;
    for (let i = 0; i < count; i++) into[i] = Math.max(0, u - sums[i]);
    this.lookUp(logTail, into, into, count);
    for (let i = 0; i < count; i++) {
      into[i] = into[i] < LEAST_EXPONENT ? 0 : weights[i] * Math.min(caps[i], Math.exp(into[i]));
    }
  }

  normals(table: Float64Array, into: Float64Array, count: number): void {
    this.uniforms(into, count);
    for (let i = 0; i < count; i++) into[i] = normalAt(table, into[i]);
  }

  lookUpEven(table: Float64Array, values: Float64Array, misses: Float64Array, count: number): number {
    let missed = 0;
    for (let i = 0; i < count; i++) {
      const value = evenAt(table, values[i]);
      if (Number.isNaN(value)) misses[missed++] = i;
      else values[i] = value;
    }
    return missed;
  }

  lookUpSteps(table: Float64Array, values: Float64Array, count: number): void {
    const guide = guideOf(table);
    for (let i = 0; i < count; i++) values[i] = stepAt(table, guide, values[i]);
  }

  panelSums(
    places: Float64Array,
    weights: Float64Array,
    sums: Float64Array,
    misses: Float64Array,
    count: number,
  ): number {
    let missed = 0;
    for (let i = 0; i < count; i++) {
      if (places[i] < 0) {
        misses[missed++] = i;
        continue;
      }
      const panel = places[i] >> 1;
      const u = 2 * (places[i] - 2 * panel) - 1;
      for (let j = 0, term = weights[i], before = term * u; j < PANEL_SUMS; j++) {
        sums[PANEL_SUMS * panel + j] += term;
        const next = 2 * u * term - before;
        before = term;
        term = next;
      }
    }
    return missed;
  }

  combine(weights: Float64Array, first: Float64Array, stride: number, into: Float64Array, count: number): void {
    for (let i = 0; i < count; i++) {
      let total = 0;
      for (let j = 0; j < weights.length; j++) total += weights[j] * first[i + j * stride];
      into[i] = total;
    }
  }

  symmetricTail(table: Float64Array, values: Float64Array, count: number): void {
    const pieces = new Piecewise(table);
    for (let i = 0; i < count; i++)
      values[i] = values[i] < 0 ? 1 - pieces.at(-values[i]) : pieces.at(Math.abs(values[i]));
  }

  countAbove(values: Float64Array, count: number, level: number): number {
    let found = 0;
    for (let i = 0; i < count; i++) if (values[i] > level) found++;
    return found;
  }

  moments(values: Float64Array, count: number): Moments {
    let total = 0;
    let largest = 0;
    for (let i = 0; i < count; i++) {
      total += values[i];
      largest = Math.max(largest, values[i]);
    }
    const mean = total / count;
    let squares = 0;
    if (largest > 0) for (let i = 0; i < count; i++) squares += ((values[i] - mean) / largest) ** 2;
    return [mean, largest * Math.sqrt(squares), largest];
  }

  convolve(reversed: Float64Array, values: Float64Array, sums: Float64Array, from: number): void {
    for (let k = from; k < from + sums.length; k++) {
      const offset = reversed.length - 1 - k;
      const end = Math.min(k + 1, values.length);
      let total = 0;
      for (let i = Math.max(0, -offset); i < end; i++) total += reversed[offset + i] * values[i];
      sums[k - from] += total;
    }
  }

  panjer(
    plain: Float64Array,
    sized: Float64Array,
    fromPlain: number,
    fromProb: number,
    probs: Float64Array,
    others: Float64Array,
  ): void {
    for (let k = 1; k < probs.length; k++) {
      let rest = 0;
      let total = 0;
      for (let j = Math.min(k, plain.length); j > 0; j--) {
        rest += plain[plain.length - j] * others[k - j];
        total += sized[plain.length - j] * others[k - j];
      }
      probs[k] = total / k;
      others[k] = fromProb * probs[k] + fromPlain * rest;
    }
  }
}
