import type { Atoms } from "../distribution";

/** `atomicMass` is 1 for a discrete law only, however faint the density of another. */
export function withContinuousPart(atomicMass: number, hasDensity: boolean): number {
  return hasDensity ? Math.min(atomicMass, 1 - Number.EPSILON) : 1;
}

/** Ascending lists that lie one after another. List k starts at ends[k − 1]. */
export interface Runs extends Atoms {
  readonly ends: readonly number[];
}

/** Values are one if they differ by no more than `share` of their size, or of `least`. */
export interface Sameness {
  readonly share: number;
  readonly least: number;
}

/** Merges neighbouring runs into `into`. Which run is next cannot be predicted, so it is computed without a branch. */
function mergePairs({ values, probs, ends }: Runs, into: Atoms, { share, least }: Sameness): Runs {
  const { values: merged, probs: sums } = into;
  const mergedEnds: number[] = [];
  let last = -1;
  for (let run = 0; run < ends.length; run += 2) {
    const [middle, end, first] = [ends[run] | 0, (ends[run + 1] ?? ends[run]) | 0, last];
    for (let i = run === 0 ? 0 : ends[run - 1] | 0, j = middle; i < middle || j < end;) {
      const fromLeft = i === middle ? 0 : j === end ? 1 : +(values[i] <= values[j]);
      const at = j + ((i - j) & -fromLeft);
      i += fromLeft;
      j += 1 - fromLeft;
      if (probs[at] === 0) continue;
      merged[last + 1] = values[at];
      sums[last + 1] = 0;
      last += last === first ? 1 : +(values[at] - merged[last] > share * (Math.abs(values[at]) + least));
      sums[last] += probs[at];
    }
    mergedEnds.push(last + 1);
  }
  return { values: merged, probs: sums, ends: mergedEnds };
}

export const roomForAtoms = (count: number): Atoms => ({
  values: new Float64Array(count),
  probs: new Float64Array(count),
});

/** The runs as one list. They are overwritten. */
export function mergeRuns(runs: Runs, sameness: Sameness): Atoms {
  let spare = roomForAtoms(runs.values.length);
  do [runs, spare] = [mergePairs(runs, spare, sameness), runs];
  while (runs.ends.length > 1);
  return { values: runs.values.slice(0, runs.ends[0]), probs: runs.probs.slice(0, runs.ends[0]) };
}

function isJoined({ values, probs }: Atoms, { share, least }: Sameness): boolean {
  for (let i = 1; i < values.length; i++)
    if (!(values[i] - values[i - 1] > share * (Math.abs(values[i]) + least))) return false;
  return !probs.includes(0);
}

/** Ascending lists as one, with equal values joined and those of probability 0 dropped. */
export function joinAtoms(lists: readonly Atoms[], sameness: Sameness = { share: 0, least: 0 }): Atoms {
  if (lists.length === 1 && isJoined(lists[0], sameness)) return lists[0];
  let end = 0;
  const ends = lists.map(({ values }) => (end += values.length));
  const all = roomForAtoms(end);
  lists.forEach(({ values, probs }, k) => {
    all.values.set(values, ends[k] - values.length);
    all.probs.set(probs, ends[k] - values.length);
  });
  return mergeRuns({ ...all, ends }, sameness);
}
