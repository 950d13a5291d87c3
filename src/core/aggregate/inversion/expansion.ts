// The rough part of a total, which no grid resolves: the ways in which it is made of atoms alone, or of atoms and one
// or two continuous claims. Any share of these may be listed; what is not listed is left to the grid.
import { thin } from "../../distribution/combinators/thin";
import type { Atoms, Distribution } from "../../distribution/distribution";
import { atomAt, convolveHeaviest, mergeAtoms, scoresOf, select } from "../../lattice/atom-sums";
import { largest, logSum, runningSums, scaled, sum } from "../../numeric/elementary";
import { leavesOf, type Part } from "./parts";

/** The continuous parts of some leaves, added to each of the `shifts`. */
export interface Term {
  /** Ascending positions in the list of the total's leaves. */
  readonly leaves: readonly number[];
  readonly shifts: Atoms;
}

/** With probability `idle` every leaf that is drawn is 0. The terms are of the other cases, of probability `active`. */
interface Expansion {
  readonly idle: number;
  readonly active: number;
  readonly terms: readonly Term[];
}

/** The most pairs of atoms that are added up for one total: enough for two claims from 1,000 distinct losses. */
export const MOST_PAIRS = 2 ** 20;
const MOST_CLAIMS = 4000;
/** Once a list holds less than this share of the sums of so many claims, no more claims are added. */
const LEAST_SHARE = 0.02;
/** The likeliest sums of more atoms than this are a small share of all, so few pairs are spent on them. */
const FEW_ATOMS = 50;
const MOST_TERMS = 12;
const MOST_SHIFTS = 64;

const sizeOf = (atoms: Atoms): number => atoms.values.length;

function weighted(terms: readonly Term[], weight: number): Term[] {
  if (!(weight > 0 && weight < Infinity)) return [];
  return terms.map(({ leaves, shifts }) => ({
    leaves,
    shifts: { ...shifts, probs: scaled(shifts.probs, weight) },
  }));
}

/** Joins terms with the same leaves, and keeps the simplest and heaviest. */
function collect(terms: readonly Term[]): Term[] {
  const groups = new Map<string, Term[]>();
  for (const term of terms) {
    const key = term.leaves.join();
    if (groups.has(key)) groups.get(key)!.push(term);
    else groups.set(key, [term]);
  }
  return [...groups.values()]
    .map((group) => ({ leaves: group[0].leaves, shifts: mergeAtoms(group.map((term) => term.shifts)) }))
    .filter(({ shifts }) => sizeOf(shifts) > 0 && Number.isFinite(sum(shifts.probs)))
    .sort((a, b) => a.leaves.length - b.leaves.length || sum(b.shifts.probs) - sum(a.shifts.probs))
    .slice(0, MOST_TERMS);
}

/** What a list is for: the sums up to `end` that weigh most under the `tilt`. */
export interface Focus {
  readonly tilt: number;
  readonly end: number;
}

const EVERYWHERE: Focus = { tilt: 0, end: Infinity };

/** For 1, 2, … claims of mass e^logMass each: the weight of that number and all above it, down to e^−depth. */
function tailsOfCount(count: Distribution, logMass: number, depth: number): Float64Array {
  const logs: number[] = [];
  for (let n = 1, top = -Infinity; n <= Math.min(count.max, MOST_CLAIMS); n++) {
    logs.push(Math.log(count.mass(n)) + n * logMass);
    top = Math.max(top, logs[n - 1]);
    if (logs[n - 1] < top - depth && Math.log(count.sf(n)) + n * logMass < top - depth) break;
  }
  const top = largest(logs);
  return runningSums(logs.length, (i) => Math.exp(logs.at(-1 - i)! - top) || 0).reverse();
}

/**
 * Shares an `allowance` of pairs among the numbers of claims. Shown the list for 1, 2, … claims in turn, it gives the pairs
 * that adding one more claim may take, or undefined where the listing should end.
 */
