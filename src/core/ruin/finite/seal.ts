// Seal's formulas for claims on the whole numbers and a premium rate of 1. With the total S(t) of the claims,
//   ψ(u, T) = P(S(T) > u + T) + Σ P(S(t) = u + t)·φ(T − t), over the times t in (0, T] at which u + t is whole,
//   φ(t) = 1 − ψ(0, t) = E(t − S(t))⁺/t.
// E z^S(t) = e^(tκ(z)) is geometric in t, so both are summed frequency by frequency; most die out within a few claims.
import { Circle, meanSize, timesExp } from "../../lattice/circle";
import { logTransform } from "../../lattice/spread";
import {
  type Complex,
  expComplex,
  expm1Complex,
  mapValues,
  over,
  plus,
  polynomialAt,
  scaleComplex,
  times,
  valueAt,
} from "../../numeric/complex";
import { spend } from "../../numeric/context";
import { fftSize, multiplySpectra } from "../../numeric/fft";
import { Chernoff } from "./model";

export interface SealProblem {
  /** P(X > k), up to the largest reserve plus the horizon. */
  readonly tails: Float64Array;
  /** Claims per unit of time. */
  readonly rate: number;
  readonly horizon: number;
  /** The reserves are fraction + k for k from 0 to reserves − 1. */
  readonly fraction: number;
  readonly reserves: number;
}

export interface SealSolution {
  readonly values: Float64Array;
  /** φ at the horizon. */
  readonly survival: number;
  noise(k: number): number;
}

/** Terms below e^(−this) of the largest are left out, and a circle's wrap-around is damped to about as little. */
const DEPTH = 32;
/** The work of a frequency, and of each of its steps in time. */
const [FREQUENCY_WORK, STEP_WORK] = [600, 2];
const circleSize = (length: number): number => fftSize(3 * length);

export function sealWork(reserves: number, horizon: number, claimsPerStep: number): number {
  if (!(reserves + horizon < 2 ** 22)) return Infinity;
  const life = Math.min(horizon, DEPTH / claimsPerStep);
  const frequencies = (circleSize(reserves + horizon) + circleSize(horizon)) / 2;
  return frequencies * (FREQUENCY_WORK + STEP_WORK * (life + 10 * Math.sqrt(life)));
}

/** κ(z) = rate·(z − 1)·Σ P(X > k)·z^k around the circle. */
const exponentsOn = (circle: Circle, tails: Float64Array, rate: number): Float64Array =>
  multiplySpectra(circle.transform({ first: 0, probs: tails }, -Math.log(rate)), circle.lessOne);

/** e^(time·κ − logScale)·z^(−shift) at the circle's point k. */
function advanced(
  { size, tilt }: Circle,
  k: number,
  kappa: Complex,
  time: number,
  shift: number,
  logScale = 0,
): Complex {
  const angle = (2 * Math.PI * ((k * shift) % size)) / size;
  return expComplex({ re: time * kappa.re - tilt * shift - logScale, im: time * kappa.im + angle });
}

/** Adds Re(start·w^j) to sums[j] for j below `length`, four at a time. */
function addPowers(sums: Float64Array, start: Complex, w: Complex, length: number): void {
  const square = times(w, w);
  const cube = times(square, w);
  const fourth = times(square, square);
  let { re, im } = start;
  for (let j = 0; j < length; j += 4) {
    sums[j] += re;
    sums[j + 1] += re * w.re - im * w.im;
    sums[j + 2] += re * square.re - im * square.im;
    sums[j + 3] += re * cube.re - im * cube.im;
    const next = re * fourth.re - im * fourth.im;
    im = re * fourth.im + im * fourth.re;
    re = next;
  }
}

/** The steps in time that count at a frequency, if each multiplies the size by e^logSize. */
const lifeOf = (logSize: number, most: number): number =>
  logSize < 0 ? Math.min(most, Math.ceil(-DEPTH / logSize) + 1) : most;

