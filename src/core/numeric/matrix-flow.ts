// start·e^(Qt)·weights for the generator Q of a Markov chain whose last state is never left, and whose rates are at
// most 1. Every sum has positive terms only, so a tiny result keeps its relative accuracy. e^(Qt) is the product of the
// squares e^(Q·2^j) that the binary digits of t select, and a Taylor series for its fraction.
import { sum, sumOver } from "./elementary";

export type Vector = Float64Array;
export type Square = readonly Vector[];

/** The Taylor series runs this far past the longest path through the matrix. */
const EXTRA_TERMS = 19;
/** The decay is left in the squares up to about this many times 1/decay. */
const PLAIN_DECAYS = 128;

export const dot = (a: ArrayLike<number>, b: ArrayLike<number>): number => sumOver(a.length, (i) => a[i] * b[i]);

/** row·matrix, written into `into`. */
export function multiplyRow(row: Vector, matrix: Square, into: Vector = new Float64Array(row.length)): Vector {
  into.fill(0);
  for (let i = 0; i < row.length; i++) {
    if (row[i] === 0) continue;
    const entries = matrix[i];
    for (let j = 0; j < row.length; j++) into[j] += row[i] * entries[j];
  }
  return into;
}

export class MatrixFlow {
  /** Q + I, which has no negative entry. */
  private readonly lifted: Square;
  private readonly squares: Square[] = [];
  /** The squares from this level on leave out the last state, and have the decay taken out, so that none underflows. */
  private readonly firstLevelled: number;

  /** `decay` is the rate at which the probability of the other states falls in the end. */
  constructor(
    private readonly start: Vector,
    generator: Square,
    private readonly decay: number,
  ) {
    this.lifted = generator.map((row, i) => row.map((entry, j) => (i === j ? entry + 1 : entry)));
    this.firstLevelled = Math.ceil(Math.log2(PLAIN_DECAYS / decay));
  }

  /** e^(Q + I), row by row. */
  private firstSquare(): Square {
    return this.lifted.map((_, i) => {
      let term: Vector = this.start.map((_, j) => (i === j ? 1 : 0));
      const row = term.slice();
      for (let m = 1; m < row.length + EXTRA_TERMS; m++) {
        term = multiplyRow(term, this.lifted).map((entry) => entry / m);
        term.forEach((entry, j) => (row[j] += entry));
      }
      return row;
    });
  }

  private square(level: number): Square {
    for (let j = this.squares.length; j <= level; j++) {
      const last = this.squares.at(-1);
      const next = last ? last.map((row) => multiplyRow(row, last)) : this.firstSquare();
      for (const row of j <= this.firstLevelled ? next : []) {
        // Squaring doubles the error of a row's sum, which would swamp a slow exit from a fast cycle.
        const factor = (j < this.firstLevelled ? 1 : Math.exp(this.decay * 2 ** j)) / sum(row);
        row.forEach((entry, k) => (row[k] = entry * factor));
        if (j === this.firstLevelled) row[row.length - 1] = 0;
      }
      this.squares.push(next);
    }
    return this.squares[level];
  }

  /** t ↦ ln(start·e^(Qt)·weights) for a finite t ≥ 0. With a weight on the last state, t·decay must be below 128. */
  logToward(weights: Vector): (t: number) => number {
    const size = weights.length;
    const terms = [weights];
    for (let m = 1; m < size + EXTRA_TERMS; m++) {
      terms.push(weights.map((_, i) => dot(this.lifted[i], terms[m - 1]) / m));
    }
    const plainSpan = 2 ** this.firstLevelled;
    let [state, spare] = [new Float64Array(size), new Float64Array(size)];
    return (t) => {
      let whole = Math.floor(t);
      const fraction = t - whole;
      state.set(this.start);
      for (let level = 0; whole > 0; level++) {
        const half = Math.floor(whole / 2);
        if (whole > 2 * half) {
          multiplyRow(state, this.square(level), spare);
          [state, spare] = [spare, state];
        }
        whole = half;
      }
      let total = 0;
      for (let m = terms.length - 1; m >= 0; m--) {
        total *= fraction;
        for (let i = 0; i < size; i++) total += state[i] * terms[m][i];
      }
      return Math.log(total) - fraction - this.decay * plainSpan * Math.floor(t / plainSpan);
    };
  }
}
