// The quickest way to a layer's price: Panjer's recursion on lattices of a few points to a limit. It needs a Poisson or
// negative binomial count. The tables are so short that the blocks and rescaling of the long recursion would be nearly
// all of its cost. For claims that are smooth in the layer, Romberg's scheme extrapolates what is read from them.
import type { Distribution } from "../distribution/distribution";
import { Count, type PanjerConstants } from "../distribution/families/count";
import type { LatticeValue } from "../lattice/refine";
import { spend } from "../numeric/context";
import type { Estimate } from "../numeric/estimate";
import { loadKernels } from "../numeric/kernels/load";
import type { LayerTable } from "./layer-table";

/** Beyond so many products an FFT is quicker. */
const MOST_PRODUCTS = 40_000;
/** P(Z = 0) starts the recursion, and must not underflow. */
const LEAST_LOG_NONE = -600;
/** The last change but one may be this many times the tolerance; as a rule it is a hundred times the last. */
const EARLIER_CHANGE = 2000;
/** A change is the error of the value before. Once changes fall by this factor, the next is taken to fall by a quarter of it. */
const FAST = 32;

export interface PanjerLayer {
  readonly count: Distribution;
  readonly constants: PanjerConstants;
  readonly claims: Distribution;
  readonly priority: number;
  readonly limit: number;
}

/** The layer, if the recursion serves it: a count without a negative term, and claims that are not found on a grid. */
export function panjerLayer(
  count: Distribution,
  claims: Distribution,
  priority: number,
  limit: number,
): PanjerLayer | undefined {
  const constants = count instanceof Count && claims.accuracy === 0 ? count.panjer : undefined;
  return constants?.from === 0 && constants.a >= 0 ? { count, constants, claims, priority, limit } : undefined;
}

/** The stop-loss premiums at the ends of `density` cells of the layer. Half of them are those of cells twice as wide. */
export function premiumsOn(
  { claims, priority, limit }: PanjerLayer,
  density: number,
  wider?: readonly number[],
): number[] {
  const premiums: number[] = [];
  for (let j = 0; j <= density; j++)
    premiums.push(wider && j % 2 === 0 ? wider[j >> 1] : claims.stopLoss(priority + (j * limit) / density));
  return premiums;
}

/** The mean of P(X > x) over each cell: a difference of those `premiums`, unless that cancels. */
export function cellMeans({ claims, priority, limit }: PanjerLayer, premiums: readonly number[]): number[] {
  const density = premiums.length - 1;
  const means: number[] = [];
  for (let j = 0; j < density; j++) {
    const from = priority + (j * limit) / density;
    const to = priority + ((j + 1) * limit) / density;
    const difference = premiums[j] - premiums[j + 1];
    means.push((difference > 1e-3 * premiums[j] ? difference : claims.layerMean(from, to)) / (to - from));
  }
  return means;
}

export interface RecursiveTable extends LayerTable {
  /** E N times the probabilities of what the other claims add up to, given one claim. */
  readonly others: Float64Array;
}

/**
 * The table up to `end`, from the `cellMeans`. With F the claim's generating function and P the count's, the total has
 * P(F) and the others have P′(F) = (a + b)·P(F)/(1 − a·F), so each follows from the earlier terms of the other.
 * The table lies in the kernels' memory, so it must be read before anything else is computed.
 */
export function tableOf(
  { count, constants: { a, b } }: PanjerLayer,
  means: readonly number[],
  end: number,
): RecursiveTable | undefined {
  const density = means.length;
  const logNone = count.cgf(Math.log1p(-Math.min(1, means[0])));
  if (!(logNone > LEAST_LOG_NONE)) return undefined;
  const length = Math.floor(end * density) + 2;
  const kernels = loadKernels();
  const [plain, sized, probs, others, atMost, above] = kernels.reserve(
    density,
    density,
    length,
    length,
    length,
    length,
  );
  for (let j = 1; j <= density; j++) {
    plain[density - j] = means[j - 1] - (j < density ? means[j] : 0);
    sized[density - j] = j * plain[density - j];
  }
  const none = Math.exp(logNone);
  const any = -Math.expm1(logNone);
  const factor = 1 / (1 - a + a * means[0]);
  probs[0] = atMost[0] = none;
  others[0] = factor * (a + b) * none;
  above[0] = any;
  spend(300 * density + (length * density) / 2);
  kernels.panjer(plain, sized, factor * a, factor * (a + b), probs, others);
  for (let k = 1, total = 0; k < length; k++) {
    total += probs[k];
    atMost[k] = none + total;
    above[k] = any - total;
  }
  const noise = (): number => 1e-14 * any * (1 - logNone);
  return { density, probs, others, atMost, above, isComplete: false, noise, excess: undefined };
}

/** The limit of a reading whose error is even in the step, if it settles within the tolerance on short lattices. */
export function byRecursion(
  layer: PanjerLayer,
  coarsest: number,
  end: number,
  read: (table: LayerTable) => LatticeValue,
  tolerance: number,
): Estimate | undefined {
  const scheme: number[] = [];
  let premiums: number[] | undefined;
  let changeBefore = Infinity;
  for (let density = coarsest; end * density ** 2 <= MOST_PRODUCTS; density *= 2) {
    premiums = premiumsOn(layer, density, premiums);
    const table = tableOf(layer, cellMeans(layer, premiums), end);
    if (!table) break;
    const reading = read(table);
    const before = scheme.length > 0 ? scheme[scheme.length - 1] : Infinity;
    let { value } = reading;
    for (let i = 0, factor = 4; i < scheme.length; i++, factor *= 4) {
      const coarser = scheme[i];
      scheme[i] = value;
      value += (value - coarser) / (factor - 1);
    }
    scheme.push(value);
    const change = Math.abs(value - before);
    const error =
      Math.max(change * (change < changeBefore / FAST ? 4 / FAST : 1), changeBefore / EARLIER_CHANGE) +
      reading.noise +
      (reading.blur ?? 0);
    if (error <= tolerance * value) return { value, error };
    changeBefore = change;
  }
  return undefined;
}
