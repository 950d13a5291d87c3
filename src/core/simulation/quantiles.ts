// Any law as a table that turns a level q into the least x with P(X > x) ≤ q. So a draw costs one look-up, and draws
// from several laws can be made dependent through their levels.
import { commonStep } from "../aggregate/inversion/parts";
import { Total } from "../aggregate/total";
import type { Atoms, Distribution } from "../distribution/distribution";
import { FiniteLaw } from "../distribution/families/finite";
import { AccuracyNotReached, InvalidInput, quote, show } from "../errors";
import { heaviest, SAME_ATOM } from "../lattice/atom-sums";
import { cached } from "../numeric/cache";
import { averaged, estimateOf, roughly, spend } from "../numeric/context";
import { countAtMost, sortedUnique } from "../numeric/elementary";
import type { Kernels } from "../numeric/kernels/kernels";
import type { Piecewise } from "../numeric/kernels/piecewise";
import { guideOf, stepAt, stepTable } from "../numeric/kernels/steps";
import { previousDouble } from "../numeric/roots";
import { fitInverse, LEAST_UNIFORM, toleranceFactorOf } from "./fit";
import { MOST_ATOMS } from "./inverse-tail";
import { lumpyTail } from "./lumpy-tail";

type Real = (x: number) => number;

export interface Quantiles {
  /** What to `reserve` for it. */
  readonly table: Float64Array;
  readonly bytes: number;
  /** For a law that is listed in full: its ascending values, and P(X > x) at all but the last. */
  readonly listed?: { readonly values: Float64Array; readonly tails: Float64Array };
  at(level: number): number;
  /** Replaces levels by their values. `table` is the reserved one. */
  apply(kernels: Kernels, table: Float64Array, levels: Float64Array, count: number): void;
}

const MOST_LATTICE_POINTS = 2 ** 20;
/** Of a lattice too long to list, so many of the first points are. */
const FIRST_POINTS = 4096;
/** A law that is itself computed, or smoothed, may be off by this share of a standard error of the whole run. */
const SHARE_OF_ERROR = 0.03;
/** A smooth total needs about a thousand values of its tail, and one with many steps a hundred times as many. */
const MOST_READINGS = 400_000;

const FEWEST_DRAWS = 1e6;
/** A level is a double, and so comes hardly nearer to 1 than this. */
const LEAST_LOWER_TAIL = 1e-14;
/** A thousand such values can still be added. */
const LARGEST_DRAW = 1e290;

export function ofPieces(pieces: Piecewise, step?: number): Quantiles {
  const snap = (x: number): number => (step ? step * Math.round(x / step) : x);
  return {
    table: pieces.data,
    bytes: pieces.data.byteLength,
    at: (level) => snap(pieces.at(level)),
    apply(kernels, table, levels, count) {
      kernels.lookUp(table, levels, levels, count);
      if (step) for (let i = 0; i < count; i++) levels[i] = snap(levels[i]);
    },
  };
}

/** A discrete law, such as raw data, as a `stepTable` of whatever is drawn. */
export function ofSteps(steps: Float64Array): Quantiles {
  const guide = guideOf(steps);
  return {
    table: steps,
    bytes: steps.byteLength,
    at: (draw) => stepAt(steps, guide, draw),
    apply: (kernels, table, draws, count) => kernels.lookUpSteps(table, draws, count),
  };
}

function ofAtoms({ values, probs }: Atoms, beyond: number): Quantiles {
  const tails = new Float64Array(values.length);
  for (let i = values.length - 2, tail = beyond; i >= 0; i--) tails[i] = tail += probs[i + 1];
  const listed = { values, tails: tails.subarray(0, -1) };
  const steps = ofSteps(stepTable(values.toReversed(), listed.tails.toReversed(), 0, 1));
  return { ...steps, listed, bytes: steps.bytes + 2 * tails.byteLength };
}

/** The median, and points on both sides at distances that double until the tails are below `floor`. */
function edgesOf(law: Distribution, floor: number): { edges: number[]; median: number; spread: number } {
  const median = law.quantile(0.5);
  const spread =
    law.upperQuantile(law.sf(median) / 2 || 0.5) - median || median - law.quantile(0.01) || Math.abs(median) || 1;
  const outward = (side: number, end: number, isFarEnough: (x: number) => boolean): number[] => {
    const edges = [];
    for (let distance = spread; ; distance *= 2) {
      const x = median + side * distance;
      if (side * x >= side * end) return [...edges, end];
      if (!(Math.abs(x) < LARGEST_DRAW)) {
        throw new InvalidInput(
          `Draws from ${quote(law.text)} can be too large for a number. Cap it with a layer, or use a larger money unit.`,
        );
      }
      edges.push(x);
      if (isFarEnough(x)) return edges;
    }
  };
  const below = outward(-1, law.min, (x) => law.cdf(x) < Math.max(floor, LEAST_LOWER_TAIL));
  return { edges: sortedUnique([...below, median, ...outward(1, law.max, (x) => law.sf(x) < floor)]), median, spread };
}

