// Tables of ∫ e^(−rate·|x − t|)·g(t) dt/unit over the t below x, or over those above it (the operator of Dickson and
// Hipp). g is replaced by polynomials, for which the integral is exact at any rate. A table grows an octave at a time,
// so no value depends on those that were read before it.
import { AccuracyNotReached } from "../errors";
import { memoized } from "../numeric/cache";
import { averaged, spend } from "../numeric/context";
import { countAtMost } from "../numeric/elementary";
import { gaussLegendre } from "../numeric/gauss";
import { previousDouble } from "../numeric/roots";
import { addPoint, densityAt, DOUBLE_ORDER, largestMoment } from "./legendre";
import { octaveAt, octaveEnd, type OctaveTerm, sumOfOctaves } from "./octaves";
import { flowOf, Panel, trimmed } from "./panel";

/** A function on x ≥ 0 that is never negative. */
export interface Integrand {
  at(x: number): number;
  /** Ascending points where it jumps, bends or changes quickly. */
  readonly kinks: Float64Array;
  /** Beyond this point it holds no surprise, though it may have more kinks. */
  readonly settled: number;
  /** The length of a typical step. */
  readonly unit: number;
  /** The relative error that one panel may add to the integral. It must be above the noise in the function. */
  readonly tolerance: number;
  /** It is continuous and hides nothing between two kinks, so a panel may span many if it meets the tolerance. */
  readonly onlyBends?: boolean;
}

/** The numbers of points that are tried in turn on a panel. The short rules are for the gaps between many kinks. */
const RULES = [4, 10, 24];
/** Only so many bends or more are worth the attempt to span them. */
const MANY_BENDS = 12;
/** Values below this count as 0. */
const FAINT = 1e-300;
/** Under a discount of e to the minus this, nothing that is still to come counts. */
const FADED = 100;

interface Fit {
  /** Along the flow. */
  readonly moments: Float64Array;
  /** About the largest error of the polynomial. */
  readonly error: number;
  readonly least: number;
}

interface Octave {
  /** Ascending. */
  readonly panels: Panel[];
  readonly starts: number[];
  /** The integral at the end of the flow through the octave. */
  readonly outflow: number;
}

abstract class DampedIntegral {
  /** An octave's panels, with the outflow that its own part of g gives. */
  protected readonly alone = memoized((octave) => averaged(() => this.tabulate(octave)));
  protected readonly octave = memoized((octave): Octave => {
    const { panels, starts } = this.alone(octave);
    let outflow = this.inflow(octave);
    for (const panel of this.isBackward ? panels.toReversed() : panels) outflow = this.through(panel, outflow);
    return { panels, starts, outflow };
  });

  protected constructor(
    readonly integrand: Integrand,
    protected readonly rate: number,
    private readonly isBackward: boolean,
  ) {}

  /** The integral where the flow enters an octave. */
  protected abstract inflow(octave: number): number;

  private through(panel: Panel, inflow: number): number {
    return panel.enter(inflow, 10 * this.integrand.tolerance);
  }

  private panelAt(x: number): Panel {
    const { panels, starts } = this.octave(octaveAt(this.integrand.unit, x));
    return panels[countAtMost(starts, x) - 1];
  }

  at(x: number): number {
    return Math.max(0, this.panelAt(x).at(x));
  }

  /** The moments on a cell of `density`, which is the integral or its slope, given per cell width. */
  momentsOn(from: number, width: number, density: (panel: Panel, x: number) => number): Float64Array {
    const moments = new Float64Array(DOUBLE_ORDER);
    for (let x = from, to = from + width; x < to;) {
      const panel = this.panelAt(x);
      panel.forPieces(x, Math.min(to, panel.to), (start, end, terms) => {
        const [offset, share] = [(start - from) / width, (end - start) / width];
        // The last polynomial turns by up to 62·√share radians on a piece, at an end of the cell.
        const count = Math.min(DOUBLE_ORDER, Math.ceil(1 + terms / 2 + 40 * Math.sqrt(share)));
        const { nodes, weights } = gaussLegendre(count);
        spend(300 * count);
        for (let i = 0; i < count; i++) {
          const weight = share * weights[i] * density(panel, start + (end - start) * nodes[i]);
          addPoint(moments, offset + share * nodes[i], weight);
        }
      });
      x = panel.to;
    }
    return moments;
  }

  private fit(from: number, to: number, count: number): Fit {
    const { integrand, isBackward } = this;
    const width = to - from;
    const { nodes, weights } = gaussLegendre(count);
    const moments = new Float64Array(count);
    spend(6000 + 500 * count);
    let least = Infinity;
    for (let i = 0; i < count; i++) {
      const value = integrand.at(isBackward ? to - width * nodes[i] : from + width * nodes[i]);
      addPoint(moments, nodes[i], weights[i] * value);
      least = Math.min(least, Math.abs(value));
    }
    // A change that no node has seen shows at an end.
    const inset = Math.min(4 * Number.EPSILON * to, width / 4);
    const unseen =
      Math.abs(integrand.at(from + inset) - densityAt(moments, isBackward ? 1 : 0)) +
      Math.abs(integrand.at(to - inset) - densityAt(moments, isBackward ? 0 : 1));
    const rounding = (16 * Number.EPSILON * to * Math.abs(moments[1])) / width;
    const error = Math.max(largestMoment(moments, count - 2), unseen * nodes[0]) - rounding;
    return { moments, error, least };
  }

