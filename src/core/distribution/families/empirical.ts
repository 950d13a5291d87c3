import { checkFinite } from "../../checks";
import { InvalidInput } from "../../errors";
import { ascending } from "../../numeric/sort";
import { form, type Law } from "../law";
import { writeLaw } from "../write";
import { FiniteLaw, mergeTies } from "./finite";

/** A sample, in which each observation is equally likely. */
export class Empirical extends FiniteLaw {
  constructor(values: ArrayLike<number>) {
    if (values.length === 0) throw new InvalidInput("values must hold at least one number, but is empty.");
    const all = values instanceof Float64Array ? values : new Float64Array(values);
    for (let i = 0; i < all.length; i++) if (!Number.isFinite(all[i])) checkFinite("Each of the values", all[i]);
    super(...mergeTies(ascending(all), () => 1));
  }

  protected write(): string {
    const values: number[] = [];
    for (let i = 0; i < this.values.length; i++)
      for (let tie = 0; tie < this.weights[i]; tie++) values.push(this.values[i]);
    return writeLaw("empirical", { values });
  }
}

export const EMPIRICAL: Law = {
  name: "empirical",
  summary: "A sample, in which each value is equally likely.",
  example: "empirical([2, 4, 9])",
  forms: [form({ values: "vector" }, ({ values }) => new Empirical(values))],
};
