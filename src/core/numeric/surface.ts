// Polynomials in two variables on the square from −1 to 1, as sums of Tᵢ(x)·Tⱼ(y) with i + j up to DEGREE.
import { spend } from "./context";
import { loadKernels } from "./kernels/load";

const DEGREE = 13;
const SIDE = DEGREE + 1;
/** The terms, by rising degree. */
const ORDERS = Array.from({ length: SIDE }, (_, degree) =>
  Array.from({ length: degree + 1 }, (_, i) => [i, degree - i]),
).flat();
const TERMS = ORDERS.length;
const [IN_X, IN_Y] = [0, 1].map((axis) => Int32Array.from(ORDERS, (orders) => orders[axis]));
/** The terms of the two highest degrees start here. They measure the error. */
const FIRST_OF_HIGHEST = ((DEGREE - 1) * DEGREE) / 2;
const MOST_STEPS = 12;

const angleOf = (k: number): number => (Math.PI * (k + 0.5)) / SIDE;

/** For each point of the grid, what its value adds to each coefficient. */
function transform(): Float64Array {
  const shareOf = (order: number, k: number): number => ((order ? 2 : 1) * Math.cos(order * angleOf(k))) / SIDE;
  const table = Float64Array.from({ length: SIDE * SIDE }, (_, at) => shareOf(Math.floor(at / SIDE), at % SIDE));
  return new Float64Array(SIDE * SIDE * TERMS).map((_, at) => {
    const [point, term] = [Math.floor(at / TERMS), at % TERMS];
    return table[IN_X[term] * SIDE + Math.floor(point / SIDE)] * table[IN_Y[term] * SIDE + (point % SIDE)];
  });
}

/** A constant does not move a peak, and would only add to the rounding. */
function fillRises(into: Float64Array, grid: readonly Float64Array[], k: number): void {
  for (let point = 0; point < grid.length; point++) into[point] = grid[point][k] - grid[0][k];
}

let shares: Float64Array | undefined;

/**
 * Interpolates many functions at once, at Chebyshev's nodes. The result gives the coefficients of any weighted sum of
 * them. Undefined if a value is not finite.
 */
export function surfacesOf(
  valuesAt: (x: number, y: number) => Float64Array,
): ((weights: Float64Array) => Float64Array) | undefined {
  const nodes = Array.from({ length: SIDE }, (_, k) => Math.cos(angleOf(k)));
  const grid = nodes.flatMap((x) => nodes.map((y) => valuesAt(x, y)));
  const [{ length }, kernels] = [grid[0], loadKernels()];
  spend(length * grid.length * TERMS);
  const [matrix, values, all] = kernels.reserve((shares ??= transform()), grid.length, length * TERMS);
  for (let k = 0; k < length; k++) {
    fillRises(values, grid, k);
    kernels.combine(values, matrix, TERMS, all.subarray(k * TERMS), TERMS);
    if (!Number.isFinite(all[k * TERMS])) return undefined;
  }
  const table = all.slice();
  return (given) => {
    spend(length * TERMS);
    const [weights, columns, total] = kernels.reserve(given, table, TERMS);
    kernels.combine(weights, columns, TERMS, total, TERMS);
    return total.slice();
  };
}

/** Tₖ(x) and its first two derivatives, in threes. */
function fillPolynomials(into: Float64Array, x: number): void {
  into.fill(0, 0, 6);
  into[0] = into[4] = 1;
  into[3] = x;
  for (let at = 6; at < into.length; at += 3) {
    into[at] = 2 * x * into[at - 3] - into[at - 6];
    into[at + 1] = 2 * into[at - 3] + 2 * x * into[at - 2] - into[at - 5];
    into[at + 2] = 4 * into[at - 2] + 2 * x * into[at - 1] - into[at - 4];
  }
}

const [ofX, ofY] = [0, 1].map(() => new Float64Array(3 * SIDE));

export interface Summit {
  readonly x: number;
  readonly y: number;
  /** How far from there, in either variable, the peak of the function that the polynomial stands for may be. */
  readonly error: number;
}

/** The peak that Newton's method reaches from the middle; undefined if it leaves the square or the concave part. */
export function summitOf(coefficients: Float64Array): Summit | undefined {
  for (let [x, y, steps] = [0, 0, 0]; steps < MOST_STEPS; steps++) {
    fillPolynomials(ofX, x);
    fillPolynomials(ofY, y);
    let [byX, byY, byXX, byXY, byYY, doubt] = [0, 0, 0, 0, 0, 0];
    for (let term = 0; term < coefficients.length; term++) {
      const i = 3 * IN_X[term];
      const j = 3 * IN_Y[term];
      const c = coefficients[term];
      byX += c * ofX[i + 1] * ofY[j];
      byY += c * ofX[i] * ofY[j + 1];
      byXX += c * ofX[i + 2] * ofY[j];
      byXY += c * ofX[i + 1] * ofY[j + 1];
      byYY += c * ofX[i] * ofY[j + 2];
      if (term >= FIRST_OF_HIGHEST)
        doubt += Math.abs(c) * (Math.abs(ofX[i + 1] * ofY[j]) + Math.abs(ofX[i] * ofY[j + 1]));
    }
    const determinant = byXX * byYY - byXY * byXY;
    if (!(byXX < 0 && determinant > 0)) return undefined;
    const [alongX, alongY] = [(byXY * byY - byYY * byX) / determinant, (byXY * byX - byXX * byY) / determinant];
    const length = Math.hypot(alongX, alongY);
    // A first step may overshoot.
    const share = Math.min(1, 0.5 / length);
    x += share * alongX;
    y += share * alongY;
    if (!(Math.max(Math.abs(x), Math.abs(y)) <= 1)) return undefined;
    if (length < 1e-10) return { x, y, error: (doubt * -(byXX + byYY)) / determinant };
  }
  return undefined;
}
