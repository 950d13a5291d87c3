// Generating functions on the circle z = e^(tilt − 2πik/size), held like a spectrum.
// An FFT's error is the same for every coefficient, so the tilt decides which of them keep their relative accuracy.
import { type Complex, expm1Complex, mapValues } from "../numeric/complex";
import { foldedSpectrum, fromSpectrum } from "../numeric/fft";
import type { Lattice } from "./spread";

/** value·e^exponent, where the factor alone might overflow. */
export function timesExp(value: number, exponent: number): number {
  if (value === 0) return 0;
  const root = Math.exp(exponent / 2);
  return value * root * root;
}

const BLOCK = 64;

/** values[k]·e^(rate·k + offset). */
export function tilted(values: Float64Array, rate: number, offset = 0): Float64Array {
  const result = new Float64Array(values.length);
  const powers = new Float64Array(Math.abs(rate) < 1 ? BLOCK : 1).map((_, j) => Math.exp((rate * j) / 2));
  for (let start = 0; start < values.length; start += powers.length) {
    const base = Math.exp((rate * start + offset) / 2);
    for (let k = Math.min(values.length, start + powers.length) - 1; k >= start; k--) {
      const root = base * powers[k - start];
      if (values[k] !== 0) result[k] = values[k] * root * root;
    }
  }
  return result;
}

/** The mean modulus, roughly, of complex numbers: an inverse FFT's error is a few roundings of it. */
export function meanSize(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.abs(values[i]);
  return (2 * total) / values.length;
}

export class Circle {
  #lessOne?: Float64Array;

  constructor(
    readonly size: number,
    readonly tilt: number,
  ) {}

  /** z − 1 at each point, accurate where it is small. */
  get lessOne(): Float64Array {
    if (this.#lessOne) return this.#lessOne;
    const [radius, excess] = [Math.exp(this.tilt), Math.expm1(this.tilt)];
    const points = unitSteps(this.size);
    for (let i = 0; i < points.length; i++) points[i] = radius * points[i] + (i % 2 === 0 ? excess : 0);
    return (this.#lessOne = points);
  }

  /** The place of the coefficient of z^k, for a negative k too. */
  place(k: number): number {
    return k & (this.size - 1);
  }

  /** e^(−logScale)·Σ probs[k]·z^(direction·k). */
  transform({ first, probs }: Lattice, logScale = 0, direction: 1 | -1 = 1): Float64Array {
    const weights = tilted(probs, direction * this.tilt, direction * this.tilt * first - logScale);
    return direction > 0
      ? foldedSpectrum(weights, first, this.size)
      : foldedSpectrum(weights.reverse(), 1 - first - probs.length, this.size);
  }

  /** The first `count` coefficients of e^logScale times the function with these values. */
  coefficients(values: Float64Array, count: number, logScale = 0): Float64Array {
    return tilted(fromSpectrum(values, this.size, count), -this.tilt, logScale);
  }
}

/** z^power − 1 at the first `count` points z = e^(−2πik/size) of the unit circle. Two short tables give them all. */
export function unitSteps(size: number, count = size / 2 + 1, power = 1): Float64Array {
  const pointAt = (k: number): Complex => {
    const turns = (k * power) / size;
    return expm1Complex({ re: 0, im: -2 * Math.PI * (turns - Math.round(turns)) });
  };
  const near = mapValues(new Float64Array(2 * Math.min(count, BLOCK)), (_, k) => pointAt(k));
  const steps = new Float64Array(2 * count);
  for (let start = 0; start < count; start += BLOCK) {
    const { re, im } = pointAt(start);
    for (let i = 0, at = 2 * start; i < near.length && at < steps.length; i += 2, at += 2) {
      steps[at] = re + near[i] + (re * near[i] - im * near[i + 1]);
      steps[at + 1] = im + near[i + 1] + (re * near[i + 1] + im * near[i]);
    }
  }
  return steps;
}

/** The values on the whole circle of a function with real coefficients. */
export function wholeCircle(half: Float64Array): Float64Array {
  const size = half.length - 2;
  const at = (i: number): number =>
    i < half.length ? half[i] : i % 2 === 0 ? half[2 * size - i] : -half[2 * size - i + 2];
  return new Float64Array(2 * size).map((_, i) => at(i));
}

/** From the values on the whole circle, those of the function whose coefficients are the real parts. */
export function realPart(whole: Float64Array): Float64Array {
  const size = whole.length / 2;
  return mapValues(whole.slice(0, size + 2), ({ re, im }, k) => {
    const mirror = 2 * ((size - k) % size);
    return { re: (re + whole[mirror]) / 2, im: (im - whole[mirror + 1]) / 2 };
  });
}
