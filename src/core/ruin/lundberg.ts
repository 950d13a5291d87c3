// The adjustment coefficient: the root R > 0 of ln E e^(rX) + ln E e^(−rcW) = 0 for a claim X and a waiting time W.
import type { Distribution } from "../distribution/distribution";
import { AccuracyNotReached, InfiniteResult, NotDefined, show } from "../errors";
import { findRoot, previousDouble, solveRising } from "../numeric/roots";
import { exponentialExcess } from "../numeric/special";
import { type Arrivals, checkClaims, meanWaitingTime, poissonRate, requireNetProfit } from "./model";

/** The two logarithms cancel to about θ times their size. Below this loading their linear terms are left out. */
export const SMALL_LOADING = 1e-3;

/** ln E e^(tX)/t − E X if `centred`, else (E e^(tX) − 1)/t − E X; neither cancels for a small t. */
function curvature(law: Distribution, t: number, centred: boolean): number {
  const origin = centred ? law.mean : 0;
  const cgf = law.cgf(t);
  const plain = (centred ? cgf : Math.expm1(cgf)) / t - law.mean;
  if (Math.abs(plain) > SMALL_LOADING * law.mean || t > law.tail.mgfBound / 2) return plain;
  // A total has an exact cgf and variance, but integrates to fewer digits than the difference above still has.
  if (law.quadrature.tolerance && law.variance < Infinity) {
    const first = (t * (law.variance + (centred ? 0 : law.mean ** 2))) / 2;
    return Math.abs(plain) > 1e-8 * law.mean ? plain : first;
  }
  const excess = law.expect((x) => (x - origin) * exponentialExcess(t * (x - origin)));
  return centred && Math.abs(t * excess) > Number.EPSILON ? Math.log1p(t * excess) / t : excess;
}

/** Lundberg's equation divided by r·E X, which rises from −θ at r = 0. */
function lundbergEquation(claims: Distribution, loading: number, waiting?: Distribution): (r: number) => number {
  const { mean } = claims;
  if (!waiting) return (r) => curvature(claims, r, false) / mean - loading;
  const premium = ((1 + loading) * mean) / waiting.mean;
  if (loading > SMALL_LOADING) return (r) => (claims.cgf(r) + waiting.cgf(-r * premium)) / (r * mean);
  return (r) => (curvature(claims, r, true) - premium * curvature(waiting, -r * premium, true)) / mean - loading;
}

/** The root of Lundberg's equation for a loading above 0 and valid laws, or undefined if it has none. */
export function lundbergRoot(claims: Distribution, loading: number, waiting?: Distribution): number | undefined {
  const { mgfBound } = claims.tail;
  if (mgfBound === 0) return undefined;
  const equation = lundbergEquation(claims, loading, waiting);
  const last = claims.tail.hasMgf(mgfBound) && mgfBound < Infinity ? mgfBound : previousDouble(mgfBound);
  let high = Math.min(Math.min(loading, 1) / claims.mean, mgfBound / 2);
  let low = high;
  while (equation(high) < 0) {
    if (high >= last) return claims.tail.hasMgf(mgfBound) ? undefined : last;
    [low, high] = [high, Math.min(4 * high, high + 0.75 * (mgfBound - high) + Number.EPSILON * high, last)];
  }
  if (low < high) return findRoot(equation, low, high);
  for (let divisor = 4; low > 0; divisor *= divisor) {
    [low, high] = [low / divisor, low];
    if (low > 0 && equation(low) <= 0) return solveRising(equation, low, high);
  }
  throw new AccuracyNotReached("The adjustment coefficient is too small to find; use a larger loading or money unit.");
}

/** The adjustment coefficient R of Lundberg's inequality ψ(u) ≤ e^(−Ru). */
export function adjustmentCoefficient(claims: Distribution, loading: number, arrivals: Arrivals = 1): number {
  const mean = checkClaims(claims);
  const meanWait = meanWaitingTime(arrivals);
  requireNetProfit("The adjustment coefficient", loading);
  const waiting = typeof arrivals === "number" || poissonRate(arrivals) !== undefined ? undefined : arrivals;
  if (claims.tail.class === "heavy") {
    throw new NotDefined(
      "There is no adjustment coefficient: the claims are heavy-tailed, so E e^(rX) is infinite for every r > 0.",
    );
  }
  if (waiting && claims.max / mean <= (1 + loading) * (waiting.min / meanWait)) {
    throw new InfiniteResult(
      "The adjustment coefficient is infinite: the premium of the shortest wait covers the largest claim.",
    );
  }
  const root = lundbergRoot(claims, loading, waiting);
  if (root !== undefined) return root;
  throw new NotDefined(
    `There is no adjustment coefficient: E e^(rX) ends at r = ${show(claims.tail.mgfBound, 6)}, before Lundberg's equation has a root. A smaller loading may have one.`,
  );
}
