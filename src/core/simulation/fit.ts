// Piecewise polynomials for a tail and its inverse, each piece checked between its nodes. With them a draw from any law
// costs one look-up.
import type { Distribution } from "../distribution/distribution";
import { AccuracyNotReached, show } from "../errors";
import { interpolate } from "../numeric/divided-differences";
import { clamp, countAtMost } from "../numeric/elementary";
import { constantPiece, DEGREE, type Piece, Piecewise } from "../numeric/kernels/piecewise";

type Real = (x: number) => number;

/** The relative error of a tabulated tail probability. */
const TOLERANCE = 1e-9;
/** The error accepted where one piece smooths over many kinks, as those of a million losses. */
const RIPPLE = 2e-7;
const MANY_KINKS = 8;
/** The error accepted where a law's own values are too noisy for `TOLERANCE`. */
const NOISE = 1e-6;
/** Where a tail is nearly vertical, an error that amounts to this relative shift of x is accepted instead. */
const LEAST_WIDTH = 1e-12;
const MOST_PIECES = 2 ** 18;
/** No uniform is smaller. */
export const LEAST_UNIFORM = 2 ** -65;

/** The extrema of a Chebyshev polynomial on [0, 1]: even ones are the nodes of a piece, and odd ones check it. */
const SHARES = Array.from({ length: 2 * DEGREE + 1 }, (_, i) => (1 - Math.cos((Math.PI * i) / (2 * DEGREE))) / 2);

const pointsBetween = (a: number, b: number): number[] => SHARES.map((share) => (share < 1 ? a + share * (b - a) : b));

const evenOnes = (values: readonly number[]): number[] => values.filter((_, i) => i % 2 === 0);

/** The polynomial through the even points (t, y). */
const throughNodes = (t: readonly number[], y: readonly number[]): number[] => interpolate(evenOnes(t), evenOnes(y));

/** The polynomial's largest error at the odd points (t, y), each error times its weight. */
function worstError(coefficients: number[], t: readonly number[], y: readonly number[], weight: Real): number {
  let worst = 0;
  for (let i = 1; i < t.length; i += 2) {
    const value = coefficients.reduceRight((total, c) => total * t[i] + c);
    worst = Math.max(worst, Math.abs(value - y[i]) * weight(i));
  }
  return worst;
}

/** The pieces that stand for a stretch, and their error. */
interface Trial {
  readonly pieces: readonly Piece[];
  readonly error: number;
}

/** Halves each stretch between `edges`, at a kink where there is one, until `attempt` is accurate enough on it. */
function subdivide(
  edges: readonly number[],
  kinks: ArrayLike<number>,
  attempt: (from: number, to: number) => Trial,
  noise = NOISE,
): Piece[] {
  const pieces: Piece[] = [];
  const cover = (from: number, to: number, errorBefore: number): void => {
    const { pieces: tried, error } = attempt(from, to);
    const first = countAtMost(kinks, from);
    let end = countAtMost(kinks, to);
    if (kinks[end - 1] === to) end--;
    const smooth = end <= first;
    if (
      error <= (end - first > MANY_KINKS ? RIPPLE : TOLERANCE) ||
      (smooth && error <= noise && error > errorBefore / 1.2)
    )
      pieces.push(...tried);
    else if (pieces.length > MOST_PIECES || !(to - from > LEAST_WIDTH * Math.abs(to))) {
      throw new AccuracyNotReached(
        `This law is too irregular to draw from: its table has a relative error of ${show(error, 2)} after ${pieces.length} pieces. Round or group its values.`,
      );
    } else {
      const middle = smooth ? from + (to - from) / 2 : kinks[(first + end) >> 1];
      cover(from, middle, smooth ? error : Infinity);
      cover(middle, to, smooth ? error : Infinity);
    }
  };
  for (let i = 1; i < edges.length; i++) cover(edges[i - 1], edges[i], Infinity);
  return pieces;
}

/** By how much to widen the tolerances for a law that is itself computed to fewer digits, such as a compound one. */
export function toleranceFactorOf({ quadrature }: Distribution): number {
  return clamp(quadrature.acceptable ?? 0, TOLERANCE, NOISE) / TOLERANCE;
}

/** Stands for the logarithm of 0. */
const LOG_ZERO = -1e100;

/** A table of the logarithm of a continuous tail, from edges[0] = 0 to the last edge; beyond that it is `LOG_ZERO`. */
export function fitLogTail(
  logTail: Real,
  edges: readonly number[],
  kinks: ArrayLike<number>,
  toleranceFactor = 1,
): Piecewise {
  const pieces = subdivide(edges, kinks, (start, to) => {
    const width = to - start;
    if (width <= 100 * LEAST_WIDTH * to) {
      return { pieces: [constantPiece(start, Math.max(logTail(start), LOG_ZERO))], error: 0 };
    }
    const values = pointsBetween(start, to).map(logTail);
    if (values[0] === -Infinity) return { pieces: [constantPiece(start, LOG_ZERO)], error: 0 };
    const coefficients = throughNodes(SHARES, values);
    // The gentlest slope between two neighbours, per relative change of x.
    const slopes = values.slice(1).map((value, i) => (values[i] - value) / (SHARES[i + 1] - SHARES[i]));
    const steepness = Math.max(0, (Math.min(...slopes) * to) / width);
    const allowance = toleranceFactor + (LEAST_WIDTH / TOLERANCE) * (steepness - values[0] / 100);
    return {
      pieces: [{ start, width, coefficients }],
      error: worstError(coefficients, SHARES, values, () => 1 / allowance),
    };
  });
  return Piecewise.of([...pieces, constantPiece(edges.at(-1)!, LOG_ZERO)]);
}

