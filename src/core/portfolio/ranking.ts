// What is kept of a run to find a quantile of one column, and the means of others beyond it, in little memory.
//
// The replications are held in groups, in ascending order of that column. A group is a record of its least and its
// largest value, its size, and for each column the sum of its values and of their squares. One group takes all that is
// surely below the quantile and one all that is surely above. Only the window between them is resolved, and it narrows
// as the run goes on. Ties always share a group.
import { SAME_ATOM } from "../lattice/atom-sums";
import { spend } from "../numeric/context";
import { ascending } from "../numeric/sort";

export const [LOW, HIGH, SIZE, SUMS] = [0, 1, 2, 3];

/** The window reaches so many standard deviations of the quantile's rank, and so many more ranks, to either side. */
const [REACH_IN_DEVIATIONS, REACH_IN_RANKS] = [7, 20];
/** Neighbours are joined while they stay below this share of that standard deviation at the end of the run. */
const FINEST_SHARE = 1 / 32;

/** Sums are of (x − centre)/unit, so that they neither cancel nor leave the range of a double. */
export interface Scale {
  readonly centre: number;
  readonly unit: number;
}

/** The values between which a block keeps single replications. */
export type Cuts = readonly [low: number, high: number];

export interface Collector {
  /** Adds the first `count` rows of the columns. The first column is the one that is ranked. */
  add(columns: readonly Float64Array[], count: number): void;
  finish(): Float64Array;
}

export class Ranking {
  /** The length of a record. */
  readonly width: number;

  constructor(
    readonly p: number,
    readonly replications: number,
    readonly scales: readonly Scale[],
  ) {
    this.width = SUMS + 2 * scales.length;
  }

  /** The standard deviation of the number of replications below the true quantile. */
  deviation(count: number): number {
    return Math.sqrt(count * this.p * (1 - this.p));
  }

  private window(count: number): [number, number] {
    const reach = REACH_IN_DEVIATIONS * this.deviation(count) + REACH_IN_RANKS;
    return [Math.floor(count * this.p - reach), Math.ceil(count * this.p + reach)];
  }

  /** Values that differ by no more than this near x are ties: sums of the same amounts in another order. It is never 0. */
  private rounding(x: number): number {
    return Number.isFinite(x) ? SAME_ATOM * Math.max(Math.abs(x), Math.abs(this.scales[0].centre), 1e-290) : 0;
  }

  /** From the values of the run's first replications. */
  cutsOf(pilot: Float64Array): Cuts {
    spend(40 * pilot.length);
    const [sorted, [low, high]] = [ascending(pilot), this.window(pilot.length)];
    return [sorted[low] ?? -Infinity, sorted[high] ?? Infinity];
  }

