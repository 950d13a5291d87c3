// Dividends under a barrier b. They are W(u)/W′(b) for the scale function W, and c·W(x) = ∫ e^(ρ(x − y)) U(dy) over y
// up to x, where U is the resolvent of the discounted ladder heights.
import { checkFinite, checkNonNegative, finiteResult } from "../../checks";
import { memoized } from "../../numeric/cache";
import { convolveResolvent } from "../../volterra/convolve";
import { IntegralBelow } from "../../volterra/damped-integral";
import type { DiscountedModel } from "./discounted";
import { alongLadder } from "./heights";

/** Under a discount of e to the minus this, U adds nothing to W. */
const FADED = 80;

/** W and W′, each times c·e^(−ρx), which keeps them in range. W′ is per unit of the solver, and from the right. */
export class ScaleFunction {
  private readonly table: IntegralBelow;

  constructor(readonly model: DiscountedModel) {
    const discounted = (x: number): number => Math.exp(-model.root * x) * model.massUpTo(x);
    const unit = Math.min(model.ladder.unit, 1 / model.root);
    const integrand = alongLadder(model.classical, discounted, model.tolerance / 32);
    this.table = new IntegralBelow({ ...integrand, unit, onlyBends: true }, 0);
  }

  at(x: number): number {
    const { model, table } = this;
    if (model.root === 0) return model.massUpTo(x);
    const end = Math.min(x, FADED / model.root);
    return table.integrand.at(end) + model.root * table.integrand.unit * table.at(end);
  }

  /** The part of W′ that never falls. */
  steadySlope(x: number): number {
    return this.model.root * this.model.ladder.unit * this.at(x);
  }

  private slopeWith(x: number, density: () => number): number {
    const fading = this.model.root * x;
    return this.steadySlope(x) + (fading > FADED ? 0 : Math.exp(-fading) * Math.max(0, density()));
  }

  /** One more step from the resolvent gives its density to the full accuracy. */
  slope(x: number): number {
    const { ladder, resolvent, root, classical } = this.model;
    const isGentle = root * ladder.unit < 0.25 && (classical.claims.atomicMass === 1 || ladder.kinks.length > 100);
    const at = (lag: number): number => ladder.densityTimes(lag, ladder.unit);
    return this.slopeWith(x, () =>
      convolveResolvent(resolvent, x, { at, kinks: ladder.kinks, reach: classical.claims.max, isGentle }),
    );
  }

  /** The same from the solver's polynomials: quick, and good for a search. */
  roughSlope(x: number): number {
    const { ladder, resolvent } = this.model;
    return this.slopeWith(x, () => ladder.densityTimes(x, ladder.unit) + resolvent.restDensity(x));
  }
}

/** The expected discounted dividends until ruin, for a reserve and a barrier. */
export function dividendsOf(model: DiscountedModel): (u: number, barrier: number) => number {
  const { root, ladder } = model;
  const scale = new ScaleFunction(model);
  const slopeAt = memoized((barrier) => scale.slope(barrier));
  return (u, barrier) => {
    checkNonNegative("barrier", barrier);
    if (checkFinite("u", u) < 0) return 0;
    const kept = Math.min(u, barrier);
    const slope = slopeAt(barrier);
    // Without a discount, a slope that the solver's masses no longer resolve means dividends beyond the doubles.
    const later = slope < 1e-280 ? Infinity : (Math.exp(-root * (barrier - kept)) * scale.at(kept)) / slope;
    return finiteResult("The value of the dividends", u - kept + ladder.unit * later);
  };
}
