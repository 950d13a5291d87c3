// Where a layer's first lattice lies, and the claims on it.
import { Profile } from "../distribution/combinators/profile";
import type { Distribution } from "../distribution/distribution";
import { commonStepOf, latticeStepOf } from "../distribution/families/lattice";
import { inSteps } from "../lattice/discretize";
import { spread } from "../lattice/spread";
import { spend } from "../numeric/context";
import { countAtMost } from "../numeric/elementary";
import { MARGIN } from "./layer-readings";

/** The longest FFT. With it, ten layers of raw losses take about a third of a second. */
export const MOST_SIZE = 2 ** 17;
/** The deductible and the atoms are put on the lattice if that takes no more points to a limit than this. */
const MOST_COMMON_DENSITY = 256;
/** Up to so many cells, their means are quicker than a quadrature of the density. */
const FEW_CELLS = 128;
/** A quadrature takes each piece between two break points by itself, which is too slow for a long risk profile. */
const FEW_BREAK_POINTS = 40;
export const MANY_BREAK_POINTS = 500;
/** Cells times break points: a long mixture has one for each part, and this many take a fifth of a second. */
const MOST_EVALUATIONS = 3e6;
/** A `Profile` sums only the policies that end near a cell. */
const MOST_PROFILE_CELLS = 2 ** 14;
/** A probability is read from three cells. */
const STENCIL = 3;

/**
 * smooth: a density without a break inside the layer. regular: any atoms lie on the lattice. exact: so do all claims.
 * rough: atoms lie between the points.
 */
export type Texture = "smooth" | "regular" | "exact" | "rough";

/** The largest claim that ends inside a layer. One within rounding of its top uses it up. */
export const lastInside = (priority: number, limit: number): number => priority + limit * (1 - 1e-14);

/** The fewest points to a limit that hold an amount, which is in limits. */
export const densityHolding = (amount: number): number =>
  Number.isInteger(amount) ? 1 : Math.round(1 / (commonStepOf([1, amount]) ?? 0));

export class LayerGrid {
  readonly texture: Texture;

  /** The points to a limit on the first lattice, and on the last that is affordable. */
  readonly coarsest: number;
  readonly finest: number;
  /** The last amount that a reading needs, in limits. */
  readonly top: number;
  private readonly breaks: number;

  /** `deductible` and `end`, the last amount that is read, are in limits. Some claims must reach the layer. */
  constructor(
    readonly claims: Distribution,
    readonly priority: number,
    readonly limit: number,
    deductible: number,
    end: number,
  ) {
    const inside = lastInside(priority, limit);
    const { values } = claims.atoms(priority, inside);
    const { breakPoints } = claims;
    const below = countAtMost(breakPoints, priority);
    this.breaks = breakPoints.length - below;
    const own = densityHolding(deductible);
    const common = values.length > 0 ? this.densityWith(values, own) : own;
    const isDiscrete = claims.atomicMass === 1;
    if (isDiscrete && 2 * common * (end + STENCIL) <= MOST_SIZE) this.texture = "exact";
    else if (values.length > 0) this.texture = common <= MOST_COMMON_DENSITY ? "regular" : "rough";
    else this.texture = breakPoints[below] < inside ? "regular" : "smooth";

    // A step resolves a typical claim, and no reading reaches from one atom of the total to the next.
    const typical = claims.layerMean(priority, priority + limit) / (limit * claims.sf(priority));
    const unit =
      this.texture === "exact" || common <= MOST_COMMON_DENSITY ? common : own <= MOST_COMMON_DENSITY ? own : 1;

    const reach = this.texture === "rough" ? MARGIN + 2 : STENCIL;
    const isAligned = values.length > 0 && this.texture !== "rough";
    const clearance = isAligned ? 1 / unit : Math.abs(deductible - Math.round(deductible)) || 1;
    const fewest = this.texture === "exact" ? unit : Math.max(1 / typical, reach / clearance);
    this.coarsest = unit * 2 ** Math.max(0, Math.ceil(Math.log2(fewest / unit)));
    this.finest = Math.max(
      16 * this.coarsest,
      claims instanceof Profile ? MOST_PROFILE_CELLS : MOST_EVALUATIONS / this.breaks,
    );
    this.top = end + reach / this.coarsest;
  }

  /** The claims have so many parts that the general method for totals would run out of work. */
  get isCostly(): boolean {
    return this.breaks > MANY_BREAK_POINTS;
  }

  /** The fewest points to a limit, among the multiples of `density`, that hold these atoms. */
  private densityWith(atoms: Float64Array, density: number): number {
    const step = density < Infinity ? latticeStepOf(atoms) : undefined;
    const common = step && commonStepOf([step, this.priority, this.limit / density]);
    return common ? Math.round(inSteps(this.limit, common)) : Infinity;
  }

  /** The probabilities of what the layer takes of a claim, at 0, 1, …, density steps. */
  claimOn(density: number): Float64Array {
    const { claims, priority, limit } = this;
    const step = limit / density;
    if (claims.accuracy === 0 && (density > FEW_CELLS || claims.atomicMass === 1) && this.breaks <= FEW_BREAK_POINTS)
      return spread(claims, { origin: priority, step, last: density, linear: true }).probs;
    spend(200 * density);
    const probs = new Float64Array(density + 1);
    let before = 1;
    for (let j = 0; j < density; j++) {
      const [from, to] = [priority + j * step, priority + (j + 1) * step];
      const mean = before > 0 ? (from < to ? claims.layerMean(from, to) / (to - from) : claims.sf(from)) : 0;
      // Where the law has no weight, a difference is rounding, which a tilt would blow up.
      if (before - mean > 1e-12 * before) [probs[j], before] = [before - mean, mean];
    }
    probs[density] = before;
    return probs;
  }
}
