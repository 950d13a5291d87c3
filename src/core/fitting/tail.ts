// A body and a tail, fitted apart and spliced.
import { checkFinite } from "../checks";
import { splice } from "../distribution/combinators/splice";
import { zeromod } from "../distribution/combinators/zeromod";
import type { Distribution } from "../distribution/distribution";
import { Empirical } from "../distribution/families/empirical";
import { InvalidInput, show } from "../errors";
import { largest } from "../numeric/elementary";
import { type Claims, claimsOf, select } from "./claims";
import { checkClaims, estimate } from "./estimate";
import { type Family, parseFamily } from "./family";
import { fitClaims } from "./fit";
import { observe } from "./observations";

export interface TailOptions {
  /** Where the tail starts. */
  readonly threshold: number;
  /** Default "gpd". */
  readonly tail?: "gpd" | "pareto1";
  /** The family for the losses up to the threshold. Default: those losses themselves. */
  readonly body?: string;
}

function fitBody(family: Family, claims: Claims, ceiling: number): Distribution {
  checkClaims(family, claims);
  const { distribution, shown, nil } = estimate(family, { ...observe(claims), ceiling });
  if (!nil) return distribution;
  // The splice cuts the body off, and the nil claims must have their share of what is left.
  const paid = family.model.build(shown);
  const kept = nil.p0 * Math.exp(paid.logProbBetween(0, ceiling) - paid.logSf(0));
  return zeromod(paid, kept / (kept + 1 - nil.p0));
}

/** A splice of a body up to the threshold and a Pareto tail above it, weighted by the data's shares. */
export function fitTail(data: ArrayLike<number>, options: TailOptions): Distribution {
  const threshold = checkFinite("threshold", options.threshold);
  const tailName = options.tail ?? "gpd";
  const bodyFamily = options.body === undefined ? undefined : parseFamily(options.body);
  const claims = claimsOf(data, {});
  const above = claims.losses.filter((x) => x > threshold);
  if (above.length === 0) {
    throw new InvalidInput(
      `threshold must be below the largest loss, ${show(largest(claims.losses))}, but is ${show(threshold)}.`,
    );
  }
  if (tailName === "pareto1" && threshold <= 0) throw new InvalidInput("threshold must be above 0 for a pareto1 tail.");
  const tail = fitClaims(above, parseFamily(tailName), { threshold }).distribution;
  const below = select(claims, (i) => claims.losses[i] <= threshold);
  if (below.losses.length === 0) return tail;
  const body = bodyFamily ? fitBody(bodyFamily, below, threshold) : new Empirical(below.losses);
  return splice(body, tail, threshold, below.losses.length / claims.losses.length);
}
