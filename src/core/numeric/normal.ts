// The standard normal variable Z, with density φ.
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import erfcx from "@stdlib/math-base-special-erfcx";
import { gaussLegendre } from "./gauss";
import { LOG_SQRT_TWO_PI } from "./special";

export const logNormalDensity = (z: number): number => -0.5 * z * z - LOG_SQRT_TWO_PI;

/** P(Z > z); P(Z ≤ z) is normalSf(−z). */
export const normalSf = (z: number): number => 0.5 * erfc(z * Math.SQRT1_2);

export function logNormalSf(z: number): number {
  if (z > 30) return logNormalDensity(z) + Math.log(millsRatio(z));
  return z < 0 ? Math.log1p(-normalSf(-z)) : Math.log(normalSf(z));
}

/** The z with P(Z ≤ z) = p; the z with P(Z > z) = q is −normalQuantile(q). */
export function normalQuantile(p: number): number {
  return p === 0.5 ? 0 : -Math.SQRT2 * erfcinv(2 * p);
}

/** The z with ln P(Z > z) = logTail, also where that probability underflows. */
export function normalQuantileOfLogSf(logTail: number): number {
  if (logTail > -Math.LN2) return normalQuantile(-Math.expm1(logTail));
  if (logTail > -700) return -normalQuantile(Math.exp(logTail));
  let z = Math.SQRT2 * Math.sqrt(-logTail);
  if (z < 1e10) for (let newton = 0; newton < 4; newton++) z += (logNormalSf(z) - logTail) * millsRatio(z);
  return z;
}

/** R(z) = E[((Z − z)⁺)^order]/(order!·φ(z)) for an order of 0, 1 or 2. Order 0 is Mills's ratio P(Z > z)/φ(z). */
export function millsRatio(z: number, order = 0): number {
  // The orders obey n·Rₙ = Rₙ₋₂ − z·Rₙ₋₁ with R₋₁ = 1, which cancels for a large z unless it is run downward.
  if (order === 0 || z < 4) {
    const mills = Math.sqrt(Math.PI / 2) * erfcx(z * Math.SQRT1_2);
    if (order === 0) return mills;
    return order === 1 ? 1 - z * mills : (mills - z * (1 - z * mills)) / 2;
  }
  let ratio = 0;
  let product = 1;
  for (let n = 14 + Math.ceil(480 / (z * z)); n >= 0; n--) {
    ratio = 1 / (z + (n + 1) * ratio);
    if (n <= order) product *= ratio;
  }
  return product;
}

/** E(Z − z)⁺. */
export function normalStopLoss(z: number): number {
  return z < 0 ? normalStopLoss(-z) - z : Math.exp(logNormalDensity(z)) * millsRatio(z, 1);
}

const SHORT_RULE = gaussLegendre(4);

/**
 * ln(φ(z)·(R(z) − R(z + step))) for the `millsRatio` R of order 0 or 1, and z + step ≥ 0. The tails of the lognormal
 * and the inverse Gaussian law are such differences, which cancel when the step is small.
 */
export function logMillsDrop(z: number, step: number, order: 0 | 1 = 0): number {
  const far = millsRatio(z + step, order);
  if (z < -1) return Math.log((order === 0 ? normalSf(z) : normalStopLoss(z)) - Math.exp(logNormalDensity(z)) * far);
  const near = millsRatio(z, order);
  if (far < 0.97 * near) return logNormalDensity(z) + Math.log(near - far);
  // Rₙ′ = −(n + 1)·Rₙ₊₁.
  let slope = 0;
  for (let i = 0; i < 4; i++) slope += SHORT_RULE.weights[i] * millsRatio(z + step * SHORT_RULE.nodes[i], order + 1);
  return logNormalDensity(z) + Math.log((order + 1) * step) + Math.log(slope || Number.MIN_VALUE);
}
