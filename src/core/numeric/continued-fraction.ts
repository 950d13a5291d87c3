import { AccuracyNotReached } from "../errors";

const MOST_TERMS = 2e6;
const TINY = 1e-300;

/** denominator(0) + numerator(1)/(denominator(1) + numerator(2)/(…)), by Lentz's method. */
export function continuedFraction(numerator: (m: number) => number, denominator: (m: number) => number): number {
  let value = denominator(0) || TINY;
  let forward = value;
  let backward = 0;
  for (let m = 1; m < MOST_TERMS; m++) {
    const a = numerator(m);
    const b = denominator(m);
    backward = 1 / (b + a * backward || TINY);
    forward = b + a / forward || TINY;
    value *= forward * backward;
    if (!(Math.abs(forward * backward - 1) > Number.EPSILON)) return value;
  }
  throw new AccuracyNotReached("A continued fraction did not converge; use less extreme parameters.");
}
