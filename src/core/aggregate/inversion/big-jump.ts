// Far out, a heavy-tailed total is large because one claim is: P(S > x) ≈ Σ (expected number)·P(X > x − the rest).
// The rest enters with its mean and variance, so the error is of third order.
import type { Distribution } from "../../distribution/distribution";
import { logAdd, logSum, sum } from "../../numeric/elementary";
import { MixedPoisson } from "../mixed-poisson";
import { product } from "../moments";
import type { Quantity } from "./continuous-part";
import type { Part } from "./parts";

export interface Jump {
  /** The jump is `factor` times a draw from `law`. */
  readonly law: Distribution;
  readonly factor: number;
  readonly logNumber: number;
  readonly restMean: number;
  readonly restVariance: number;
}

/** A moment that is infinite gives no correction. */
const usable = (moment: number): number => (Number.isFinite(moment) ? moment : 0);

function beside(jumps: readonly Jump[], number: number, mean: number, variance: number): Jump[] {
  return jumps.map((jump) => ({
    ...jump,
    logNumber: jump.logNumber + Math.log(number),
    restMean: jump.restMean + usable(mean),
    restVariance: jump.restVariance + Math.max(0, usable(variance)),
  }));
}

export function jumpsOf(part: Part): Jump[] {
  const alone = { factor: 1, logNumber: 0, restMean: 0, restVariance: 0 };
  if (part.law.tail.class !== "heavy") return [];
  if (part.kind === "leaf") return [{ ...alone, law: part.law }];
  if (part.kind === "sum") {
    const [means, variances] = [
      part.parts.map(({ law }) => usable(law.mean)),
      part.parts.map(({ law }) => usable(law.variance)),
    ];
    return part.parts.flatMap((inner, i) =>
      beside(jumpsOf(inner), 1, sum(means) - means[i], sum(variances) - variances[i]),
    );
  }
  const { count, claims } = part;
  // Given one claim, the number of the others is the size-biased count less 1.
  const dispersion = count.variance / count.mean;
  const others = count.mean + dispersion - 1;
  const spread = count.variance + count.centralMoment(3) / count.mean - dispersion ** 2;
  const { mean, variance } = claims.law;
  const jumps = beside(
    jumpsOf(claims),
    count.mean,
    product(others, mean),
    product(others, variance) + product(spread, mean ** 2),
  );
  if (count.tail.class !== "heavy" || !(mean > 0 && mean < Infinity)) return jumps;
  return [...jumps, { ...alone, law: count instanceof MixedPoisson ? count.structure : count, factor: mean }];
}

function logOfJump({ law, factor }: Jump, quantity: Quantity, x: number): number {
  const y = x / factor;
  if (quantity === "prob") return law.logSf(y);
  if (quantity === "premium") return law.logStopLoss(y) + Math.log(factor);
  const step = law.latticeStep;
  return (
    (step ? law.logProbBetween(y - step / 2, y + step / 2) - Math.log(step) : law.logDensity(y)) - Math.log(factor)
  );
}

/** The logarithm of the approximation. With `order` 0 it leaves out the rest's variance. */
export function logBigJump(jumps: readonly Jump[], quantity: Quantity, x: number, order = 1): number {
  return logSum(
    jumps.map((jump) => {
      const [y, sd] = [x - jump.restMean, order * Math.sqrt(jump.restVariance)];
      const both = logAdd(logOfJump(jump, quantity, y - sd), logOfJump(jump, quantity, y + sd));
      return jump.logNumber + both - Math.LN2;
    }),
  );
}
