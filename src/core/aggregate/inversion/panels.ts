// The panels of a total, solved as they are needed. Which panel and grid serve a point depends on the total, the point
// and the accuracy asked for, never on what was asked before.
import type { Distribution } from "../../distribution/distribution";
import { AccuracyNotReached, attempt, RuinkitError } from "../../errors";
import { bulkOf, densityShare, hiddenWidth, ripplesOf } from "../../lattice/ripples";
import { CUTOFF, FILTER_REACH } from "../../lattice/signal";
import { cached, memoized, once, perObject } from "../../numeric/cache";
import { affords, roughly } from "../../numeric/context";
import { logAdd, sum } from "../../numeric/elementary";
import { minimizeOverScale } from "../../numeric/minimize";
import type { Quantity } from "./continuous-part";
import { MOST_PAIRS, roughTerms, type Term } from "./expansion";
import { FINEST_SHARE, type Layout, layoutOf, panelEdge, panelIndex } from "./layout";
import { cgfFromLeaves, leavesOf, logMassAtEnd, type Part } from "./parts";
import { dampedPlan, type Panel, type Plan, tiltedPlan } from "./plan";
import { latticeGrid, type Reading, readingOf, smoothGrid, Window } from "./window";

/** The most points of a grid. One on the total's own lattice is preferred up to `EASY_LATTICE`. */
export const MOST_POINTS = 2 ** 21;
const EASY_LATTICE = 2 ** 18;
/** Each level of effort has a grid four times as fine, and lists 16 times as many sums of atoms. */
export const LAST_LEVEL = 5;
const FEWEST_PAIRS = 2 ** 8;

const MOST_NOISE_SPLITS = 3;
/** More atoms than this take longer to spread, or to write, than the coarsest grid takes. */
const MANY_ATOMS = 500;
/** The logarithm of the noise that a tilt may add, at first and where that is too much. */
const [LOOSE, TIGHT] = [6, 2.5];
/** A total that is at its least value less often than this is tried on a coarse grid first, with nothing listed. */
const LOG_MANY_CLAIMS = -12;
/** The logarithm of the least absolute error for which a damped grid is tried in the lower tail. */
const LOG_DAMPED_NOISE = -21;
const LATTICE_USES = ["never", "may", "must"] as const;

export interface Request {
  readonly quantity: Quantity;
  readonly x: number;
  /** 1 above x, −1 at or below it. */
  readonly side: number;
  /** Whether a grid on the total's own lattice may serve, or must. */
  readonly lattice: (typeof LATTICE_USES)[number];
  /** A panel whose probabilities are all below e to this power is not solved. */
  readonly logFloor: number;
  /** Sums with up to so many continuous claims are taken exactly at a level. Each one more makes a reading slower. */
  readonly degreeAt: (level: number) => number;
  /** The relative error wanted, the logarithm of an absolute one that is enough, and whether a reading ends the search. */
  readonly aim: number;
  readonly logEnough: number;
  readonly isEnough: (reading: Reading, window: Window, level: number) => boolean;
}

/** A panel with its plan. Its windows are in the cache. */
interface Cell {
  readonly panel: Panel;

  readonly outline: () => Pick<Plan, "logBound" | "fits">;
  readonly window: (effort: number) => Window | RuinkitError;
  readonly child: (half: number) => Cell;
}

let lastHandle = 0;

export class Panels {
  readonly leaves: readonly Distribution[];
  /** Stands for the total in the keys of the cache. Equal totals share it, unless their text takes long to write. */
  private readonly handle: number;
  readonly layout: Layout;
  /** The leaves have several atoms, so that the total may have more than can be listed. */
  readonly hasSteps: boolean;
  private readonly hasManyClaims: boolean;
  private readonly firstLevel: number;
  private readonly cells = new Map<number, Cell[]>();

