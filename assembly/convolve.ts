import { laneSum, multiplyAdd } from "./lanes";

function dot(a: usize, b: usize, count: i32): f64 {
  // Four sums, so that an addition need not wait for the one before it.
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (; count >= 8; count -= 8, a += 64, b += 64) {
    s0 = multiplyAdd(v128.load(a), v128.load(b), s0);
    s1 = multiplyAdd(v128.load(a, 16), v128.load(b, 16), s1);
    s2 = multiplyAdd(v128.load(a, 32), v128.load(b, 32), s2);
    s3 = multiplyAdd(v128.load(a, 48), v128.load(b, 48), s3);
  }
  for (; count >= 2; count -= 2, a += 16, b += 16) s0 = multiplyAdd(v128.load(a), v128.load(b), s0);
  const total = laneSum(f64x2.add(f64x2.add(s0, s1), f64x2.add(s2, s3)));
  return count > 0 ? total + load<f64>(a) * load<f64>(b) : total;
}

export function convolve(
  reversed: usize,
  weightCount: i32,
  values: usize,
  valueCount: i32,
  sums: usize,
  from: i32,
  to: i32,
): void {
  for (let k = from; k < to; k++, sums += 8) {
    const first = max(0, k - weightCount + 1);
    const count = min(k + 1, valueCount) - first;
    store<f64>(sums, load<f64>(sums) + dot(reversed + 8 * (weightCount - 1 - k + first), values + 8 * first, count));
  }
}

export function panjer(
  plain: usize,
  sized: usize,
  weightCount: i32,
  fromPlain: f64,
  fromProb: f64,
  probs: usize,
  others: usize,
  length: i32,
): void {
  // The newest term stays out of the dot products, so that they need not wait for it.
  const firstWeight = load<f64>(plain + 8 * (weightCount - 1));
  for (let k = 1, newest = load<f64>(others); k < length; k++) {
    const count = min(k, weightCount);
    const skipped = 8 * (weightCount - count);
    const earlier = others + 8 * (k - count);
    const prob = (inline.always(dot(sized + skipped, earlier, count - 1)) + firstWeight * newest) * (1.0 / k);
    const rest =
      fromPlain === 0
        ? 0
        : fromPlain * (inline.always(dot(plain + skipped, earlier, count - 1)) + firstWeight * newest);
    newest = fromProb * prob + rest;
    store<f64>(probs + 8 * k, prob);
    store<f64>(others + 8 * k, newest);
  }
}
