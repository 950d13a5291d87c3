import { sortedUnique } from "../../numeric/elementary";

/** A value counts as a multiple of a step within this share of itself: a few roundings, as in 0.1 + 0.2. */
const ROUNDING = 1e-14;
/** Decimal values may have this many significant digits, counted from the largest of them. */
const MOST_DIGITS = 12;
/** Any other step must be at least this share of the largest value, or chance alone would give one. */
const FINEST_FRACTION = 1e-6;

const isWhole = (x: number): boolean => Math.abs(x - Math.round(x)) <= ROUNDING * x;

const commonDivisor = (a: number, b: number): number => (b === 0 ? Math.abs(a) : commonDivisor(b, a % b));

function decimalStep(values: Float64Array, top: number): number | undefined {
  const exponent = Math.ceil(Math.log10(top)) - MOST_DIGITS;
  const unit = Number(`1e${exponent}`);
  let divisor = 0;
  for (let i = 0; i < values.length; i++) {
    const units = Math.abs(values[i]) / unit;
    if (!isWhole(units)) return undefined;
    divisor = commonDivisor(Math.round(units), divisor);
  }
  return Number(`${divisor}e${exponent}`);
}

/** The least denominator that makes `ratio` whole, from its continued fraction; above `most` if none is within it. */
function denominatorOf(ratio: number, most: number): number {
  let [previous, denominator] = [0, 1];
  for (let rest = ratio % 1; denominator <= most && !isWhole(ratio * denominator); rest = (1 / rest) % 1) {
    [previous, denominator] = [denominator, Math.floor(1 / rest) * denominator + previous];
  }
  return denominator;
}

function fractionalStep(values: Float64Array, top: number): number | undefined {
  let parts = 1;
  for (let i = 0; i < values.length; i++) {
    parts *= denominatorOf((Math.abs(values[i]) / top) * parts, 1 / (FINEST_FRACTION * parts));
    if (!(parts <= 1 / FINEST_FRACTION)) return undefined;
  }
  return top / parts;
}

/** The largest step of which all the ascending `values` are whole multiples, up to rounding; 1 for a lone 0. */
export function latticeStepOf(values: Float64Array): number | undefined {
  const top = Math.max(-values[0], values.at(-1)!);
  if (values.length === 1) return top || 1;
  const step = decimalStep(values, top) ?? fractionalStep(values, top);
  if (step !== undefined || top > Number.MAX_SAFE_INTEGER || !values.every(Number.isInteger)) return step;
  return values.reduce(commonDivisor);
}

/** `latticeStepOf` for values in any order, with repeats. */
export function commonStepOf(values: Iterable<number>): number | undefined {
  return latticeStepOf(Float64Array.from(sortedUnique(values)));
}
