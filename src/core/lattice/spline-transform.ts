// Tilted nodes spread over an even grid with a B-spline, as in a non-uniform FFT. Dividing the grid's transform by the
// spline's gives that of the nodes, with an error of about (ω/(2π − ω))^13 at ω radians a step. So the step need not
// resolve the law that is spread, only the total.
import { AccuracyNotReached } from "../errors";
import { cached } from "../numeric/cache";
import { type Complex, expm1Complex, over, polynomialAt, times } from "../numeric/complex";
import { spend } from "../numeric/context";
import { sum, sumOver } from "../numeric/elementary";
import { foldedSpectrum, multiplySpectra } from "../numeric/fft";
import { tilted, unitSteps } from "./circle";
import { cgfOf, concatenate, highestTilted, LOG_NEGLIGIBLE, type Nodes } from "./nodes";
import type { Lattice } from "./spread";
import { addVariable, type Transform } from "./transforms";

const ORDER = 13;
const REACH = (ORDER - 1) / 2;
const MOST_CELLS = 2 ** 23;

/** Row i holds the coefficients in u of the weight that a node at u in [−½, ½] gives to the grid point i − REACH. */
function splineRows(): number[][] {
  let rows = [[1]];
  for (let order = 2; order <= ORDER; order++) {
    // The recursion of Cox and de Boor for equal knots.
    const term = (row: number, power: number): number => rows[row]?.[power] ?? 0;
    rows = Array.from({ length: order }, (_, i) =>
      Array.from({ length: order }, (_, j) => {
        const rising = (order - 0.5 - i) * term(i - 1, j) + term(i - 1, j - 1);
        return (rising + (i + 0.5) * term(i, j) - term(i, j - 1)) / (order - 1);
      }),
    );
  }
  return rows;
}
const ROWS = Float64Array.from(splineRows().flat());
const SPLINE = Float64Array.from({ length: ORDER }, (_, i) => ROWS[i * ORDER]);
const POINT = Float64Array.of(1);

/** With z = e^(u·step): E e^(u(X − origin·step)) − 1 = (z − 1)·Σ tails[k]·z^(k + first) / Σ spline[k]·z^(k − reach). */
export interface Spread {
  /** ln E e^(θX). */
  readonly cgf: number;
  readonly origin: number;
  readonly first: number;
  readonly tails: Float64Array;
  readonly spline: Float64Array;
}

/** E e^(u(X − origin·step)) − 1 at `exponent` = u·step, from `length` tails, for nodes of which none is negative. */
export function spreadAt({ tails, spline }: Spread, exponent: Complex, length: number): Complex {
  const rise = expm1Complex(exponent);
  const z = { re: 1 + rise.re, im: rise.im };
  return times(rise, over(polynomialAt(tails, z, length), polynomialAt(spline, z)));
}

/** The cells of the nodes that the tilt leaves any weight. */
function cellRange(lists: readonly Nodes[], tilt: number, step: number, highest: number): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (const { values, logProbs } of lists) {
    for (let i = 0; i < values.length; i++) {
      if (!(logProbs[i] + tilt * values[i] - highest > LOG_NEGLIGIBLE)) continue;
      if (values[i] < low) low = values[i];
      if (values[i] > high) high = values[i];
    }
  }
  return [Math.floor(low / step + 0.5), Math.floor(high / step + 0.5)];
}

interface Placing {
  readonly tilt: number;
  readonly step: number;
  /** The logarithm of the unit of the weights, the cell of the first weight, and the cell that stands for 0. */
  readonly highest: number;
  readonly low: number;
  readonly origin: number;
  readonly onGrid: boolean;
}

/**
 * Adds each cell's share to the weights, from the moments m₀ … m₁₂ of its nodes' offsets. Gives the whole weight, and that
 * outside the origin's cell. The moments are written out, since a loop over an array of them takes twice as long.
 */
function addNodes(weights: Float64Array, { values, logProbs }: Nodes, placing: Placing): [number, number] {
  const { tilt, step, highest, low, origin, onGrid } = placing;
  const c = ROWS;
  let total = 0;
  let outside = 0;
  for (let i = 0, lost = 0; i < values.length;) {
    const cell = Math.floor(values[i] / step + 0.5);
    // prettier-ignore
    let m0 = 0, m1 = 0, m2 = 0, m3 = 0, m4 = 0, m5 = 0, m6 = 0, m7 = 0, m8 = 0, m9 = 0, m10 = 0, m11 = 0, m12 = 0;
    do {
      const log = logProbs[i] + tilt * values[i] - highest;
      if (!(log > LOG_NEGLIGIBLE)) continue;
      const u = values[i] / step - cell;
      let t = Math.exp(log);
      m0 += t;
      if (onGrid) continue;
      // prettier-ignore
      {
        m1 += t *= u; m2 += t *= u; m3 += t *= u; m4 += t *= u; m5 += t *= u; m6 += t *= u;
        m7 += t *= u; m8 += t *= u; m9 += t *= u; m10 += t *= u; m11 += t *= u; m12 += t * u;
      }
    } while (++i < values.length && Math.floor(values[i] / step + 0.5) === cell);
    if (m0 === 0) continue;
    const term = m0 + lost;
    lost = term + (total - (total += term));
    // The origin's own probability is left out, with the 1 of the transform.
    if (cell === origin) m0 = 0;
    outside += m0;
    const at = (cell - low) | 0;
    if (onGrid) weights[at] += m0;
    // The rows are symmetric about the middle one.
    for (let row = 0, k = 0; !onGrid && row <= REACH; row++, k += ORDER) {
      const even =
        c[k + 12] * m12 + c[k] * m0 + c[k + 2] * m2 + c[k + 4] * m4 + c[k + 6] * m6 + c[k + 8] * m8 + c[k + 10] * m10;
      const odd = c[k + 1] * m1 + c[k + 3] * m3 + c[k + 5] * m5 + c[k + 7] * m7 + c[k + 9] * m9 + c[k + 11] * m11;
      weights[at + row] += even + odd;
      if (row < REACH) weights[at + ORDER - 1 - row] += even - odd;
    }
  }
  return [total, outside];
}

