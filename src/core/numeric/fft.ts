// A spectrum is Σ values[j]·e^(−2πijk/size), as re, im, re, im, …. That of real values is held for k up to size/2.
import { spend } from "./context";
import { loadFourier } from "./kernels/load";

/** The least power of two that is at least `length`, and at least 4. */
export function fftSize(length: number): number {
  let size = 4;
  while (size < length) size *= 2;
  return size;
}

/** The work of an FFT of so many reals, with a pass or two over its result. */
export const fftWork = (size: number): number => 1000 + size * (10 + Math.log2(size));

/** The first `count` values of the spectrum of real values, which are padded with zeros. */
export function spectrum(values: Float64Array, size: number, count = size / 2 + 1): Float64Array {
  spend(fftWork(size));
  return loadFourier()
    .real(values, size)
    .slice(0, 2 * count);
}

/** The same for values that start at the index `first` and wrap around the period. */
export function foldedSpectrum(values: Float64Array, first: number, size: number, count = size / 2 + 1): Float64Array {
  const start = first - size * Math.floor(first / size);
  const folded = new Float64Array(Math.min(size, start + values.length));
  for (let k = 0, at = start | 0; k < values.length; k++, at = (at + 1) & (size - 1)) folded[at] += values[k];
  return spectrum(folded, size, count);
}

/** The first `length` values of the real sequence that has this spectrum, which is padded with zeros. */
export function fromSpectrum(half: Float64Array, size: number, length = size): Float64Array {
  spend(fftWork(size));
  return loadFourier().inverse(half, size).slice(0, length);
}

/** Replaces complex values by their whole spectrum. */
export function toSpectrum(values: Float64Array): Float64Array {
  spend(fftWork(values.length));
  values.set(loadFourier().complex(values));
  return values;
}

/** The product of two spectra, written into `a`. */
export function multiplySpectra(a: Float64Array, b: Float64Array): Float64Array {
  for (let i = 0; i < a.length; i += 2) {
    const re = a[i] * b[i] - a[i + 1] * b[i + 1];
    a[i + 1] = a[i] * b[i + 1] + a[i + 1] * b[i];
    a[i] = re;
  }
  return a;
}

/** The first `length` terms of the cyclic convolution with the sequence whose spectrum is `other`. */
export function convolveWith(values: Float64Array, other: Float64Array, length: number): Float64Array {
  const size = other.length - 2;
  return fromSpectrum(multiplySpectra(spectrum(values, size), other), size, length);
}

/** The first `length` terms of a ∗ b. The error of each is about 1e-16·‖a‖·‖b‖, so tilt to reach a far tail. */
export function convolve(a: Float64Array, b: Float64Array, length = a.length + b.length - 1): Float64Array {
  [a, b] = [a.subarray(0, length), b.subarray(0, length)];
  return convolveWith(a, spectrum(b, fftSize(Math.max(length, a.length + b.length - 1))), length);
}
