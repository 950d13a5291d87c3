// A limited number of periods, by Lindley's recursion ψ_(n+1)(k) = P(Y > k) + Σ P(Y = j)·ψ_n(k − j) over j ≤ k.
import { tilted, timesExp } from "../../lattice/circle";
import { bestTilt, entriesFor, type Lattice, logTransform, sumsAbove } from "../../lattice/spread";
import { roughly, spend } from "../../numeric/context";
import { clamp, largest } from "../../numeric/elementary";
import { convolveWith, fftSize, spectrum } from "../../numeric/fft";
import { convolveDirect } from "../../numeric/kernels/dot";
import { type Solution, type Spacing, stayOf, type Walk } from "./walk";

/** Reserves are left out where reaching them, or being ruined from them, is e^(−this) as likely as what counts. */
const DEPTH = 34;
/** The same for a bound that is far from sharp. */
const ROUND_TRIP_DEPTH = 17;

/** A product in a direct sum, and a point of an FFT there and back, in units of work. */
const [PRODUCT_WORK, FFT_WORK] = [0.25, 40];
/** Up to this work the sums are direct even where FFTs are quicker, since they keep every digit. */
const DIRECT_WORK = 2e7;

/** Chernoff's bound ln ψ(k) ≤ growth − tilt·k at its best for the point `reserve`. */
function chernoff({ first, probs }: Lattice, periods: number, reserve: number): { tilt: number; growth: number } {
  const growthAt = (t: number): number => {
    const logMgf = logTransform(probs, t) + t * first;
    return Math.max(logMgf, periods * logMgf);
  };
  const tilt = bestTilt((t) => growthAt(t) - t * reserve, 1 / (reserve + 1));
  return { tilt, growth: growthAt(tilt) };
}

/** For gains with a heavy tail: a rise too unlikely to be made and lost again. Each way needs one large step. */
function roundTripOf({ claims, premium, scale }: Walk, periods: number, reach: number): number {
  const logUp = (step: number): number => Math.log(periods * claims.cdf(premium - step));
  const logDown = (step: number): number => Math.log(periods) + claims.logSf(premium + step);
  return roughly(() => {
    const negligible = claims.logSf(premium + reach) - ROUND_TRIP_DEPTH;
    let step = scale;
    while (step < Infinity && logUp(step) + logDown(step) > negligible) step *= 1.5;
    return periods * step;
  });
}

/** The highest reserve that matters for starting reserves up to `reach`. */
export function ceilingOf(walk: Walk, periods: number, reach: number): number {
  const { claims, premium, scale } = walk;
  const gains = [1 / 16, 1 / 4, 1, 4].map((factor) => {
    const t = (factor * Math.sqrt(DEPTH / periods)) / scale;
    return (DEPTH + periods * Math.max(0, claims.cgf(-t) + t * premium)) / t || Infinity;
  });
  const gain = Math.min((periods - 1) * Math.max(0, premium - claims.min), ...gains);
  const ceiling = reach + (gain < Infinity ? gain : roundTripOf(walk, periods, reach));
  if (!(ceiling < Infinity)) return Infinity;
  const outline = walk.outline(ceiling);
  const { step } = outline;
  return Math.min(ceiling, reach + (DEPTH * step) / chernoff(outline, periods, reach / step).tilt);
}

/** The points of the table of ψ, and the most points that a step spans. */
function sizesOf({ claims, origin, lowest }: Walk, { step }: Spacing, ceiling: number): [number, number] {
  const count = entriesFor(ceiling / step) + 16;

  return [count, clamp((claims.max - origin) / step, 0, count) + clamp((origin - lowest) / step, 0, count) + 6];
}

function workOf(count: number, span: number, periods: number): { work: number; isDirect: boolean } {
  if (!(count < 2 ** 22)) return { work: Infinity, isDirect: false };
  const direct = periods * (count * (span * PRODUCT_WORK + 3) + 1000);
  const byFft = periods * fftSize(count + span) * FFT_WORK;
  const isDirect = direct < Math.max(byFft, DIRECT_WORK);
  return { work: (isDirect ? direct : byFft) + 400 * count, isDirect };
}

export function lindleyWork(walk: Walk, spacing: Spacing, periods: number, ceiling: number): number {
  return workOf(...sizesOf(walk, spacing, ceiling), periods).work;
}

interface Recursion {
  readonly reach: number;
  readonly ceiling: number;
  /** 1 if a period, counted from 1, earns one lattice step more than the walk's premium, and else 0. */
  readonly bonus?: (period: number) => number;
  /** Is shown ψ_n(k) for each n below the number of periods. */
  readonly watch?: (tailAt: (k: number) => number) => void;
}

export function lindley(
  walk: Walk,
  spacing: Spacing,
  periods: number,
  { reach, ceiling, bonus, watch }: Recursion,
): Solution {
  const [count, span] = sizesOf(walk, spacing, ceiling);
  const lattice = walk.claimLattice(spacing, count + 2, count + 2);
  const { first } = lattice;
  const stepTails = sumsAbove(lattice.probs).subarray(-first);
  const probs = lattice.probs.subarray(0, Math.max(lattice.probs.findLastIndex((prob) => prob !== 0) + 1, 3 - first));
  const { isDirect } = workOf(count, span, periods);
  // FFTs work on ψ_n(k)·e^(tilt·k − n·rise), which stays below 1.
  const { tilt, growth } = isDirect ? { tilt: 0, growth: 0 } : chernoff(lattice, periods, reach / spacing.step);
  const rise = Math.max(growth, 0) / periods;
  const kernel = tilted(probs, tilt, tilt * first - rise);
  const forcing = tilted(stepTails, tilt, -rise);
  const size = fftSize(count + probs.length);
  const kernelSpectrum = isDirect ? undefined : spectrum(kernel, size);
  const tails = new Float64Array(count);
  let [stay, rounding] = [1, 0];
  for (let done = 0; done < periods; done++) {
    const tailAt = (k: number): number => timesExp(tails[k], done * rise - tilt * k);
    stay = stayOf([tailAt(0), tailAt(1)]);
    watch?.(tailAt);
    spend(200 + 3 * count);
    const shift = bonus?.(periods - done) ?? 0;
    const [from, to] = [shift - first, shift - first + count];
    const sums = kernelSpectrum
      ? convolveWith(tails, kernelSpectrum, to).subarray(from)
      : convolveDirect(kernel, tails, from, to);
    if (kernelSpectrum) rounding = Math.hypot(rounding, 2 * Number.EPSILON * largest(tails));
    const [fade, factor] = [Math.exp(-done * rise), Math.exp(-tilt * shift)];
    for (let k = 0; k < count; k++) tails[k] = factor * (sums[k] + fade * forcing[k + shift]);
  }
  const kept = entriesFor(reach / spacing.step) + 1;

  const noise = (k: number): number => timesExp(rounding, periods * rise - tilt * k);
  return {
    tails: tilted(tails.subarray(0, kept), -tilt, periods * rise),
    stepTails: stepTails.slice(0, kept),
    stay,
    noise,
  };
}
