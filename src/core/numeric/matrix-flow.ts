// start·e^(Mt)·weights for a matrix M with no negative entry off its diagonal, and none much above 1 in size. Every sum
// has positive terms only, so a tiny result keeps its relative accuracy. e^(Mt) is the product of the squares e^(M·2^j)
// that the binary digits of t select, and a Taylor series for its fraction.
import { sumOver } from "./elementary";

export type Vector = Float64Array;
export type Square = readonly Vector[];

/** The Taylor series runs this far past the longest path through the matrix. */
const EXTRA_TERMS = 19;

export const dot = (a: ArrayLike<number>, b: ArrayLike<number>): number => sumOver(a.length, (i) => a[i] * b[i]);

/** row·matrix, written into `into`. */
function multiplyRow(row: Vector, matrix: Square, into: Vector = new Float64Array(row.length)): Vector {
  into.fill(0);
  for (let i = 0; i < row.length; i++) {
    if (row[i] === 0) continue;
    const entries = matrix[i];
    for (let j = 0; j < row.length; j++) into[j] += row[i] * entries[j];
  }
  return into;
}

export class MatrixFlow {
  /** M + I, which has no negative entry. */
  private readonly lifted: Square;
  private readonly squares: Square[] = [];

  /** `isAlone[i]` says that no path leads from i through another index back to i. */
  constructor(
    private readonly start: Vector,
    private readonly matrix: Square,
    private readonly isAlone: readonly boolean[],
  ) {
    this.lifted = matrix.map((row, i) => row.map((entry, j) => (i === j ? entry + 1 : entry)));
  }

  /** e^M, row by row. */
  private firstSquare(): Square {
    return this.lifted.map((_, i) => {
      let term: Vector = this.start.map((_, j) => (i === j ? Math.exp(-1) : 0));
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
      // Squaring doubles the error of a diagonal entry, so one that is known is put in anew (Al-Mohy and Higham).
      next.forEach((row, i) => this.isAlone[i] && (row[i] = Math.exp(this.matrix[i][i] * 2 ** j)));
      this.squares.push(next);
    }
    return this.squares[level];
  }

  /** The function t ↦ start·e^(Mt)·weights, for a finite t ≥ 0. */
  toward(weights: Vector): (t: number) => number {
    const size = weights.length;
    const terms = [weights];
    for (let m = 1; m < size + EXTRA_TERMS; m++)
      terms.push(weights.map((_, i) => dot(this.lifted[i], terms[m - 1]) / m));
    let [state, spare] = [new Float64Array(size), new Float64Array(size)];
    return (t) => {
      const fraction = t % 1;
      state.set(this.start);
      for (let whole = t - fraction, level = 0; whole > 0; whole = Math.floor(whole / 2), level++) {
        if (whole % 2 === 0) continue;
        multiplyRow(state, this.square(level), spare);
        [state, spare] = [spare, state];
      }
      let total = 0;
      for (let m = terms.length - 1; m >= 0; m--) {
        total *= fraction;
        for (let i = 0; i < size; i++) total += state[i] * terms[m][i];
      }
      return total * Math.exp(-fraction);
    };
  }
}
