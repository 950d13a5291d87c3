import type { Kernels } from "../numeric/kernels/kernels";
import { guideOf, stepAt, stepTable } from "../numeric/kernels/steps";
import type { Quantiles } from "./quantiles";

/** A larger table is read where it is: copying it into the kernels for each block would take longer. */
const MOST_COPIED_BYTES = 2 ** 23;

/** The quantiles of a law with many values, such as raw data, as a step function of whatever is drawn. */
export class Staircase implements Quantiles {
  readonly table: Float64Array;
  readonly bytes: number;
  private readonly steps: Float64Array;
  private readonly guide: Int32Array;

  /** The arguments are those of `stepTable`. */
  constructor(values: Float64Array, edges: Float64Array, from: number, to: number) {
    this.steps = stepTable(values, edges, from, to);
    this.guide = guideOf(this.steps);
    this.bytes = this.steps.byteLength;
    this.table = this.bytes > MOST_COPIED_BYTES ? new Float64Array(0) : this.steps;
  }

  at(draw: number): number {
    return stepAt(this.steps, this.guide, draw);
  }

  apply(kernels: Kernels, table: Float64Array, draws: Float64Array, count: number): void {
    if (table.length > 0) kernels.lookUpSteps(table, draws, count);
    else for (let i = 0; i < count; i++) draws[i] = stepAt(this.steps, this.guide, draws[i]);
  }
}
