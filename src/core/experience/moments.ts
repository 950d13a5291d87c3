// Claims minus premium, Z(t), of an experience-rated portfolio whose true rate is lambda (Bühlmann 1972, section 6).
import { checkNonNegative } from "../checks";
import type { Distribution } from "../distribution/distribution";
import { premiumRate } from "../ruin/model";
import { checkPrior, type Prior } from "./rating";

export interface ExperienceMoments {
  readonly mean: number;
  readonly variance: number;
  /** The linear part of the variance; undefined where a negative loading leaves it below the variance. */
  readonly varianceBound?: number;
}

/** e^x less the first `terms` terms of its series, for x ≥ 0. */
function expRemainder(x: number, terms: 2 | 3): number {
  if (x > 1) return Math.expm1(x) - x - (terms === 3 ? (x * x) / 2 : 0);
  let series = 1;
  for (let k = 22; k > terms; k--) series = 1 + (series * x) / k;
  return (series * x ** terms) / (terms === 3 ? 6 : 2);
}

export function experienceMoments(
  claims: Distribution,
  loading: number,
  prior: Prior,
  lambda: number,
): (t: number) => ExperienceMoments {
  checkPrior(prior);
  checkNonNegative("lambda", lambda);
  const { alpha, beta } = prior;
  const c = premiumRate(claims, loading);
  const m = claims.mean;
  return (t) => {
    const growth = Math.log1p(checkNonNegative("t", t) / beta);
    // Equation (16): the loading's part, which is linear, and the estimate's bias, which is logarithmic.
    const mean = -lambda * t * m * loading - c * (alpha - lambda * beta) * growth;
    if (lambda === 0 || t === 0) return { mean, variance: 0, varianceBound: 0 };
    // A claim at time s brings the premium c·V, V = ln((β + t)/(β + s)). These are ∫ V ds and ∫ V² ds over (0, t).
    const first = beta * expRemainder(growth, 2);
    const second = 2 * beta * expRemainder(growth, 3);
    const variance = lambda * (t * (claims.variance + m * m) - 2 * c * m * first + c * c * second);
    const bound = lambda * t * (claims.variance + c * c + (m * loading) ** 2);
    // By equation (17), the bound exceeds the variance by λβ·growth times this.
    const margin = c * (c * growth + 2 * m * loading);
    return { mean, variance, varianceBound: margin >= 0 ? bound : undefined };
  };
}
