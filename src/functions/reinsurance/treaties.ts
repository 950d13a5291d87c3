import type { Distribution, Range, Row, Table } from "../../cells/kinds";
import { readBlock } from "../../cells/read-range";
import { meanOf, standardDeviationOf, varianceOf } from "../../core/distribution/measures";
import { attempt, InvalidInput } from "../../core/errors";
import {
  excessOfLoss,
  quotaShare,
  reinsurerView,
  type Split,
  stopLossTreaty,
  surplusTreaty,
} from "../../core/reinsurance";

function parties(split: Split): Row<"party" | "mean" | "variance" | "sd" | "distribution">[] {
  return Object.entries(split).map(([party, law]) => ({
    party,
    mean: () => meanOf(law),
    variance: () => varianceOf(law),
    sd: () => standardDeviationOf(law),
    distribution: law,
  }));
}

/**
 * A quota share: the gross, retained and ceded risk when the reinsurer pays a fixed share of every amount.
 * @customfunction
 * @param risk The gross risk: text such as "compound(poisson(40), gamma(2, 0.5))", or a range of data.
 * @param share The share that is ceded, from 0 to 1.
 * @math S_{\text{ceded}} = q\,S, \quad S_{\text{retained}} = (1 - q)\,S
 * @example =RISK.REINS_QUOTA("gamma(2, 0.01)", 0.3)
 */
export function REINS_QUOTA(
  risk: Distribution,
  share: number,
): Table<"party" | "mean" | "variance" | "sd" | "distribution"> {
  return parties(quotaShare(risk, share));
}

/**
 * Excess of loss per claim: the gross, retained and ceded total when the reinsurer pays a layer of each claim.
 * @customfunction
 * @param count The number of claims, such as "poisson(40)".
 * @param claims The claim size: text such as "pareto1(2.5, 1)", or a range of data.
 * @param priority What the insurer keeps of each claim before the layer starts.
 * @param limit The most that the reinsurer pays on one claim. Default: no limit.
 * @math S_{\text{ceded}} = \sum_{i=1}^{N} \min\bigl((X_i - d)^+, \ell\bigr)
 * @remarks The retained and the ceded total depend on each other, so their variances do not add up to the gross one.
 * @example =RISK.REINS_XL("poisson(40)", "pareto1(2.5, 1)", 3, 7)
 */
export function REINS_XL(
  count: Distribution,
  claims: Distribution,
  priority: number,
  limit?: number,
): Table<"party" | "mean" | "variance" | "sd" | "distribution"> {
  return parties(excessOfLoss(count, claims, priority, limit));
}

/**
 * A stop-loss treaty: the gross, retained and ceded risk when the reinsurer pays a layer of the total.
 * @customfunction
 * @param risk The gross total: text such as "compound(poisson(40), gamma(2, 0.5))", or a range of data.
 * @param priority What the insurer keeps of the total before the layer starts.
 * @param limit The most that the reinsurer pays. Default: no limit.
 * @math S_{\text{ceded}} = \min\bigl((S - d)^+, \ell\bigr)
 * @example =RISK.REINS_STOPLOSS("gamma(20, 0.1)", 250, 100)
 */
export function REINS_STOPLOSS(
  risk: Distribution,
  priority: number,
  limit?: number,
): Table<"party" | "mean" | "variance" | "sd" | "distribution"> {
  return parties(stopLossTreaty(risk, priority, limit));
}

/** One column or row, in which blanks keep their places. */
function readLine(range: Range, name: string): (number | undefined)[] {
  const block = readBlock(range, name);
  if (block.length > 1 && block[0].length > 1) throw new InvalidInput(`${name} must be one column or one row.`);
  return block.flat();
}

/**
 * A surplus treaty, risk by risk: the reinsurer takes the share of the sum insured that lies above the retention.
 * @customfunction
 * @param sumsInsured A column or row with the sum insured of each risk.
 * @param retention The most of a sum insured that the insurer keeps: one line.
 * @param lines The treaty's capacity, in multiples of the retention. Default: no limit.
 * @param losses Each risk's loss, in a range of the same size; a blank is no loss. Default: split the sums insured.
 * @math q(V) = \frac{\min\bigl((V - M)^+, k M\bigr)}{V}
 * @example =RISK.REINS_SURPLUS({50;200;400;1000}, 100, 3)
 */
export function REINS_SURPLUS(
  sumsInsured: Range,
  retention: number,
  lines?: number,
  losses?: Range,
): Table<"sum_insured" | "share" | "retained" | "ceded"> {
  const split = surplusTreaty(retention, lines);
  const sums = readLine(sumsInsured, "sums_insured");
  const amounts = losses?.flat().some((cell) => cell !== null && cell !== "") ? readLine(losses, "losses") : [];
  if (losses && amounts.length !== sums.length && losses.flat().length !== sumsInsured.flat().length) {
    throw new InvalidInput(
      `losses must have one cell for each of the ${sums.length} sums insured, but has ${losses.flat().length}.`,
    );
  }
  const orphan = amounts.findIndex((loss, i) => loss !== undefined && sums[i] === undefined);
  if (orphan >= 0) throw new InvalidInput(`Loss number ${orphan + 1} has no sum insured beside it.`);
  return sums.flatMap((sum, i) =>
    sum === undefined ? [] : [attempt(() => ({ sum_insured: sum, ...split(sum, losses && (amounts[i] ?? 0)) }))],
  );
}

/**
 * The collective model that an excess-of-loss reinsurer sees: only the claims that reach its layer.
 * @customfunction
 * @param count The number of gross claims, such as "poisson(40)".
 * @param claims The gross claim size: text such as "pareto1(2.5, 1)", or a range of data.
 * @param priority Where the layer starts.
 * @param limit The most that the reinsurer pays on one claim. Default: no limit.
 * @math N'' = \sum_{i=1}^{N} 1_{X_i > d}, \quad X'' \sim \min(X - d, \ell) \mid X > d
 * @example =RISK.REINS_XL_VIEW("poisson(40)", "pareto1(2.5, 1)", 3, 7)
 */
export function REINS_XL_VIEW(
  count: Distribution,
  claims: Distribution,
  priority: number,
  limit?: number,
): Table<"probability" | "count" | "claims"> {
  return [reinsurerView(count, claims, priority, limit)];
}
