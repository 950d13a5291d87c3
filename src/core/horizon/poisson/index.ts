// Chooses among the methods for Poisson arrivals and a finite horizon.
import type { Distribution } from "../../distribution/distribution";
import { InvalidInput, show } from "../../errors";
import { spectrum } from "../../numeric/fft";
import { spread } from "../grid/lattice";
import { Masses, typicalExcess } from "../grid/masses";
import { firstAccurate, firstWithin, lazily, LIGHT_WORK, type Method, MOST_WORK } from "../grid/refine";
import { onFinerLattices, onOwnLattice } from "./by-seal";
import { byTransform } from "./by-transform";
import { byBounds, byOneClaim, byTotal } from "./limiting";
import { type PoissonModel, TOLERANCE } from "./model";

/** A horizon is long if it earns more than this many typical claims. */
const LONG_HORIZON = 32;
/** A lattice with fewer points than this to a typical claim shows in ψ, and is better solved exactly. */
const COARSE_LATTICE = 64;
const MOST_CLAIMS = 1e12;
const [POINTS_PER_CLAIM, CLAIMS_SCANNED] = [128, 16];

/**
 * Whether the claims lie so close to a lattice that ψ ripples in time up to the horizon: a series in time would smooth
 * the ripple away unnoticed. It shows as a peak of the characteristic function, which each claim damps.
 */
function ripples({ claims, masses, count, income, scale }: PoissonModel): boolean {
  const [step, last] = [scale / POINTS_PER_CLAIM, POINTS_PER_CLAIM * CLAIMS_SCANNED];
  const { probs } = spread(masses, { step, last });
  const size = 8 * last;
  const values = spectrum(probs.subarray(1, last), size);
  const total = values[0];
  for (let k = 2; k < size / 4; k++) {
    const height = values[2 * k];
    if (height < total / 2 || height < values[2 * k - 2] || height < values[2 * k + 2]) continue;
    const peak = Math.hypot(height, values[2 * k + 1]);
    const cycles = (k * income) / (size * step);
    const damping = Math.exp(-count * Math.max(0, total - peak - 1e-3 * claims.sf(0)));
    if ((damping * Math.max(1, count)) / cycles ** 2 > 1e-7) return true;
  }
  return false;
}

function onLattices(model: PoissonModel): Method {
  const { claims, count, income, scale } = model;
  if (count > MOST_CLAIMS) {
    throw new InvalidInput(
      `The horizon holds ${show(count, 3)} expected claims, and at most ${MOST_CLAIMS.toExponential()} can be computed; omit the horizon for unlimited time.`,
    );
  }
  if (!(income > 0 && income / scale < Infinity)) return () => undefined;
  const transform = lazily(() => (ripples(model) ? () => undefined : byTransform(model)));
  const [quick, seal, exact] = [
    onOwnLattice(model, LIGHT_WORK / 20),
    onFinerLattices(model),
    onOwnLattice(model, MOST_WORK),
  ];
  // Seal's lattice spans the reserve and the premium, and the transform's the reserve alone.
  const isCoarse = (claims.latticeStep ?? 0) > scale / COARSE_LATTICE;
  const forLong = firstWithin([quick, transform, ...(isCoarse ? [exact, seal] : [seal, exact])], TOLERANCE);
  const forShort = firstWithin([quick, ...(isCoarse ? [exact, seal] : [seal, exact]), transform], TOLERANCE);
  return (u, budget) => (income > Math.max(LONG_HORIZON * scale, 8 * u) ? forLong : forShort)(u, budget);
}

/** ψ(u) up to a horizon with `count` expected claims and the premium `income`. */
export function poissonCurve(claims: Distribution, count: number, income: number): (u: number) => number {
  const model = { claims, masses: new Masses(claims), count, income, scale: typicalExcess(claims, 0) };
  const methods = [byOneClaim(model), byBounds(model), byTotal(model), lazily(() => onLattices(model))];
  return firstAccurate(methods, TOLERANCE, "Try a smaller reserve or a shorter horizon, or RUIN_MC_PATHS.");
}
