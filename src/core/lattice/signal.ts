// Smooth functions on an even grid: back from their transform, between the grid points, and summed from one end.
import { cached } from "../numeric/cache";
import { gaussLegendre } from "../numeric/gauss";
import { convolveDirect } from "../numeric/kernels/dot";
import { normalSf } from "../numeric/normal";
import type { Grid } from "./spline-transform";
import type { Transform } from "./transforms";

/** The filter passes frequencies up to this many radians a step, and falls like a normal tail of this width. */
export const CUTOFF = 1.1;
const FALL = 0.14;
/** Above this frequency the filter is below 1e-15. */
export const HIGHEST_FREQUENCY = CUTOFF + 8 * FALL;
/** Beyond so many steps, a filter of half that cutoff no longer feels a jump. */
export const FILTER_REACH = 115;

const POINTS = 12;
/** Interpolation reads so many grid points to each side. */
export const STENCIL = POINTS / 2;

/**
 * The share of each frequency of a grid that passes. The filter is flat near 0, so it leaves a smooth function as it is.
 * On a fine grid, the normal tail's Taylor series fills in between its values.
 */
export function filterFor({ size, frequencies }: Grid): Float64Array {
  const compute = (): Float64Array => {
    const [gains, spacing, block] = [
      new Float64Array(frequencies),
      (2 * Math.PI) / size / FALL,
      Math.ceil(size / 2 ** 15),
    ];
    for (let start = 0; start < frequencies; start += block) {
      const z = start * spacing - CUTOFF / FALL;
      const [tail, density] = [z > 9 ? 0 : normalSf(z), Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI)];
      for (let k = start, d = 0; k < Math.min(start + block, frequencies); d = (++k - start) * spacing)
        gains[k] = tail - density * d * (1 - d * (z / 2 - d * ((z * z - 1) / 6 - (d * z * (z * z - 3)) / 24)));
    }
    return gains;
  };
  return cached(`filter ${size}`, compute, (gains) => gains.byteLength);
}

const BARYCENTRIC = new Float64Array(POINTS).fill(1);
for (let j = 1; j < POINTS; j++) BARYCENTRIC[j] = (-BARYCENTRIC[j - 1] * (POINTS - j)) / j;

/** The polynomial through the twelve nearest values, at a fractional index. */
export function interpolateSignal(values: Float64Array, position: number): number {
  const cell = Math.floor(position);
  if (cell === position) return values[cell];
  const first = cell - STENCIL + 1;
  let above = 0;
  let below = 0;
  for (let j = 0; j < POINTS; j++) {
    const weight = BARYCENTRIC[j] / (position - first - j);
    above += weight * values[first + j];
    below += weight;
  }
  return above / below;
}

const RULE = gaussLegendre(16);
const BASIS = Array.from({ length: POINTS }, (_, j) => {
  const unit = new Float64Array(POINTS).map((_, i) => Number(i === j));
  return RULE.nodes.map((u) => interpolateSignal(unit, STENCIL - 1 + u));
});

/** ∫ e^(−decay·(y − k))·f(y) dy over y > k, at each index k. f must vanish at the end. */
export function integrateToEnd(values: Float64Array, decay: number): Float64Array {
  const falls = RULE.nodes.map((u, i) => RULE.weights[i] * Math.exp(-decay * u));
  const weights = new Float64Array(POINTS);
  for (let j = 0; j < POINTS; j++) for (let i = 0; i < falls.length; i++) weights[j] += BASIS[j][i] * falls[i];
  const cells = convolveDirect(weights.reverse(), values, STENCIL, values.length + STENCIL);
  return sumToEnd(cells.fill(0, values.length - STENCIL), decay, 0);
}

/** Σ e^(−decay·(j − k))·values[j] over j ≥ k + skip, at each index k; `skip` is 0 or 1. */
export function sumToEnd(values: Float64Array, decay: number, skip: number): Float64Array {
  const carry = Math.exp(-decay);
  const sums = new Float64Array(values.length);
  for (let k = values.length - 1, beyond = 0; k >= 0; k--) {
    sums[k] = skip > 0 ? beyond : beyond + values[k];
    beyond = carry * (beyond + values[k]);
  }
  return sums;
}

/**
 * A transform behind the filter, and what a filter of half the cutoff changes: a generous measure of the step's error.
 * For a smooth function, three quarters of the cutoff will do. That filter falls as gently, and so forgets a jump as soon.
 */
export function filtered(transform: Transform, grid: Grid, isSmooth = false): [Transform, Transform] {
  const gains = filterFor(grid);
  const gainAt = (k: number): number => (k < gains.length ? gains[k] : 0);
  const shift = Math.round((CUTOFF * grid.size) / (8 * Math.PI));
  // The lowered filter is mirrored at 0, where a kink would make it reach far.
  const narrower = (k: number): number =>
    isSmooth ? (gainAt(k + shift) + gainAt(Math.max(0, shift - k)) - 1) / (2 * gains[shift] - 1) : gainAt(2 * k);
  const [passed, change] = [new Float64Array(transform.length), new Float64Array(transform.length)];
  for (let i = 0; i < transform.length; i++) {
    passed[i] = transform[i] * gains[i >> 1];
    change[i] = passed[i] - transform[i] * narrower(i >> 1);
  }
  return [passed, change];
}

/** The largest size of the values that an interpolation reads. */
export function largestAround(values: Float64Array, position: number): number {
  const nearest = Math.round(position);
  let most = 0;
  for (let k = nearest - STENCIL; k <= nearest + STENCIL; k++) most = Math.max(most, Math.abs(values[k]));
  return most;
}

/** The smooth grid of `size` points. */
export function splineGrid(tilt: number, step: number, size: number): Grid {
  return { tilt, step, size, frequencies: Math.ceil((HIGHEST_FREQUENCY * size) / (2 * Math.PI)), between: "spline" };
}
