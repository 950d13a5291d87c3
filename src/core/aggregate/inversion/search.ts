import { type Minimum, minimize } from "../../numeric/minimize";

const STRIDE = 3;

/** The minimum of a unimodal f between `least` and `most`, both above 0, from a guess that may be far off. */
export function minimizeOverScale(f: (t: number) => number, guess: number, least: number, most: number): Minimum {
  const level = (t: number): number => {
    const value = f(t);
    return Number.isNaN(value) ? Infinity : value;
  };
  let [at, value] = [guess, level(guess)];
  for (const factor of [1 / STRIDE, STRIDE]) {
    for (let next = at * factor; next >= least && next <= most; next *= factor) {
      const nextValue = level(next);
      if (!(nextValue < value || (value === Infinity && factor < 1))) break;
      [at, value] = [next, nextValue];
    }
    if (at !== guess) break;
  }
  if (at * STRIDE > most || at / STRIDE < least) return { at, value };
  // A minimum in the hundreds is as sharp as its depth, and is needed to about 0.1.
  const tolerance = 0.05 / Math.sqrt(1 + Math.abs(level(at / STRIDE) / value - 1) * Math.min(Math.abs(value), 1e4));
  const inner = minimize((log) => level(at * Math.exp(log)), -Math.log(STRIDE), Math.log(STRIDE), tolerance || 0.01);
  return inner.value < value ? { at: at * Math.exp(inner.at), value: inner.value } : { at, value };
}
