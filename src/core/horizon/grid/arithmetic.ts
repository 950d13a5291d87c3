import type { Complex } from "../../numeric/complex";

export const times = (a: Complex, b: Complex): Complex => ({
  re: a.re * b.re - a.im * b.im,
  im: a.re * b.im + a.im * b.re,
});

export const minus = (a: Complex, b: Complex): Complex => ({ re: a.re - b.re, im: a.im - b.im });

export const modulus = ({ re, im }: Complex): number => Math.hypot(re, im);

export function over(a: Complex, b: Complex): Complex {
  const size = modulus(b);
  return times({ re: a.re / size, im: a.im / size }, { re: b.re / size, im: -b.im / size });
}
