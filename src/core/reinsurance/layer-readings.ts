// What a table of a layer's total says about the layer's payments. All amounts are in limits.
import { inSteps } from "../lattice/discretize";
import type { LatticeValue } from "../lattice/refine";
import { spend } from "../numeric/context";
import type { LayerTable } from "./layer-table";

/**
 * For claims with atoms inside the layer, the probability that the total is x through whole limits alone. Any other
 * sum of atoms near x may have crossed x on its way to the lattice.
 */
export type WholeLimits = ((x: number) => number) | undefined;

/** A point is compared with those so many steps away, and twice as many; forty claims blur a sum over about five. */
const NEIGHBOURS = [1, 2, 4];
/** A reading looks this many steps to each side. */
export const MARGIN = 10;

/** How far the probability at x stands out from those around it. */
function roughness({ density, probs }: LayerTable, x: number, wholeLimits: WholeLimits): number {
  if (!wholeLimits) return 0;
  const k = Math.round(x * density);
  if (x === 0 || k + MARGIN > probs.length) return 0;
  const own = probs[k] - wholeLimits(x);
  // A jump of the density at x cancels from the mean of the two sides, and a kink from the two distances.
  const around = (j: number): number => (probs[k - j] + probs[k + j]) / 2;
  return NEIGHBOURS.reduce((total, j) => total + Math.abs(own - 2 * around(j) + around(2 * j)), 0);
}

/** The error of an integral that ends so many steps up. Between two points it cuts a cell that is not really level. */
function blurAt(table: LayerTable, steps: number, wholeLimits: WholeLimits): number {
  const { density, probs } = table;
  const k = Math.floor(steps);
  const part = steps - k;
  const slope = part === 0 ? 0 : Math.abs(probs[k]) + Math.abs(probs[k + 1]);
  return ((part * (1 - part) * slope) / 4 + roughness(table, steps / density, wholeLimits)) / density;
}

/** ∫ P(Z > x) d(x − from)^order over [from, to] for side 1, and ∫ P(Z ≤ x) d(−(to − x)^order) for side −1. */
export function momentOn(
  table: LayerTable,
  [from, to]: readonly [number, number],
  order: 1 | 2,
  side: number,
  wholeLimits: WholeLimits,
): Required<LatticeValue> {
  const { density } = table;
  const levels = side > 0 ? table.above : table.atMost;
  const start = inSteps(from * density, 1);
  const end = Math.min(inSteps(to * density, 1), levels.length - 1);
  let total = 0;
  for (let k = Math.floor(start) | 0; k < end; k++) {
    // Whole cells of a mean are the usual case.
    for (const last = order === 1 && k >= start ? (end - 1) | 0 : 0; k < last; k++) total += levels[k];
    const a = k < start ? start : k;
    const b = k + 1 > end ? end : k + 1;
    total += levels[k] * (b - a) * (order === 1 ? 1 : side > 0 ? a + b - 2 * start : 2 * end - a - b);
  }
  spend(5 * (end - start));
  const width = (end - start) / density;
  const noise = (order === 1 ? width : width * width) * Math.max(table.noise(from), table.noise(end / density));
  if (table.excess && order === 1) {
    const [first, last] = [table.excess(from) / 2, table.excess(to) / 2];
    return { value: total / density + side * (last - first), noise, blur: first + last };
  }
  const far = blurAt(table, side > 0 ? end : start, wholeLimits);
  return {
    value: total / (order === 1 ? density : density * density),
    noise,
    blur: order === 1 ? blurAt(table, side > 0 ? start : end, wholeLimits) + far : 2 * width * far,
  };
}

/** P(Z > x) for side 1 and P(Z ≥ x) for side −1, from a lattice that holds x and every claim. */
export function exactTailAt(table: LayerTable, x: number, side: number): LatticeValue {
  return { value: table.above[Math.round(x * table.density) - Number(side < 0)], noise: table.noise(x) };
}

/** The same from any lattice: from the means over three cells on that side of any atom at x. */
export function tailAt(table: LayerTable, x: number, side: number, wholeLimits: WholeLimits): Required<LatticeValue> {
  const steps = inSteps(x * table.density, 1);
  const first = side > 0 ? Math.floor(steps) : Math.ceil(steps) - 1;
  const [a, b, c] = [0, 1, 2].map((j) => table.above[first + side * j]);
  // The parabola that has these three means, at a distance u from the middle of the first cell.
  const u = side * (steps - first - 0.5);
  return {
    value: a + (b - a) * u + ((a - 2 * b + c) / 2) * (u * u - u - 1 / 12),
    noise: 3 * table.noise(x),
    blur: roughness(table, x, wholeLimits),
  };
}
