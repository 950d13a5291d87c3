// Sums of atoms, listed one by one.
import { joinAtoms, mergeRuns, roomForAtoms, type Sameness } from "../distribution/combinators/atoms";
import type { Atoms } from "../distribution/distribution";
import { spend } from "../numeric/context";
import { countAtMost, largest, sortedUnique, sumOver } from "../numeric/elementary";
import { ascending } from "../numeric/sort";

/** Sums of the same atoms in another order differ by this share. */
export const SAME_ATOM = 1e-13;

export const atomAt = (value: number, prob: number): Atoms => ({
  values: Float64Array.of(value),
  probs: Float64Array.of(prob),
});

export function select({ values, probs }: Atoms, keep: (index: number) => boolean): Atoms {
  const kept = roomForAtoms(values.length);
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (!keep(i)) continue;
    kept.values[count] = values[i];
    kept.probs[count++] = probs[i];
  }
  return { values: kept.values.slice(0, count), probs: kept.probs.slice(0, count) };
}

/** At most `count` atoms: those of the largest score. */
export function heaviest(atoms: Atoms, count: number, scores = atoms.probs): Atoms {
  if (atoms.values.length <= count) return atoms;
  spend(40 * scores.length);
  const ranked = ascending(scores);
  const least = ranked[ranked.length - Math.max(1, Math.floor(count))];
  let ties = Math.floor(count) - (ranked.length - countAtMost(ranked, least));
  return select(atoms, (i) => scores[i] > least || (scores[i] === least && ties-- > 0));
}

/** Where amounts of both signs cancel, a sum is rounded like the amounts. */
const samenessIn = (low: number, high: number): Sameness => ({
  share: SAME_ATOM,
  least: Math.max(0, Math.min(-low, high)) || 0,
});

/** Ascending lists as one, in which values that differ by rounding alone are one. */
export function mergeAtoms(lists: readonly Atoms[]): Atoms {
  const filled = lists.filter(({ values }) => values.length > 0);
  const [low, high] = [
    -largest(filled.map(({ values }) => -values[0])),
    largest(filled.map(({ values }) => values.at(-1)!)),
  ];
  return joinAtoms(filled, samenessIn(low, high));
}

/** The atoms of an independent sum, up to `end`. */
export function convolveAtoms(a: Atoms, b: Atoms, end = Infinity): Atoms {
  if (a.values.length > b.values.length) return convolveAtoms(b, a, end);
  let count = 0;
  const ends = Array.from(a.values, (shift) => (count += countAtMost(b.values, end - shift)));
  spend(count * (20 + 5 * Math.log2(a.values.length + 1)));
  const { values, probs } = roomForAtoms(count);
  for (let i = 0, k = 0; i < ends.length; i++) {
    for (let j = 0; k < ends[i]; j++, k++) {
      values[k] = b.values[j] + a.values[i];
      probs[k] = b.probs[j] * a.probs[i];
    }
  }
  return mergeRuns({ values, probs, ends }, samenessIn(a.values[0] + b.values[0], a.values.at(-1)! + b.values.at(-1)!));
}

/**
 * The part of an independent sum that comes from about the `most` pairs of atoms that weigh most under a tilt. The
 * shorter list is taken in tiers of like weight, each with those atoms of the other that are heavy enough for it.
 */
export function convolveHeaviest(a: Atoms, b: Atoms, most: number, tilt = 0, end = Infinity): Atoms {
  if (a.values.length * b.values.length <= most) return convolveAtoms(a, b, end);
  if (a.values.length > b.values.length) return convolveHeaviest(b, a, most, tilt, end);
  const [tiers, scores] = [scoresOf(a, tilt).map(Math.round), scoresOf(b, tilt)];
  const [rankedTiers, ranked] = [ascending(tiers), ascending(scores)];
  const pairsAbove = (least: number): number =>
    sumOver(tiers.length, (i) => ranked.length - countAtMost(ranked, least - tiers[i]));
  let [low, high] = [rankedTiers[0] + ranked[0] - 1, rankedTiers.at(-1)! + ranked.at(-1)!];
  while (high - low > 0.05 + 1e-9 * Math.abs(high))
    [low, high] = pairsAbove((low + high) / 2) > most ? [(low + high) / 2, high] : [low, (low + high) / 2];
  const parts = sortedUnique(tiers.filter((tier) => tier + ranked.at(-1)! > high)).map((tier) =>
    convolveAtoms(
      select(a, (i) => tiers[i] === tier),
      select(b, (j) => scores[j] > high - tier),
      end,
    ),
  );
  return mergeAtoms(parts);
}

/** The logarithm of each atom's weight under a tilt. */
export function scoresOf({ values, probs }: Atoms, tilt: number): Float64Array {
  spend(30 * values.length);
  const scores = new Float64Array(values.length);
  for (let i = 0; i < scores.length; i++) scores[i] = Math.log(probs[i] || Number.MIN_VALUE) + tilt * values[i];
  return scores;
}

/** A sum less likely than this is dropped, with all that would follow from it. */
const NEGLIGIBLE_SUM = 1e-19;

/**
 * The atoms of K + K∗K + … up to `end`, for a measure K on [0, ∞); the first is at 0. They are found in ascending
 * order, each from those before it, so equal sums are met once, and amounts near a lattice make few. Undefined if
 * there would be more than `most`.
 */
export function allSums(kernel: Atoms, end: number, most: number): Atoms | undefined {
  const atZero = kernel.values[0] === 0 ? kernel.probs[0] : 0;
  const steps = select(kernel, (i) => kernel.values[i] > 0);
  // A sum is values + roundings, so that thousands of additions leave it right to the last bit.
  const [values, roundings, probs] = [[0], [0], [1 / (1 - atZero)]];
  // For each step, the first sum to which it has not been added yet.
  const next = new Int32Array(steps.values.length);
  const candidate = (k: number): number => values[next[k]] + steps.values[k];
  for (;;) {
    spend(20 + 6 * next.length);
    let first = -1;
    for (let k = 0, least = Infinity; k < next.length; k++) if (candidate(k) < least) least = candidate((first = k));
    const value = first < 0 ? Infinity : candidate(first);
    if (value > end) break;
    // Sums only get denser, so the count can be foreseen.
    if (values.length > most || (values.length > 1e4 && values.length * end > 4 * most * value)) return undefined;
    const rounding = roundings[next[first]] + roundingOfSum(values[next[first]], steps.values[first]);
    let prob = 0;
    for (let k = 0; k < next.length; k++) {
      if (candidate(k) <= value * (1 + 16 * Number.EPSILON)) prob += probs[next[k]++] * steps.probs[k];
    }
    if (prob < NEGLIGIBLE_SUM && values.length > 1) continue;
    values.push(value + rounding);
    roundings.push(roundingOfSum(value, rounding));
    probs.push(prob / (1 - atZero));
  }
  return { values: Float64Array.from(values), probs: Float64Array.from(probs.with(0, atZero / (1 - atZero))) };
}

/** What a + b loses in rounding (Knuth's two-sum). */
function roundingOfSum(a: number, b: number): number {
  const fromB = a + b - a;
  return a - (a + b - fromB) + (b - fromB);
}
