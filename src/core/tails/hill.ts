import { checkFinite, checkWhole } from "../checks";
import { InfiniteResult, InvalidInput, show } from "../errors";
import { runningSums } from "../numeric/elementary";
import { logRatio } from "../numeric/special";

/** Hill's estimate of the tail index as a function of k: k / Σ ln(X(i)/X(k+1)) over the k largest. */
export function hillEstimator(data: ArrayLike<number>): (k: number) => number {
  const sorted = Float64Array.from(data, (loss) => checkFinite("Each loss", loss))
    .sort()
    .reverse();
  const positive = sorted.filter((loss) => loss > 0).length;
  if (positive < 2) throw new InvalidInput(`data must hold at least two losses above 0, but holds ${positive}.`);
  // The sum is Σ i·ln(X(i)/X(i+1)), whose terms are never negative.
  const sums = runningSums(positive - 1, (i) => (i + 1) * logRatio(sorted[i], sorted[i + 1]));
  return (k) => {
    if (sums[checkWhole("k", k, 1, positive - 1)] > 0) return k / sums[k];
    throw new InfiniteResult(`The ${k + 1} largest losses all equal ${show(sorted[0])}, so the estimate is infinite.`);
  };
}
