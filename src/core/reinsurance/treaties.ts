// How a treaty splits a risk between the insurer and the reinsurer.
import { Compound } from "../aggregate/compound";
import { check, checkNonNegative, checkPositive, checkProbability } from "../checks";
import { excess } from "../distribution/combinators/excess";
import { layer, layerTop } from "../distribution/combinators/layer";
import { retained } from "../distribution/combinators/retained";
import { scale } from "../distribution/combinators/scale";
import { thin } from "../distribution/combinators/thin";
import type { Distribution } from "../distribution/distribution";

/** The law of the whole, of what the insurer keeps and of what the reinsurer pays. */
export type Split = Readonly<Record<"gross" | "retained" | "ceded", Distribution>>;

/** The reinsurer pays `share` of every amount. */
export function quotaShare(risk: Distribution, share: number): Split {
  checkProbability("share", share);
  return { gross: risk, retained: scale(risk, 1 - share), ceded: scale(risk, share) };
}

/** The reinsurer pays what the total has above `priority`, up to `limit`. */
export function stopLossTreaty(risk: Distribution, priority: number, limit = Infinity): Split {
  return { gross: risk, retained: retained(risk, priority, limit), ceded: layer(risk, priority, limit) };
}

/** The reinsurer pays what each claim has above `priority`, up to `limit`. */
export function excessOfLoss(count: Distribution, claims: Distribution, priority: number, limit = Infinity): Split {
  const { retained, ceded } = stopLossTreaty(claims, priority, limit);
  return {
    gross: new Compound(count, claims),
    retained: new Compound(count, retained),
    ceded: new Compound(count, ceded),
  };
}

export interface ReinsurerView {
  /** The chance that a claim reaches the layer. */
  readonly probability: number;
  /** The number of claims that do. */
  readonly count: Distribution;
  /** What the layer pays on such a claim; undefined if there is none. */
  readonly claims: Distribution | undefined;
}

/** The collective model of the claims that reach a layer. Its total is the ceded one of `excessOfLoss`. */
export function reinsurerView(
  count: Distribution,
  claims: Distribution,
  priority: number,
  limit = Infinity,
): ReinsurerView {
  layerTop(priority, limit);
  const probability = claims.sf(priority);
  const above = priority < claims.max ? excess(claims, priority) : undefined;
  return {
    probability,
    count: thin(count, probability),
    claims: above && limit < Infinity ? layer(above, 0, limit) : above,
  };
}

export interface SurplusSplit {
  /** The share that is ceded. */
  readonly share: number;
  readonly retained: number;
  readonly ceded: number;
}

/** A surplus treaty takes the sum insured above `retention`, up to `lines` times that, and that share of a loss. */
export function surplusTreaty(
  retention: number,
  lines = Infinity,
): (sumInsured: number, loss?: number) => SurplusSplit {
  const capacity = checkPositive("retention", retention) * check("lines", lines, lines >= 0, "0 or more");
  return (sumInsured, loss = sumInsured) => {
    checkNonNegative("A sum insured", sumInsured);
    checkNonNegative("A loss", loss);
    if (sumInsured <= retention) return { share: 0, retained: loss, ceded: 0 };
    const ceded = Math.min(sumInsured - retention, capacity);
    const kept = Math.max(retention, sumInsured - capacity);
    const degree = loss / sumInsured;
    return { share: ceded / sumInsured, retained: kept * degree, ceded: ceded * degree };
  };
}
