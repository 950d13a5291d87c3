import { checkFinite, checkWhole } from "../checks";
import type { Distribution } from "../distribution/distribution";
import { Constant } from "../distribution/families/constant";
import { AccuracyNotReached, InfiniteResult, NotDefined, show } from "../errors";
import { reportError } from "../numeric/context";
import { Compound } from "./compound";
import { TOLERANCE } from "./inversion/effort";
import { LOG_REACH } from "./inversion/estimates";

export const MOST_COPIES = 1e9;

/** x ↦ P(X1 + … + Xn > x) / P(X > x), which tends to n exactly when the law is subexponential. */
export function convolutionRatio(dist: Distribution, n = 2): (x: number) => number {
  const total = new Compound(new Constant(checkWhole("n", n, 1, MOST_COPIES)), dist);
  return (x) => {
    const logTail = dist.logSf(checkFinite("x", x));
    if (x >= dist.max) throw new NotDefined(`The ratio does not exist at ${show(x)}: P(X > x) is 0 there.`);
    if (n === 1) return 1;
    const reading = total.probability(x, 1, LOG_REACH);
    // The ratio is a difference of logarithms, so their errors and their rounding count in full.
    const logTotal = total.reported(reading, x, true);
    reportError(reading.error, TOLERANCE);
    if ((!(reading.error <= TOLERANCE) && logTotal < -700) || Number.EPSILON * Math.abs(logTail) > TOLERANCE) {
      throw new AccuracyNotReached(
        `At ${show(x)} the two probabilities are too small to divide to six digits; use a smaller x.`,
      );
    }
    const ratio = Math.exp(logTotal - logTail);
    if (ratio === Infinity) throw new InfiniteResult(`The ratio at ${show(x)} is too large for a number.`);
    return ratio;
  };
}
