export interface Complex {
  readonly re: number;
  readonly im: number;
}

export const scaleComplex = (z: Complex, factor: number): Complex => ({ re: factor * z.re, im: factor * z.im });

/** The principal value of ln(1 + w), accurate for a small w. */
export function log1pComplex({ re, im }: Complex): Complex {
  const isSmall = Math.abs(re) + Math.abs(im) < 0.5;
  return {
    re: isSmall ? 0.5 * Math.log1p(re * (2 + re) + im * im) : Math.log(Math.hypot(1 + re, im)),
    im: Math.atan2(im, 1 + re),
  };
}

/** e^z − 1, accurate for a small z. */
export function expm1Complex({ re, im }: Complex): Complex {
  return { re: Math.expm1(re) * Math.cos(im) - 2 * Math.sin(im / 2) ** 2, im: Math.exp(re) * Math.sin(im) };
}