  private tabulate(octave: number): Octave {
    const { rate, isBackward } = this;
    const { unit, kinks, tolerance, onlyBends } = this.integrand;
    const panels: Panel[] = [];
    let outflow = 0;
    const lay = (from: number, to: number, moments: Float64Array, negligible: number, isSmallest = false): boolean => {
      const decay = rate * (to - from);
      const kept = trimmed(moments, negligible).map((moment) => moment * ((to - from) / unit));
      const flow = flowOf(kept, decay) ?? (isSmallest ? flowOf(kept.subarray(0, 1), decay) : undefined);
      if (!flow) return false;
      panels.push(new Panel(from, to, isBackward, flow, decay));
      outflow = this.through(panels.at(-1)!, outflow);
      return true;
    };
    // `around` is the least value, and `typical` the mean, of the wider stretch from which this one was cut.
    const cover = (from: number, to: number, around: number, typical?: number): void => {
      const width = to - from;
      const [decay, reach] = [rate * width, Math.min(width, 1 / rate) / unit];
      const isSmallest = width <= Math.max(2 ** -44 * from, 2 ** -200 * unit, 1e-306);
      // Where g dies out, as at the end of a law's support, what counts is the integral a little farther down the flow.
      const isCramped = isBackward && typical !== undefined && width < Math.min(from, unit) / 64;
      const below = isCramped ? 0.01 * Math.min(typical!, this.integrand.at(from - Math.min(from, unit) / 64)) : 0;
      for (const count of RULES) {
        if (count < RULES.at(-1)! && width > ((count / 32) ** 2 * Math.max(from, unit)) / 2) continue;
        const { moments, error, least } = this.fit(from, to, count);
        const withinStep = (Math.max(Math.min(around, least), below) * Math.min(unit, 1 / rate)) / unit;
        const allowed = tolerance * Math.max(outflow * Math.exp(-decay), least * reach, withinStep) + FAINT * reach;
        const isLeftOver = isSmallest && (from === 0 || error * reach <= 1e-9 * (typical ?? moments[0]));
        const passes = error * reach <= allowed || isLeftOver;
        if (passes && lay(from, to, moments, (0.1 * allowed) / reach, isSmallest)) return;
        if (count === RULES.at(-1)) [around, typical] = [Math.min(around, least), typical ?? moments[0]];
      }
      if (isSmallest || !(typical! < Infinity)) throw new AccuracyNotReached("An integral did not converge.");
      const ends = isBackward
        ? [from + width / 2, to, from, from + width / 2]
        : [from, from + width / 2, from + width / 2, to];
      cover(ends[0], ends[1], around, typical);
      cover(ends[2], ends[3], around, typical);
    };
    const [first, last] = [octaveEnd(unit, octave - 1), octaveEnd(unit, octave)];
    const edges = [first, ...kinks.subarray(countAtMost(kinks, first), countAtMost(kinks, last)), last];
    const span = (low: number, high: number): void => {
      const [from, to, middle] = [edges[low], edges[high], (low + high) >> 1];
      if (!(from < to)) return;
      if (middle === low) return cover(from, to, Infinity);
      const fit = onlyBends && high - low > MANY_BENDS && this.fit(from, to, RULES.at(-1)!);
      const allowed = fit ? (tolerance * fit.least) / 4 + FAINT : 0;
      if (fit && fit.error <= allowed && lay(from, to, fit.moments, allowed / 10)) return;
      if (isBackward) span(middle, high);
      span(low, middle);
      if (!isBackward) span(middle, high);
    };
    span(0, edges.length - 1);
    if (isBackward) panels.reverse();
    return { panels, starts: panels.map((panel) => panel.from), outflow };
  }
}

/** The integral over the t from 0 to x. */
export class IntegralBelow extends DampedIntegral {
  constructor(integrand: Integrand, rate: number) {
    super(integrand, rate, false);
  }

  protected inflow(octave: number): number {
    // Asking in order keeps the recursion shallow.
    let value = 0;
    for (let i = 0; i < octave; i++) value = this.octave(i).outflow;
    return value;
  }
}

/** The integral over the t above x, which the caller knows to be finite. */
export class IntegralAbove extends DampedIntegral {
  /** `whole` is the integral at 0 for a rate of 0, where it is known. It spares the far tail while much of it is left. */
  constructor(
    integrand: Integrand,
    rate: number,
    private readonly whole?: { readonly value: number; readonly leastShare: number },
  ) {
    super(integrand, rate, true);
  }

  private readonly fall = memoized((octave) => {
    const { integrand } = this;
    // The very end belongs to the next octave, which an integrand that is itself a solution would have to solve first.
    const ends = [octaveEnd(integrand.unit, octave - 1), previousDouble(octaveEnd(integrand.unit, octave))];
    const [from, to] = ends.map((x) => averaged(() => integrand.at(x)));
    return to > 0 ? to / from : 0;
  });

  protected inflow(octave: number): number {
    const { rate, whole } = this;
    const { unit, settled, tolerance } = this.integrand;
    if (whole) {
      let left = whole.value;
      for (let i = 0; i <= octave; i++) left -= this.alone(i).outflow;
      if (left >= whole.leastShare * whole.value) return left;
    }
    const start = octaveEnd(unit, octave);
    const term = (i: number): OctaveTerm => {
      const from = octaveEnd(unit, i - 1);
      const isSettled = 2 * from > settled;
      return {
        value: Math.exp(-rate * (from - start)) * this.alone(i).outflow,
        ratio: 2 * this.fall(i) * Math.exp(-rate * from),
        isInTail: isSettled || rate * (2 * from - start) > FADED,
        isSteady: rate === 0 && isSettled,
      };
    };
    return sumOfOctaves(unit, octave + 1, term, Math.max(10 * tolerance, 1e-11));
  }
}
