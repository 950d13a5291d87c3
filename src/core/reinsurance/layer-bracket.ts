// A layer's price from raw losses, between two bounds that one short lattice gives. Splitting each claim between its
// neighbouring points turns the total Z into Z′ = Z + ε, where ε has mean 0 given the claims. Since (z − x)⁺ is convex,
//   0 ≤ E(Z′ − x)⁺ − E(Z − x)⁺ ≤ E[ε; Z′ > x] + ½·E[ε; Z′ = x],
// and the right side is a sum over the lattice. Where the total is smooth, the truth lies halfway.
import type { Atoms } from "../distribution/distribution";
import { inSteps } from "../lattice/discretize";
import type { LatticeValue } from "../lattice/refine";
import { spend } from "../numeric/context";
import { sum } from "../numeric/elementary";
import { densityHolding, lastInside, MANY_BREAK_POINTS } from "./layer-grid";
import { cellMeans, type PanjerLayer, premiumsOn, type RecursiveTable, tableOf } from "./layer-recursion";
import type { LayerTable } from "./layer-table";

/** The first lattice has at least so many points to a limit. */
const LEAST_DENSITY = 6;
/** The deductible is put on the lattice if that takes no more points to a limit than this. */
const MOST_UNIT = 64;
/** Claims with no more steps of their own lattice to a limit are solved on that. */
const SHORT_LATTICE = 1024;
/** Beyond so many products an FFT is quicker. */
const MOST_PRODUCTS = 4e6;
/** The bounds close with the square of the step, if irregularly, so the next lattice is this much finer than that asks. */
const SPARE = 1.08;

interface Cells {
  /** The mean of P(X > x) over each cell. */
  readonly means: number[];
  /** E[u(1 − u); the claim is in the cell], where u is its place there, or a bound on that. It is the split's variance. */
  readonly variances: number[];
}

/** The cells of a layer that holds these `atoms` and no density. `whole` is the probability beyond it. */
function cellsOfAtoms(
  { priority, limit }: PanjerLayer,
  { values, probs }: Atoms,
  whole: number,
  density: number,
): Cells {
  const means = new Array<number>(density);
  const variances = new Array<number>(density);
  const perUnit = density / limit;
  spend(5 * values.length);
  for (let j = density - 1, i = values.length - 1, above = whole; j >= 0; j--) {
    let mean = above;
    let variance = 0;
    for (; i >= 0; i--) {
      const u = (values[i] - priority) * perUnit - j;
      if (u < 0) break;
      above += probs[i];
      mean += probs[i] * u;
      variance += probs[i] * u * (1 - u);
    }
    means[j] = mean;
    variances[j] = variance;
  }
  return { means, variances };
}

/** The same for any law. The variance is greatest if all of a cell's claims lie at their mean. */
function cellsOfLaw(layer: PanjerLayer, density: number): Cells {
  const { claims, priority, limit } = layer;
  const means = cellMeans(layer, premiumsOn(layer, density));
  let next = claims.sf(priority);
  const variances = means.map((mean, j) => {
    const start = next;
    next = claims.sf(priority + ((j + 1) * limit) / density);
    return start > next ? Math.max(0, ((mean - next) * (start - mean)) / (start - next)) : 0;
  });
  return { means, variances };
}

/** The part of `RecursiveTable.others` at 0, 1, …, `end` limits that comes from whole limits alone. */
function inWholeLimits(
  { count, constants: { a, b } }: PanjerLayer,
  reach: number,
  whole: number,
  end: number,
): number[] {
  const factor = 1 / (1 - a + a * reach);
  const parts = [reach < 1 ? factor * (a + b) * Math.exp(count.cgf(Math.log1p(-reach))) : 0];
  for (let k = 1; k <= end + 1; k++) parts.push(factor * (a + (a + b) / k) * whole * parts[k - 1]);
  return parts;
}

/** The bound at x. The split keeps the mean, so it is 0 at 0. Where x is a point, a year with one claim inside the layer has no error, so it is left out. */
function excessAt({ density, others }: RecursiveTable, { variances }: Cells, wholeLimits: number[], x: number): number {
  if (x === 0) return 0;
  const steps = inSteps(x * density, 1);
  const point = Math.floor(steps);
  let total = 0;
  // A split in cell j moves the total across x if the others are at point − j, or from one less onto x itself.
  const below = point === steps ? 1 : 0;
  for (let j = 0, k = point | 0; j < density && k >= 0; j++, k--)
    total += (variances[j] * (others[k] + (k >= below ? others[k - below] : 0))) / 2;
  if (point === steps) {
    const limits = Math.floor(point / density);
    const j = point - limits * density;
    total -= (variances[j] * wholeLimits[limits]) / 2;
    total -= (variances.at(j - 1)! * wholeLimits[j > 0 ? limits : limits - 1]) / 2;
  }
  return Math.max(0, total) / density;
}

/**
 * A reading of stop-loss premiums on a `stretch`, if the layer holds atoms and the bounds close on a short lattice. Claims
 * that lie on a short lattice of their own are left to that, which is exact.
 */
export function byBracket(
  layer: PanjerLayer,
  [start, end]: readonly [number, number],
  read: (table: LayerTable) => LatticeValue,
  tolerance: number,
): number | undefined {
  const { claims, priority, limit } = layer;
  if (claims.atomicMass === 0 || claims.breakPoints.length > MANY_BREAK_POINTS) return undefined;
  const inside = lastInside(priority, limit);
  const atoms = claims.atoms(priority, inside);
  if (atoms.values.length === 0 ? claims.atomicMass < 1 : limit <= SHORT_LATTICE * (claims.latticeStep ?? 0))
    return undefined;
  const own = densityHolding(start);
  const unit = own <= MOST_UNIT ? own : 1;
  const [reach, whole] = [claims.sf(priority), claims.sf(inside)];
  const isDiscrete = claims.atomicMass === 1 || sum(atoms.probs) >= (reach - whole) * (1 - 1e-13);
  const wholeLimits = inWholeLimits(layer, reach, whole, end);
  for (let wanted = LEAST_DENSITY; ;) {
    const density = unit * Math.ceil(wanted / unit);
    if (!(end * density * (density + 50) <= MOST_PRODUCTS)) return undefined;
    const cells = isDiscrete ? cellsOfAtoms(layer, atoms, whole, density) : cellsOfLaw(layer, density);
    const table = tableOf(layer, cells.means, end);
    if (!table) return undefined;
    table.excess = (x) => excessAt(table, cells, wholeLimits, x);
    const { value, noise, blur = 0 } = read(table);
    if (noise + blur <= tolerance * value) return value;
    if (!(noise < (tolerance * (value + blur)) / 2)) return undefined;
    wanted = SPARE * density * Math.sqrt(Math.max(1.5, blur / (tolerance * Math.abs(value))));
  }
}
