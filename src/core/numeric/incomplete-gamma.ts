// The law of G, a gamma variable of shape a and rate 1: P(a, x) = P(G ≤ x) and Q(a, x) = P(G > x).
// The library serves the body. Continued fractions serve the tails, where it underflows or, for a large shape, cuts
// its series short.
import gammainc from "@stdlib/math-base-special-gammainc";
import { continuedFraction } from "./continued-fraction";
import { logPoissonTerm } from "./special";

const isFarAbove = (a: number, x: number): boolean => x - a > 4 * Math.sqrt(a) + 30;
const isFarBelow = (a: number, x: number): boolean => a - x > 4 * Math.sqrt(a) || (x < 1e-7 && a > 0.5);

/** ln(x^a·e^(−x)/Γ(a)): x times the density. */
const logFront = (a: number, x: number): number => Math.log(a) + logPoissonTerm(a, x);

/** E(G − x | G > x), which is the rest of Legendre's fraction Q = front/(x − a + rest). */
function farMeanExcess(a: number, x: number): number {
  return continuedFraction(
    (m) => m * (a - m),
    (m) => (m === 0 ? 1 : x - a + 2 * m + 1),
  );
}

function logFarAbove(a: number, x: number): number {
  return x === Infinity ? -x : logFront(a, x) - Math.log(x - a + farMeanExcess(a, x));
}

/** The limit, for a large second shape, of DiDonato and Morris's fraction for the incomplete beta function. */
function logFarBelow(a: number, x: number): number {
  const fraction = continuedFraction(
    (m) => (a + m - 1) * m * (x / (a + 2 * m - 1)) ** 2,
    (m) => (m === 0 ? 0 : m + (m * x) / (a + 2 * m - 1)) + ((a + m) / (a + 2 * m + 1)) * (a - x + 1 + 2 * m),
  );
  return logFront(a, x) - Math.log(fraction);
}

export function gammaP(a: number, x: number): number {
  if (x <= 0) return 0;
  if (isFarBelow(a, x)) return Math.exp(logFarBelow(a, x));
  return isFarAbove(a, x) ? -Math.expm1(logFarAbove(a, x)) : gammainc(x, a, true, false);
}

export function gammaQ(a: number, x: number): number {
  if (x <= 0) return 1;
  if (isFarAbove(a, x)) return Math.exp(logFarAbove(a, x));
  return isFarBelow(a, x) ? -Math.expm1(logFarBelow(a, x)) : gammainc(x, a, true, true);
}

export function logGammaP(a: number, x: number): number {
  if (x <= 0) return -Infinity;
  if (isFarBelow(a, x)) return logFarBelow(a, x);
  return x > a ? Math.log1p(-gammaQ(a, x)) : Math.log(gammaP(a, x));
}

export function logGammaQ(a: number, x: number): number {
  if (isFarAbove(a, x)) return logFarAbove(a, x);
  const upper = gammaQ(a, x);
  return upper > 0.5 ? Math.log1p(-gammaP(a, x)) : Math.log(upper);
}

/** E(G − x)⁺. */
export function gammaStopLoss(a: number, x: number): number {
  if (x <= 0) return a - x;
  return isFarAbove(a, x) ? Math.exp(logGammaStopLoss(a, x)) : (a - x) * gammaQ(a, x) + Math.exp(logFront(a, x));
}

export function logGammaStopLoss(a: number, x: number): number {
  if (x === Infinity) return -x;
  if (!isFarAbove(a, x)) return Math.log(gammaStopLoss(a, x));
  const excess = farMeanExcess(a, x);
  return logFront(a, x) + Math.log(excess) - Math.log(x - a + excess);
}
