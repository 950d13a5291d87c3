// The reserve up to a horizon, with money counted in mean claims and time in mean waits.
import { checkFinite, checkNonNegative } from "../checks";
import type { Distribution } from "../distribution/distribution";
import { InvalidInput, show } from "../errors";
import { type Arrivals, checkClaims, meanWaitingTime, poissonRate } from "../ruin/model";
import { lawSource, type Source, tableSource } from "./draws";
import { exponentialTable } from "./inverse-tail";

/** On a lattice a claim can fall exactly on the horizon, or leave exactly nothing; rounding must not decide that. */
export const TIE = 1e-10;

export interface ReserveModel {
  readonly claims: Source;
  readonly waits: Source;
  /** The premium of a mean wait. */
  readonly premium: number;
  /** The horizon. */
  readonly end: number;
  /** The mean number of claims on a path, to within a factor of two. */
  readonly length: number;
}

export function checkReserveModel(claims: Distribution, loading: number, horizon: number, arrivals: Arrivals): void {
  checkClaims(claims);
  checkFinite("loading", loading);
  checkNonNegative("horizon", horizon);
  meanWaitingTime(arrivals);
}

export function checkPathLength(length: number, most: number): number {
  if (length <= most) return length;
  throw new InvalidInput(
    `horizon is too long: a path has about ${show(length, 2)} claims, and at most ${most} are drawn. Use a shorter horizon.`,
  );
}

export function reserveModel(
  claims: Distribution,
  loading: number,
  horizon: number,
  arrivals: Arrivals,
  mostClaims: number,
): ReserveModel {
  const end = horizon / meanWaitingTime(arrivals);
  const waiting = typeof arrivals === "number" || poissonRate(arrivals) !== undefined ? undefined : arrivals;
  // Waits that are mostly far below their mean bring many more claims than horizon/mean (Erickson's bound).
  const length = waiting && horizon > 0 ? horizon / waiting.layerMean(0, horizon) : end;
  return {
    length: checkPathLength(length, mostClaims),
    claims: lawSource(claims),
    waits: waiting ? lawSource(waiting) : tableSource(exponentialTable()),
    premium: 1 + loading,
    end,
  };
}
