import { checkNonNegative } from "../../checks";
import { MatrixFlow } from "../../numeric/matrix-flow";
import type { Distribution, PhaseTypeForm } from "../distribution";
import { form, type Law } from "../law";
import { writeLaw } from "../text/write";
import { conditioned } from "./given";
import { Mapped } from "./mapped";
import { restarted } from "./phases";
import { line } from "./piecewise";

class Excess extends Mapped {
  constructor(
    private readonly dist: Distribution,
    private readonly priority: number,
  ) {
    const spell = (): string => writeLaw("excess", { priority }, [dist]);
    super(conditioned("The law", dist, priority, Infinity), [line(1, -priority)], spell);
  }

  /** The same chain, started where it is at the priority. */
  override get phaseType(): PhaseTypeForm | undefined {
    return restarted(this.dist.phaseType, ({ start, rates, exits, speed }) => {
      const generator = [...rates, exits.map(() => 0)].map((row, i) => Float64Array.of(...row, exits[i] ?? 0));
      const flow = new MatrixFlow(Float64Array.of(...start, 0), generator, this.dist.tail.mgfBound / speed);
      const toward = (phase: number): Float64Array => Float64Array.from(generator, (_, i) => Number(i === phase));
      return start.map((_, phase) => Math.exp(flow.logToward(toward(phase))(speed * this.priority)));
    });
  }
}

/** X − priority given X > priority. */
export function excess(dist: Distribution, priority: number): Distribution {
  return new Excess(dist, checkNonNegative("priority", priority));
}

export const EXCESS: Law = {
  name: "excess",
  summary: "X − priority given X > priority: a claim as the reinsurer sees it.",
  example: "excess(pareto1(2, 1), 5)",
  forms: [form({ d: "distribution", priority: "number" }, ({ d, priority }) => excess(d, priority))],
};
