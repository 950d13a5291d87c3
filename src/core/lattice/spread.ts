// Laws moved to a lattice, and the values read back from one.
import type { Distribution } from "../distribution/distribution";
import { averaged, spend } from "../numeric/context";
import { clamp } from "../numeric/elementary";
import { minimizeOverScale } from "../numeric/minimize";
import { Points } from "./points";

/** Weights at the whole numbers first, first + 1, …. */
export interface Lattice {
  readonly first: number;
  readonly probs: Float64Array;
}

/** The points origin + k·step for k from `first` to `last`; there are at least three. */
export interface Span {
  readonly step: number;
  readonly last: number;
  readonly first?: number;
  readonly origin?: number;
  /** Share each value between its two neighbours only, so that no weight is negative or crosses a point. */
  readonly linear?: boolean;
}

/**
 * Shares `prob` among the points around `position` by the weights of cubic interpolation (quadratic in the two end
 * cells). That keeps three moments, so the error does not depend on where an atom or a kink lies within its cell.
 * `stride` and `offset` pick one part of an array of complex numbers.
 */
export function share(into: Float64Array, position: number, prob: number, stride = 1, offset = 0): void {
  const lastCell = into.length / stride - 2;
  const cell = clamp(Math.floor(position), 0, lastCell);
  const at = cell * stride + offset;
  const x = position - cell;
  into[at] += prob * (1 - x);
  into[at + stride] += prob * x;
  const bend = (prob * x * (x - 1)) / 2;
  const rightShare = cell === 0 ? 1 : cell === lastCell ? 0 : (1 + x) / 3;
  const [left, right] = [bend * (1 - rightShare), bend * rightShare];
  if (cell > 0) into[at - stride] += left;
  into[at] += right - 2 * left;
  into[at + stride] += left - 2 * right;
  if (cell < lastCell) into[at + 2 * stride] += right;
}

/** Shares `prob` between the two points around `position`, keeping its mean. */
export function split(into: Float64Array, position: number, prob: number): void {
  const cell = clamp(Math.floor(position), 0, into.length - 2);
  into[cell] += prob * (cell + 1 - position);
  into[cell + 1] += prob * (position - cell);
}

/** Splitting each value so as to keep its mean needs only the stop-loss transform, which a total has most exactly. */
function splitByLayers(law: Distribution, { step, last, first = 0, origin = 0 }: Span): Float64Array {
  const probs = new Float64Array(last - first + 1);
  const premiumAt = law.tail.hasMoment(1) ? (k: number): number => law.stopLoss(origin + k * step) : undefined;
  let [premium, above] = [premiumAt?.(first) ?? 0, 1];
  for (let k = first; k < last && above > 0; k++) {
    const next = premiumAt?.(k + 1) ?? premium - law.layerMean(origin + k * step, origin + (k + 1) * step);
    probs[k - first] = above - (premium - next) / step;
    [premium, above] = [next, (premium - next) / step];
  }
  probs[last - first] = above;
  return probs;
}

/** The law on a span of points; what lies beyond an end goes to that end. */
export function spread(law: Distribution, span: Span): Lattice {
  const { step, last, first = 0, origin = 0, linear = false } = span;
  if (law.accuracy > 0 && law.latticeStep === undefined)
    return { first, probs: averaged(() => splitByLayers(law, span)) };
  const probs = new Float64Array(last - first + 1);
  const from = origin + first * step;
  const rounding = (32 * Number.EPSILON) / step;
  const offset = Math.abs(origin) + Math.abs(first * step);
  // A law without a least value would be resolved far below the lattice.
  const floor = law.min > -Infinity ? -Infinity : from;
  const place = (x: number, prob: number): void => {
    const position = (x - origin) / step - first;
    const nearest = Math.round(position);
    if (Math.abs(position - nearest) <= rounding * (Math.abs(x) + offset) && (nearest > 0 || linear))
      probs[nearest] += prob;
    else if (!linear) share(probs, position, prob);
    else split(probs, position, prob);
  };
  averaged(() => new Points(law, origin + last * step, Infinity, floor).visit(from, origin, step, 2, place));
  probs[0] += law.cdf(from);
  return { first, probs };
}

/** The sum of the entries after each entry. */
export function sumsAbove(values: Float64Array): Float64Array {
  const sums = new Float64Array(values.length);
  for (let k = values.length - 2; k >= 0; k--) sums[k] = sums[k + 1] + values[k + 1];
  return sums;
}

/** ln Σ |values[k]|·e^(tk), for t ≥ 0. */
export function logTransform(values: Float64Array, t: number): number {
  let top = values.length - 1;
  while (top > 0 && values[top] === 0) top--;
  const growth = Math.exp(Math.min(t, 300));
  spend(3 * top);
  let total = 0;
  let unit = 1;
  let logScale = 0;
  for (let k = top; k >= 0; k--) {
    total = total * growth + unit * Math.abs(values[k]);
    if (total > 1e100) [logScale, unit, total] = [logScale + Math.log(total), unit / total, 1];
  }
  return logScale + Math.log(total);
}

/** The tilt per lattice step at which the logarithm of a Chernoff bound is least. Beyond 300, neighbours overflow. */
export function bestTilt(logBound: (t: number) => number, guess: number, most = 300): number {
  const { at } = minimizeOverScale(logBound, Math.min(guess, most), 1e-4 * Math.min(guess, most), most, 1e-3);
  return logBound(0) <= logBound(at) ? 0 : at;
}

/** The first of a series of ever finer lattices has between these many points. */
export const FIRST_POINTS = { least: 64, most: 4096 };

const STENCIL = 8;
const differences = new Float64Array(STENCIL);

/**
 * The polynomial through the eight entries of values[from..to] nearest to `position`, and its last Newton term: a
 * measure of how rough the entries are there.
 */
export function interpolate(
  values: Float64Array,
  position: number,
  from = 0,
  to = values.length - 1,
): { value: number; roughness: number } {
  const start = clamp(Math.floor(position) - STENCIL / 2 + 1, from, to - STENCIL + 1);
  for (let i = 0; i < STENCIL; i++) differences[i] = values[start + i];
  let value = 0;
  let factor = 1;
  let roughness = 0;
  for (let order = 0; order < STENCIL; order++) {
    value += factor * differences[0];
    // A jump shows in the seventh difference up to twentyfold, and may lie on either side of the position.
    roughness = Math.max(Math.abs(factor), 0.05) * Math.abs(differences[0]);
    factor *= (position - start - order) / (order + 1);
    for (let i = 0; i < STENCIL - 1 - order; i++) differences[i] = differences[i + 1] - differences[i];
  }
  return { value, roughness };
}

/** A table that is read up to `position` needs this many entries. */
export const entriesFor = (position: number): number => Math.ceil(position) + STENCIL;