/** A table of a smooth tail itself, from edges[0] = 0 to the last edge; beyond that it is level. */
export function fitTail(tail: Real, edges: readonly number[]): Piecewise {
  const pieces = subdivide(edges, [], (start, to) => {
    const values = pointsBetween(start, to).map(tail);
    const coefficients = throughNodes(SHARES, values);
    const error = worstError(coefficients, SHARES, values, (i) => 1 / Math.max(values[i], LEAST_UNIFORM));
    return { pieces: [{ start, width: to - start, coefficients }], error };
  });
  const floored = (piece: Piece): Piece =>
    tail(piece.start + piece.width) < 100 * TOLERANCE * LEAST_UNIFORM
      ? constantPiece(piece.start, LEAST_UNIFORM)
      : piece;
  return Piecewise.of([...pieces.map(floored), constantPiece(edges.at(-1)!, LEAST_UNIFORM)]);
}

export interface Allowance {
  /** A stretch of x narrower than this is one value. */
  readonly finest?: number;
  /** An error that is accepted in each tail probability, beside the relative one. */
  readonly blur?: Real;
  /** An error that is accepted in x, whatever probability it moves. */
  readonly grain?: number;
}

/**
 * A table of the least x/unit with tail(x) ≤ q, for q from 0 to 1. The tail is smooth between `edges`; what lies at or
 * below the first edge is put there, and so is what lies above the last. It interpolates x as a function of tail(x),
 * which needs no root (the method of Derflinger, Hörmann and Leydold).
 */
export function fitInverse(
  tail: Real,
  edges: readonly number[],
  unit = 1,
  toleranceFactor = 1,
  allowance: Allowance = {},
): Piecewise {
  const { finest = 1e-100 * unit, blur, grain = 0 } = allowance;
  const attempt = (from: number, to: number): Trial => {
    const [top, start] = [tail(from), tail(to)];
    const width = top - start;
    if (width <= 0 || top < LEAST_UNIFORM) return { pieces: [], error: 0 };
    if (to - from <= 100 * LEAST_WIDTH * Math.abs(to) || to - from < finest || width <= (TOLERANCE / 100) * top) {
      return { pieces: [constantPiece(start, to / unit)], error: 0 };
    }
    if (to - from <= 2 * grain || (blur && width <= Math.max(blur(top), blur(start)))) {
      return { pieces: [{ start, width, coefficients: [to / unit, (from - to) / unit] }], error: 0 };
    }
    const points = pointsBetween(from, to).reverse();
    const t = points.map((x) => (tail(x) - start) / width);
    const values = points.map((x) => x / unit);
    const coefficients = throughNodes(t, values);
    // An error in x counts by the probability that it moves, relative to the tail there.
    const hazard = (i: number): number =>
      (width * (t[i + 1] - t[i - 1])) / (values[i - 1] - values[i + 1]) / (start + width * t[i]);
    const factorAt = (level: number): number => toleranceFactor + (blur ? blur(level) / level / TOLERANCE : 0);
    const weight = (i: number): number =>
      Math.min(
        hazard(i) / factorAt(start + width * t[i]),
        TOLERANCE / Math.max(LEAST_WIDTH * Math.abs(values[i]), grain / unit),
      );
    // Across a jump beside an end, no point would check the polynomial.
    const rising = t.every((level, i) => i === 0 || (level > t[i - 1] && level < t[i - 1] + 0.5));
    return {
      pieces: [{ start, width, coefficients }],
      error: rising ? worstError(coefficients, t, values, weight) : 1,
    };
  };
  const pieces = subdivide(edges, [], attempt, blur ? 0 : NOISE);
  const ends = [constantPiece(0, edges.at(-1)! / unit), constantPiece(tail(edges[0]), edges[0] / unit)];
  const ascending = [ends[0], ...pieces.reverse(), ends[1]];
  // Rounding can make a tail rise by a hair; a piece that a later one overlaps then gives way.
  const kept: Piece[] = [];
  for (const piece of ascending) {
    while (kept.length > 0 && kept.at(-1)!.start >= piece.start) kept.pop();
    kept.push(piece);
  }
  return Piecewise.of([...kept, constantPiece(2, edges[0] / unit)]);
}

/** 0, and powers of two from 1/4 on until `isFarEnough` holds or `most` is reached. */
export function doublingEdges(most: number, isFarEnough: (x: number) => boolean, unit = 1): number[] {
  const edges = [0];
  for (let x = unit / 4; ; x *= 2) {
    edges.push(Math.min(x, most));
    if (x >= most || isFarEnough(x)) return edges;
  }
}
