// Ove Lundberg's model: the Poisson rate is drawn once, and the flat premium is loaded on its mean.
import { checkFinite, checkNonNegative } from "../checks";
import type { Distribution } from "../distribution/distribution";
import { checkPositiveLaw } from "../distribution/measures";
import { InfiniteResult } from "../errors";
import { memoized, once } from "../numeric/cache";
import { type RuinCurve, ruinCurve } from "../ruin";
import { checkClaims } from "../ruin/model";
import { risingExpectation, Stretch } from "./rising-expectation";

const TOLERANCE = { forever: 1e-8, withinHorizon: 1e-6 };
/** Some forty rates are needed, and a few claims from raw data make each of them slow to its last digit. */
const WORK_PER_RATE = 1e7;

/** u ↦ the classical ruin probability, averaged over the rate's law `structure`. */
export function mixedRuinCurve(
  claims: Distribution,
  loading: number,
  structure: Distribution,
  horizon = Infinity,
): RuinCurve {
  checkClaims(claims);
  const forever = horizon === Infinity;
  if (!forever) checkNonNegative("horizon", horizon);
  if (checkPositiveLaw("structure", structure).mean === Infinity) {
    throw new InfiniteResult("The mean of structure is infinite, so no loading gives a premium.");
  }
  // The rate that the premium just pays for. Over an infinite horizon, ruin is certain from there on.
  const breakEven = (1 + checkFinite("loading", loading)) * structure.mean;
  const curveAt = memoized((rate) => ruinCurve(claims, (breakEven - rate) / rate, rate, horizon));
  const to = Math.min(structure.max, forever ? breakEven : Infinity);
  const from = Math.min(structure.min, to);
  const rates = once(() => new Stretch(structure, from, to));
  const tolerance = forever ? TOLERANCE.forever : TOLERANCE.withinHorizon;
  const workEach = forever || claims.atomicMass === 0 ? Infinity : WORK_PER_RATE;
  return (u) => {
    if (checkFinite("u", u) < 0 || (forever && breakEven < 0)) return 1;
    if (horizon === 0) return 0;
    const givenRate = (rate: number): number => (rate === 0 ? 0 : rate === Infinity ? 1 : curveAt(rate)(u));
    const atLeast = structure.mass(from);
    const known = structure.sf(to) + (atLeast > 0 ? atLeast * givenRate(from) : 0);
    return Math.min(1, risingExpectation(rates(), givenRate, { known, tolerance, workEach }));
  };
}
