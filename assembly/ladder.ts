import { lookUp } from "./look-up";
import { uniforms } from "./random";

// As in src/core/kernels/kernels.ts.
const DRAWS_AT_ONCE = 256;
const LEAVE_NONE = 0;
const LEAVE_LARGEST = 2;
const LEAVE_LAST_AS_LARGEST = 3;

const LEVELS = memory.data(8 * DRAWS_AT_ONCE, 64);
const HEIGHTS = memory.data(8 * DRAWS_AT_ONCE, 64);

export function ladderSums(
  table: usize,
  leave: i32,
  counts: usize,
  sums: usize,
  caps: usize,
  weights: usize,
  replications: i32,
): void {
  const skipped = leave & 1;
  const start = f64x2(0, 1);
  let next = 8 * DRAWS_AT_ONCE;
  for (let at = 0; at < 8 * replications; at += 8) {
    const count = <i32>load<f64>(counts + at);
    // Each vector holds minus a height Y and its level B̄(Y), so that one minimum serves both.
    let largest = start;
    let second = start;
    let rest = start;
    for (let left = 8 * (count - skipped); left > 0;) {
      if (next === 8 * DRAWS_AT_ONCE) {
        uniforms(LEVELS, DRAWS_AT_ONCE);
        lookUp(table, LEVELS, HEIGHTS, DRAWS_AT_ONCE);
        next = 0;
      }
      const end = min(next + left, 8 * DRAWS_AT_ONCE);
      left -= end - next;
      do {
        const draw = v128.load64_lane(LEVELS + next, f64x2.neg(v128.load64_zero(HEIGHTS + next)), 1);
        const smaller = f64x2.pmax(largest, draw);
        largest = f64x2.pmin(largest, draw);
        second = f64x2.pmin(second, smaller);
        rest = f64x2.add(rest, smaller);
        next += 8;
      } while (next < end);
    }
    let sum = -f64x2.extract_lane(rest, 0);
    let cap = 1.0;
    let weight = <f64>min(count, 1);
    if (leave === LEAVE_LARGEST) {
      cap = f64x2.extract_lane(second, 1);
      weight /= cap;
    } else sum -= f64x2.extract_lane(largest, 0);
    if (leave === LEAVE_LAST_AS_LARGEST) {
      cap = f64x2.extract_lane(largest, 1);
      weight = count;
    }
    store<f64>(sums + at, sum);
    if (leave === LEAVE_NONE) continue;
    store<f64>(caps + at, cap);
    store<f64>(weights + at, weight);
  }
}
