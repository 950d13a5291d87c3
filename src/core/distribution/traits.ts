import type { Distribution } from "./distribution";

/** What a law may declare about how its numbers are found. A closed form declares nothing, and each is then 0. */
export interface Traits {
  /** The relative error of its probabilities and stop-loss premiums, down to a probability of `TRUSTED_TAIL`. */
  readonly tolerance: number;
  /** The absolute rounding error in x that shifts have left, beyond that of x itself. */
  readonly grain: number;
  /** How many integrals or sums lie one inside another in its probabilities. */
  readonly integrations: number;
}

/** A law with a `tolerance` vouches for no tail beyond this. */
export const TRUSTED_TAIL = 1e-9;

/** The largest value of a trait among the laws. */
export function traitOf(trait: keyof Traits, laws: readonly Distribution[]): number {
  return laws.reduce((most, law) => Math.max(most, (law as Partial<Traits>)[trait] ?? 0), 0);
}
