import { Compound } from "../aggregate/compound";
import { checkNonNegative, checkPositive, checkWhole } from "../checks";
import { layer } from "../distribution/combinators/layer";
import type { Distribution } from "../distribution/distribution";
import { InfiniteResult } from "../errors";

export interface LayerTerms {
  /** How often the limit is restored. Default: without end. */
  readonly reinstatements?: number;
  /** The price of restoring one whole limit, as a share of the initial premium. Default 0. */
  readonly rate?: number;
  /** What the insurer bears of the layer's total before the cover starts. Default 0. */
  readonly aggregateDeductible?: number;
}

/**
 * The initial premium P at which the expected premiums equal the expected payments (Sundt's model). With Z the layer's
 * total above the aggregate deductible and k reinstatements, P·(1 + rate·E min(Z, k·limit)/limit) = E min(Z, (k + 1)·limit).
 */
export function layerPrice(
  count: Distribution,
  claims: Distribution,
  priority: number,
  limit: number,
  terms: LayerTerms = {},
): number {
  const { reinstatements = Infinity, rate = 0, aggregateDeductible = 0 } = terms;
  if (reinstatements !== Infinity) checkWhole("reinstatements", reinstatements);
  checkNonNegative("rate", rate);
  checkNonNegative("aggregate_deductible", aggregateDeductible);
  const total = new Compound(count, layer(claims, priority, checkPositive("limit", limit)));
  const meanUpTo = (limits: number): number =>
    total.layerMean(aggregateDeductible, aggregateDeductible + limits * limit);
  const payments = meanUpTo(reinstatements + 1);
  if (payments === Infinity) {
    throw new InfiniteResult(
      "The layer's expected payments are infinite, as the mean count is; limit the reinstatements.",
    );
  }
  return rate === 0 ? payments : payments / (1 + rate * (meanUpTo(reinstatements) / limit));
}
