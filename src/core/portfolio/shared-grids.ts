// Totals that differ from a sum in one risk each, on the grids that are planned for that sum. Every law is then
// transformed once for all of them, so that the work grows with the number of risks and not with its square.
import { cappedTotal, type CappedTotal } from "../aggregate/inversion/capped-total";
import { TOLERANCE } from "../aggregate/inversion/effort";
import { roughTerms, type Term } from "../aggregate/inversion/expansion";
import { logMassAtEnd } from "../aggregate/inversion/parts";
import { dampedPlan, type Panel, type Plan, tiltedPlan } from "../aggregate/inversion/plan";
import { latticeGrid, type PlacedGrid, type Reading, smoothGrid, Window } from "../aggregate/inversion/window";
import type { Sum } from "../aggregate/sum";
import { partOf } from "../aggregate/total";
import type { Distribution } from "../distribution/distribution";
import { orNothing } from "../errors";
import { CUTOFF } from "../lattice/signal";
import type { Tilted } from "../lattice/spline-transform";
import { addVariable } from "../lattice/transforms";
import { memoized, once } from "../numeric/cache";
import { spend } from "../numeric/context";
import { sum } from "../numeric/elementary";
import type { Estimate } from "../numeric/estimate";
import { minimizeOverScale } from "../numeric/minimize";

/** The sum with the independent `laws` in the place of its risk number `without`. */
export interface Variant {
  readonly without: number;
  readonly laws: readonly Distribution[];
}

/**
 * For each variant, of which the first is the sum itself: P(S > x) for the side 1 and P(S ≤ x) for −1; undefined where no
 * shared grid gives it. With `lenientAt`, grids go up to that level, and a value that misses its target comes with its error.
 */
export type VariantProbs = (x: number, side: number, logFloor: number, lenientAt?: number) => (Estimate | undefined)[];

const AIM = TOLERANCE / 2;
/** Each level's grid is four times as fine as the one before. */
export const USUAL_LEVEL = 1;
/** No value comes with a larger relative error. */
const SLACK = 1e-3;
/** The most points of a grid, and of the transforms of all risks together. */
const [MOST_POINTS, MOST_HELD] = [2 ** 15, 2 ** 23];
/** A total that is at its least value more often than e to this power has atoms worth listing, from so many pairs. */
const [LOG_FEW_CLAIMS, PAIRS] = [-20, 2 ** 13];
const MOST_SPLITS = 6;
/** The logarithm of the noise that a tilt may add, and of the share of a tilted variant that may wrap around. */
const [LOG_NOISE, LOG_WRAPPED] = [6, -25];

/** A variant that is far less likely than the sum itself need not be known to six of its own digits. */
export const floorBeside = (prob: number | undefined, logFloor: number): number =>
  Math.max(logFloor, Math.log(1e-9 * (prob ?? 0)));

/** The risks whose sum is the variant. */
export const risksOf = ({ laws, without }: Variant, risks: readonly Distribution[]): Distribution[] => [
  ...laws,
  ...risks.toSpliced(without, 1),
];

type Windows = (variant: number) => Window | undefined;

function perText<T>(compute: (law: Distribution) => T): (law: Distribution) => T {
  const known = new Map<string, T>();
  return (law) => known.get(law.text) ?? known.set(law.text, compute(law)).get(law.text)!;
}

function added(terms: readonly Tilted[]): Tilted {
  const transform = terms[0].transform.slice();
  spend(5 * terms.length * transform.length);
  for (const term of terms.slice(1)) addVariable(transform, term.transform);
  return { cgf: sum(terms.map(({ cgf }) => cgf)), transform };
}

/** Chernoff's bound on what lies beyond the period, which size-biasing can raise by far more than the plan allows for. */
function fitsPeriod(
  total: Sum,
  plan: Plan,
  cappedOf: (law: Distribution) => CappedTotal,
): (variant: Variant) => boolean {
  const { tilt, start, end, aliasing, capped } = plan;
  if (aliasing > 0 || end >= total.max) return () => true;
  const [width, level] = [end - start, capped.cgf(tilt)];
  const bound = minimizeOverScale((t) => capped.cgf(tilt + t) - level - t * end, 30 / width, 1e-3 / width, 1e4 / width);
  const rise = (law: Distribution): number => cappedOf(law).cgf(tilt + bound.at) - cappedOf(law).cgf(tilt);
  return ({ without, laws }) => bound.value + sum(laws.map(rise)) - rise(total.risks[without]) < LOG_WRAPPED;
}

interface Totals {
  readonly total: Sum;
  readonly variants: readonly Variant[];
  readonly isAveraged: boolean;
  readonly atomsOf: (variant: number) => Term[];
}

