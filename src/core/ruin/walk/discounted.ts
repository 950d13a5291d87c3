// A walk with a horizon, through the Laplace transform of the time of ruin τ. With each step discounted by e^(−δW),
// Σ E_k e^(−δτ)·z^k = (e^(c(z) − c(1)) − 1)/(z − 1), where c is the part of −ln(1 − E e^(−δW) z^Y) in positive powers.
import { Circle, meanSize, realPart, timesExp, wholeCircle } from "../../lattice/circle";
import { noiseAt } from "../../lattice/geometric-sum";
import type { Refinement } from "../../lattice/refine";
import { entriesFor, FIRST_POINTS, type Lattice, logTransform, share } from "../../lattice/spread";
import {
  addWeighted,
  type Complex,
  expm1Complex,
  log1pComplex,
  mapValues,
  modulus,
  scaleComplex,
  times,
} from "../../numeric/complex";
import { spend } from "../../numeric/context";
import { eulerTerms } from "../../numeric/euler";
import { fftSize, multiplySpectra, toSpectrum } from "../../numeric/fft";
import { type Contour, contourOf } from "./contour";
import { missedHeight, type Wave } from "./ripples";
import { longestOf, spreadWait } from "./waits";
import { ROUNDING, type Solution, type Spacing, stayOf, type Walk } from "./walk";

export interface Inversion {
  readonly horizon: number;
  readonly tolerance: number;
  /** The terms of Euler's series. */
  readonly terms: number;
  /** What wraps around the circle is damped by e^(−this) more than the tolerance asks. */
  readonly margin: number;
  readonly ripples: Wave[];
}

/** Waits are left out beyond this many horizons, which changes nothing before the horizon. */
const LONGEST_WAIT = 3;
/** Where ψ jumps at the horizon, two series differ by only a small share of their error. */
const JUMP_FACTOR = 20;

/** The least number of points up to the horizon on the lattice of times. */
const timePoints = (terms: number, level: number): number => Math.max(2 * terms, 64 * 2 ** level);

/** The step of the lattice of times, if ruin can come at its points only. */
const tickOf = ({ waiting }: Walk): number | undefined => (waiting ? waiting.latticeStep : 1);

/** δ ↦ the values of e^logScale·E e^(−δW)·z^(−premium·W) on the circle, from the waits on a lattice of `timeStep`. */
function discountedWaits(
  circle: Circle,
  waits: Lattice,
  { timeStep, stride, logScale }: { timeStep: number; stride: number; logScale: number },
): (into: Float64Array, discount: Complex) => void {
  const { probs } = waits;
  const cells = Math.max(3, Math.ceil((probs.length - 1) * stride));
  const moved = new Float64Array(2 * cells + 2);
  return (into, { re, im }) => {
    moved.fill(0);
    for (let i = 0; i < probs.length; i++) {
      if (probs[i] === 0) continue;
      const size = probs[i] * Math.exp(-re * timeStep * i);
      share(moved, i * stride, size * Math.cos(im * timeStep * i), 2, 0);
      share(moved, i * stride, -size * Math.sin(im * timeStep * i), 2, 1);
    }
    into.fill(0);
    for (let i = 0; i < moved.length; i++) {
      into[2 * circle.place(-(i >> 1)) + (i & 1)] += timesExp(moved[i], logScale - circle.tilt * (i >> 1));
    }
    spend(100 * probs.length);
    toSpectrum(into);
  };
}

/** Keeps the positive powers of a function, and returns their sum at z = 1. */
function keepPositive({ size, tilt }: Circle, values: Float64Array): Complex {
  // A second transform gives the coefficients backward: that of z^k is at the place size − k.
  toSpectrum(values).fill(0, 0, size + 2);
  const fall = Math.exp(-tilt);
  let re = 0;
  let im = 0;
  for (let i = size + 2; i < 2 * size; i += 2) {
    values[2 * size - i] = values[i] / size;
    values[2 * size - i + 1] = values[i + 1] / size;
    re = (re + values[i] / size) * fall;
    im = (im + values[i + 1] / size) * fall;
  }
  toSpectrum(values.fill(0, size));
  return { re, im };
}

/** Replaces each value f by (map(f − atOne))/(z − 1). */
function toTails(lessOne: Float64Array, values: Float64Array, atOne: Complex, map: (f: Complex) => Complex): void {
  spend(40 * values.length);
  for (let i = 0; i < values.length; i += 2) {
    const { re, im } = map({ re: values[i] - atOne.re, im: values[i + 1] - atOne.im });
    const square = lessOne[i] ** 2 + lessOne[i + 1] ** 2;
    values[i] = (re * lessOne[i] + im * lessOne[i + 1]) / square;
    values[i + 1] = (im * lessOne[i] - re * lessOne[i + 1]) / square;
  }
}

