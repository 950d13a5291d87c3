// Nil claims. Their share and the law of the other claims have separate likelihoods.
import { InvalidInput } from "../errors";
import { countAtMost, sum } from "../numeric/elementary";
import { type Observations, tallied } from "./observations";

/** Of the claims that could have been nil, how many were and how many were not. */
export interface NilCount {
  readonly nil: number;
  readonly others: number;
}

export function nilLogLikelihood({ nil, others }: NilCount, p0: number): number {
  return (nil && nil * Math.log(p0)) + (others && others * Math.log1p(-p0));
}

/** The other claims are known to be above 0. A loss may equal its threshold of 0, but a count may not. */
export function splitNilClaims(seen: Observations, isCount: boolean): { count: NilCount; rest: Observations } {
  const { exact, thresholds, bands } = seen;
  if (bands?.some(({ lower, upper }) => lower < 0 && upper !== 0)) {
    throw new InvalidInput("zeromod needs the nil claims in a band of their own, with lower −1 and upper 0.");
  }
  const zeros = exact.values[0] === 0 ? 1 : 0;
  const nil = zeros && exact.counts[0];
  const weightUpTo = (x: number): number => sum(thresholds.counts.subarray(0, countAtMost(thresholds.values, x)));
  const [fromZero, higher] = [weightUpTo(0) - nil, countAtMost(thresholds.values, 0)];
  const after = (column: Float64Array, first: number): Float64Array => {
    const kept = column.slice(Math.max(0, higher - 1));
    if (higher > 0) kept[0] = first;
    return higher > 0 && !(fromZero > 1e-12 * nil) ? kept.subarray(1) : kept;
  };
  return {
    count: { nil, others: Math.max(0, weightUpTo(isCount || bands ? -Number.MIN_VALUE : 0) - nil) },
    rest: {
      ...seen,
      exact: tallied(exact.values.subarray(zeros), exact.counts.subarray(zeros)),
      thresholds: tallied(after(thresholds.values, 0), after(thresholds.counts, fromZero)),
      bands: bands?.filter(({ upper }) => upper > 0),
      rough: seen.rough && splitNilClaims(seen.rough, isCount).rest,
    },
  };
}
