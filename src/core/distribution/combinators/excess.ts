import { checkNonNegative } from "../../checks";
import { MatrixFlow } from "../../numeric/matrix-flow";
import type { Distribution, PhaseTypeForm } from "../distribution";
import { form, type Law } from "../law";
import { searchQuantile } from "../quantile";
import { writeLaw } from "../text/write";
import { conditioned } from "./given";
import { Mapped } from "./mapped";
import { restarted } from "./phases";
import { line } from "./piecewise";

/** An excess below this share of the priority loses digits when it is added to it. */
const SLIGHT = 1e-3;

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
    return restarted(this.dist.phaseType, ({ start, rates, speed }) => {
      const flow = new MatrixFlow(start, rates, Array.from(start, () => false));
      return start.map((_, phase) => flow.toward(start.map((_, i) => Number(i === phase)))(speed * this.priority));
    });
  }

  private isSlight(y: number): boolean {
    return y > 0 && y < SLIGHT * this.priority && y < this.max && this.min === 0 && this.atomicMass === 0;
  }

  override cdf(y: number): number {
    if (!this.isSlight(y)) return super.cdf(y);
    const x = this.priority + y;
    const rounded = x - this.priority;
    return Math.min(
      1,
      rounded > 0 ? this.inner.cdf(x) + (y - rounded) * this.inner.density(x) : y * this.inner.density(x),
    );
  }

  override logSf(y: number): number {
    const logTail = super.logSf(y);
    return logTail > -0.1 && this.isSlight(y) ? Math.log1p(-this.cdf(y)) : logTail;
  }

  override quantile(p: number): number {
    const y = super.quantile(p);
    return p < 0.5 && this.isSlight(Math.max(y, Number.MIN_VALUE)) ? searchQuantile(this, p, 1 - p) : y;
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
