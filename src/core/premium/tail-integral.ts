import { cornersOf } from "../distribution/corners";
import type { Distribution } from "../distribution/distribution";
import { LogScale } from "../distribution/log-scale";
import { spreading } from "../distribution/mesh";
import { AccuracyNotReached, attempt, RuinkitError } from "../errors";
import { timesExp } from "../lattice/circle";
import { exceeds, OutwardSum, overCells, type PartOn } from "../lattice/stretches";
import { solveOutward } from "../numeric/bracket";
import { averaged, demanded, roughly } from "../numeric/context";
import { clamp, countAtMost, runningSums, sortedUnique, sum, sumOver } from "../numeric/elementary";
import { integrate, logIntegrate } from "../numeric/quadrature";
import { previousDouble } from "../numeric/roots";
import { sumSeries } from "../numeric/series";
import { beyondReach, isFoundOnGrid, TRUSTED_HAZARD } from "./reach";

/** ln g(s) from ln s. */
export type LogDistortion = (logTail: number) => number;

/** With more corners than this, the gaps in which the tail hardly moves get Gauss's rule of two points. */
const FEW_CORNERS = 1000;
const GAUSS_NODES = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];
/** A sum of atoms' probabilities below this misses those that underflow. */
const LEAST_LISTED_TAIL = 1e-280;
const REMEMBERED = 2 ** 16;

/** ∫ g(P(X > x)) dx over x > 0, less ∫ (1 − g) over x < 0, for any distortion g. */
export class TailIntegral {
  /** Where P(X > x) starts to fall. */
  private origin: number;
  /** Stretches on which it is level, or as good as: their widths, and its logarithm there. */
  private readonly widths: number[] = [];
  private readonly logTails: number[] = [];
  /** The stretches that need a quadrature. */
  private readonly smooth: [number, number][] = [];
  /** The equal steps of a discrete law that are not listed. */
  private steps?: { from: number; width: number };
  private readonly known = new Map<number, number>();
  private readonly isOnGrid: boolean = false;

  constructor(private readonly law: Distribution) {
    this.origin = law.min > -Infinity ? law.min : law.quantile(0.5);
    if (law.accuracy > 0 && law.latticeStep === undefined) this.isOnGrid = true;
    else if (law.atomicMass === 1) this.listSteps();
    else this.listGaps();
  }

  private listSteps(): void {
    const { law } = this;
    const atoms = attempt(() => law.atoms());
    if (atoms instanceof RuinkitError) {
      if (law.latticeStep === undefined) throw atoms;
      this.steps = { from: law.min, width: law.latticeStep };
      return;
    }
    const { values, probs } = atoms;
    const last = values.length - 1;
    const below = runningSums(last, (i) => probs[i]);
    const above = runningSums(last + 1, (i) => (i === 0 ? law.sf(values[last]) : probs[last + 1 - i])).reverse();
    this.origin = values[0];
    let i = 0;
    for (; i < last && (above[i] > LEAST_LISTED_TAIL || values[last] === law.max); i++) {
      this.widths.push(values[i + 1] - values[i]);
      this.logTails.push(above[i] < 0.5 ? Math.log(above[i]) : Math.log1p(-below[i + 1]));
    }
    if (values[i] < law.max) {
      this.steps = { from: values[i], width: law.latticeStep ?? (last > 0 ? values[last] - values[last - 1] : 1) };
    }
  }

  private listGaps(): void {
    const { law } = this;
    const corners = cornersOf([law]);
    this.origin = Math.min(this.origin, corners[0] ?? Infinity);
    for (let i = 0, from = this.origin; i <= corners.length; from = corners[i++]) {
      const to = corners[i] ?? law.max;
      if (!(from < to)) continue;
      if (corners.length > FEW_CORNERS && to < Infinity) {
        const logTails = GAUSS_NODES.map((node) => law.logSf(from + node * (to - from)));
        const hardlyMoves = logTails[0] - logTails[1] <= 1e-4 * Math.min(1, -logTails[0]);
        if (hardlyMoves && law.probBetween(from, previousDouble(to)) <= 1e-3 * Math.exp(logTails[0])) {
          const kept = logTails[0] === logTails[1] ? logTails.slice(1) : logTails;
          this.widths.push(...kept.map(() => (to - from) / kept.length));
          this.logTails.push(...kept);
          continue;
        }
      }
      this.smooth.push([from, to]);
    }
  }

  /** The quadratures of different distortions share most of their points. */
  private logSf(x: number): number {
    if (this.law.accuracy > 0) return averaged(() => this.law.logSf(x));
    const logTail = this.known.get(x) ?? this.law.logSf(x);
    if (this.known.size < REMEMBERED) this.known.set(x, logTail);
    return logTail;
  }

  /** The integral, which the caller knows to be finite. */
  of(logG: LogDistortion): number {
    const { law, widths, logTails } = this;
    const options = law.quadrature;
    const logHeight = (x: number): number => logG(this.logSf(x));
    const listed = sumOver(widths.length, (i) => widths[i] * Math.exp(logG(logTails[i])));
    if (isFoundOnGrid(law) && logG(-TRUSTED_HAZARD) > -30) throw beyondReach();
    if (this.isOnGrid) return this.overGrid(logG, logHeight);
    const smooth = sum(this.smooth.map(([from, to]) => this.overStretch(logHeight, from, to)));
    const total = this.origin + listed + smooth + this.overSteps(logHeight, listed);
    if (law.min > -Infinity) return total;
    const edges = [-Infinity, ...law.landmarks.filter((x) => x < this.origin), this.origin];
    return total - integrate((x) => -Math.expm1(logHeight(x)), edges, options);
  }

