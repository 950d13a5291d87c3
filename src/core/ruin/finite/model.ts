// Poisson arrivals up to a horizon. Time is measured by the premium earned, so that the premium rate is 1.
import type { Distribution } from "../../distribution/distribution";
import { ripplesOf } from "../../lattice/ripples";
import { bestTilt, spread, sumsAbove } from "../../lattice/spread";
import { cached, memoized, perObject } from "../../numeric/cache";

export interface PoissonModel {
  readonly claims: Distribution;

  /** The expected number of claims up to the horizon. */
  readonly count: number;
  /** The premium up to the horizon. */
  readonly income: number;
  /** The size of a typical claim. */
  readonly scale: number;
}

export const TOLERANCE = 1e-6;

let lastHandle = 0;

/** What depends on the claims alone is shared by all rates and horizons, of which a search or a mixture asks many. */
export const storeOf = perObject((_claims: Distribution): typeof cached => {
  const handle = ++lastHandle;
  return (key, compute, bytesOf) => cached(`horizon ${handle} ${key}`, compute, bytesOf);
});

/** t ↦ E e^(tX) − 1, which is asked at a few fixed points only. */
export const riseOf = perObject((claims: Distribution) => memoized((t) => Math.expm1(claims.cgf(t))));

/**
 * About the share of ψ, for each claim, that ripples in time as the premium lifts the reserve past the points of a near
 * lattice. Only the frequencies above `least` count.
 */
export function rippleOf({ claims, count, income }: PoissonModel, least = 0): number {
  const heights = ripplesOf(claims).map(({ frequency, modulus, isInPhase }) => {
    const strength = Math.exp(-count * (1 - modulus)) - Math.exp(-count) * (1 + count * modulus);
    return isInPhase && frequency > least ? strength / ((frequency * income) / (2 * Math.PI)) ** 2 : 0;
  });
  return Math.max(0, ...heights);
}

/** P(X > k·step) for k from 0 to `last`, of the claims moved to that lattice and capped at its end. */
export function claimTails({ claims }: PoissonModel, step: number, last: number, linear = false): Float64Array {
  const tabulate = (): Float64Array => sumsAbove(spread(claims, { step, last, linear }).probs);
  return storeOf(claims)(`lattice ${step} ${last} ${linear}`, tabulate, (tails) => tails.byteLength);
}

/** E(X − k)⁺ for a law on the whole numbers with these tails. */
export function stopLosses(tails: Float64Array): Float64Array {
  return sumsAbove(tails).map((above, k) => above + tails[k]);
}

/** Chernoff's bound on ruin: ln ψ(u) ≤ growth(t) − t·u for every t ≥ 0. */
export class Chernoff {
  /** `rise` is t ↦ E e^(tX) − 1. */
  constructor(
    private readonly rise: (t: number) => number,
    private readonly count: number,
    private readonly income: number,
  ) {}

  /** ln E e^(t(S − income)) for the total S of the claims, or 0 if that is less. */
  growth(t: number): number {
    return t > 0 ? Math.max(0, this.count * this.rise(t) - t * this.income) : 0;
  }

  tiltFor(reserve: number, most?: number): number {
    return bestTilt((t) => this.growth(t) - t * reserve, 1 / reserve, most);
  }
}