  collector([low, high]: Cuts): Collector {
    const { width, scales } = this;
    const [from, to] = [low - this.rounding(low), high + this.rounding(high)];
    const [afterLow, beforeHigh] = [low + this.rounding(low), high - this.rounding(high)];
    // Many replications can tie at a cut, so each cut has its record from the start.
    const [BELOW, ABOVE, AT_LOW, AT_HIGH] = [0, width, 2 * width, 3 * width];
    let records = new Float64Array(64 * width);
    let end = 4 * width;
    records.set([-Infinity, from - 2 * this.rounding(low)], BELOW);
    records.set([to + 2 * this.rounding(high), Infinity], ABOVE);
    records.set([low, low], AT_LOW);
    records.set([high, high], AT_HIGH);
    const open = (value: number): number => {
      if (end === records.length) {
        const larger = new Float64Array(2 * end);
        larger.set(records);
        records = larger;
      }
      records[end + LOW] = records[end + HIGH] = value;
      return (end += width) - width;
    };
    const centres = Float64Array.from(scales, ({ centre }) => centre);
    const perUnits = Float64Array.from(scales, ({ unit }) => 1 / unit);
    const keep = (columns: readonly Float64Array[], row: number): void => {
      const value = columns[0][row];
      const at = value > to ? ABOVE : value <= afterLow ? AT_LOW : value >= beforeHigh ? AT_HIGH : open(value);
      const into = records;
      into[at + SIZE]++;
      for (let j = 0; j < centres.length; j++) {
        const x = (columns[j][row] - centres[j]) * perUnits[j];
        into[at + SUMS + 2 * j] += x;
        into[at + SUMS + 2 * j + 1] += x * x;
      }
    };
    return {
      add: (columns, count) => {
        const values = columns[0];
        const [least, centre, perUnit] = [from, centres[0], perUnits[0]];
        let size = 0;
        let sum = 0;
        let squares = 0;
        for (let row = 0; row < count; row++) {
          if (values[row] < least) {
            // Below the window only the ranked column is summed.
            const x = (values[row] - centre) * perUnit;
            size++;
            sum += x;
            squares += x * x;
          } else keep(columns, row);
        }
        records[BELOW + SIZE] += size;
        records[BELOW + SUMS] += sum;
        records[BELOW + SUMS + 1] += squares;
      },
      finish: () => {
        const places = Array.from({ length: end / width }, (_, i) => i * width).filter((at) => records[at + SIZE] > 0);
        places.sort((a, b) => (records[a + LOW] < records[b + LOW] ? -1 : Number(records[a + LOW] > records[b + LOW])));
        const sorted = new Float64Array(places.length * width);
        places.forEach((at, i) => {
          for (let j = 0; j < width; j++) sorted[i * width + j] = records[at + j];
        });
        // A block joins only ties: wider groups of different blocks would overlap, and so chain into one.
        return this.narrowed(this.interleaved(sorted, new Float64Array(0)), 0);
      },
    };
  }

  count(groups: Float64Array): number {
    let count = 0;
    for (let at = 0; at < groups.length; at += this.width) count += groups[at + SIZE];
    return count;
  }

  /** The run so far, and one more block. */
  merge(total: Float64Array, block: Float64Array): Float64Array {
    return this.narrowed(this.interleaved(total, block), FINEST_SHARE);
  }

  private narrowed(groups: Float64Array, share: number): Float64Array {
    const count = this.count(groups);
    const [low, high] = this.window(count);
    const finest = (count / this.replications) * this.deviation(this.replications) * share;
    return this.joined(groups, (start, end) => end <= low || start >= high || end - start <= finest);
  }

  /** The groups of both in order, with those joined that overlap. */
  private interleaved(first: Float64Array, second: Float64Array): Float64Array {
    const { width } = this;
    const groups = new Float64Array(first.length + second.length);
    let last = -width;
    for (let i = 0, j = 0; i < first.length || j < second.length;) {
      const isFirst = j === second.length || (i < first.length && first[i + LOW] <= second[j + LOW]);
      const source = isFirst ? first : second;
      const at = (isFirst ? (i += width) : (j += width)) - width;
      const isNew = last < 0 || source[at + LOW] > groups[last + HIGH] + this.rounding(groups[last + HIGH]);
      this.put(source, at, groups, isNew ? (last += width) : last, isNew);
    }
    return groups.subarray(0, last + width);
  }

  /** Joins neighbours in place, wherever the ranks that they would span together allow it. */
  private joined(groups: Float64Array, mayJoin: (start: number, end: number) => boolean): Float64Array {
    const { width } = this;
    let last = 0;
    for (let at = width, start = 0; at < groups.length; at += width) {
      const isNew = !mayJoin(start, start + groups[last + SIZE] + groups[at + SIZE]);
      if (isNew) start += groups[last + SIZE];
      this.put(groups, at, groups, isNew ? (last += width) : last, isNew);
    }
    return groups.subarray(0, last + width);
  }

  private put(source: Float64Array, from: number, target: Float64Array, to: number, isNew: boolean): void {
    if (isNew) {
      for (let j = 0; j < this.width; j++) target[to + j] = source[from + j];
      return;
    }
    target[to + HIGH] = Math.max(target[to + HIGH], source[from + HIGH]);
    for (let j = SIZE; j < this.width; j++) target[to + j] += source[from + j];
  }
}
