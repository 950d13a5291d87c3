import { convolve, fromSpectrum, spectrum, toSpectrum } from "../../../src/core/numeric/fft";
import { ScalarFourier } from "../../../src/core/numeric/kernels/fourier";
import { Random } from "../../../src/core/numeric/random";

const random = new Random(3);
const noise = (length) => Float64Array.from({ length }, () => random.uniform() - 0.5);
const largestGap = (a, b) => a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);

/** By the definition, for values held as re, im, re, im, …. */
function slowSpectrum(values) {
  const size = values.length / 2;
  const sums = new Float64Array(values.length);
  for (let k = 0; k < size; k++) {
    for (let j = 0; j < size; j++) {
      const angle = (-2 * Math.PI * ((j * k) % size)) / size;
      sums[2 * k] += values[2 * j] * Math.cos(angle) - values[2 * j + 1] * Math.sin(angle);
      sums[2 * k + 1] += values[2 * j] * Math.sin(angle) + values[2 * j + 1] * Math.cos(angle);
    }
  }
  return sums;
}

describe.each([4, 8, 16, 32, 128, 512])("of %i values", (size) => {
  test("a real spectrum is that of the definition", () => {
    const values = noise(size - 1);
    const complex = Float64Array.from({ length: 2 * size }, (_, i) => (i % 2 ? 0 : (values[i / 2] ?? 0)));
    expect(largestGap(spectrum(values, size), slowSpectrum(complex))).toBeLessThan(1e-13);
  });

  test("so is that of the FFT for hosts without WebAssembly, which its inverse undoes", () => {
    const [fourier, values] = [new ScalarFourier(), noise(size)];
    const complex = Float64Array.from({ length: 2 * size }, (_, i) => (i % 2 ? 0 : values[i / 2]));
    const half = fourier.real(values, size);
    expect(largestGap(half, slowSpectrum(complex))).toBeLessThan(1e-13);
    expect(largestGap(values, fourier.inverse(half, size))).toBeLessThan(1e-14);
  });

  test("so is a complex one", () => {
    const values = noise(2 * size);
    expect(largestGap(toSpectrum(values.slice()), slowSpectrum(values))).toBeLessThan(1e-13);
  });
});

test("the inverse gives a long sequence back", () => {
  const values = noise(2 ** 17);
  expect(largestGap(fromSpectrum(spectrum(values, 2 ** 17), 2 ** 17), values)).toBeLessThan(2e-15);
});

test("a convolution multiplies polynomials", () => {
  expect(largestGap([4, 13, 22, 15], convolve(Float64Array.of(1, 2, 3), Float64Array.of(4, 5)))).toBeLessThan(1e-14);
});
