// The trapezoidal rule in t, where the distance from an end is about scale·e^(2·sinh(t/2)). Roots and poles at the ends
// and a power tail all fall doubly exponentially in t, and each halving of the step about squares the error. It takes a
// fraction of the values that `integrate` does, but only for a function that is analytic between the ends.
import { spend } from "./context";

/** Nodes are counted in finest steps. The last one lies at e^(±400). */
const [FINEST, FIRST_STRIDE, LAST_NODE] = [1 / 32, 16, 384];
const timeOf = (node: number): number => (node - LAST_NODE) * FINEST;
const DISTANCES = Float64Array.from({ length: 2 * LAST_NODE + 1 }, (_, i) => Math.exp(2 * Math.sinh(timeOf(i) / 2)));
const WEIGHTS = DISTANCES.map((_, i) => FINEST * Math.cosh(timeOf(i) / 2));
/** A finite end is approached at least to this node, at e^−26, since a layer may lie there. */
const NEAR_END = 208;
/** Fewer marks than this lie between two nodes, so no peak that they span is stepped over. */
const CROWD = 4;

export interface AnalyticOptions {
  /** About the distance from the start within which most of the integral lies. */
  readonly scale: number;
  /** Ascending points that span each peak, as a law's landmarks do. */
  readonly marks: readonly number[];
  readonly tolerance: number;
}

/** ∫ f from `from` to `to`, which may be infinite, for an f of one sign. NaN if the rule does not settle. */
export function integrateAnalytic(
  f: (x: number) => number,
  from: number,
  to: number,
  { scale, marks, tolerance }: AnalyticOptions,
): number {
  const width = to - from;
  const unit = Math.min(scale, width);
  const term = (node: number): number => {
    const distance = unit * DISTANCES[node];
    const shrink = 1 / (1 + distance / width);
    return WEIGHTS[node] * distance * shrink * shrink * f(from + distance * shrink);
  };
  const marked = marks
    .filter((x) => x > from && x < to)
    .map((x) => LAST_NODE + (2 / FINEST) * Math.asinh(Math.log((x - from) / unit / ((to - x) / width || 1)) / 2));
  const widest = marked.reduce((gap, node, i) => Math.min(gap, node - (marked[i + 1 - CROWD] ?? -Infinity)), Infinity);
  if (!(widest >= 1)) return NaN;
  let total = term(LAST_NODE);
  const [first, last] = [-1, 1].map((side) => {
    const outermost = marked.at(side > 0 ? -1 : 0) ?? LAST_NODE;
    const end = side > 0 ? to : from;
    const least = Math.max(side * (outermost - LAST_NODE), end === Infinity ? 0 : NEAR_END);
    // Closer to an end other than 0, a function that has been 0 so far shows only the rounding of that end.
    const enough = end === 0 || end === Infinity ? LAST_NODE : NEAR_END;
    for (let offset = FIRST_STRIDE; offset <= LAST_NODE; offset += FIRST_STRIDE) {
      const value = term(LAST_NODE + side * offset);
      total += value;
      const isFaint = Math.abs(value) < 1e-18 * Math.abs(total) || (value === 0 && offset >= enough);
      if (offset >= least && isFaint) return LAST_NODE + side * offset;
    }
    return NaN;
  });
  if (!(first < last)) return NaN;
  for (let stride = FIRST_STRIDE / 2; stride >= 1; stride /= 2) {
    spend((200 * (last - first)) / stride);
    const before = total;
    for (let node = first + stride; node < last; node += 2 * stride) total += term(node);
    // This is the error of the rule with twice the step.
    if (stride <= widest && Math.abs(total - 2 * before) <= 30 * tolerance * Math.abs(total)) return stride * total;
  }
  return NaN;
}
