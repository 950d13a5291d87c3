// Amounts that lie near the multiples of some step make their sums ripple. If the ripple is finer than a grid, the grid
// and its half agree on a smooth curve and are both wrong. So it is looked for in the characteristic function, which
// comes back toward 1 at the ripple's frequency.
import { roomForAtoms } from "../distribution/combinators/atoms";
import { logContinuousProb } from "../distribution/combinators/combinator";
import { type Atoms, type Distribution, NO_ATOMS } from "../distribution/distribution";
import { latticeStepOf } from "../distribution/families/lattice";
import { attempt, RuinkitError } from "../errors";
import { memoized, perObject } from "../numeric/cache";
import { type Complex, modulus } from "../numeric/complex";
import { roughly, spend } from "../numeric/context";
import { clamp, countAtMost, largest, sortedUnique, sum, sumOver } from "../numeric/elementary";
import { fftSize, spectrum } from "../numeric/fft";
import { minimize } from "../numeric/minimize";
import { concatenate, type Nodes } from "./nodes";
import { Points } from "./points";

export interface Ripple {
  /** In radians per unit of the law's values. */
  readonly frequency: number;
  /** |E e^(iωX)| there, from the values that were scanned and those at 0. */
  readonly modulus: number;
  /** The values lie near the multiples themselves, not near a shifted lattice. */
  readonly isInPhase: boolean;
  /** So low a peak is one of many that any irregular amounts have. */
  readonly isByChance: boolean;
}

/** The scan's period in typical deviations, and its highest frequency in radians a step. A peak then loses 15% at most. */
const [PERIOD, HIGHEST, MOST_LOSS] = [12, 1, 0.15];
/** A few amounts come near a lattice by chance, and get the longest scan. Many do so only where people round. */
const [SHORTEST_SCAN, LONGEST_SCAN] = [2 ** 12, 2 ** 17];
const ROUND_STEPS = [1, 2, 2.5, 5];
/** So many of the first peaks are kept; of the later ones, the highest in each half octave. */
const FIRST_PEAKS = 8;
const OCTAVES_BEYOND = 12;
const MOST_MARKS = 32;
/** A grid sees a few atoms beyond the bulk one by one. More may be evenly spaced, and then look smooth. */
const MANY_FAR_ATOMS = 8;
/** A peak below this share of its greatest possible height is there by chance. */
const BY_CHANCE = 0.6;

/** A density that is nowhere concentrated within a tenth of x has no such peaks. */
const isNarrow = perObject(
  (law: Distribution) =>
    law.atomicMass < 1 && roughly(() => law.landmarks.some((x) => Math.abs(x) * law.density(x) > 1.5)),
);

function transformAt({ values, probs }: Atoms, frequency: number): Complex {
  spend(40 * values.length);
  let re = 0;
  let im = 0;
  for (let i = 0; i < values.length; i++) {
    re += probs[i] * Math.cos(frequency * values[i]);
    im += probs[i] * Math.sin(frequency * values[i]);
  }
  return { re, im };
}

/** The indices of the peaks, in phase or not, that are worth a closer look. */
function peaksOf(transform: Float64Array): number[] {
  const square = (k: number): number => transform[2 * k] ** 2 + transform[2 * k + 1] ** 2;
  const peaks: number[] = [];
  for (let k = 2; 2 * k + 2 < transform.length; k++) {
    const isTop = square(k) > square(k - 1) * (1 + 1e-9) && square(k) >= square(k + 1);
    const real = transform[2 * k];
    if (!isTop && !(real > transform[2 * k - 2] && real >= transform[2 * k + 2] && real > 0)) continue;
    const last = peaks.at(-1)!;
    if (peaks.length < FIRST_PEAKS || Math.floor(2 * Math.log2(k)) !== Math.floor(2 * Math.log2(last))) peaks.push(k);
    else if (square(k) > square(last) * (1 + 1e-9)) peaks.splice(-1, Number(peaks.length > FIRST_PEAKS), k);
  }
  return peaks.sort((a, b) => a - b);
}

/** The share of the probability that lies on the multiples of round steps between `least` and `most`. */
function onRoundSteps({ values, probs }: Atoms, least: number, most: number): { step: number; share: number }[] {
  const stride = Math.ceil(values.length / 256) | 0;
  const all = sumOver(Math.ceil(values.length / stride), (i) => probs[i * stride]);
  const found = [];
  for (let power = Math.floor(Math.log10(most)); 10 ** power > least; power--) {
    for (const step of ROUND_STEPS.map((factor) => factor * 10 ** power).filter((size) => size < most)) {
      const perStep = 1 / step;
      let on = 0;
      for (let i = 0; i < values.length; i += stride) {
        const steps = values[i] * perStep;
        if (Math.abs(steps - Math.floor(steps + 0.5)) < 1e-6) on += probs[i];
      }
      if (on > 0.2 * all) found.push({ step, share: on / all });
    }
  }
  return found;
}

