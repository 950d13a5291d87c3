import { logSum } from "../../numeric/elementary";
import { MatrixFlow, type Square, type Vector } from "../../numeric/matrix-flow";
import type { Chain } from "./phase-chain";
import { decayOf } from "./phase-decay";

export interface EndingChain {
  readonly start: Vector;
  readonly generator: Square;
}

/** The chain with one more phase, which is never left: it gathers P(X ≤ x) without a subtraction. */
export function withEnd({ start, rates, exits }: Chain, massAtZero = 0): EndingChain {
  return {
    start: Float64Array.of(...start, massAtZero),
    generator: [...rates, exits.map(() => 0)].map((row, i) => Float64Array.of(...row, exits[i] ?? 0)),
  };
}

/** The probabilities of the phases at the time t of the chain's clock, given that it has not ended; NaN if t is vast. */
export function phasesAt(chain: Chain, t: number): Vector {
  const { start, generator } = withEnd(chain);
  const { rate } = decayOf(chain);
  // Past this, the rounding of ln P(X > t) would show in the shares.
  if (!(rate * t < 1e4)) return chain.start.map(() => NaN);
  const flow = new MatrixFlow(start, generator, rate);
  const logs = chain.start.map((_, phase) => flow.logToward(start.map((_, i) => Number(i === phase)))(t));
  const logTotal = logSum(logs);
  return logs.map((log) => Math.exp(log - logTotal));
}
