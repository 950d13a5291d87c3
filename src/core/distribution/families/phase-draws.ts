// Exact draws of a phase-type law, at a cost that grows with the logarithm of the number of jumps. Looked at on the
// ticks of a Poisson clock of rate 1, the chain moves by the matrix P = Q + I, and it ends after a gamma time whose shape
// is the number of ticks. That number is found by strides of P^(2^j), and by halving the stride in which the chain ends.
import { sum } from "../../numeric/elementary";
import { multiplyRow, type Square, type Vector } from "../../numeric/matrix-flow";
import type { Random } from "../../numeric/random";

/** An index, drawn in proportion to `weightOf`, whose sum is `total`. The last one takes what rounding leaves. */
function pick(random: Random, last: number, total: number, weightOf: (index: number) => number): number {
  let [index, rest] = [0, total * random.uniform()];
  while (index < last && (rest -= weightOf(index)) >= 0) index++;
  return index;
}

/** The sampler of the time to the last state of `generator`, whose rates are at most 1. */
export function phaseSampler(start: Vector, generator: Square, decay: number): (random: Random) => number {
  const end = start.length - 1;
  const strides: Square[] = [generator.map((row, i) => row.map((rate, j) => (i === j ? rate + 1 : rate)))];
  while (decay * 2 ** strides.length <= 2) {
    const rows = strides.at(-1)!.map((row, _, matrix) => multiplyRow(row, matrix));
    strides.push(rows.map((row) => row.map((entry) => entry / sum(row))));
  }
  return (random) => {
    let phase = pick(random, end, 1, (i) => start[i]);
    if (phase === end) return 0;
    let [ticks, level] = [1, strides.length - 1];
    for (;;) {
      const next = pick(random, end, 1, (j) => strides[level][phase][j]);
      if (next === end) break;
      [phase, ticks] = [next, ticks + 2 ** level];
    }
    while (level-- > 0) {
      const half = strides[level];
      const middle = pick(random, end, strides[level + 1][phase][end], (j) => half[phase][j] * half[j][end]);
      if (middle < end) [phase, ticks] = [middle, ticks + 2 ** level];
    }
    return random.gamma(ticks);
  };
}
