// A total on a lattice of the caller's choice, from one FFT. No point of it needs to be right by itself: the caller
// extrapolates what it sums over the lattice. Its noise is about 1e-14 of the whole.
import { Constant } from "../distribution/families/constant";
import { tilted } from "../lattice/circle";
import { inSteps } from "../lattice/discretize";
import { FILTER_REACH, filtered, splineGrid } from "../lattice/signal";
import type { Lattice, Span } from "../lattice/spread";
import { averaged, roughly } from "../numeric/context";
import { sum } from "../numeric/elementary";
import { fftSize, fromSpectrum } from "../numeric/fft";
import { cappedTotal } from "./inversion/capped-total";
import type { Part } from "./inversion/parts";
import { capsFor } from "./inversion/plan";
import type { Total } from "./total";

/** What wraps around the period is e^−this of the whole. */
const WRAP_DEPTH = 32;
/** With more claims than this on average, no single one shows in the total. */
const MANY_CLAIMS = 50;

/** Whether a total is made of so many claims that a lattice need not resolve them. Those of 0 do not count. */
export function isSmooth({ part }: Total): boolean {
  if (part.kind !== "compound") return false;
  const share = 1 - part.claims.law.mass(0);
  return share * part.count.mean > MANY_CLAIMS && share * part.count.quantile(1e-4) > MANY_CLAIMS / 10;
}

/** Like `spread`, for a total that is never negative. */
export function spreadTotal(total: Total, { step, last, first = 0, origin = 0, linear }: Span): Lattice {
  const between = linear ? "linear" : isSmooth(total) ? "spline" : "cubic";
  const [before, top] = [between === "spline" ? FILTER_REACH : 8, origin + last * step];
  const size = fftSize(2.5 * (top / step + 2 * before));
  const caps = capsFor(total.part, { origin: 0, step: undefined }, top + before * step, Infinity);
  // A sum beyond the period takes several claims at their cap, or a bulk that far out.
  const logBeyond = roughly(() => averaged(() => total.probability(top, 1).value, -WRAP_DEPTH));
  const tilt = -Math.max(1, WRAP_DEPTH + 1.5 * logBeyond) / (size * step);
  const grid =
    between === "spline"
      ? splineGrid(tilt, step, size)
      : ({ tilt, step, size, frequencies: size / 2 + 1, between } as const);
  // Point k of the lattice is point k + whole of the grid, once the total has been moved down by the fraction.
  const whole = Math.floor(inSteps(origin, step));
  const fraction = inSteps(origin, step) - whole;
  const parts: Part[] = [total.part, { kind: "leaf", law: new Constant((1 - fraction) * step) }];
  const { cgf, transform } = cappedTotal(
    { kind: "sum", law: total, parts },
    { ...caps, ofLeaf: (law) => (law === parts[1].law ? step : caps.ofLeaf(law)) },
  ).on(grid, new Map());
  for (let i = 0; i < transform.length; i += 2) transform[i] += 1;
  const periodic = fromSpectrum(between === "spline" ? filtered(transform, grid)[0] : transform, size);
  const values = new Float64Array(before + last + whole + 1);
  for (let i = 0; i < values.length; i++) values[i] = periodic[(i - before) & (size - 1)];
  const plain = tilted(values, -tilt * step, cgf + tilt * step * before);
  const probs = new Float64Array(last - first + 1);
  for (let i = 0; i < plain.length; i++) probs[Math.max(0, i - before - whole - 1 - first)] += plain[i];
  // A small remainder is taken from the tail itself, since as a difference it is noise.
  probs[last - first] = logBeyond > -16 ? 1 - sum(probs) : averaged(() => total.sf(top - step / 2), -WRAP_DEPTH);
  // What is left of a light tail is noise, which a tilt would blow up.
  for (let k = last - first, tail = 0; k > 0 && Math.abs((tail += probs[k])) < 1e-13; k--) probs[k] = 0;
  return { first, probs };
}
