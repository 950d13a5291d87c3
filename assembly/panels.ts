// Sums of Chebyshev's polynomials over values, each on its own panel.
/** As in src/core/numeric/kernels/kernels.ts: twelve sums. */
const PANEL_BYTES = 96;

export function panelSums(places: usize, weights: usize, sums: usize, misses: usize, count: i32): i32 {
  let missed = 0;
  for (let i = 0; i < count; i++) {
    const place = load<f64>(places + 8 * i);
    if (place < 0) {
      store<f64>(misses + 8 * missed++, i);
      continue;
    }
    const panel = (<i32>place) >> 1;
    const u = 2 * (place - <f64>(2 * panel)) - 1;
    const weight = load<f64>(weights + 8 * i);
    const second = 2 * u * u - 1;
    // The even and the odd polynomials side by side: T(k + 2) = 2·T2·T(k) − T(k − 2).
    const factor = f64x2.splat(2 * second);
    let before = f64x2(weight * second, weight * u);
    let pair = f64x2(weight, weight * u);
    for (let at = sums + panel * PANEL_BYTES, end = at + PANEL_BYTES; at < end; at += 32) {
      before = f64x2.sub(f64x2.mul(factor, pair), before);
      v128.store(at, f64x2.add(v128.load(at), pair));
      v128.store(at, f64x2.add(v128.load(at, 16), before), 16);
      pair = f64x2.sub(f64x2.mul(factor, before), pair);
    }
  }
  return missed;
}
