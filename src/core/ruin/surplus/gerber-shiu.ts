// The expected discounted penalty at ruin (Gerber and Shiu). Claims come at the rate 1, so it is what ω, the expected
// penalty of the next claim, adds up to along the path until ruin.
import { checkFinite, finiteResult } from "../../checks";
import { InfiniteResult, NotDefined } from "../../errors";
import type { Expression } from "../../expression/expression";
import { once } from "../../numeric/cache";
import { convolveResolvent } from "../../volterra/convolve";
import type { RuinCurve } from "../model";
import type { DiscountedModel } from "./discounted";
import { Penalty } from "./penalty";

/** Of the quadrature over the deficit; it leaves the result nine digits. */
const FINEST = 1e-11;

function penalised(model: DiscountedModel, w: Expression): RuinCurve {
  const { claims, total, unit } = model.classical;
  const tolerance = Math.max(model.tolerance / 64, FINEST);
  const penalty = new Penalty(w, claims, model.root, tolerance);
  // Gains and losses are solved apart, so that each is a sum of positive terms.
  const parts = (penalty.signs.length > 0 ? penalty.signs : [1]).map((sign): RuinCurve => {
    const forcing = model.forcingOf(penalty.expected(sign), { bends: penalty.bends, noise: tolerance });
    const { kinks } = forcing.integrand;
    const at = (x: number): number => forcing.at(x);
    const curve: RuinCurve =
      penalty.pole > 1e-3 ? (u) => convolveResolvent(model.resolvent, u, { at, kinks }) : model.accumulated(forcing);
    return (u) => sign * curve(u);
  });
  return (u) => {
    if (u === 0 && penalty.pole > 1 - 1e-9) {
      throw new InfiniteResult("From a reserve of 0 the expected penalty is infinite: it grows too fast toward x = 0.");
    }
    return finiteResult(
      "The expected penalty",
      total * (unit / claims.mean) * parts.reduce((sum, part) => sum + part(u), 0),
    );
  };
}

/** u ↦ E[e^(−discount·T)·w(x, y); T < ∞]. */
export function gerberShiuCurve(model: DiscountedModel, w: Expression): RuinCurve {
  // A constant is what has a value though x and y have none.
  const constant = w.at(NaN, NaN);
  const curve = once((): RuinCurve => {
    if (!Number.isFinite(constant)) return penalised(model, w);
    return (u) => constant * (model.ladder.defect > 0 ? model.ruinProbability(u) : 1);
  });
  return (u) => {
    if (checkFinite("u", u) >= 0) return curve()(u);
    const atOnce = w.at(NaN, -u);
    if (!Number.isNaN(atOnce)) return finiteResult("The penalty", atOnce);
    throw new NotDefined("A reserve below 0 is ruined from the start, so it has no reserve x before ruin.");
  };
}