/** Gives each variant's window when it is first asked for. From the `level` 0 on, its atoms are listed. */
function windowsOn(
  { total, variants, isAveraged, atomsOf }: Totals,
  panel: Panel,
  plan: Plan,
  grid: PlacedGrid,
  cappedOf: (law: Distribution) => CappedTotal,
  level: number,
): Windows {
  const { panels } = total.estimates;
  const tiltedOf = perText((law) => cappedOf(law).on(grid, new Map()));
  // The sums of the risks before and after each one.
  const nothing = { cgf: 0, transform: new Float64Array(2 * grid.frequencies) };
  const [before, after] = [total.risks, total.risks.toReversed()].map((risks) => {
    const sums: Tilted[] = [nothing];
    for (const risk of risks.slice(0, -1)) sums.push(added([sums.at(-1)!, tiltedOf(risk)]));
    return sums;
  });
  const lists = level >= 0 && logMassAtEnd(total.part, -1) > LOG_FEW_CLAIMS;
  const hidden =
    isAveraged || grid.between === "none"
      ? 0
      : panels.hiddenWidth(CUTOFF / grid.step, 1, plan.aliasing > 0 ? undefined : plan);
  const fits = fitsPeriod(total, plan, cappedOf);
  const windowOf = (k: number): Window => {
    const { without, laws } = variants[k];
    const tilted = added([before[without], after.at(-1 - without)!, ...laws.map(tiltedOf)]);
    const capped = { cgf: () => tilted.cgf, excess: () => 0, on: () => tilted };
    const roughness = {
      terms: lists ? atomsOf(k) : [],
      leaves: [],
      hidden,
      logRippled: 0,
      hasSteps: panels.hasSteps,
      latticeStep: panels.layout.step,
    };
    return new Window(total, { ...plan, capped }, panel, grid, roughness);
  };
  return memoized((k) => (fits(variants[k]) ? orNothing(() => windowOf(k)) : undefined));
}

/** A panel's plan, and for each level the variants' windows. */
interface Cell {
  readonly plan: Plan;
  readonly windows: (level: number) => Windows | undefined;
}

/** `isAveraged` says that the values go into an integral, in which ripples that are finer than a grid cancel. */
export function sharedGrids(total: Sum, variants: readonly Variant[], isAveraged: boolean): VariantProbs {
  const { panels } = total.estimates;
  const { origin, unit, step } = panels.layout;
  const mostPoints = Math.min(MOST_POINTS, MOST_HELD / total.risks.length);
  const atomsOf = memoized((k) => {
    const parts = risksOf(variants[k], total.risks).map(partOf);
    return roughTerms({ kind: "sum", law: total, parts }, 0, PAIRS).slice(0, 1);
  });
  const totals = { total, variants, isAveraged, atomsOf };

  function newCell(panel: Panel): Cell | undefined {
    const plan = orNothing(() =>
      (panel.logNoise === Infinity ? dampedPlan : tiltedPlan)(total.part, panels.layout, panel),
    );
    if (!plan) return undefined;
    const cappedOf = perText((law) => cappedTotal(partOf(law), plan.caps));
    const lattice = step ? latticeGrid(plan, step) : undefined;
    const solve = (grid: PlacedGrid, level: number): Windows | undefined =>
      grid.size <= mostPoints ? orNothing(() => windowsOn(totals, panel, plan, grid, cappedOf, level)) : undefined;
    const exact = lattice && lattice.size <= mostPoints && once(() => solve(lattice, -1));
    return { plan, windows: exact || memoized((level) => solve(smoothGrid(plan, panel, 4 ** level), level)) };
  }
  const cells = new Map<string, Cell | undefined>();
  const cellOf = (from: number, to: number, logNoise: number): Cell | undefined => {
    const key = `${from} ${to} ${logNoise}`;
    if (!cells.has(key)) cells.set(key, newCell({ from, to, logNoise }));
    return cells.get(key);
  };

  return (at, side, logFloor, lenientAt) => {
    const found: (Estimate | undefined)[] = variants.map(() => undefined);
    const x = total.snapped(at);
    if (!(x > total.min && x < total.max) || total.endAt(x) !== 0) return found;
    /** Refines the grid while its step is the trouble. True once no finer panel is needed, or would help. */
    const readOn = (cell: Cell | undefined): boolean => {
      for (let level = -1; level <= (lenientAt ?? USUAL_LEVEL); level++) {
        const missed: Reading[] = [];
        variants.forEach((_, k) => {
          const window = found[k]?.error !== 0 && cell?.windows(level)?.(k);
          if (!window) return;
          const reading = window.read("prob", x, side, step ? x + step / 2 : x);
          const value = Math.min(1, Math.exp(reading.value));
          const isMet = reading.error <= AIM || reading.logError <= floorBeside(found[0]?.value, logFloor);
          const isNear = lenientAt && level >= USUAL_LEVEL && reading.error <= SLACK && reading.noiseShare <= 0.2;
          if (isMet || isNear) found[k] = { value, error: isMet ? 0 : value * reading.error };
          if (!isMet) missed.push(reading);
        });
        if (missed.length === 0) return cell !== undefined;
        if (missed.every(({ error, noiseShare }) => noiseShare > 0.2 || error * noiseShare > 10 * AIM))
          return found.every(Boolean);
      }
      return true;
    };
    const from = origin + unit * 2 ** Math.floor(Math.log2((x - origin) / unit));
    const isInBody = x - origin > (origin > total.min ? 0.5 : 1e-9) * unit && x - origin > 1e-6 * Math.abs(x);
    if (isInBody && total.latticeStep === undefined && readOn(cellOf(from, origin + 2 * (from - origin), Infinity)))
      return found;
    const k = panels.indexOf(x);
    for (
      let [low, high, splits] = [panels.edge(k), Math.min(panels.edge(k + 1), total.max), 0];
      splits <= MOST_SPLITS;
      splits++
    ) {
      const cell = cellOf(low, high, LOG_NOISE);
      if (!cell || (cell.plan.fits && readOn(cell))) break;
      if (x < low + (high - low) / 2) high = low + (high - low) / 2;
      else low += (high - low) / 2;
    }
    return found;
  };
}
