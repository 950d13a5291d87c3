// The law of a layer's total for the year, on a lattice whose step is the limit over a whole number. All amounts here
// are in limits. Each claim is split between its two neighbouring points so as to keep its mean.
import { cappedCount } from "../aggregate/inversion/counts";
import type { Distribution } from "../distribution/distribution";
import { bestTilt, logTransform } from "../lattice/spread";
import { spend } from "../numeric/context";
import { sum } from "../numeric/elementary";
import { fftSize, fromSpectrum, spectrum } from "../numeric/fft";

export interface LayerTable {
  /** The number of points to a limit. */
  readonly density: number;
  /** P(Z = k), P(Z ≤ k) and P(Z > k), with k in steps. */
  readonly probs: ArrayLike<number>;
  readonly atMost: ArrayLike<number>;
  readonly above: ArrayLike<number>;
  /** The total has no weight beyond the table. */
  readonly isComplete: boolean;
  /** The error of each of those near x that no finer step removes. */
  noise(x: number): number;
  /** A bound on how far the lattice's stop-loss premium at x lies above the true one, where one is known. */
  excess?: (x: number) => number;
}

/** Weighting the total by e^(tilt·Z) brings a far tail clear of the FFT's noise. The FFT then spans `period`. */
export interface Focus {
  readonly tilt: number;
  readonly period: number;
  /** ln of Chernoff's bound on that tail; an upper tail is taken given that the total is above 0. */
  readonly logBound: number;
}

/** What wraps around the period is e^−this of the tilted whole. It evens that error out with the rounding. */
const WRAP_DEPTH = 25;
/** The rounding of a sum over an FFT's values, as a share of their total. */
const ROUNDING = 1e-15;

/** ln E e^(tY) for a claim with these probabilities at 0, 1, 2, …; it keeps its digits if the claim is rarely above 0. */
function claimCgf(claim: Float64Array, t: number): number {
  let rise = 0;
  for (let j = 1; j < claim.length; j++) if (claim[j] > 0) rise += claim[j] * Math.expm1(t * j);
  spend(20 * claim.length);
  if (Math.abs(rise) < 0.5) return Math.log1p(rise);
  return t >= 0 ? logTransform(claim, t) : logTransform(claim.slice().reverse(), -t) + t * (claim.length - 1);
}

/** The tilt that moves the total's mean to x, from above for side −1 and from below for side 1. */
export function focusOn(count: Distribution, claim: Float64Array, x: number, side: number): Focus {
  const density = claim.length - 1;
  const cgf = (tilt: number): number => count.cgf(claimCgf(claim, tilt / density));
  const most = 30 * density;
  const tilt = side * bestTilt((t) => Math.min(cgf(side * t) - side * t * x, 1e300), 1, most);
  const base = cgf(tilt);
  if (tilt <= 0) return { tilt, period: 0, logBound: base - tilt * x };
  // By Chernoff's bound, the tilted total is beyond this with a probability below e^−WRAP_DEPTH.
  const reaches = Array.from({ length: 24 }, (_, i) => tilt * 2 ** (3 - i));
  const period = Math.min(...reaches.map((more) => (cgf(tilt + more) - base + WRAP_DEPTH) / more));
  return { tilt, period, logBound: base - tilt * x - Math.min(0, Math.log(count.mean * sum(claim.subarray(1)))) };
}

export const sizeOfTable = (density: number, top: number, focus?: Focus): number =>
  fftSize(density * Math.max(2 * top, focus?.period ?? 0, 1 + 1 / density));

/** The table up to `top`; under a tilt above 0, as far as the total has any weight. */
export function layerTable(count: Distribution, claim: Float64Array, top: number, focus?: Focus): LayerTable {
  const density = claim.length - 1;
  const size = sizeOfTable(density, top, focus);
  const isRaised = focus !== undefined && focus.tilt > 0;
  const plainTilt = (focus?.tilt ?? 0) / density;
  const tilt = isRaised ? plainTilt : plainTilt - WRAP_DEPTH / size;
  const logClaim = claimCgf(claim, tilt);
  const tilted = new Float64Array(claim.length);
  for (let j = 1; j <= density; j++) tilted[0] -= tilted[j] = Math.exp(Math.log(claim[j]) + tilt * j - logClaim);
  // So many claims pass the top of the table with all but certainty.
  const enough = (exponent: (t: number) => number): number => (750 + top) / -exponent(claimCgf(claim, -1 / density));
  const transform = spectrum(tilted, size);
  const logWhole = cappedCount(count, enough).compound(transform, logClaim);
  const length = isRaised ? size : Math.min(size, Math.ceil(top * density) + 1);
  const probs = fromSpectrum(transform, size, length);
  const share = Math.min(1, Math.abs(probs[0]));
  spend(25 * length);
  for (let k = 1; k < length; k++) probs[k] *= Math.exp(logWhole - tilt * k);
  let positive = 0;
  for (let j = 1; j <= density; j++) positive += claim[j];
  const logNone = count.max === 0 ? 0 : positive < 1 ? count.cgf(Math.log1p(-positive)) : Math.log(count.mass(0));
  probs[0] = Math.exp(logNone);
  const [atMost, above] = [new Float64Array(length), new Float64Array(length)];
  const any = -Math.expm1(logNone);
  for (let k = 0, total = 0; k < length; total += probs[++k]) {
    atMost[k] = probs[0] + total;
    above[k] = any - total;
  }
  if (isRaised) for (let k = length - 1, total = 0; k >= 0; total += probs[k--]) above[k] = total;
  const logPlain = plainTilt === 0 ? 0 : count.cgf(claimCgf(claim, plainTilt));
  const wrapped = Math.exp(-WRAP_DEPTH) * (plainTilt === 0 ? Math.abs(above[length - 1]) : 1);
  return {
    density,
    probs,
    atMost,
    above,
    isComplete: isRaised,
    noise: (x) =>
      ROUNDING * (share * Math.exp(logWhole - tilt * density * x) + (plainTilt === 0 ? any : 0)) +
      wrapped * Math.exp(logPlain - plainTilt * density * x),
  };
}
