import { attempt, RuinkitError } from "../../errors";
import { sum } from "../../numeric/elementary";
import type { Vector } from "../../numeric/matrix-flow";
import type { PhaseTypeForm } from "../distribution";
import { type Chain, chainOf } from "../families/phase-chain";

/** The same chain, started in proportion to `weightsOf` it; undefined if it is past a limit, or they underflow. */
export function restarted(
  form: PhaseTypeForm | undefined,
  weightsOf: (chain: Chain) => Vector,
): PhaseTypeForm | undefined {
  const chain = form && attempt(() => chainOf(form));
  if (!chain || chain instanceof RuinkitError) return undefined;
  const weights = weightsOf(chain);
  const total = sum(weights);
  if (!(total > 1e-100 && total < Infinity)) return undefined;
  return {
    start: Array.from(weights, (weight) => weight / total),
    generator: chain.rates.map((row) => Array.from(row, (rate) => rate * chain.speed)),
  };
}
