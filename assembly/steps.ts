// Evaluates a step function; src/core/numeric/kernels/steps.ts describes its layout.
export function lookUpSteps(table: usize, values: usize, count: i32): void {
  const perUnit = v128.load64_splat(table);
  const offset = v128.load64_splat(table, 8);
  const lastCell = v128.load64_splat(table, 16);
  const pairs = table + 8 * <i32>load<f64>(table, 24);
  // Adding 2^52 rounds to a whole number, and leaves it in the lowest bits.
  const rounder = f64x2.splat(4503599627370496.0);
  for (const end = values + 8 * count; values < end; values += 16) {
    const x = v128.load(values);
    const place = f64x2.pmin(lastCell, f64x2.pmax(f64x2.splat(0), f64x2.add(f64x2.mul(x, perUnit), offset)));
    const cells = i32x4.shl(f64x2.add(place, rounder), 2);
    store<f64>(values, stepAt(table + i32x4.extract_lane(cells, 0), pairs, f64x2.extract_lane(x, 0)));
    store<f64>(values, stepAt(table + i32x4.extract_lane(cells, 2), pairs, f64x2.extract_lane(x, 1)), 8);
  }
}

function stepAt(entry: usize, pairs: usize, x: f64): f64 {
  let low = load<i32>(entry, 32);
  let high = load<i32>(entry, 36);
  while (high - low > 2) {
    const middle = (low + high) >> 1;
    if (load<f64>(pairs + 16 * middle) <= x) low = middle + 1;
    else high = middle;
  }
  const at = pairs + 16 * low;
  return load<f64>(at + 16 * (<i32>(load<f64>(at) <= x) + <i32>(load<f64>(at, 16) <= x)), 8);
}