  constructor(private readonly part: Part) {
    this.leaves = leavesOf(part);
    const atoms = sum(this.leaves.filter((law) => law.min < law.max).map(atomCountOf));
    this.handle =
      atoms > MANY_ATOMS && atoms < Infinity ? ++lastHandle : cached(`total ${part.law.text}`, () => ++lastHandle);
    this.layout = this.shared("layout", () => roughly(() => layoutOf(part)));
    this.hasSteps = atoms > 1;
    this.hasManyClaims = logMassAtEnd(part, -1) < LOG_MANY_CLAIMS;
    this.firstLevel = this.hasManyClaims && atoms <= MANY_ATOMS ? -1 : 0;
  }

  shared<T>(name: string, compute: () => T, bytesOf?: (value: T) => number): T {
    return cached(`total ${this.handle} ${name}`, compute, bytesOf);
  }

  /** The listed terms with up to `degree` continuous claims. */
  terms(degree: number, pairs = MOST_PAIRS): readonly Term[] {
    const used = this.leaves.every((law) => law.atomicMass === 1) ? 0 : degree;
    const bytesOf = (terms: readonly Term[]): number => 16 * sum(terms.map(({ shifts }) => shifts.values.length));
    return this.shared(`terms ${used} ${pairs}`, () => roughTerms(this.part, used, pairs), bytesOf);
  }

  edge(k: number): number {
    return panelEdge(this.layout, this.part.law.min, k);
  }

  indexOf(x: number): number {
    return panelIndex(this.layout, this.part.law.min, x);
  }

  /** The best reading found, and its window. There is no window beyond the floor, nor where no grid could be built. */
  answer(request: Request): { reading: Reading; window?: Window } {
    const { x, quantity, side, aim } = request;
    const { origin, unit, centre, step } = this.layout;
    const lattice = step ? request.lattice : "never";
    const smoothAt = lattice !== "never" && quantity === "prob" ? x + step! / 2 : x;
    let best: { reading: Reading; window: Window } | undefined;
    let failure: RuinkitError | undefined;

    /** Refines the grid while its step is the trouble. False if it is the noise, or if there is no grid. */
    const refine = (cell: Cell, level: number): boolean => {
      for (; level <= LAST_LEVEL; level++) {
        const degree = this.lists(level) ? request.degreeAt(level) : 0;
        const window = cell.window(9 * (level + 1) + 3 * degree + LATTICE_USES.indexOf(lattice));
        if (window instanceof RuinkitError) return !(failure = window);
        const reading = window.read(quantity, x, side, smoothAt);
        const isEnough = request.isEnough(reading, window, level);
        if (isEnough || !best || reading.logError < best.reading.logError) best = { reading, window };
        if (isEnough) return true;
        const logNoise = reading.logError + Math.log(reading.noiseShare);
        const isDamped = cell.panel.logNoise === Infinity;
        if (
          reading.noiseShare > 0.2 ||
          (isDamped && logNoise > Math.max(request.logEnough, Math.log(aim) + logAdd(reading.value, reading.logError)))
        )
          return false;
        if (level >= 3 && !affords(2e6 * 4 ** level)) break;
      }
      return true;
    };

    const body = this.bodyPanel(x, request.logEnough);
    if (body && refine(this.cellOf(body), body.from < origin + 3 * unit ? this.firstLevel : 0)) return best!;
    const k = this.indexOf(x);
    let cell = this.cellOf({
      from: this.edge(k),
      to: Math.min(this.edge(k + 1), this.part.law.max),
      logNoise: step ? TIGHT : LOOSE,
    });
    const isOwnSide = quantity === "density" || side === (cell.panel.to <= centre ? -1 : 1);
    for (let splits = 0; ;) {
      const { from, to, logNoise } = cell.panel;
      const { logBound, fits } = cell.outline();
      const canSplit = to - from > FINEST_SHARE * Math.abs(x);
      const half = x < from + (to - from) / 2 ? -1 : 1;
      const bound = quantity === "premium" ? logBound + Math.log(Math.abs(x) + unit) : logBound;
      if (logBound >= (isOwnSide ? request.logFloor : -40) && (bound > request.logEnough || quantity === "density")) {
        if (!fits && canSplit) {
          cell = cell.child(half);
          continue;
        }
        failure = undefined;
        if (!refine(cell, 0) && !failure && splits++ < MOST_NOISE_SPLITS && canSplit) {
          cell = cell.child(logNoise === TIGHT ? half : 0);
          continue;
        }
      }

      if (best && !(bound < best.reading.logError)) return best;
      const rest = isOwnSide ? 0 : quantity === "prob" ? 1 : Math.abs(this.part.law.mean - x);
      const reading = rest < Infinity ? readingOf(rest, 0, Math.exp(bound)) : readingOf(0, 0, Infinity);
      return { reading: { ...reading, ...(isOwnSide && { error: Infinity, logError: bound }), failure } };
    }
  }

