// The regularised incomplete beta function I(x; a, b). Every function takes y = 1 − x as well, because either may be
// too small to get from the other. The upper tail is I(y; b, a).
import betainc from "@stdlib/math-base-special-betainc";
import { continuedFraction } from "./continued-fraction";
import { log1mExp } from "./elementary";
import { logBeta, logBinomialTerm } from "./special";

/** With both shapes above this, the library cuts its own fraction short near the mean. */
const LARGE_SHAPE = 40;
const UNDERFLOWING = 1e-250;

/** ln(x^a·y^b/B(a, b)): x·y times the density. */
export function logBetaFront(a: number, b: number, x: number, y: number): number {
  return Math.log(Math.min(a, b)) - Math.log1p(Math.min(a / b, b / a)) + logBinomialTerm(a, b, x, y);
}

/** DiDonato and Morris's continued fraction, for x up to the mean. */
function logBelowMean(a: number, b: number, x: number, y: number): number {
  const gap = a * y - b * x + 1;
  const fraction = continuedFraction(
    (m) => ((a + m - 1) / (a + 2 * m - 1)) * (((a + b + m - 1) * x) / (a + 2 * m - 1)) * m * ((b - m) * x),
    (m) =>
      (m === 0 ? 0 : m + (m * ((b - m) * x)) / (a + 2 * m - 1)) + ((a + m) / (a + 2 * m + 1)) * (gap + m * (1 + y)),
  );
  return logBetaFront(a, b, x, y) - Math.log(fraction);
}

/** Whether x lies so far below the mean that the fraction needs few terms. */
const isFarBelow = (a: number, b: number, x: number, y: number): boolean =>
  a * y - b * x > 30 + 4 * Math.sqrt((a + b) * x * y);

function fromLibrary(a: number, b: number, x: number, y: number): number {
  return x <= y ? betainc(x, a, b, true, false) : betainc(y, b, a, true, true);
}

function needsFraction(a: number, b: number, x: number, y: number): boolean {
  return Math.min(a, b) > LARGE_SHAPE || isFarBelow(a, b, x, y) || isFarBelow(b, a, y, x);
}

export function betaI(a: number, b: number, x: number, y: number): number {
  if (x <= 0 || y <= 0) return x <= 0 ? 0 : 1;
  return needsFraction(a, b, x, y) ? Math.exp(logBetaI(a, b, x, y)) : fromLibrary(a, b, x, y);
}

export function logBetaI(a: number, b: number, x: number, y: number): number {
  if (x <= 0 || y <= 0) return x <= 0 ? -Infinity : 0;
  if (needsFraction(a, b, x, y)) return a * y >= b * x ? logBelowMean(a, b, x, y) : log1mExp(logBelowMean(b, a, y, x));
  const lower = fromLibrary(a, b, x, y);
  if (lower > 0.5) return Math.log1p(-fromLibrary(b, a, y, x));
  return lower > UNDERFLOWING || a * y < b * x ? Math.log(lower) : logBelowMean(a, b, x, y);
}

/** ln I(x; a, b) where ln(x/y) = logOdds, also where x or y underflows. */
export function logBetaIByOdds(a: number, b: number, logOdds: number): number {
  if (logOdds < -700) return a * logOdds - Math.log(a) - logBeta(a, b);
  if (logOdds > 700) return log1mExp(Math.min(0, logBetaIByOdds(b, a, -logOdds)));
  return logBetaI(a, b, 1 / (1 + Math.exp(-logOdds)), 1 / (1 + Math.exp(logOdds)));
}
