// The panels of a total, solved as they are needed. Which panel and grid serve a point depends on the total, the point
// and the accuracy asked for, never on what was asked before.
import type { Distribution } from "../../distribution/distribution";
import { AccuracyNotReached, attempt, RuinkitError } from "../../errors";
import { CUTOFF, FILTER_REACH } from "../../lattice/signal";
import { cached, once, remembering } from "../../numeric/cache";
import { affords, roughly } from "../../numeric/context";
import { logAdd, sum } from "../../numeric/elementary";
import type { Quantity } from "./continuous-part";
import {
  type Effort,
  keyOf,
  LAST_LEVEL,
  latticeAllowance,
  MOST_POINTS,
  pairAllowance,
  type StoppingRule,
} from "./effort";
import { MOST_PAIRS, roughTerms, type Term } from "./expansion";
import { FINEST_SHARE, type Layout, layoutOf, panelEdge, panelIndex } from "./layout";
import { leavesOf, logMassAtEnd, type Part } from "./parts";
import { dampedPlan, type Panel, type Plan, tiltedPlan } from "./plan";
import { atomCountOf, hiddenWidthOfTotal, logRippled } from "./total-ripples";
import { latticeGrid, type Reading, readingOf, smoothGrid, Window } from "./window";

const MOST_NOISE_SPLITS = 3;
/** A period of more panels than this needs about 8,000 points at the level 0. */
const LONG_PERIOD = 24;
/** More atoms than this take longer to spread, or to write, than the coarsest grid takes. */
const MANY_ATOMS = 500;
/** The logarithm of the noise that a tilt may add, at first and where that is too much. */
const [LOOSE, TIGHT] = [6, 2.5];
/** A total that is at its least value less often than this is tried on a coarse grid first, with nothing listed. */
const LOG_MANY_CLAIMS = -12;
/** The logarithm of the least absolute error for which a damped grid is tried in the lower tail. */
const LOG_DAMPED_NOISE = -21;

export interface Request {
  readonly quantity: Quantity;
  readonly x: number;
  /** 1 above x, −1 at or below it. */
  readonly side: number;
  readonly lattice: Effort["lattice"];
  /** A panel whose probabilities are all below e to this power is not solved. */
  readonly logFloor: number;

  readonly degreeAt: (level: number) => number;
  /** The relative error wanted, and the logarithm of an absolute one that is enough. */
  readonly aim: number;
  readonly logEnough: number;
  readonly isEnough: StoppingRule;
}

/** A panel with its plan. Its windows are in the cache. */
interface Cell {
  readonly panel: Panel;

  /** `isLong` says that the period is so many panels long that a coarse grid is worth a try. */
  readonly outline: () => Pick<Plan, "logBound" | "fits"> & { isLong: boolean };
  readonly window: (effort: Effort) => Window | RuinkitError;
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
        const window = cell.window({ level, degree, lattice });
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
      const { logBound, fits, isLong } = cell.outline();
      const canSplit = to - from > FINEST_SHARE * Math.abs(x);
      const half = x < from + (to - from) / 2 ? -1 : 1;
      const bound = quantity === "premium" ? logBound + Math.log(Math.abs(x) + unit) : logBound;
      if (logBound >= (isOwnSide ? request.logFloor : -40) && (bound > request.logEnough || quantity === "density")) {
        if (!fits && canSplit) {
          cell = cell.child(half);
          continue;
        }
        failure = undefined;
        if (!refine(cell, isLong ? this.firstLevel : 0) && !failure && splits++ < MOST_NOISE_SPLITS && canSplit) {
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
    const solve = (effort: Effort): Window | RuinkitError => attempt(() => this.solve(panel, plan(), effort));
    const windows = remembering<number>();
    const outline: Cell["outline"] = () => {
      const { logBound, fits, start, end } = plan();
      return { logBound, fits, isLong: end - start > LONG_PERIOD * (to - from) };
    };
    const bytesOf = (window: Window | RuinkitError): number => (window instanceof Window ? window.bytes : 0);
    return {
      panel,
      outline: once(() => this.shared(key, outline)),
      window: (effort) =>
        windows(keyOf(effort), () => this.shared(`${key} ${keyOf(effort)}`, () => solve(effort), bytesOf)),
      child: (half) =>
        this.cellOf({
          from: half > 0 ? middle : from,
          to: half < 0 ? middle : to,
          logNoise: half === 0 ? TIGHT : logNoise,
        }),
    };
  }

  private solve(panel: Panel, plan: Plan, effort: Effort): Window {
    const { law } = this.part;
    const { level, degree, lattice } = effort;
    const grid = smoothGrid(plan, panel, 4 ** level);

    const exact = lattice === "never" ? undefined : latticeGrid(plan, this.layout.step!);
    if (exact && exact.size <= latticeAllowance(effort, plan, grid.size)) {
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
    const pairs = pairAllowance(effort, isFocused);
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
      latticeStep: lattice === "never" ? undefined : this.layout.step,
    });
  }

  hiddenWidth(cutoff: number, pairs: number, plan?: Plan): number {
    return hiddenWidthOfTotal(this.part, this.layout, cutoff, pairs, plan);
  }
}
