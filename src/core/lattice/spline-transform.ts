// Tilted nodes spread over an even grid with a B-spline, as in a non-uniform FFT. Dividing the grid's transform by the
// spline's gives that of the nodes, with an error of about (ω/(2π − ω))^13 at ω radians a step. So the step need not
// resolve the law that is spread, only the total.
import { AccuracyNotReached } from "../errors";
import { cached } from "../numeric/cache";
import { type Complex, expm1Complex, over, polynomialAt, times } from "../numeric/complex";
import { spend } from "../numeric/context";
import { sum } from "../numeric/elementary";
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

const moments = new Float64Array(ORDER + 1);

/** Adds the spline's weights for nodes of one cell with these `moments`. The rows are symmetric about the middle one. */
function addCell(weights: Float64Array, at: number): void {
  for (let i = 0; i <= REACH; i++) {
    let even = ROWS[i * ORDER + ORDER - 1] * moments[ORDER - 1];
    let odd = 0;
    for (let j = 0; j + 1 < ORDER; j += 2) {
      even += ROWS[i * ORDER + j] * moments[j];
      odd += ROWS[i * ORDER + j + 1] * moments[j + 1];
    }
    weights[at + i] += even + odd;
    if (i < REACH) weights[at + ORDER - 1 - i] += even - odd;
  }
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

function addNodes(
  weights: Float64Array,
  sums: { total: number; outside: number },
  nodes: Nodes,
  placing: Placing,
): void {
  const { values, logProbs } = nodes;
  const { tilt, step, highest, low, origin, onGrid } = placing;
  for (let i = 0; i < values.length;) {
    const cell = Math.floor(values[i] / step + 0.5);
    for (let j = 0; j < ORDER; j++) moments[j] = 0;
    do {
      const log = logProbs[i] + tilt * values[i] - highest;
      if (!(log > LOG_NEGLIGIBLE)) continue;
      const offset = values[i] / step - cell;
      for (let j = 0, term = Math.exp(log); j < ORDER; j += 2, term *= offset * offset) {
        moments[j] += term;
        moments[j + 1] += term * offset;
      }
    } while (++i < values.length && Math.floor(values[i] / step + 0.5) === cell);
    if (moments[0] === 0) continue;
    sums.total += moments[0];
    // The origin's own probability is left out, with the 1 of the transform.
    if (cell === origin) moments[0] = 0;
    sums.outside += moments[0];
    if (onGrid) weights[cell - low] += moments[0];
    else addCell(weights, (cell - low) | 0);
  }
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
  const sums = { total: 0, outside: 0 };
  for (const nodes of lists) addNodes(weights, sums, nodes, { tilt, step, highest, low, origin, onGrid });
  const { total, outside } = sums;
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
  const cgf = Math.log(total / sum(probs));
  return { cgf, transform: transformOfSpread({ cgf, origin: 0, first, tails, spline: POINT }, grid) };
}

/** The same for nodes that make up a whole law. A count multiplies the cgf's error, so near 0 it is summed without its 1. */
export function transformOfLaw(lists: readonly Nodes[], grid: Grid): Tilted {
  const { cgf, transform } = transformOf(lists, grid);
  return { cgf: Math.abs(cgf) < 1e-3 ? cgfOf(concatenate(lists))(grid.tilt) : cgf, transform };
}
