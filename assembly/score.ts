import { laneSum, multiplyAdd } from "./lanes";
import { lookUp } from "./look-up";

/** 1/k! for k from 11 down to 0. */
const TAYLOR = memory.data<f64>([
  1.0 / 39916800,
  1.0 / 3628800,
  1.0 / 362880,
  1.0 / 40320,
  1.0 / 5040,
  1.0 / 720,
  1.0 / 120,
  1.0 / 24,
  1.0 / 6,
  0.5,
  1,
  1,
]);
/** Adding 1.5·2^52 + 1023 rounds to a whole number k, and leaves the exponent field of 2^k in the lowest bits. */
const ROUNDER = 6755399441056767.0;
const LN2_HIGH = 6.9314718036912381649e-1;
const LN2_LOW = 1.90821492927058770002e-10;
const LEAST_EXPONENT = -708.0;

function taylorPair(r: v128, at: usize): v128 {
  return multiplyAdd(v128.load64_splat(TAYLOR + at), r, v128.load64_splat(TAYLOR + at + 8));
}

/** e^x = 2^k·e^r with |r| ≤ ln 2/2, to 14 digits; 0 below `LEAST_EXPONENT`. */
function exp(x: v128): v128 {
  const rounded = multiplyAdd(x, f64x2.splat(Math.LOG2E), f64x2.splat(ROUNDER));
  const k = f64x2.sub(rounded, f64x2.splat(ROUNDER));
  const r = multiplyAdd(k, f64x2.splat(-LN2_LOW), multiplyAdd(k, f64x2.splat(-LN2_HIGH), x));
  const square = f64x2.mul(r, r);
  let series = multiplyAdd(taylorPair(r, 0), square, taylorPair(r, 16));
  series = multiplyAdd(series, square, taylorPair(r, 32));
  series = multiplyAdd(series, square, taylorPair(r, 48));
  series = multiplyAdd(series, square, taylorPair(r, 64));
  series = multiplyAdd(series, square, taylorPair(r, 80));
  return v128.and(f64x2.mul(series, i64x2.shl(rounded, 52)), f64x2.ge(x, f64x2.splat(LEAST_EXPONENT)));
}

export function score(logTail: usize, u: f64, sums: usize, caps: usize, weights: usize, into: usize, count: i32): void {
  const capital = f64x2.splat(u);
  for (let at = 0; at < 8 * count; at += 16) {
    v128.store(into + at, f64x2.pmax(f64x2.splat(0), f64x2.sub(capital, v128.load(sums + at))));
  }
  lookUp(logTail, into, into, count);
  for (let at = 0; at < 8 * count; at += 16) {
    const tail = f64x2.pmin(v128.load(caps + at), exp(v128.load(into + at)));
    v128.store(into + at, f64x2.mul(tail, v128.load(weights + at)));
  }
}

export function countAbove(values: usize, count: i32, level: f64): i32 {
  if (count & 1) store<f64>(values + 8 * count, -Infinity);
  const levels = f64x2.splat(level);
  let found = i64x2.splat(0);
  for (let at = 0; at < 8 * count; at += 16) found = i64x2.sub(found, f64x2.gt(v128.load(values + at), levels));
  return i32x4.extract_lane(found, 0) + i32x4.extract_lane(found, 2);
}

export function moments(values: usize, count: i32, into: usize): void {
  const end = values + 8 * count;
  if (count & 1) store<f64>(end, 0);
  let total = f64x2.splat(0);
  let most = total;
  for (let at = values; at < end; at += 16) {
    total = f64x2.add(total, v128.load(at));
    most = f64x2.pmax(most, v128.load(at));
  }
  const mean = laneSum(total) / count;
  const largest = max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
  if (count & 1) store<f64>(end, mean);
  const unit = max(largest, f64.MIN_NORMAL_VALUE);
  const means = f64x2.splat(mean);
  const perUnit = f64x2.splat(1 / unit);
  let squares = f64x2.splat(0);
  for (let at = values; at < end; at += 16) {
    const deviation = f64x2.mul(f64x2.sub(v128.load(at), means), perUnit);
    squares = multiplyAdd(deviation, deviation, squares);
  }
  store<f64>(into, mean);
  store<f64>(into, unit * sqrt(laneSum(squares)), 8);
  store<f64>(into, largest, 16);
}
