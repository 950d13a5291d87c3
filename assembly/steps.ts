// Evaluates a step function; src/core/numeric/kernels/steps.ts describes its layout.
import { firsts, seconds } from "./lanes";

/** Adding 2^52 rounds to a whole number, and leaves it in the lowest bits. */
const ROUNDER = memory.data<f64>([4503599627370496.0]);
const CHUNK_BYTES = 2048;
const PLACES = memory.data(CHUNK_BYTES, 64);

/** The guide is read for a whole chunk first. In two short loops, many reads that miss the cache wait side by side. */
export function lookUpSteps(table: usize, values: usize, count: i32): void {
  const perUnit = v128.load64_splat(table);
  const offset = v128.load64_splat(table, 8);
  const lastCell = v128.load64_splat(table, 16);
  const rounder = v128.load64_splat(ROUNDER);
  for (const end = values + 8 * count; values < end; values += CHUNK_BYTES) {
    const bytes = min(CHUNK_BYTES, <i32>(end - values));
    for (let at = 0; at < bytes; at += 16) {
      const x = v128.load(values + at);
      const place = f64x2.pmin(lastCell, f64x2.pmax(f64x2.splat(0), f64x2.add(f64x2.mul(x, perUnit), offset)));
      const cells = i32x4.shl(f64x2.add(place, rounder), 2);
      store<i64>(at, load<i64>(table + i32x4.extract_lane(cells, 0), 32), PLACES);
      store<i64>(at, load<i64>(table + i32x4.extract_lane(cells, 2), 32), PLACES + 8);
    }
    for (let at = 0; at < bytes; at += 16) {
      const x = v128.load(values + at);
      const a = table + 16 * load<i32>(at, PLACES);
      const b = table + 16 * load<i32>(at, PLACES + 8);
      const nextA = v128.load(a, 16);
      const nextB = v128.load(b, 16);
      if (i64x2.bitmask(f64x2.le(firsts(nextA, nextB), x))) {
        store<f64>(values + at, search(at, table, f64x2.extract_lane(x, 0)));
        store<f64>(values + at, search(at + 8, table, f64x2.extract_lane(x, 1)), 8);
        continue;
      }
      const ownA = v128.load(a);
      const ownB = v128.load(b);
      const isPast = f64x2.le(firsts(ownA, ownB), x);
      v128.store(values + at, v128.bitselect(seconds(nextA, nextB), seconds(ownA, ownB), isPast));
    }
  }
}

function search(at: i32, table: usize, x: f64): f64 {
  let low = load<i32>(at, PLACES);
  for (let high = load<i32>(at, PLACES + 4); low < high;) {
    const middle = (low + high) >> 1;
    if (load<f64>(table + 16 * middle) <= x) low = middle + 1;
    else high = middle;
  }
  return load<f64>(table + 16 * low, 8);
}
