// The classical model under a discount. Time is counted in mean waits, so the premium rate is c = (1 + θ)·E X.
import { check, checkFinite } from "../../checks";
import type { Distribution } from "../../distribution/distribution";
import { InvalidInput } from "../../errors";
import { curvature } from "../../lattice/lundberg";
import { solvePositive } from "../../numeric/bracket";
import { integrateAnalytic } from "../../numeric/double-exponential";
import { IntegralAbove } from "../../volterra/damped-integral";
import { solveRenewal } from "../../volterra/solution";
import { type Ladder, LadderKernel } from "../classical/ladder";
import { LadderModel, toleranceFor } from "../classical/solution";
import { alongLadder, DampedHeights } from "./heights";

/** Beyond this, ρ times a step leaves too few digits in the density of the heights. */
const STEEPEST = 1e9;
/** The rounding in a law's cgf blurs ρ by about this share. */
const ROOT_NOISE = 1e-14;

export function checkPremium(loading: number): number {
  return check("loading", checkFinite("loading", loading), loading > -1, "above −1, for a premium above 0");
}

/** ∫ (1 − e^(−sx))·P(X > x) dx/E X. A smooth tail gives it from a twentieth of the values that its cgf takes. */
function discountedShare(claims: Distribution, s: number): number {
  const { mean, min, max } = claims;
  const lost = (t: number): number => -Math.expm1(-s * mean * t) * claims.sf(t * mean);
  const isSmooth = claims.accuracy + claims.atomicMass === 0 && claims.breakPoints.every((x) => x <= min || x >= max);
  const marks = isSmooth ? claims.landmarks.map((x) => x / mean) : [];
  const over = (from: number, to: number): number =>
    from < to ? integrateAnalytic(lost, from / mean, to / mean, { scale: 2, marks, tolerance: ROOT_NOISE }) : 0;
  return (isSmooth && over(0, min) + over(min, max)) || -curvature(claims, -s, false) / mean;
}

/** The largest root ρ ≥ 0 of Lundberg's fundamental equation c·s − (1 − E e^(−sX)) = discount. */
export function fundamentalRoot(claims: Distribution, loading: number, discount: number, tolerance?: number): number {
  if (discount === 0 && loading >= 0) return 0;
  const { mean } = claims;
  // The equation is divided by s·E X, so that it rises.
  const equation = (s: number): number => loading + discountedShare(claims, s) - discount / (s * mean);
  const guess =
    loading > 0 ? Math.min(discount / loading, discount + Math.sqrt(discount)) : Math.sqrt(discount) - loading;
  return solvePositive(equation, guess / mean, { tolerance });
}

interface CostTraits {
  /** f(0) without a discount, where it is known. */
  readonly whole?: number;
  /** Its own kinks, besides those of the claims. */
  readonly bends?: readonly number[];
  /** Its relative error. */
  readonly noise?: number;
  /** As for an `Integrand`. */
  readonly onlyBends?: boolean;
}

/** Its heights have the density E[e^(−ρ(X − x)); X > x]/c, and its `ruinProbability` is E[e^(−discount·T); T < ∞]. */
export class DiscountedModel extends LadderModel {
  private constructor(
    readonly classical: LadderKernel,
    /** ρ. */
    readonly root: number,
    heights: Ladder,
    tolerance: number,
  ) {
    super(heights, tolerance);
  }

  /** The claims are valid. */
  static of(claims: Distribution, loading: number, discount: number): DiscountedModel {
    const classical = new LadderKernel(claims, checkPremium(loading));
    const root = fundamentalRoot(claims, loading, discount, ROOT_NOISE);
    if (!(root * claims.mean < STEEPEST)) {
      throw new InvalidInput(
        "The discount is too large for so small a premium; check that it has the time unit of arrivals.",
      );
    }
    const defect = (discount * classical.total) / (root * claims.mean);
    const heights = root > 0 ? new DampedHeights(classical, defect, root) : classical;
    return new DiscountedModel(classical, root, heights, toleranceFor(claims));
  }

  /** The same model, solved to this share of the tolerance. */
  refined(share: number): DiscountedModel {
    return new DiscountedModel(this.classical, this.root, this.ladder, share * this.tolerance);
  }

  /**
   * u ↦ the expected discounted integral of `cost`(the reserve) over the time until ruin, in units of unit/c. It
   * solves Z = f + K ∗ Z with f(x) = ∫ e^(−ρ(t − x))·cost(t) dt/unit over the t above x.
   */
  accumulated(forcing: IntegralAbove): (u: number) => number {
    return solveRenewal(this.resolvent, (x) => this.ladder.tail(x), forcing);
  }

  /** That f. */
  forcingOf(cost: (x: number) => number, { whole, bends = [], noise = 0, onlyBends }: CostTraits): IntegralAbove {
    const plain = alongLadder(this.classical, cost, Math.max(this.tolerance / 32, 2 * noise));
    const kinks = bends.length > 0 ? Float64Array.from([...plain.kinks, ...bends]).sort() : plain.kinks;
    const integrand = { ...plain, onlyBends, kinks, settled: Math.max(plain.settled, ...bends) };
    // A difference keeps the error of the whole, which for a smooth law is far below the target.
    const leastShare = Math.min(0.1, 1e8 * this.tolerance);
    return new IntegralAbove(integrand, this.root, whole === undefined ? undefined : { value: whole, leastShare });
  }
}