/** δ ↦ the values of E e^(−δW)·z^Y on the circle. */
function discountedSteps(
  walk: Walk,
  { cap }: Contour,
  { horizon, terms }: Inversion,
  circle: Circle,
  spacing: Spacing,
  level: number,
): (into: Float64Array, discount: Complex) => void {
  const { step } = spacing;
  const claims = walk.claimLattice(spacing, Math.ceil(cap / step) + 3, 2 * circle.size);
  const logScale = logTransform(claims.probs, circle.tilt) + circle.tilt * claims.first;
  const claimValues = wholeCircle(circle.transform(claims, logScale));
  const { waiting, premium, income } = walk;
  if (!waiting) {
    return (into, { re, im }) => {
      const size = Math.exp(logScale - re);
      addWeighted(into.fill(0), { re: size * Math.cos(im), im: -size * Math.sin(im) }, claimValues);
    };
  }
  const tick = tickOf(walk) ?? 0;
  const timeStep = Math.max(tick, Math.min(step / premium, horizon / timePoints(terms, level)));
  const counted = 2 * (circle.size * step + income);
  const longest = Math.min(LONGEST_WAIT * horizon, longestOf(waiting), counted / premium);
  const waits = spreadWait(waiting, {
    step: timeStep,
    last: Math.ceil(longest / timeStep) + 3,
    linear: timeStep === tick,
  });
  waits.probs[waits.probs.length - 1] -= waiting.sf((waits.probs.length - 1) * timeStep);
  const waitValues = discountedWaits(circle, waits, { timeStep, stride: (premium * timeStep) / step, logScale });
  return (into, discount) => {
    waitValues(into, discount);
    multiplySpectra(into, claimValues);
  };
}

function solve(
  walk: Walk,
  contour: Contour,
  inversion: Inversion,
  spacing: Spacing,
  level: number,
  count: number,
): Solution {
  const size = fftSize(contour.length / spacing.step + 2 * entriesFor(0));
  const circle = new Circle(size, contour.tilt(size * spacing.step) * spacing.step);
  const stepsAt = discountedSteps(walk, contour, inversion, circle, spacing, level);
  const lessOne = wholeCircle(circle.lessOne);
  const [values, total, error, slope, firstStep, firstError] = Array.from(
    { length: 6 },
    () => new Float64Array(2 * size),
  );
  const tick = tickOf(walk);
  const isWhole = inversion.horizon / (tick ?? 0) < inversion.terms + 0.5;
  const missed = isWhole ? 0 : missedHeight(inversion.ripples, inversion.terms);
  let magnitude = 0;
  for (const { discount, weight, errorWeight } of eulerTerms(
    inversion.horizon,
    contour.damping,
    inversion.terms,
    tick,
  )) {
    stepsAt(values, discount);
    addWeighted(firstStep, weight, values);
    addWeighted(firstError, errorWeight, values);
    mapValues(values, (value) => scaleComplex(log1pComplex(scaleComplex(value, -1)), -1));
    toTails(lessOne, values, keepPositive(circle, values), expm1Complex);
    addWeighted(total, weight, values);
    addWeighted(error, errorWeight, values);
    addWeighted(slope, scaleComplex(times(weight, discount), missed * inversion.horizon), values);
    magnitude += modulus(weight) * meanSize(values);
  }
  for (const sums of [firstStep, firstError]) toTails(lessOne, sums, keepPositive(circle, sums), (value) => value);
  const logScale = contour.damping * inversion.horizon;
  const [tails, stepTails] = [total, firstStep].map((sums) => circle.coefficients(realPart(sums), count, logScale));
  // Off a lattice of times, ψ jumps when a single wait ends at the horizon. All of that is in the first step's share.
  const jumpsInTime = tick === undefined && walk.waiting!.atomicMass > 0;
  const stay = jumpsInTime ? 1 : stayOf(tails);
  if (spacing.piece !== 1) addWeighted(error, { re: -stay, im: 0 }, firstError);
  const [errors, ripples] = [error, slope].map((sums) =>
    circle.coefficients(realPart(sums), count, logScale).map(Math.abs),
  );
  const [factor, { tilt }] = [jumpsInTime && walk.waiting!.atomicMass < 1 ? JUMP_FACTOR : 1, circle];
  const noise = (k: number): number =>
    factor * errors[Math.floor(k)] +
    ripples[Math.floor(k)] +
    noiseAt({ size, tilt }, magnitude, k, logScale, contour.depth);
  return { tails, stepTails, stay, noise };
}

export function discountedPlan(walk: Walk, wanted: Inversion, reach: number, exact?: Spacing): Refinement {
  const tick = tickOf(walk);
  const horizon = tick === undefined ? wanted.horizon : tick * Math.floor((wanted.horizon / tick) * (1 + ROUNDING));
  const inversion = { ...wanted, horizon };
  const digits = -Math.log(wanted.tolerance);
  const exponent = digits / 2 + 2.5;
  const contour = contourOf(walk, horizon, reach, exponent, exponent + digits + wanted.margin);
  const coarsest = Math.max(Math.min(2 * walk.scale, reach / 4), contour.length / (8 * FIRST_POINTS.most));
  const spacingAt = (level: number): Spacing => exact ?? walk.spacing(coarsest, level);
  const terms = Math.min(wanted.terms, horizon / (tick ?? 0)) + 3;
  return {
    work(level) {
      const points = Math.max(contour.length, contour.cap) / spacingAt(level).step;
      return points < 2 ** 21
        ? terms * 150 * (fftSize(points) + (tick === undefined ? timePoints(wanted.terms, level) : 0))
        : Infinity;
    },
    solve(level) {
      const spacing = spacingAt(level);
      const solution = solve(walk, contour, inversion, spacing, level, entriesFor(reach / spacing.step) + 1);
      const reader = walk.reader(spacing, solution, horizon);
      const count = 1 + horizon / (walk.waiting?.mean ?? 1);
      return exact ? reader : walk.blurred(reader, spacing, solution.tails, count * walk.scale);
    },
  };
}