/** A total takes a point that is nearer to an atom for the atom itself. */
const justBelow = (x: number): number => previousDouble(x - 4 * SAME_ATOM * Math.abs(x));

/** A tail that falls in steps, made to fall evenly across the stretch that rounds to each multiple of `step`. */
function ramped(tail: (x: number) => number, step: number): (x: number) => number {
  return (x) => {
    const point = Math.round(x / step);
    const [before, after] = [tail((point - 0.5) * step), tail((point + 0.5) * step)];
    return before + (after - before) * (x / step - point + 0.5);
  };
}

/** A law's own tail. One that is computed is read `loosely`, and refused if it cannot be told to within the `blur`. */
function readTail(law: Distribution, loosely: ((compute: () => number) => number) | undefined, blur: Real): Real {
  const known = new Map<number, number>();
  return (x) => {
    if (known.has(x)) return known.get(x)!;
    spend(200);
    if (!loosely) return law.sf(x);
    const { value, error } = estimateOf(() => loosely(() => law.sf(x)), 1e-5);
    if (known.size > MOST_READINGS || (error > blur(value) / SHARE_OF_ERROR && error > 1e-4 * value)) {
      throw new AccuracyNotReached(
        `${quote(law.text)} is too rough near ${show(x, 4)} for a table of so many draws. Use a smaller n, or round its claims.`,
      );
    }
    known.set(x, value);
    return value;
  };
}

function tabulate(law: Distribution, draws: number, isCoarse: boolean): Quantiles {
  if (law.min === law.max) return ofAtoms({ values: Float64Array.of(law.min), probs: Float64Array.of(1) }, 0);
  const isComputed = law.accuracy > 0 || law.integrations > 0;
  const floor = isComputed || isCoarse ? 1e-4 / draws : LEAST_UNIFORM;
  const loosely = <T>(compute: () => T): T => averaged(compute, Math.log(floor) - 5);
  const { edges, median, spread } = roughly(() => loosely(() => edgesOf(law, floor)));
  const [first, last] = [edges[0], edges.at(-1)!];
  const step = law.latticeStep;
  const isTooLong = step !== undefined && last - first > MOST_LATTICE_POINTS * step && !(law instanceof FiniteLaw);
  const lumpy = lumpyTail(law, { median, spread, end: last }, draws);
  const atoms =
    lumpy?.atoms ?? law.atoms(first > law.min ? first : -Infinity, isTooLong ? first + FIRST_POINTS * step : last);
  if (!lumpy && law.atomicMass === 1 && !isTooLong)
    return ofAtoms(
      atoms,
      roughly(() => loosely(() => law.sf(last))),
    );

  const blur = (level: number): number => SHARE_OF_ERROR * Math.sqrt(Math.max(0, level * (1 - level)) / draws) + floor;
  const listed = heaviest(atoms, isComputed ? FIRST_POINTS : MOST_ATOMS);
  // A total of rounded claims has a lattice, even where that is too fine to list.
  const fineStep = isTooLong ? step : law instanceof Total ? commonStep(law.part) : undefined;
  // The steps that are not listed are placed to the same share of the error of a quantile.
  const grain =
    law instanceof Total && law.estimates.panels.hasSteps ? (SHARE_OF_ERROR * spread) / Math.sqrt(draws) : 0;
  const tail = lumpy?.tail ?? readTail(law, isComputed ? loosely : undefined, blur);
  const jumps = [...listed.values].filter((x, i) => !isComputed || listed.probs[i] > blur(tail(x)) / 2);
  const sides = jumps.flatMap((x) => (fineStep ? [x - fineStep / 2, x + fineStep / 2] : [justBelow(x), x]));
  const all = sortedUnique([...edges, ...law.breakPoints, ...sides]);
  const isBlurred = isCoarse || isComputed || isTooLong || jumps.length < atoms.values.length;
  const inside = all.slice(countAtMost(all, first) - 1, countAtMost(all, last));
  const pieces = fitInverse(
    fineStep && fineStep > grain && !lumpy ? ramped(tail, fineStep) : tail,
    inside,
    1,
    toleranceFactorOf(law),
    {
      finest: 1e-100 * spread,
      blur: isBlurred ? blur : undefined,
      grain,
    },
  );
  return ofPieces(pieces, fineStep);
}

/** The law's table, fine enough for a run of so many draws. A coarse one is no finer than that for any law. */
export function quantilesOf(law: Distribution, draws: number, isCoarse = false): Quantiles {
  const planned = Math.max(FEWEST_DRAWS, 10 ** Math.ceil(Math.log10(draws)));
  return cached(
    `quantiles ${planned} ${isCoarse} ${law.text}`,
    () => tabulate(law, planned, isCoarse),
    ({ bytes }) => bytes,
  );
}