const bulkSizeOf = (law: Distribution): number =>
  roughly(() => Math.max(law.upperQuantile(0.01 * law.sf(0) || 1), -law.quantile(0.01)));

/** The law as far as it is scanned: to its last atom if it has many, and else some way past its bulk. */
export const bulkOf = perObject((law: Distribution) => {
  if (law.atomicMass === 1 && law.max < Infinity) return new Points(law, law.max);
  const far = 16 * bulkSizeOf(law);
  const { values } = law.atomicMass < 1 ? law.atoms() : NO_ATOMS;
  const last = values.at(-1) ?? Infinity;
  if (values.length - countAtMost(values, far) > MANY_FAR_ATOMS) return new Points(law, last);
  return new Points(law, Math.min(law.max, isNarrow(law) ? far : clamp(2 * last, far / 16, far)));
});

/** The nodes under a tilt, but for those at 0 and at a cap. */
function tiltedAtoms({ values, logProbs }: Nodes, tilt: number, logTotal: number, cap: number): Atoms {
  const kept = roomForAtoms(values.length);
  let count = 0;
  for (let i = 0, logBefore = NaN, prob = 0; i < values.length; i++) {
    if (values[i] === 0 || values[i] >= cap) continue;
    const log = logProbs[i] + tilt * values[i] - logTotal;
    if (log !== logBefore) prob = Math.exp((logBefore = log));
    kept.values[count] = values[i];
    kept.probs[count++] = prob;
  }
  return { values: kept.values.subarray(0, count), probs: kept.probs.subarray(0, count) };
}

/** The atoms, each split between two points of a periodic grid. */
function folded({ values, probs }: Atoms, step: number, size: number): Float64Array {
  const weights = new Float64Array(size);
  const [perPeriod, mask] = [1 / (step * size), (size - 1) | 0];
  for (let i = 0; i < values.length; i++) {
    const periods = values[i] * perPeriod;
    const position = size * (periods - Math.floor(periods));
    const cell = position | 0;
    weights[cell & mask] += probs[i] * (cell + 1 - position);
    weights[(cell + 1) & mask] += probs[i] * (position - cell);
  }
  return weights;
}

function scan(law: Distribution, tilt: number): Ripple[] {
  const withDensity = isNarrow(law);
  if (!withDensity && law.atomicMass <= law.mass(0)) return [];
  const [bulk, points] = [bulkSizeOf(law), bulkOf(law)];
  const nodes = concatenate([points.atoms, ...(withDensity ? [points.continuous(tilt, bulk / 2048)] : [])]);
  const logTotal = tilt === 0 ? 0 : points.cgf(tilt);
  const idle = law.mass(0) * Math.exp(-logTotal);
  const atoms = tiltedAtoms(nodes, tilt, logTotal, points.cap === law.max ? Infinity : points.cap);
  const { values, probs } = atoms;
  const mass = sum(probs);
  if (!(mass > 0)) return [];
  let typical = 0;
  for (let i = 0; i < values.length; i++) typical += probs[i] * Math.min(Math.abs(values[i]), bulk);
  typical /= mass;
  const size = withDensity ? 4 * SHORTEST_SCAN : clamp(fftSize(2 ** 22 / values.length), SHORTEST_SCAN, LONGEST_SCAN);
  const step = (PERIOD * typical) / size;
  const spacing = (2 * Math.PI) / (size * step);
  // Past the frequency of the values' own lattice the peaks repeat, and a grid that resolves one notices the others.
  const own = withDensity ? Infinity : (2 * Math.PI) / (latticeStepOf(values) ?? 0);
  const highest = Math.min(HIGHEST / step, own + spacing);
  const transform = spectrum(folded(atoms, step, size), size, Math.ceil(highest / spacing) + 2);
  const rippleAt = (frequency: number, height: number, isInPhase: boolean): Ripple => ({
    frequency,
    modulus: idle + height,
    isInPhase,
    isByChance: height < BY_CHANCE * mass,
  });
  const heightAt = (k: number): number => Math.hypot(transform[2 * k], transform[2 * k + 1]);
  const ripples = peaksOf(transform).map((k): Ripple => {
    const height = heightAt(k);
    const isInPhase = transform[2 * k] > 0.8 * height;
    if (height < (values.length > SHORTEST_SCAN ? 0.8 : 0.5) * mass)
      return rippleAt(k * spacing, height / (1 - MOST_LOSS), isInPhase);
    // A density has thousands of nodes. Its flat peaks are known well enough from what splitting and sampling can lose.
    const drop = Math.abs(height - Math.min(heightAt(k - 1), heightAt(k + 1)));
    const most = height / (1 - ((2 * Math.PI * k) / size) ** 2 / 8) + drop / 2;
    if (withDensity && most - height < 0.2 * (mass - most)) return rippleAt(k * spacing, most, isInPhase);
    const depth = (at: number): number => -(isInPhase ? transformAt(atoms, at).re : modulus(transformAt(atoms, at)));
    const { at } = minimize(depth, (k - 1) * spacing, (k + 1) * spacing, 1e-4);
    return rippleAt(at, modulus(transformAt(atoms, at)), isInPhase);
  });
  if (highest < HIGHEST / step || withDensity) return ripples;
  // Beyond the scan, the best chance approach to 1 goes on improving as a power of the frequency.
  const loss = clamp(1 - (largest([idle, ...ripples.slice(-6).map((ripple) => ripple.modulus)]) - idle) / mass, 0, 1);
  for (let octave = 0; octave < OCTAVES_BEYOND && highest * 2 ** octave < own; octave++) {
    const power = 1 + (octave + 2) / Math.log2(highest * typical);
    ripples.push(rippleAt(highest * 2 ** octave, mass * (1 - loss ** power), false));
  }
  const round = onRoundSteps(atoms, Math.max(1e-7 * typical, (2 * Math.PI) / own), (2 * Math.PI) / highest);
  for (const { step, share } of [...round, { step: (2 * Math.PI) / own, share: 1 }]) {
    if (step > 0) ripples.push(rippleAt((2 * Math.PI) / step, mass * share, true));
  }
  return ripples;
}

