// The hot loops. They exist twice, on vector instructions (assembly/) and in JavaScript (scalar.ts); both draw the same
// numbers, and their results agree to rounding.

/** Which ladder height of a sum is not drawn but integrated out. */
export const Leave = { none: 0, last: 1, largest: 2, lastAsLargest: 3 } as const;
export type Leave = (typeof Leave)[keyof typeof Leave];

/** `ladderSums` takes its uniforms from the generator so many at a time. */
export const DRAWS_AT_ONCE = 256;

/** `panelSums` sums so many of Chebyshev's polynomials. */
export const PANEL_SUMS = 12;

/** The replications of a conditional estimator, each worth weight · min(B̄(u − sum), cap) at a capital u. */
export interface LadderSums {
  readonly sums: Float64Array;
  readonly caps: Float64Array;
  readonly weights: Float64Array;
}

/** Of some values: their mean, the root of their summed squared deviations from it, and the largest. */
export type Moments = readonly [mean: number, spread: number, largest: number];

/** Every array must come from the latest `reserve`. A table is the `data` of a `Piecewise`. */
export interface Kernels {
  /** Arrays in the kernels' memory: a copy of each array, and room for each length. Earlier ones become invalid. */
  reserve(...contents: (Float64Array | number)[]): Float64Array[];
  /** While this count stays the same, so do the arrays that were reserved last. */
  readonly layouts: number;
  /** Starts the sequence of random numbers that belongs to the whole numbers `seed` and `stream`. */
  seed(seed: number, stream: number): void;
  /** Uniforms in [2^−65, 1], each rounded from 64 random bits. */
  uniforms(into: Float64Array, count: number): void;
  /** The table's value at each point. */
  lookUp(table: Float64Array, points: Float64Array, into: Float64Array, count: number): void;
  /** For each replication, draws ⌊counts[i]⌋ heights from the table of the inverse of B̄, but for the one to `leave`. */
  ladderSums(table: Float64Array, leave: Leave, counts: Float64Array, into: LadderSums, replications: number): void;
  /** What each replication is worth at the capital u, given the table of ln B̄. */
  score(logTail: Float64Array, u: number, ladders: LadderSums, into: Float64Array, count: number): void;
  /** Standard normals, given the `normalTable`. */
  normals(table: Float64Array, into: Float64Array, count: number): void;
  /** Replaces values by those of an `evenTable`. Any that it lacks stay; it lists their places, and counts them. */
  lookUpEven(table: Float64Array, values: Float64Array, misses: Float64Array, count: number): number;
  /** Replaces values by those of a `stepTable`. */
  lookUpSteps(table: Float64Array, values: Float64Array, count: number): void;
  /**
   * The place 2k + t is the share t of the way along panel k. Adds weight·Tⱼ(2t − 1) to sums[PANEL_SUMS·k + j]. It lists
   * the indices of the places below 0, and counts them.
   */
  panelSums(
    places: Float64Array,
    weights: Float64Array,
    sums: Float64Array,
    misses: Float64Array,
    count: number,
  ): number;
  /** into = Σ weights[j]·column j, where column j starts j·stride elements after `first`. `into` may be one of them. */
  combine(weights: Float64Array, first: Float64Array, stride: number, into: Float64Array, count: number): void;
  /** Replaces each value x by P(X > x), for a law that is symmetric about 0, given the table of that for x ≥ 0. */
  symmetricTail(table: Float64Array, values: Float64Array, count: number): void;
  countAbove(values: Float64Array, count: number, level: number): number;
  /** For values of 0 and more, however small: their squares are taken relative to the largest. */
  moments(values: Float64Array, count: number): Moments;
  /** For k from `from` on, in order: sums[k − from] += Σ w[j]·values[k − j], where `reversed` is w backwards. */
  convolve(reversed: Float64Array, values: Float64Array, sums: Float64Array, from: number): void;
  /**
   * For k from 1 on: probs[k] = Σ j·w[j]·others[k − j]/k, and others[k] = fromProb·probs[k] + fromPlain·Σ w[j]·others[k − j].
   * `plain` and `sized` are w[j] and j·w[j] backwards, down to j = 1.
   */
  panjer(
    plain: Float64Array,
    sized: Float64Array,
    fromPlain: number,
    fromProb: number,
    probs: Float64Array,
    others: Float64Array,
  ): void;
}
