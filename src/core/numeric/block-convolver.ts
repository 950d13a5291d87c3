// Many convolutions of one length, in buffers that are allocated once.
import type FFT from "fft.js";
import { planFor } from "./fft";

export class BlockConvolver {
  private readonly plan: FFT;
  private readonly real: Float64Array;
  private readonly complex: Float64Array;

  /** `size` is a power of two, and no result is longer. */
  constructor(private readonly size: number) {
    this.plan = planFor(size);
    this.real = new Float64Array(size);
    this.complex = new Float64Array(2 * size);
  }

  /** The lower half of the spectrum of values/scale, which is all that a real sequence has. */
  spectrumOf(values: Float64Array, scale: number): Float64Array {
    return this.transform(values, scale).slice(0, this.size + 2);
  }

  /** values/scale convolved with the sequence that has this spectrum. The next call overwrites the result. */
  convolve(values: Float64Array, scale: number, other: Float64Array): Float64Array {
    const own = this.transform(values, scale);
    const { size, real } = this;
    // Re − Im of a spectrum is the Hartley transform, which is real and its own inverse.
    for (let k = 0; k <= size / 2; k++) {
      const re = (own[2 * k] * other[2 * k] - own[2 * k + 1] * other[2 * k + 1]) / size;
      const im = (own[2 * k] * other[2 * k + 1] + own[2 * k + 1] * other[2 * k]) / size;
      real[(size - k) & (size - 1)] = re + im;
      real[k] = re - im;
    }
    this.plan.realTransform(own, real);
    for (let k = 0; k <= size / 2; k++) {
      real[(size - k) & (size - 1)] = own[2 * k] + own[2 * k + 1];
      real[k] = own[2 * k] - own[2 * k + 1];
    }
    return real;
  }

  private transform(values: Float64Array, scale: number): Float64Array {
    const { real, complex } = this;
    for (let i = 0; i < values.length; i++) real[i] = values[i] / scale;
    this.plan.realTransform(complex, real.fill(0, values.length));
    return complex;
  }
}
