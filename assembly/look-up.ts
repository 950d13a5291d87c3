// Evaluates a piecewise polynomial; src/core/numeric/kernels/piecewise.ts describes its layout.
import { firsts, multiplyAdd, seconds } from "./lanes";

const PIECE_BYTES = 64;

/** The piece that holds x, between the two that the guide names at `entry`. */
function search(table: usize, entry: usize, x: f64): usize {
  let low = load<i32>(entry);
  let high = load<i32>(entry, 4);
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (load<f64>(table + middle * PIECE_BYTES) <= x) low = middle;
    else high = middle - 1;
  }
  return table + low * PIECE_BYTES;
}

/** The even terms of a piece's polynomial, and its odd terms divided by t. */
function halves(piece: usize, square: v128): v128 {
  const upper = multiplyAdd(v128.load(piece, 48), square, v128.load(piece, 32));
  return multiplyAdd(upper, square, v128.load(piece, 16));
}

export function lookUp(table: usize, points: usize, into: usize, count: i32): void {
  const shift = load<i32>(table);
  const firstCell = v128.load32_splat(table, 4);
  const lastCell = v128.load32_splat(table, 8);
  const guide = table + 4 * load<i32>(table, 12) - 4 * load<i32>(table, 4);
  for (const end = points + 8 * count; points < end; points += 16, into += 16) {
    const x = v128.load(points);
    const cells = i32x4.min_s(i32x4.max_s(i32x4.shr_s(x, shift), firstCell), lastCell);
    const entryA = guide + 4 * i32x4.extract_lane(cells, 1);
    const entryB = guide + 4 * i32x4.extract_lane(cells, 3);
    let a = table + load<i32>(entryA) * PIECE_BYTES;
    let b = table + load<i32>(entryB) * PIECE_BYTES;
    if (load<f64>(a, PIECE_BYTES) <= load<f64>(points)) a = search(table, entryA, load<f64>(points));
    if (load<f64>(b, PIECE_BYTES) <= load<f64>(points, 8)) b = search(table, entryB, load<f64>(points, 8));
    const headA = v128.load(a);
    const headB = v128.load(b);
    const t = f64x2.mul(f64x2.sub(x, firsts(headA, headB)), seconds(headA, headB));
    const square = f64x2.mul(t, t);
    const halvesA = halves(a, firsts(square, square));
    const halvesB = halves(b, seconds(square, square));
    v128.store(into, multiplyAdd(seconds(halvesA, halvesB), t, firsts(halvesA, halvesB)));
  }
}