/** φ(j + part) for j below `count`: (j + part)·φ is the coefficient of z^j in E z^S·(z/(1 − z)² + part/(1 − z)). */
export function survivalFromZero(tails: Float64Array, rate: number, part: number, count: number): Float64Array {
  const size = circleSize(count + 1);
  const circle = new Circle(size, -DEPTH / size);
  const sums = new Float64Array(count + 3);
  const kappas = exponentsOn(circle, tails.subarray(0, count + 1), rate);
  for (let k = size / 2; k >= 0; k--) {
    const kappa = valueAt(kappas, k);
    const geometric = over({ re: -1, im: 0 }, valueAt(circle.lessOne, k));
    const factor = times(geometric, { re: geometric.re + part - 1, im: geometric.im });
    const weight = scaleComplex(advanced(circle, k, kappa, part, 0), (k === 0 || k === size / 2 ? 1 : 2) / size);
    const life = lifeOf(kappa.re - circle.tilt, count);
    spend(FREQUENCY_WORK + STEP_WORK * life);
    addPowers(sums, times(factor, weight), advanced(circle, k, kappa, 1, 1), life);
  }
  const wrapped = Math.exp(-DEPTH) * size;
  return sums
    .subarray(0, count)
    .map((total, j) => (j === 0 ? Math.exp(-rate * tails[0] * part) : (total - wrapped) / (j + part)));
}

export function solveSeal({ tails, rate, horizon, fraction, reserves }: SealProblem): SealSolution {
  const crossings = Math.floor(fraction + horizon);
  const survival = survivalFromZero(tails, rate, fraction + horizon - crossings, crossings + 1);
  const size = circleSize(reserves + crossings);
  // The best tilt for the largest reserve, lowered until what wraps around the circle is negligible.
  const bound = new Chernoff((t) => Math.expm1(t) * Math.exp(logTransform(tails, t)), rate * horizon, crossings);
  const [best, outer] = [bound.tiltFor(reserves), bound.tiltFor(size)];
  const logWrapped = bound.growth(outer) - outer * size;
  const tilt = Math.min(best, (bound.growth(best) - DEPTH - logWrapped) / size);
  const circle = new Circle(size, Math.abs(tilt) * size < 1e-3 ? -1e-3 / size : tilt);
  const values = exponentsOn(circle, tails, rate);
  const logScale = Math.max(0, horizon * values[0] - circle.tilt * crossings);
  // Half of the scale goes into the terms, so that their sum does not overflow.
  const backward = survival
    .slice(0, crossings)
    .reverse()
    .map((value) => value * Math.exp(-logScale / 2));
  let rounding = 0;
  mapValues(values, (kappa, k) => {
    const life = lifeOf(kappa.re - circle.tilt, crossings);
    spend(FREQUENCY_WORK + STEP_WORK * life);
    const later = polynomialAt(backward, advanced(circle, k, kappa, 1, 1), life);
    // The first crossing comes at the time 1 − fraction.
    const crossed = times(later, advanced(circle, k, kappa, 1 - fraction, 1, logScale / 2));
    // The coefficients of (E z^S − 1)/(z − 1) are P(S > k).
    const excess =
      horizon * kappa.re > 100
        ? advanced(circle, k, kappa, horizon, crossings, logScale)
        : times(expm1Complex(scaleComplex(kappa, horizon)), advanced(circle, k, kappa, 0, crossings, logScale));
    const total = plus(crossed, over(excess, valueAt(circle.lessOne, k)));
    rounding += (life * (Math.abs(total.re) + Math.abs(total.im))) / size;
    return total;
  });
  const floor = Number.EPSILON * (4 * meanSize(values) + rounding / 4);
  return {
    values: circle.coefficients(values, reserves, logScale),
    survival: survival[crossings],
    noise: (k) => timesExp(floor, logScale - circle.tilt * k) + Math.exp(logWrapped + circle.tilt * size - outer * k),
  };
}
