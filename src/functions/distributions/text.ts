import type { Distribution, Range } from "../../cells/kinds";
import { readLaw } from "../../cells/read-law";

/**
 * A distribution as canonical text, built from cells. Every other function takes that text as a distribution.
 * @customfunction
 * @param family The name of a family or a combinator. With no parameters: distribution text, or a range of data.
 * @param parameters The parameters in order, or each after its name. A range gives data, a list or a matrix.
 * @math X \sim \text{family}(\text{parameters})
 * @remarks Prefer this to joining strings, which depends on the decimal mark of your locale. Given a range alone, it
 * shows exactly which values were read. Text longer than a cell holds spills down a column; refer to all of it.
 * @example =RISK.DIST("lognormal", "mean", 1000, "cv", 2)
 */
export function DIST(family: Range, ...parameters: Range[]): Distribution {
  return readLaw(family, parameters);
}
