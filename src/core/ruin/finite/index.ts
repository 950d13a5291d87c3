// Chooses among the methods for Poisson arrivals and a finite horizon.
import type { Distribution } from "../../distribution/distribution";
import { InvalidInput, show } from "../../errors";
import { typicalExcess } from "../../lattice/points";
import {
  FEW_DIGITS,
  firstWithin,
  lazily,
  LIGHT_WORK,
  type Method,
  MOST_WORK,
  type Outcome,
  probabilityBy,
} from "../../lattice/refine";
import { accuracyAsked } from "../../numeric/context";
import { isWithin } from "../../numeric/estimate";
import { onFinerLattices, onOwnLattice } from "./by-seal";
import { byTransform } from "./by-transform";
import { byBounds, byOneClaim, byTotal } from "./limiting";
import { type PoissonModel, rippleOf, TOLERANCE } from "./model";

/** A horizon is long if it earns more than this many typical claims. */
const LONG_HORIZON = 32;
/** A lattice with fewer points than this to a typical claim shows in ψ, and is better solved exactly. */
const COARSE_LATTICE = 64;
/** With a larger ripple the transform has too few digits to be tried at all. */
const MOST_RIPPLE = 1e-3;
const MOST_CLAIMS = 1e12;

function onLattices(model: PoissonModel): Method {
  const { claims, count, income, scale } = model;
  if (count > MOST_CLAIMS) {
    throw new InvalidInput(
      `The horizon holds ${show(count, 3)} expected claims, and at most ${MOST_CLAIMS.toExponential()} can be computed; omit the horizon for unlimited time.`,
    );
  }
  if (!(income > 0 && income / scale < Infinity)) return () => undefined;
  const ripple = Math.max(1, count) * rippleOf(model);
  const transform = byTransform(model, ripple);
  const [quick, exact] = [LIGHT_WORK / 20, MOST_WORK].map((work) => onOwnLattice(model, work));
  const [light, seal] = [LIGHT_WORK / 2, MOST_WORK].map((work) => onFinerLattices(model, work));
  // Seal's lattice spans the reserve and the premium, and the transform's the reserve alone.
  const isCoarse = (claims.latticeStep ?? 0) > scale / COARSE_LATTICE;
  const lattices = isCoarse ? [exact, seal] : [seal, exact];
  const isSmooth = ripple < TOLERANCE && count > LONG_HORIZON;
  const series = transform(ripple < TOLERANCE ? 3 : 1);
  return (u) => {
    const isLong = isSmooth || income > Math.max(LONG_HORIZON * scale, 8 * u);
    const first = ripple < Math.min(MOST_RIPPLE, accuracyAsked(TOLERANCE)) ? [isLong ? series : transform(1)] : [];
    // Among many claims, a value that the series loses in rounding is lost on a long lattice too.
    const isLost = (estimate?: Outcome): boolean => !!estimate?.noisy && isWithin(estimate, FEW_DIGITS);
    const byLattices: Method = () =>
      firstWithin(isSmooth && isLost(series(u)) ? [light, exact] : lattices, TOLERANCE)(u);
    return firstWithin([quick, ...first, byLattices, ...(ripple < MOST_RIPPLE ? [series] : [])], TOLERANCE)(u);
  };
}

/** ψ(u) up to a horizon with `count` expected claims and the premium `income`. */
export function poissonCurve(claims: Distribution, count: number, income: number): (u: number) => number {
  const model = { claims, count, income, scale: typicalExcess(claims, 0) };
  const methods = [byOneClaim(model), byBounds(model), byTotal(model), lazily(() => onLattices(model))];
  const curve = probabilityBy(methods, TOLERANCE, "Try a smaller reserve or a shorter horizon.");
  // ψ has no jump at 0, and changes on the scale of the claims or of the premium.
  return (u) => curve(u < 1e-12 * Math.min(income, model.scale) ? 0 : u);
}