const scansOf = perObject((law: Distribution) => memoized((tilt) => scan(law, tilt)));

/** The peaks of the characteristic function of the law under a tilt. */
export function ripplesOf(law: Distribution, tilt = 0): readonly Ripple[] {
  const ripples = attempt(() => scansOf(law)(tilt));
  return ripples instanceof RuinkitError ? [] : ripples;
}

/** Of the many landmarks of a long mixture, those of the highest density, and some that are evenly spread. */
function densestOf(law: Distribution): number[] {
  const densities = roughly(() => law.landmarks.map((x) => law.density(x)));
  const [least, stride] = [densities.toSorted((a, b) => b - a)[MOST_MARKS], Math.ceil(densities.length / MOST_MARKS)];
  return law.landmarks.filter((_, i) => densities[i] > least || i % stride === 0);
}

/** Against a wave, a density with one peak cancels but for the half wavelength that holds the most. */
const densitySharesOf = perObject((law: Distribution) => {
  const marks = law.landmarks.length > 2 * MOST_MARKS ? densestOf(law) : law.landmarks;
  return memoized((width) => {
    const starts = marks.map((x) => Math.max(law.min, x - width / 2));
    return Math.exp(roughly(() => largest(sortedUnique(starts).map((x) => logContinuousProb(law, x, x + width)))));
  });
});

/** About the most that the density adds at a frequency to the modulus of the atoms, or to that of the law's own scan. */
export function densityShare(law: Distribution, frequency: number, isScanned = false): number {
  return law.atomicMass === 1 || (isScanned && isNarrow(law))
    ? 0
    : densitySharesOf(law)(2 ** (Math.ceil(2 * Math.log2(Math.PI / frequency)) / 2));
}

/**
 * By how far x must move for a smoothed distribution function to change as much as the ripples above the frequency
 * `cutoff` change it. A ripple of amplitude a in the density makes one of 2a/ω, and its overtones double that.
 */
export function hiddenWidth(
  ripples: readonly Ripple[],
  cutoff: number,
  amplitudeOf: (ripple: Ripple) => number,
): number {
  const widthOf = (least: number, most: number, byChance: boolean): number =>
    Math.max(
      0,
      ...ripples
        .filter(({ frequency, isByChance }) => frequency > least && frequency <= most && isByChance === byChance)
        .map((ripple) => (4 * amplitudeOf(ripple)) / ripple.frequency),
    );
  // Peaks by chance are alike in every octave, so the grid's own estimate, which measures its last one, covers the finer.
  const byChance = widthOf(cutoff, Infinity, true);
  return Math.max(widthOf(cutoff, Infinity, false), byChance > widthOf(cutoff / 2, cutoff, true) ? byChance : 0);
}
