import type { Range, Table } from "../../cells/kinds";
import { readBlock } from "../../cells/read-range";
import { buhlmannStraub } from "../../core/experience/credibility";

/**
 * Credibility premiums in the Bühlmann–Straub model: each risk's own mean, drawn toward that of the collective.
 * @customfunction
 * @param ratios The observations: a row for each risk, a column for each period. Blanks are allowed.
 * @param weights The exposure behind each ratio, in the same shape. Default 1.
 * @math P_i = Z_i \bar X_i + (1 - Z_i)\, m, \quad Z_i = \frac{w_i}{w_i + s^2/a}
 * @remarks The collective mean m is weighted by credibility. A negative estimate of the between-risk variance a counts
 * as 0; m is then weighted by exposure, and is every risk's premium.
 * @example =RISK.CREDIBILITY_BUHLMANN_STRAUB({1,3,2;6,4,8})
 */
export function CREDIBILITY_BUHLMANN_STRAUB(
  ratios: Range,
  weights?: Range,
): Table<"risk" | "mean" | "weight" | "credibility" | "premium"> {
  const estimates = buhlmannStraub(readBlock(ratios, "ratios"), weights && readBlock(weights, "weights"));
  return estimates.map((estimate, i) => ({ risk: i + 1, ...estimate, mean: estimate.mean }));
}