  /** The damped panel that may serve x: an octave of the distance from the origin. */
  private bodyPanel(x: number, logEnough: number): Panel | undefined {
    const { origin, unit } = this.layout;
    const { min, latticeStep } = this.part.law;
    const octave = Math.floor(Math.log2((x - origin) / unit));
    if (latticeStep !== undefined || !(octave < 40)) return undefined;
    // What lies below an origin that is not the least value would wrap around a shorter period.
    const isLowest = origin > min && octave < -1;
    const width = unit * 2 ** (isLowest ? -1 : octave);
    if (width <= 1e-6 * Math.abs(x) || (isLowest ? logEnough < LOG_DAMPED_NOISE : octave < -30)) return undefined;
    const from = isLowest ? origin : origin + width;
    return { from, to: isLowest ? origin + width : origin + 2 * (from - origin), logNoise: Infinity };
  }

  /** Whether terms are listed at a level. A total of many claims does without at first. */
  private lists(level: number): boolean {
    return level > 0 || !this.hasManyClaims;
  }

  private cellOf(panel: Panel): Cell {
    const { from, to, logNoise } = panel;
    const known = this.cells.get(from) ?? this.cells.set(from, []).get(from)!;
    return (
      known.find((cell) => cell.panel.to === to && cell.panel.logNoise === logNoise) ??
      known[known.push(this.newCell(panel)) - 1]
    );
  }

  private newCell(panel: Panel): Cell {
    const { from, to, logNoise } = panel;
    const key = `${from} ${to} ${logNoise}`;
    const [middle, planner] = [from + (to - from) / 2, logNoise === Infinity ? dampedPlan : tiltedPlan];
    const plan = once(() => planner(this.part, this.layout, panel));
    const solve = (effort: number): Window | RuinkitError => attempt(() => this.solve(panel, plan(), effort));
    const bytesOf = (window: Window | RuinkitError): number => (window instanceof Window ? window.bytes : 0);
    return {
      panel,
      outline: once(() => this.shared(key, () => ({ logBound: plan().logBound, fits: plan().fits }))),
      window: memoized((effort) => this.shared(`${key} ${effort}`, () => solve(effort), bytesOf)),
      child: (half) =>
        this.cellOf({
          from: half > 0 ? middle : from,
          to: half < 0 ? middle : to,
          logNoise: half === 0 ? TIGHT : logNoise,
        }),
    };
  }

