import type { Distribution } from "../distribution/distribution";
import { attempt, RuinkitError } from "../errors";
import { type Claims, claimsOf, type Reporting } from "./claims";
import { checkClaims, estimate, type Fitted, isFaithful } from "./estimate";
import { type Family, parseFamily } from "./family";
import { highestOf, lowestOf, observe } from "./observations";
import { FEWEST_SKETCHED, sketch } from "./sketch";

/** Only a plain peak is taken from a sketch. Whatever else happens is decided on all the claims. */
function fitSketch(family: Family, claims: Claims): Fitted | undefined {
  const { isCount, support } = family.model;
  if (isCount || claims.losses.length < FEWEST_SKETCHED) return undefined;
  const seen = sketch(claims);
  if (![lowestOf(seen), highestOf(seen)].every(support.holds) || family.nil) checkClaims(family, claims);
  const fitted = attempt(() => estimate(family, seen));
  return fitted instanceof RuinkitError || !isFaithful(family, fitted.values, fitted.seen) ? undefined : fitted;
}

export function fitClaims(data: ArrayLike<number>, family: Family, reporting: Reporting): Fitted {
  const claims = claimsOf(data, reporting);
  const sketched = fitSketch(family, claims);
  if (sketched) return sketched;
  checkClaims(family, claims);
  return estimate(family, observe(claims));
}

/**
 * The law of a family under which the data are most likely. `family` is a name, may hold parameters fixed as in
 * "lomax(scale=150)", or may be "zeromod(lognormal)". Throws `NotDefined` if the likelihood has no maximum.
 */
export function fitDistribution(data: ArrayLike<number>, family: string, reporting: Reporting = {}): Distribution {
  return fitClaims(data, parseFamily(family), reporting).distribution;
}
