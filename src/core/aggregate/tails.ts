// How the upper tail of a total ends, from the tails of its parts.
import type { Distribution } from "../distribution/distribution";
import { compareGrowth, difference, LINEAR, LOG, LOG_LOG, timesTerm } from "../distribution/growth";
import { Tail } from "../distribution/tail";
import { estimateOf } from "../numeric/context";
import { solveRising } from "../numeric/roots";

const leadOf = (tail: Tail): Tail => tail.upTo(tail.terms[0]);

/** The a in P(X > x) ≈ x^(a − 1)·e^(−rate·x), as for a gamma law of shape a; undefined for any other tail. */
function gammaShapeOf({ terms, remainder }: Tail): number | undefined {
  if (compareGrowth(terms[0], LINEAR) !== 0 || compareGrowth(remainder, LOG) >= 0) return undefined;
  const order = terms[1] ? compareGrowth(terms[1], LOG) : -1;
  return order > 0 ? undefined : order < 0 ? 1 : 1 - terms[1].coefficient;
}

function gammaLike(rate: number, shape: number): Tail {
  return new Tail(
    [
      { ...LINEAR, coefficient: rate },
      { ...LOG, coefficient: 1 - shape },
    ],
    LOG_LOG,
  );
}

/** The tail of the sum of n copies. */
function ofCopies(tail: Tail, n: number): Tail {
  if (n === 1 || tail.class === "bounded") return tail;
  if (tail.class === "heavy") return tail.weighted(Math.log(n));
  const shape = gammaShapeOf(tail);
  if (shape !== undefined)
    return shape > 0 ? gammaLike(tail.mgfBound, n * shape) : shape < 0 ? tail.upTo(LOG_LOG) : leadOf(tail);
  // The copies share the excess equally.
  return leadOf(tail.mgfBound < Infinity ? tail : tail.scaled(n).raised(n));
}

function ofPair(a: Tail, b: Tail): Tail {
  const [heavier, lighter] = a.compare(b) >= 0 ? [a, b] : [b, a];
  if (heavier.class === "bounded") return heavier;
  if (heavier.class === "heavy") return a.plus(b);
  const rate = heavier.mgfBound;
  if (rate < Infinity) {
    if (difference(rate, lighter.mgfBound) !== 0 || lighter.mgfBound === Infinity) return heavier.upTo(LOG_LOG);
    const [first, second] = [gammaShapeOf(a) ?? 0, gammaShapeOf(b) ?? 0];
    return first > 0 && second > 0 ? gammaLike(rate, first + second) : leadOf(heavier);
  }
  const [lead, other] = [heavier.terms[0], lighter.terms[0]];
  if (!other || compareGrowth(lead, other) !== 0) return leadOf(heavier);
  // The least c₁·y^p + c₂·(x − y)^p; for x·(ln x)^q it is all in the heavier one.
  const excess = (lead.power ?? 1) - 1;
  const factor = excess > 0 ? (1 + (lead.coefficient / other.coefficient) ** (1 / excess)) ** -excess : 1;
  return leadOf(new Tail([timesTerm(lead, factor)]));
}

/** The tail of a sum of independent risks that have these tails. */
export const tailOfTails = (tails: readonly Tail[]): Tail => tails.reduce(ofPair);

export function tailOfSum(laws: readonly Distribution[]): Tail {
  return tailOfTails(laws.map((law) => law.tail));
}

/** A count whose cgf is finite everywhere, of claims whose cgf is too: the Legendre transform of K_N(K_X(t)). */
function ofVeryLight(count: Distribution, claims: Distribution): Tail {
  if (claims.tail.class === "bounded") return leadOf(count.tail.scaled(claims.max));
  const { coefficient: c, power: p = 1, logPower: q = 0 } = claims.tail.terms[0];
  const { coefficient: a, power: r = 1, logPower: s = 0 } = count.tail.terms[0];
  // n claims of x/n each cost a·n^r·(ln n)^s + n·c·(x/n)^p·(ln(x/n))^q; the best n is taken.
  if (p === 1) return leadOf(new Tail([{ coefficient: c * s ** q, power: 1, logLogPower: q }]));
  const share = (p - 1) / (r + p - 1);
  const coefficient = (a / share) ** share * (c / (1 - share)) ** (1 - share) * (p / (r + p - 1)) ** (s * share);
  return leadOf(new Tail([{ coefficient, power: (r * p) / (r + p - 1), logPower: s * share }]));
}

export function tailOfCompound(count: Distribution, claims: Distribution): Tail {
  if (count.max === 0 || claims.max <= 0) return Tail.bounded;
  if (count.max < Infinity && claims.tail.class !== "heavy") {
    return count.min === count.max ? ofCopies(claims.tail, count.max) : ofCopies(claims.tail, count.max).upTo(LOG_LOG);
  }
  const [manyClaims, oneClaim] = [count.tail.class === "heavy" && claims.mean > 0, claims.tail.class === "heavy"];
  if (manyClaims && claims.mean === Infinity && count.mean === Infinity) {
    return leadOf(new Tail([{ ...LOG, coefficient: count.tail.index * claims.tail.index }]));
  }
  if (manyClaims || oneClaim) {
    const byClaim = !oneClaim
      ? Tail.bounded
      : count.mean < Infinity
        ? claims.tail.weighted(Math.log(count.mean))
        : leadOf(claims.tail);
    if (!manyClaims || claims.mean === Infinity) return byClaim;
    // Beyond a Weibull shape of ½ the claims' spread changes more than a factor.
    const byCount = count.tail.scaled(claims.mean);
    return byClaim.plus((count.tail.terms[0].power ?? 0) < 0.5 ? byCount : leadOf(byCount));
  }
  const [countBound, claimsBound] = [count.tail.mgfBound, claims.tail.mgfBound];
  if (countBound < Infinity) {
    // The cgf is inexact only beside its pole, where its error hardly moves the root.
    const surplus = (t: number): number =>
      Math.min(estimateOf(() => claims.cgf(t)).value - countBound, 1e300) || (t === 0 ? -1 : 0);
    const rate = solveRising(surplus, 0, claimsBound);
    if (rate === claimsBound && claims.tail.hasMgf(rate)) return claims.tail.upTo(LOG_LOG);
    if (rate < 1e-300) return new Tail([{ coefficient: 1, power: 0.5 }]).upTo({ power: 0.5 });
    const shape = gammaShapeOf(count.tail);
    return shape === undefined ? leadOf(gammaLike(rate, 1)) : gammaLike(rate, shape);
  }
  if (claimsBound === Infinity) return ofVeryLight(count, claims);
  return claims.tail.hasMgf(claimsBound) ? claims.tail.upTo(LOG_LOG) : leadOf(claims.tail);
}
