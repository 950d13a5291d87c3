// A transform is E e^(−iωX) − 1 at a list of frequencies, as re, im, re, im, …. Leaving out the 1 keeps the relative
// accuracy of a small value, which a count of a million then multiplies.
import { type Complex, log1pComplex } from "../numeric/complex";

export type Transform = Float64Array;

/** (1 + a)(1 + b) − 1: the transform of an independent sum. */
export function ofSum(a: Complex, b: Complex): Complex {
  return { re: a.re + b.re + a.re * b.re - a.im * b.im, im: a.im + b.im + a.re * b.im + a.im * b.re };
}

/** Below this, e^x is lost against 1. */
const VANISHED = -50;

/** ln(1 + w), kept finite at w = −1. */
export function logOf(w: Complex): Complex {
  const log = log1pComplex(w);
  return log.re > -Infinity ? log : { re: VANISHED, im: 0 };
}

/** Adds the variable whose transform is `other` to that of `into`. */
export function addVariable(into: Transform, other: Transform): Transform {
  for (let i = 0; i < into.length; i += 2) {
    const re = into[i];
    into[i] += other[i] + re * other[i] - into[i + 1] * other[i + 1];
    into[i + 1] += other[i + 1] + re * other[i + 1] + into[i + 1] * other[i];
  }
  return into;
}
