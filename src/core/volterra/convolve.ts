// The solution Z = U ∗ f of a renewal equation at one point, from the resolvent U.
import { averaged, spend } from "../numeric/context";
import { countAtMost, sumOver } from "../numeric/elementary";
import { gaussLegendre } from "../numeric/gauss";
import { integrate } from "../numeric/quadrature";
import { densityAt, largestMoment, momentsOf, ORDER } from "./legendre";
import type { SolvedCell } from "./pairs";
import type { Resolvent } from "./resolvent";

/** The known term f of a renewal equation, on x ≥ 0. */
export interface Forcing {
  at(x: number): number;
  /** Ascending points where f jumps, bends or changes quickly. */
  readonly kinks: Float64Array;
  /** f is 0 above this. */
  readonly reach?: number;
  /** Whether f jumps at points that a sum of atoms may hit exactly. */
  readonly jumps?: boolean;
  /** Whether f and the kernel hardly bend between their kinks, so that a narrow piece needs no adaptive rule. */
  readonly isGentle?: boolean;
}

/** With more kinks than this on a cell, the narrow pieces between them get a short rule. */
const MANY_KINKS = 100;

/** The kinks of x ↦ g(x + shift), for each of the shifts. */
export function shiftedKinks(kinks: Float64Array, ...shifts: number[]): Float64Array {
  const all = new Float64Array(kinks.length * shifts.length);
  shifts.forEach((shift, i) => kinks.forEach((kink, k) => (all[i * kinks.length + k] = kink - shift)));
  return all.sort();
}

const within = (points: Float64Array, from: number, to: number): Float64Array =>
  points.subarray(countAtMost(points, from), countAtMost(points, to));

/** ∫ f over the ascending `edges`; f is a smooth function between them, on the scale `smoothOver`. */
function integratePieces(
  f: (x: number) => number,
  edges: Float64Array,
  smoothOver: (x: number) => number,
  negligible: number,
  noise: number,
  isGentle = false,
): number {
  const options = { tolerance: Math.max(1e-11, noise), acceptable: Math.max(1e-7, 100 * noise), negligible };
  if (edges.length <= MANY_KINKS && !isGentle) return integrate(f, [...edges], options);
  let total = 0;
  for (let i = 1; i < edges.length; i++) {
    const [from, width] = [edges[i - 1], edges[i] - edges[i - 1]];
    const share = width / smoothOver(from);
    if (share > 1 / 32) total += integrate(f, [from, edges[i]], options);
    else if (share > 0) {
      const { nodes, weights } = gaussLegendre(share > 1 / 1024 ? 4 : 2);
      for (let k = 0; k < nodes.length; k++) total += width * weights[k] * f(from + width * nodes[k]);
    }
  }
  return total;
}

/** ∫ f(t − x) (K + S)(dx) over one cell. It runs down from the cell's top, where a small t − x keeps its digits. */
function overCell({ kernel }: Resolvent, cell: SolvedCell, t: number, forcing: Forcing, negligible: number): number {
  const { from, width } = cell.kernel;
  const top = Math.min(1, (t - from) / width);
  const nearest = Math.max(0, t - (from + width));
  const depth = Math.min(top, ((forcing.reach ?? Infinity) - nearest) / width);
  const farthest = nearest + depth * width;
  const edges = [0, depth];
  for (const kink of within(forcing.kinks, nearest, farthest)) edges.push((kink - nearest) / width);
  for (let lag = 4 * Math.max(nearest, kernel.unit); lag < farthest; lag *= 4) edges.push((lag - nearest) / width);
  // A polynomial cannot stand in for steps where the forcing has steps of its own.
  const exact = cell.kernel.hasSteps ? kernel.exact : undefined;
  if (exact) for (const kink of within(exact.kinks, from, from + width)) edges.push(top - (kink - from) / width);
  const weighted = (down: number): number => {
    spend(400);
    const density = exact
      ? densityAt(cell.rest, top - down) + exact.densityTimes(from + (top - down) * width, width)
      : densityAt(cell.moments, top - down);
    return density * forcing.at(nearest + down * width);
  };
  const smoothOver = (down: number): number => Math.min(1, nearest / width + down);
  const inside = Float64Array.from(edges.filter((edge) => edge >= 0 && edge <= depth));
  return integratePieces(weighted, inside.sort(), smoothOver, negligible, kernel.noise, forcing.isGentle);
}

/** The same from the cell's moments alone, however much detail it has, if f is a polynomial there; else undefined. */
function byMoments({ kernel, moments }: SolvedCell, t: number, forcing: Forcing, size: number): number | undefined {
  const [farthest, nearest] = [t - kernel.from, t - kernel.from - kernel.width];
  const isClear = farthest < (forcing.reach ?? Infinity) && within(forcing.kinks, nearest, farthest).length === 0;
  if (!isClear || nearest < kernel.width / 2) return undefined;
  spend(15_000);
  const ofForcing = momentsOf((share) => forcing.at(farthest - share * kernel.width));
  const part = sumOver(ORDER, (j) => (2 * j + 1) * moments[j] * ofForcing[j]);
  return largestMoment(ofForcing, ORDER) * moments[0] < 1e-13 * (size + Math.abs(part)) ? part : undefined;
}

/** ((U − δ) ∗ f)(t): the solution without its first term f(t). */
export function convolveSteps(resolvent: Resolvent, t: number, forcing: Forcing): number {
  const { reach = Infinity } = forcing;
  let [total, size] = [0, 0];
  const visit = (cell: SolvedCell): void => {
    const { from, width } = cell.kernel;
    if (cell.isEmpty || from >= t || t - (from + width) >= reach) return;
    const isWhole = cell.isPolynomial || (cell.isLeaf && cell.kernel.hasSteps);
    const part =
      (cell.isPolynomial ? undefined : byMoments(cell, t, forcing, size)) ??
      (isWhole ? overCell(resolvent, cell, t, forcing, 1e-13 * size + 1e-300) : undefined);
    if (part === undefined) return [1, 0].forEach((side) => visit(cell.half(side)));
    total += part;
    size += Math.abs(part);
  };
  if (t > 0) averaged(() => visit(resolvent.root(resolvent.octaveOf(t))));
  return total;
}

/** (U ∗ f)(t) for t ≥ 0. */
export function convolveResolvent(resolvent: Resolvent, t: number, forcing: Forcing): number {
  return (t <= (forcing.reach ?? Infinity) ? forcing.at(t) : 0) + convolveSteps(resolvent, t, forcing);
}
