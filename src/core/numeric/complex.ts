export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const ONE: Complex = { re: 1, im: 0 };

export const scaleComplex = (z: Complex, factor: number): Complex => ({ re: factor * z.re, im: factor * z.im });

/** The principal value of ln(1 + w), accurate for a small w. */
export function log1pComplex({ re, im }: Complex): Complex {
  const isSmall = Math.abs(re) + Math.abs(im) < 0.5;
  return {
    re: isSmall ? 0.5 * Math.log1p(re * (2 + re) + im * im) : Math.log(modulus({ re: 1 + re, im })),
    im: Math.atan2(im, 1 + re),
  };
}

/** e^z − 1, accurate for a small z. */
export function expm1Complex({ re, im }: Complex): Complex {
  if (re < -50) return { re: -1, im: 0 };
  const rise = Math.expm1(re);
  const sine = Math.sin(im / 2);
  const size = 2 * (re < -0.5 ? Math.exp(re) : 1 + rise) * sine;
  return { re: rise - size * sine, im: size * Math.cos(im / 2) };
}

export const times = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});

export const plus = (a: Complex, b: Complex): Complex => ({ re: a.re + b.re, im: a.im + b.im });

export const minus = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });

export function modulus({ re, im }: Complex): number {
  const square = re * re + im * im;
  return square > 1e-290 && square < Infinity ? Math.sqrt(square) : Math.hypot(re, im);
}

export function expComplex({ re, im }: Complex): Complex {
  const size = Math.exp(re);
  return { re: size * Math.cos(im), im: size * Math.sin(im) };
}

export function over(a: Complex, b: Complex): Complex {
  const size = modulus(b);
  return times({ re: a.re / size, im: a.im / size }, { re: b.re / size, im: -b.im / size });
}

/** The k-th number of an array re, im, re, im, …. */
export const valueAt = (values: Float64Array, k: number): Complex => ({ re: values[2 * k], im: values[2 * k + 1] });

/** Replaces each z of such an array by f(z). */
export function mapValues(values: Float64Array, f: (z: Complex, index: number) => Complex): Float64Array {
  for (let k = 0; 2 * k < values.length; k++) {
    const { re, im } = f({ re: values[2 * k], im: values[2 * k + 1] }, k);
    values[2 * k] = re;
    values[2 * k + 1] = im;
  }
  return values;
}

/** total += weight·values, for such arrays. */
export function addWeighted(total: Float64Array, { re, im }: Complex, values: Float64Array): void {
  if (re === 0 && im === 0) return;
  for (let i = 0; i < values.length; i += 2) {
    total[i] += re * values[i] - im * values[i + 1];
    total[i + 1] += re * values[i + 1] + im * values[i];
  }
}

/** Σ coefficients[k]·z^k for k below `length`. Horner's rule takes four terms at a time, which need not wait for each other. */
export function polynomialAt(coefficients: Float64Array, z: Complex, length = coefficients.length): Complex {
  const square = times(z, z);
  const cube = times(square, z);
  const fourth = times(square, square);
  let re = 0;
  let im = 0;
  let k = length;
  while (k % 4 > 0) {
    const next = re * z.re - im * z.im + coefficients[--k];
    im = re * z.im + im * z.re;
    re = next;
  }
  while ((k -= 4) >= 0) {
    const b = coefficients[k + 1];
    const c = coefficients[k + 2];
    const d = coefficients[k + 3];
    const next = re * fourth.re - im * fourth.im + (coefficients[k] + b * z.re + c * square.re + d * cube.re);
    im = re * fourth.im + im * fourth.re + (b * z.im + c * square.im + d * cube.im);
    re = next;
  }
  return { re, im };
}