/** The tilted law of the nodes of all `lists`. `onGrid` says that each lies on a grid point and needs no spline. */
export function splineSpread(lists: readonly Nodes[], tilt: number, step: number, onGrid: boolean): Spread {
  const highest = Math.max(...lists.map((nodes) => highestTilted(nodes, tilt)));
  const [low, high] = cellRange(lists, tilt, step, highest);
  if (!(high - low < MOST_CELLS)) throw new AccuracyNotReached("A part of the total is too wide for its grid.");
  const [spline, reach] = onGrid ? [POINT, 0] : [SPLINE, REACH];
  const origin = Math.min(Math.max(0, low), high);
  const weights = new Float64Array(high - low + 1 + 2 * reach);
  spend(100 * (weights.length + sum(lists.map(({ values }) => values.length))));
  const sums = lists.map((nodes) => addNodes(weights, nodes, { tilt, step, highest, low, origin, onGrid }));
  const [total, outside] = [0, 1].map((which) => sum(sums.map((pair) => pair[which])));
  const centre = origin - low + reach;
  spline.forEach((weight, i) => (weights[centre - reach + i] -= outside * weight));
  return { cgf: highest + Math.log(total), origin, first: -centre, tails: tailsAbout(weights, centre, total), spline };
}

/** The coefficients of (W(z) − W(1))/(z − 1), for weights at the powers from −centre on, over their `total`. */
function tailsAbout(weights: Float64Array, centre: number, total: number): Float64Array {
  const tails = new Float64Array(weights.length - 1);
  for (let k = tails.length - 1, above = 0; k >= centre; k--) tails[k] = (above += weights[k + 1]) / total;
  for (let k = 0, below = 0; k < centre; k++) tails[k] = (below -= weights[k]) / total;
  return tails;
}

/** A periodic grid, of whose frequencies 2πk/size (in radians a step) the first `frequencies` are used. */
export interface Grid {
  readonly tilt: number;
  readonly step: number;
  readonly size: number;
  readonly frequencies: number;
  /** How a value between two points is held: there is none, by the spline, or by `spread`. */
  readonly between: "none" | "spline" | "cubic" | "linear";
}

/** (z − 1) over the spline's own transform, at the frequencies of a grid. */
function factorsOf({ size, frequencies }: Grid, spline: Float64Array): Float64Array {
  const compute = (): Float64Array => {
    const factors = unitSteps(size, frequencies);
    for (let i = 0; spline !== POINT && i < factors.length; i += 2) {
      // Clenshaw's recurrence for Σ spline[REACH + j]·cos(jω).
      const cosine = 1 + factors[i];
      let last = 0;
      let before = 0;
      for (let j = 0; j < REACH; j++) {
        const next = spline[j] + 2 * cosine * last - before;
        before = last;
        last = next;
      }
      const inverse = 1 / (spline[REACH] + 2 * (cosine * last - before));
      factors[i] *= inverse;
      factors[i + 1] *= inverse;
    }
    return factors;
  };
  return cached(`spline ${size} ${frequencies} ${spline.length}`, compute, (factors) => factors.byteLength);
}

function transformOfSpread({ origin, first, tails, spline }: Spread, grid: Grid): Transform {
  const { size, frequencies } = grid;
  const transform = multiplySpectra(foldedSpectrum(tails, first, size, frequencies), factorsOf(grid, spline));
  // The shift by `origin` steps is an independent constant.
  return origin % size === 0 ? transform : addVariable(transform, unitSteps(size, frequencies, origin % size));
}

/** A law under the tilt of a grid. */
export interface Tilted {
  /** ln E e^(θX). */
  readonly cgf: number;
  readonly transform: Transform;
}

export function transformOf(lists: readonly Nodes[], grid: Grid): Tilted {
  const weights = splineSpread(lists, grid.tilt, grid.step, grid.between === "none");
  return { cgf: weights.cgf, transform: transformOfSpread(weights, grid) };
}

/** The same for a lattice that holds 0, under a weak tilt. */
export function transformOfLattice({ first, probs }: Lattice, grid: Grid): Tilted {
  const weights = tilted(probs, grid.tilt * grid.step, first * grid.tilt * grid.step);
  const total = sum(weights);
  const tails = tailsAbout(weights, -first, total);
  const mass = sum(probs);
  const rise = (): number => sumOver(probs.length, (k) => probs[k] * Math.expm1(grid.tilt * grid.step * (first + k)));
  const cgf = total > 0.99 * mass ? Math.log1p(rise() / mass) : Math.log(total / mass);
  return { cgf, transform: transformOfSpread({ cgf, origin: 0, first, tails, spline: POINT }, grid) };
}

/**
 * The same for nodes that make up a whole law. A count multiplies the cgf's error, which shows in 1 − P(S ≤ x) under a
 * damping, and anywhere if the tilt is weak.
 */
export function transformOfLaw(lists: readonly Nodes[], grid: Grid): Tilted {
  const { cgf, transform } = transformOf(lists, grid);
  const isFelt = grid.tilt < 0 || Math.abs(cgf) < 1e-3;
  return { cgf: isFelt ? cgfOf(concatenate(lists))(grid.tilt) : cgf, transform };
}