function pairBudget(
  count: Distribution,
  claim: readonly Term[],
  allowance: number,
  { tilt, end }: Focus,
): (claims: number, listed: readonly Term[]) => number | undefined {
  const atomsIn = (terms: readonly Term[]): number => (terms[0]?.leaves.length === 0 ? sizeOf(terms[0].shifts) : 0);
  const logMassOf = (terms: readonly Term[]): number =>
    atomsIn(terms) > 0 ? logSum(scoresOf(terms[0].shifts, tilt)) : 0;
  const [size, logMass, isFocused] = [atomsIn(claim), logMassOf(claim), end < Infinity];
  // Without a tilt, a far tail needs the rarest counts, and it asks for a larger allowance.
  const depth = tilt === 0 ? Math.min(690, 2 * Math.sqrt(allowance)) : 40;
  const isInReach = count.cdf(size > 200 ? 4 : MOST_CLAIMS) > 1e-25;
  const tails =
    isInReach && size > 0
      ? tailsOfCount(count, logMass, depth).map(Math.sqrt)
      : Float64Array.of(1, Number(isInReach), 0);
  let left = size > FEW_ATOMS && !isFocused ? allowance / 8 : allowance;
  return (n, listed) => {
    if (!(tails[n] > 0 && left > 0) || logMassOf(listed) < n * logMass + Math.log(LEAST_SHARE)) return undefined;
    // Unless a list has a focus, the first are whole.
    if (!isFocused && size ** (n + 1) <= allowance) return allowance;
    const pairs = (left * tails[n]) / sum(tails.subarray(n));
    left -= Math.min(pairs, Math.max(1, size) * sum(listed.map(({ shifts }) => sizeOf(shifts))));
    return pairs;
  };
}

class Expander {
  private nextLeaf = 0;

  constructor(
    private readonly degree: number,
    /** The pairs of atoms that each count or addition may spend. */
    private readonly allowance: number,
    private readonly focus: Focus,
  ) {}

  expand(part: Part): Expansion {
    if (part.kind === "leaf") return this.ofLeaf(part.law);
    if (part.kind === "compound") return this.ofCompound(part.count, this.expand(part.claims));
    return part.parts.map((inner) => this.expand(inner)).reduce((a, b) => this.ofSum(a, b));
  }

  private ofLeaf(law: Distribution): Expansion {
    const idle = law.mass(0);
    const atoms = law.atoms(-Infinity, law.atomicMass === 1 && law.tail.class === "heavy" ? MOST_CLAIMS : Infinity);
    const terms: Term[] = [
      { leaves: [], shifts: select(atoms, (i) => atoms.values[i] !== 0 && atoms.values[i] <= this.focus.end) },
    ];
    const leaves = [this.nextLeaf++];
    if (law.atomicMass < 1) terms.push({ leaves, shifts: atomAt(0, 1) });
    const active = idle < 0.5 ? 1 - idle : law.sf(0) + law.cdf(-Number.MIN_VALUE);
    return { idle, active, terms: collect(terms) };
  }

  /** The terms of an independent sum. Of lists with more than `pairs` pairs, the heaviest atoms are taken. */
  private multiply(first: readonly Term[], second: readonly Term[], pairs: number): Term[] {
    return first.flatMap((a) =>
      second.flatMap((b) => {
        const leaves = [...a.leaves, ...b.leaves].sort((i, j) => i - j);
        if (leaves.length > this.degree) return [];
        const most = leaves.length === 0 ? pairs : Math.min(pairs, MOST_SHIFTS ** 2);
        return [{ leaves, shifts: convolveHeaviest(a.shifts, b.shifts, most, this.focus.tilt, this.focus.end) }];
      }),
    );
  }

  private ofSum(a: Expansion, b: Expansion): Expansion {
    const terms = [
      ...weighted(a.terms, b.idle),
      ...weighted(b.terms, a.idle),
      ...this.multiply(a.terms, b.terms, this.allowance),
    ];
    return { idle: a.idle * b.idle, active: a.active + a.idle * b.active, terms: collect(terms) };
  }

  private ofCompound(count: Distribution, claims: Expansion): Expansion {
    const kept = claims.idle > 0 ? thin(count, Math.min(claims.active, 1)) : count;
    const claim = weighted(claims.terms, 1 / claims.active);
    const pairsFor = pairBudget(kept, claim, this.allowance, this.focus);
    const terms: Term[] = [];
    for (let n = 1, power = claim; power.length > 0; n++) {
      terms.push(...weighted(power, kept.mass(n)));
      const pairs = pairsFor(n, power);
      if (pairs === undefined) break;
      power = collect(this.multiply(power, claim, pairs));
    }
    return { idle: kept.mass(0), active: kept.sf(0), terms: collect(terms) };
  }
}

/** The terms with up to `degree` continuous claims. The first holds the atoms, though there may be none. */
export function roughTerms(part: Part, degree: number, pairs: number, focus = EVERYWHERE): Term[] {
  const { idle, terms } = new Expander(degree, pairs / leavesOf(part).length, focus).expand(part);
  const all = collect([{ leaves: [], shifts: atomAt(0, idle) }, ...terms]);
  return all[0]?.leaves.length === 0 ? all : [{ leaves: [], shifts: mergeAtoms([]) }, ...all];
}
