// The tail of a total of a few raw losses, for a table of draws. It has far too many steps to read one by one, so it comes
// from fine lattices, which blur each step and keep its mean. The heaviest atoms are then put back where they were.
import { commonStep, leavesOf } from "../aggregate/inversion/parts";
import { spreadTotal } from "../aggregate/total-lattice";
import { Total } from "../aggregate/total";
import type { Atoms, Distribution } from "../distribution/distribution";
import { heaviest } from "../lattice/atom-sums";
import { roughly, spend } from "../numeric/context";
import { countAtMost, runningSums } from "../numeric/elementary";

type Real = (x: number) => number;

/** A total is lumpy if it has so many atoms whose probability is above that share of the run's 1/√draws. */
const [FEWEST_LUMPS, LUMP] = [100, 1e-3];
/** The pairs of atoms that are added up to find the heaviest, and how many of those are put back. */
const [PAIRS, MOST_ATOMS] = [2 ** 17, 4096];
/** The first lattice reaches so many spreads beyond the median. */
const BODY_SPREADS = 12;
/** A lattice's points for each root of the number of draws, and the most that it may have. */
const [POINTS_PER_ROOT, MOST_POINTS] = [50, 2 ** 19];
/** Each lattice reaches so many times as far as the one before, with as many points. */
const GROWTH = 8;
/** An atom's probability is sought within so many points of it. */
const REACH = 64;

/** Takes an atom's probability from the points nearest to `place`, and gives what it could not find. */
function takeAround(probs: Float64Array, place: number, prob: number): number {
  for (let turn = 0; turn < 2 * REACH && prob > 0; turn++) {
    const k = place + (turn % 2 === 0 ? turn / 2 : -(turn + 1) / 2);
    if (k < 0 || k >= probs.length) continue;
    const taken = Math.min(prob, probs[k]);
    probs[k] -= taken;
    prob -= taken;
  }
  return prob;
}

/** P(S > x, and S is none of the atoms), for x up to `top`. Each point's probability lies evenly across its cell. */
function restUpTo(total: Total, { values, probs: heavy }: Atoms, top: number, points: number): Real {
  const step = top / points;
  const probs = roughly(() => spreadTotal(total, { step, last: points + 2 * REACH, linear: true })).probs.map((prob) =>
    Math.max(0, prob),
  );
  spend(200 * values.length);
  values.forEach((value, i) => takeAround(probs, Math.min(Math.round(value / step), probs.length - 1), heavy[i]));
  const above = runningSums(probs.length, (k) => probs[probs.length - 1 - k]).reverse();
  return (x) => {
    const k = Math.round(x / step);
    return above[k + 1] + probs[k] * (k === 0 ? 1 - (2 * x) / step : k + 0.5 - x / step);
  };
}

/** For x up to `end`. The first lattice has so many `points` up to `body`. */
function tailOnLattices(total: Total, atoms: Atoms, body: number, end: number, points: number): Real {
  const tops = [Math.min(body, end)];
  while (tops.at(-1)! < end) tops.push(Math.min(GROWTH * tops.at(-1)!, end));
  const rests = tops.map((top) => restUpTo(total, atoms, top, points));
  // Two lattices differ a little where they meet, and a tail must not rise.
  const ceilings = tops.map((_, i) => (i === 0 ? 1 : rests[i - 1](tops[i - 1])));
  const { values, probs } = atoms;
  const above = runningSums(values.length, (k) => probs[values.length - 1 - k]).reverse();
  return (x) => {
    if (x < 0) return 1;
    const i = Math.min(countAtMost(tops, x), tops.length - 1);
    return Math.min(1, Math.min(ceilings[i], rests[i](Math.min(x, end))) + above[countAtMost(values, x)]);
  };
}

/** The tail up to `end`, fine enough for so many draws, and its atoms; undefined for any other kind of law. */
export function lumpyTail(
  law: Distribution,
  { median, spread, end }: Record<"median" | "spread" | "end", number>,
  draws: number,
): { tail: Real; atoms: Atoms } | undefined {
  if (!(law instanceof Total && law.min >= 0 && median < BODY_SPREADS * spread) || law.latticeStep !== undefined)
    return undefined;
  const [body, points] = [median + BODY_SPREADS * spread, Math.ceil(POINTS_PER_ROOT * Math.sqrt(draws))];
  if (points > MOST_POINTS || commonStep(law.part)! > body / points) return undefined;
  // The values of a bounded total may be few enough to list them all.
  if (leavesOf(law.part).some(({ atomicMass }) => atomicMass < 1) || (law.max < Infinity && law.atomicMass === 1))
    return undefined;
  const atoms = heaviest(law.estimates.panels.terms(0, PAIRS)[0].shifts, MOST_ATOMS);
  if (atoms.probs.filter((prob) => prob > LUMP / Math.sqrt(draws)).length < FEWEST_LUMPS) return undefined;
  return { tail: tailOnLattices(law, atoms, body, end, points), atoms };
}
