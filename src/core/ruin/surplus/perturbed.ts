// Ruin when a Brownian motion is added to the reserve (Dufresne and Gerber). The deepest fall is then a geometric sum
// of ladder heights, each lengthened by an exponential amount of rate 2c/σ², plus one more such amount.
import { checkFinite, checkNonNegative } from "../../checks";
import type { Distribution } from "../../distribution/distribution";
import { once } from "../../numeric/cache";
import { IntegralBelow } from "../../volterra/damped-integral";
import { LadderKernel } from "../classical/ladder";
import { classicalRuinCurve } from "../classical/probability";
import { LadderModel, toleranceFor } from "../classical/solution";
import { type RuinCurve, ruinIsCertain } from "../model";
import { alongLadder, LengthenedHeights } from "./heights";

/** An exponential amount this many times shorter than a claim lengthens no height by a digit. */
const IMPERCEPTIBLE = 1e14;

/** u ↦ P(the last exponential amount ≤ u < the deepest fall). */
function afterFirstAmount(claims: Distribution, loading: number, rate: number): RuinCurve {
  if (rate * claims.mean > IMPERCEPTIBLE) {
    const classical = classicalRuinCurve(claims, loading);
    return (u) => -Math.expm1(-rate * u) * classical(u);
  }
  const ladder = new LadderKernel(claims, loading);
  const model = new LadderModel(new LengthenedHeights(ladder, rate), toleranceFor(claims));
  const table = new IntegralBelow(
    { ...alongLadder(ladder, (x) => model.ruinProbability(x), model.tolerance / 32), onlyBends: true },
    rate,
  );
  return (u) => rate * ladder.unit * table.at(u);
}

/** u ↦ ψ(u). The claims are valid, and `arrivals` is their rate. */
export function perturbedRuinCurve(
  claims: Distribution,
  loading: number,
  volatility: number,
  arrivals: number,
): RuinCurve {
  if (checkNonNegative("volatility", volatility) === 0) return classicalRuinCurve(claims, loading);
  const rate = (2 * (1 + loading) * arrivals * (claims.mean / volatility)) / volatility;
  const later = once(() => afterFirstAmount(claims, loading, rate));
  return (u) => {
    if (ruinIsCertain(checkFinite("u", u), loading) || u === 0 || rate * u < 1e-17) return 1;
    return Math.min(1, Math.exp(-rate * u) + later()(u));
  };
}
