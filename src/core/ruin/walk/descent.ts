// The Wiener–Hopf factorisation 1 − E z^Y = (1 − H₊(z))·(1 − H₋(z)) into the ascending and descending ladder heights.
// The coefficients of −ln(1 − E z^Y) at 0 and below are those of −ln(1 − H₋) (Spitzer), so FFTs separate the two.
// Only the descent is taken from it. That hardly depends on how far up a large claim leads, so claims are capped, and
// then even a heavy tail leaves a ring 1 < |z| < e^R on which the logarithm is smooth.
import { Circle, tilted } from "../../lattice/circle";
import { Points } from "../../lattice/points";
import { logTransform } from "../../lattice/spread";
import { solvePositive } from "../../numeric/bracket";
import { expm1Complex, log1pComplex, mapValues, scaleComplex } from "../../numeric/complex";
import { spend } from "../../numeric/context";
import { clamp, sum } from "../../numeric/elementary";
import { fftSize, fromSpectrum, multiplySpectra, spectrum } from "../../numeric/fft";
import type { Spacing, Walk } from "./walk";

/** How much of the two tails a factorisation sees, in money. */
export interface Extent {
  /** Claims are capped here, counted from the walk's origin. */
  readonly cap: number;
  /** At most the adjustment coefficient of the capped walk. */
  readonly rate: number;
  /** Below this depth the descent is taken to have settled. */
  readonly depth: number;
  /** A rate at which the tail of the claims is known to fall; 0 if the cap cuts off a part that counts. */
  readonly decay: number;
}

/** The expected number of descending ladder points at each depth 0, 1, …, and its limit. */
export interface Descent {
  readonly visits: Float64Array;
  readonly limit: number;
}

/** The depth and the circle's length, in units of 1/rate, and the tilt that balances the two wrap-arounds. */
const [DEPTH, LENGTH, TILT] = [24, 68, 0.35];

/** Each `doubling` sees twice as much as the one before. */
export function extentOf(walk: Walk, doubling: number): Extent {
  const { claims, waiting, premium, origin, income, scale } = walk;
  const drift = income - claims.mean;
  const span = 48 * scale * Math.max(1, Math.min(scale, income) / (4 * drift)) * 2 ** doubling;
  const top = walk.endOfClaims(income, 1e-16, income + span);
  const isWhole = top < income + span && claims.tail.class !== "heavy";
  const outline = claims.accuracy > 0 && !isWhole ? walk.outline(top - origin) : undefined;
  const logMgf = outline
    ? (t: number): number => logTransform(outline.probs, t * outline.step) + t * (origin + outline.first * outline.step)
    : claims.accuracy > 0
      ? (t: number): number => claims.cgf(t)
      : new Points(claims, top, scale / 30).cgf;
  const equation = (t: number): number => (logMgf(t) + (waiting ? waiting.cgf(-t * premium) : -t * premium)) / t;
  const root = clamp(
    solvePositive(equation, 0.1 / scale, { most: 60 / scale, tolerance: 1e-3 }),
    1e-7 / scale,
    30 / scale,
  );
  const rate = Math.min(root, DEPTH / ((isWhole ? top : income + span) - premium * (waiting?.min ?? 1)));
  const decay = isWhole ? Math.min(root, claims.tail.mgfBound) : 0;
  return { cap: top - origin, rate, depth: DEPTH / rate, decay };
}

export function circleSizeOf({ rate }: Extent, step: number): number {
  const points = LENGTH / (rate * step);
  return points < 2 ** 30 ? fftSize(Math.max(points, 64)) : Infinity;
}

export function descend(walk: Walk, extent: Extent, spacing: Spacing): Descent {
  const { step } = spacing;
  const size = circleSizeOf(extent, step);
  const circle = new Circle(size, TILT * extent.rate * step);
  const claims = walk.claimLattice(spacing, Math.ceil(extent.cap / step) + 3, size);
  const waits = walk.waitLattice(spacing, size + Math.ceil((2 * walk.income) / step));
  const logScale = waits ? logTransform(claims.probs, circle.tilt) : 0;
  const values = circle.transform(claims, logScale);
  if (waits) multiplySpectra(values, circle.transform(waits, -logScale, -1));
  spend(40 * size);
  const cepstrum = fromSpectrum(
    mapValues(values, (value) => scaleComplex(log1pComplex(scaleComplex(value, -1)), -1)),
    size,
  );
  // What falls on the positive side shrinks as e^(−(rate − tilt)·k), and on the negative as e^(−tilt·k).
  const split = Math.ceil(TILT * size);
  const ascending = sum(tilted(cepstrum.subarray(1, split), -circle.tilt, -circle.tilt));
  const descending = mapValues(spectrum(cepstrum.fill(0, 1, split), size), expm1Complex);
  const level = fromSpectrum(descending, size);
  level[0] += 1;
  const visits = tilted(
    new Float64Array(Math.ceil(extent.depth / step) + 1).map((_, y) => level[circle.place(-y)]),
    circle.tilt,
  );
  // Wald's identity: the mean ladder height downward is the drift over the probability of never rising.
  const lowest = walk.origin + claims.first * step;
  const claimMean =
    claims.first +
    sum(claims.probs.map((prob, i) => prob * i)) -
    (lowest > walk.lowest ? walk.outside(lowest, -1) : 0) / step;
  return { visits, limit: Math.exp(-ascending) / ((walk.income - walk.origin) / step - claimMean) };
}