  /** From the median outward, in stretches that double: what the tail adds above it, less what is missing below. */
  private overGrid(logG: LogDistortion, logHeight: (x: number) => number): number {
    const { law } = this;
    const [median, spread] = roughly(() => {
      const at = law.quantile(0.5);
      return [at, law.upperQuantile(law.sf(at) / 4 || 1) - at || at - law.min];
    });
    const total = new OutwardSum(Math.log(Math.abs(median) + roughly(() => law.layerMean(median, median + spread))));
    const heightOf = (prob: number, side: number): number =>
      side > 0 ? Math.exp(logG(Math.log(clamp(prob, 0, 1)))) : Math.expm1(logG(Math.log1p(-clamp(prob, 0, 1))));
    // Below the median a distortion may be flat at first, so it counts as at least as steep as the identity.
    const logHeightOf = (log: number, side: number): number =>
      side > 0 ? logG(log) : Math.max(log + 1, Math.log(-heightOf(Math.exp(log), side)) || -Infinity);
    for (const side of [1, -1]) {
      const end = side > 0 ? law.max : law.min;
      const edges = Array.from({ length: 40 }, (_, k) =>
        clamp(median + side * spread * (2 ** k - 1), law.min, law.max),
      );
      const premiumAt = (x: number): number => (side > 0 ? law.stopLoss(x) : -law.shortfall(x));
      // The probability whose distortion does not count across a width.
      const floorOf = (logAllowed: number, width: number): number =>
        solveOutward((log) => logHeightOf(log, side) + Math.log(width) - logAllowed, -20, 10, {
          most: 0,
          least: -1e4,
          tolerance: 1e-2,
        });
      const sumOn: PartOn = (from, to, logAllowed) => {
        // Premiums that underflow, or that are infinite, have no differences.
        if (side > 0 && !(law.tail.hasMoment(1) && demanded().logFloor > -600))
          return { value: this.overStretch(logHeight, from, to), error: 0, logScale: 0 };
        return {
          ...overCells(from, to, premiumAt, (a, b, prob) => (b - a) * heightOf(prob, side), Math.exp(logAllowed)),
          logScale: 0,
        };
      };
      const partOn: PartOn = (from, to, logAllowed) =>
        averaged(() => sumOn(from, to, logAllowed), Math.min(-1, floorOf(logAllowed, to - from)));
      const isLast = (edge: number, logNegligible: number): boolean =>
        side < 0 ||
        !law.landmarks.some((x) => x / 2 > edge && exceeds(law, x / 2, Math.min(-1, floorOf(logNegligible, x))));
      const reached = total.extend(edges, partOn, isLast) ?? end;
      if (side > 0 && reached < end)
        total.add({ value: this.overStretch(logHeight, reached, end), error: 0, logScale: 0 });
    }
    const { value, logScale } = total.total;
    return median + timesExp(value, logScale);
  }

  /** The quadrature runs in the logarithm of the distance from `from`, where a power law is an exponential. */
  private overStretch(logHeight: (x: number) => number, from: number, to: number): number {
    const { law } = this;
    if (this.smooth.length > FEW_CORNERS && to < Infinity)
      return Math.exp(logIntegrate(logHeight, [from, to], law.quadrature));
    const inside = law.landmarks.slice(countAtMost(law.landmarks, from), countAtMost(law.landmarks, to));
    // A quantile that has underflowed leaves the survey no room to see the integrand fall.
    const marks = inside.filter((x) => x - from > 1e-250 * (inside.at(-1)! - from));
    const nearEnd = to === law.max && to < Infinity ? spreading(to, -1e-14 * (to - from), (to - from) / 2, 8) : [];
    const scale = new LogScale(sortedUnique([from, ...marks, ...nearEnd, to].map((x) => x - from)));
    const logWeight = (s: number): number => logHeight(from + scale.x(s)) + Math.log(scale.x(s));
    const { edges, remainders } = scale.survey(logWeight);
    const total = sum(
      [logIntegrate(logWeight, edges, law.quadrature), ...remainders.map((rest) => rest.logValue)].map(Math.exp),
    );
    if (remainders.some((rest) => Math.exp(rest.logValue) * rest.relativeError > 1e-8 * total)) {
      throw new AccuracyNotReached("The premium is so nearly infinite that it depends on losses beyond 1e300.");
    }
    return total;
  }

  private overSteps(logHeight: (x: number) => number, listed: number): number {
    if (!this.steps) return 0;
    const { law } = this;
    const { from, width } = this.steps;
    const logTerm = (k: number): number => logHeight(from + (k + 0.5) * width);
    if (law.tail.class !== "heavy" && Math.exp(logTerm(0)) * width < 1e-30 * listed) return 0;
    const marks = listed > 0 ? [] : law.landmarks.map((x) => (x - from) / width);
    const { value, logScale } = sumSeries(logTerm, 0, Math.round((law.max - from) / width) - 1, marks);
    return width * value * Math.exp(logScale);
  }
}