  private solve(panel: Panel, plan: Plan, effort: number): Window {
    const { law } = this.part;
    const [level, degree, lattice] = [Math.floor(effort / 9) - 1, Math.floor(effort / 3) % 3, LATTICE_USES[effort % 3]];
    const grid = smoothGrid(plan, panel, 4 ** level);

    const exact = lattice === "never" ? undefined : latticeGrid(plan, this.layout.step!);
    const isLast = lattice === "must" || grid.size > MOST_POINTS || level === LAST_LEVEL - 1;
    const easy = plan.aliasing > 0 && level < 2 ? 0 : EASY_LATTICE;
    if (exact && exact.size <= (isLast ? MOST_POINTS : Math.max(easy, 4 * grid.size))) {
      const window = attempt(() => new Window(law, plan, panel, exact));
      if (window instanceof Window) return window;
    }
    if (lattice === "must" || grid.size > MOST_POINTS) {
      throw new AccuracyNotReached(
        `The total spreads too widely, against its finest detail, for a grid of ${MOST_POINTS} points; round the claims, or cap them with layer(…).`,
      );
    }

    // In a tail, what weighs most is not what is most likely.
    const isFocused = level >= 2 && this.hasSteps && plan.aliasing === 0 && this.leaves.every(({ min }) => min >= 0);
    // A list that serves one window, or only an integral, should cost no more than the grid.
    const pairs = Math.min(
      MOST_PAIRS,
      FEWEST_PAIRS * 16 ** level,
      isFocused || degree === 0 ? 2 ** 12 * 4 ** level : Infinity,
    );
    const focus = { tilt: plan.tilt, end: panel.to + FILTER_REACH * grid.step };
    const terms = !this.lists(level)
      ? []
      : isFocused
        ? roughTerms(this.part, degree, pairs, focus)
        : this.terms(degree, pairs);
    const hidden = this.hiddenWidth(
      CUTOFF / grid.step,
      isFocused || !this.lists(level) ? 1 : pairs,
      plan.aliasing > 0 ? undefined : plan,
    );
    return new Window(law, plan, panel, grid, {
      terms,
      leaves: this.leaves,
      hidden,
      logRippled: hidden > 1e-12 * grid.step ? logRippled(this.part, panel.from) : 0,
      hasSteps: this.hasSteps,
    });
  }

  /** Of the ripples of all leaves, once so many `pairs` are listed. That of the total's own lattice is left out. */
  hiddenWidth(cutoff: number, pairs: number, plan?: Plan): number {
    const own = (1.5 * Math.PI) / (this.layout.step ?? 0);
    const tilt = plan?.tilt ?? 0;
    const widths = this.leaves.slice(0, 6).map((leaf) => {
      // A strong tilt leaves the weight on a few amounts.
      const isStrong = leaf.max < Infinity && Math.abs(tilt) * (leaf.max - leaf.min) > 2;
      const ripples = ripplesOf(leaf, isStrong ? tilt : 0).filter(({ frequency }) => frequency < own);
      // What is not listed has more claims than the pairs suffice for.
      const listed = Math.max(1, Math.floor(Math.log(pairs) / Math.log(Math.max(2, atomCountOf(leaf)))));
      const idle = leaf.mass(0);
      return hiddenWidth(ripples, cutoff, ({ frequency, modulus }) => {
        const shareOf = (law: Distribution): number =>
          Math.min(1, (law === leaf ? modulus : law.atomicMass) + densityShare(law, frequency, law === leaf));
        const amplitudeWith = (logShareOf: (law: Distribution) => number): number =>
          Math.exp(
            plan
              ? plan.capped.cgf(tilt, logShareOf) - plan.capped.cgf(tilt)
              : cgfFromLeaves(this.part, (law) => () => logShareOf(law))(0),
          );
        const unlisted = (Math.max(0, shareOf(leaf) - idle) / (1 - idle)) ** listed;
        return Math.min(
          amplitudeWith((law) => Math.log(shareOf(law))),
          unlisted * amplitudeWith((law) => (law === leaf ? 0 : Math.log(shareOf(law)))),
        );
      });
    });
    return sum(widths);
  }
}

/** How many atoms a leaf has besides one at 0. */
export const atomCountOf = perObject((law: Distribution) =>
  law.atomicMass === 1 && law.max === Infinity ? Infinity : law.atoms().values.length - Number(law.mass(0) > 0),
);

const bulkCgfOf = perObject((law: Distribution) => bulkOf(law).cgf);

/** Chernoff's bound on a total above x whose claims are all within their bulk. A claim beyond it smooths the sum. */
export function logRippled(part: Part, x: number): number {
  const cgf = cgfFromLeaves(part, bulkCgfOf);
  return x > 0 ? Math.min(0, minimizeOverScale((tilt) => cgf(tilt) - tilt * x, 10 / x, 0.1 / x, 1e3 / x).value) : 0;
}
