import { clamp } from "../../numeric/elementary";

/** On (from, to] the map is image + slope·(x − origin), which runs from `low` to `high`. A slope is 0 or more. */
export interface Piece {
  readonly from: number;
  readonly to: number;
  readonly origin: number;
  readonly image: number;
  readonly slope: number;
  readonly low: number;
  readonly high: number;
}

export function flat(from: number, to: number, image: number): Piece {
  return { from, to, origin: 0, image, slope: 0, low: image, high: image };
}

/** The whole line, mapped to slope·x + amount. */
export function line(slope: number, amount: number): Piece {
  if (slope === 0) return flat(-Infinity, Infinity, amount);
  return { from: -Infinity, to: Infinity, origin: 0, image: amount, slope, low: -Infinity, high: Infinity };
}

const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));
/** A result is taken for a decimal if it lies within rounding of one whose digits make a number up to this. */
const MOST_UNITS = 1e13;

/** y, or the short decimal within `error` of it, on the scale `size`: 3 × 0.1 is 0.3, and 5.3 − 5 is 0.3. */
function asDecimal(y: number, size: number, error: number): number {
  if (!(size <= MOST_UNITS)) return y;
  let places = 0;
  for (let stride = 16; stride > 0; stride >>= 1)
    if (places + stride < POWERS_OF_TEN.length && size * POWERS_OF_TEN[places + stride] <= MOST_UNITS) places += stride;
  const decimal = Math.floor(y * POWERS_OF_TEN[places] + 0.5) / POWERS_OF_TEN[places];
  return decimal !== 0 && Math.abs(decimal - y) <= error ? decimal : y;
}

function isIdentity({ origin, image, slope }: Piece): boolean {
  return slope === 1 && origin === image;
}

/** The size of the numbers that meet in the image of x: its rounding error is a share of this. */
function magnitude({ origin, image, slope }: Piece, x: number): number {
  return slope * Math.max(Math.abs(x), Math.abs(origin)) + Math.abs(image);
}

/** The absolute rounding error in an image, where that in x is `shiftError`. */
export function shiftErrorAfter(pieces: readonly Piece[], shiftError: number): number {
  const rising = pieces.filter(({ from, to, slope }) => slope > 0 && from < to);
  return Math.max(0, ...rising.map((piece) => piece.slope * shiftError + Number.EPSILON * magnitude(piece, 0)));
}

/** The x that a rising piece maps to y, up to rounding. */
export function invert(piece: Piece, y: number): number {
  if (y <= piece.low) return piece.from;
  if (y >= piece.high) return piece.to;
  return clamp(piece.origin + (y - piece.image) / piece.slope, piece.from, piece.to);
}

/**
 * A continuous map that never falls, in linear pieces that cover the line. With `exactAtoms`, `apply` gives the number
 * that a person would write down, and `preimage` inverts it to the last bit, so that no atom slips across a point.
 */
export class PiecewiseLinear {
  readonly pieces: readonly Piece[];

  constructor(
    pieces: readonly Piece[],
    private readonly exactAtoms: boolean,
  ) {
    this.pieces = pieces.filter(({ from, to }) => from < to);
  }

  apply(x: number): number {
    let index = 0;
    while (x > this.pieces[index].to) index++;
    return this.applyPiece(this.pieces[index], x);
  }

  applyPiece(piece: Piece, x: number): number {
    if (piece.slope === 0) return piece.image;
    const y = piece.image + piece.slope * (x - piece.origin);
    if (!this.exactAtoms || isIdentity(piece) || !Number.isFinite(y)) return clamp(y, piece.low, piece.high);
    const size = magnitude(piece, x);
    const error = 2 * Number.EPSILON * size;
    return y > piece.low && piece.high - y <= error
      ? piece.high
      : clamp(asDecimal(y, size, error), piece.low, piece.high);
  }

  /** The piece on which the map first passes y. */
  pieceAbove(y: number): Piece | undefined {
    for (const piece of this.pieces) if (piece.high > y) return piece;
    return undefined;
  }

  /** The largest x that is mapped to y or below. */
  preimage(y: number): number {
    const piece = this.pieceAbove(y);
    if (!piece) return Infinity;
    if (y < piece.low) return piece.from;
    const x = invert(piece, y);
    if (!this.exactAtoms || isIdentity(piece) || !Number.isFinite(x)) return x;
    const reach = (8 * Number.EPSILON * magnitude(piece, x)) / piece.slope;
    let below = Math.max(x - reach, piece.from);
    let above = Math.min(x + reach, piece.to, Number.MAX_VALUE);
    for (;;) {
      const middle = below + (above - below) / 2;
      if (!(middle > below && middle < above)) return below;
      if (this.applyPiece(piece, middle) <= y) below = middle;
      else above = middle;
    }
  }
}
