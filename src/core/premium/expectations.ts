import { isIntegrable, logWeightNear } from "../distribution/convergence";
import type { Distribution } from "../distribution/distribution";
import { FiniteLaw } from "../distribution/families/finite";
import { AccuracyNotReached, InfiniteResult, InvalidInput, show } from "../errors";
import { SIGNED_LOG_OPERATORS, type SignedLog, toSignedLog } from "../expression/signed-log";
import type { Term } from "../expression/term";
import { roughly } from "../numeric/context";
import { logAdd, sortedUnique, sumOver } from "../numeric/elementary";
import { leastWhere, previousDouble } from "../numeric/roots";
import { beyondReach, diesOut, isFoundOnGrid, lastStretchOf, TRUSTED_HAZARD } from "./reach";

/** A function of the loss x: a term with its `a` fixed, and the quantities whose changes of sign mark its kinks. */
export interface Integrand {
  readonly term: Term;
  readonly a?: number;
  switches(x: number): number[];
}

/** ln E g⁺ and ln E g⁻. */
export interface Parts {
  readonly gain: number;
  readonly loss: number;
}

/** An expression has no value at a loss that can occur. */
export class OutsideDomain extends InvalidInput {}

/** The operations that one premium may spend on its expression: some seconds' worth. */
const MOST_OPERATIONS = 1.5e9;
/** An operation in logarithms costs about this many plain ones. */
const LOG_COST = 20;

export function netOf({ gain, loss }: Parts): SignedLog {
  if (gain === loss) return toSignedLog(0);
  return SIGNED_LOG_OPERATORS["-"]({ sign: 1, log: gain }, { sign: 1, log: loss });
}

/** Above 0 where the expectation is, and nearly linear around its root; 0 where only rounding parts the two sides. */
export function balanceOf({ gain, loss }: Parts): number {
  return gain === loss || Math.abs(gain - loss) < 4 * Number.EPSILON * Math.min(Math.abs(gain), 10) ? 0 : gain - loss;
}

/** Expectations of typed expressions under one law. None is finite unless it really is. */
export class Expectations {
  /** Ascending points of the support, from one end to the other. */
  readonly points: readonly number[];
  /** The length on which the law varies; 0 for a constant. */
  readonly spread: number;
  /** The relative error of an expectation. */
  readonly noise: number;
  private readonly scan: readonly number[];
  private operations = 0;
  private lastStretch?: [number, number];

  /** `what` names the expression in messages. */
  constructor(
    private readonly law: Distribution,
    private readonly what: string,
  ) {
    const levels = [1e-9, 1e-6, 1e-4, 1e-3, 0.01, 0.03, 0.06, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5];
    const find = (): number[][] => levels.map((level) => [law.quantile(level), law.upperQuantile(level)]);
    // They only mark where to look, so a total need not find them exactly.
    const quantiles = law.accuracy > 0 && law.latticeStep === undefined ? roughly(find) : find();
    const ends = [law.min, law.max];
    this.points = sortedUnique([...ends, ...quantiles.flat()].filter(Number.isFinite));
    this.spread =
      [ends, ...quantiles.slice(0, -2)].map(([low, high]) => high - low).findLast((width) => width > 0) ?? 0;
    if (this.spread === Infinity) this.spread = Math.abs(this.points.at(-1)!) || 1;
    this.noise = law.accuracy || 1e-14;
    const [first, last] = [this.points[0], this.points.at(-1)!];
    const outward: number[] = [];
    for (let far = this.spread; far > 0 && far < 1e250; far *= Math.max(2, (far / this.spread) ** 0.2)) {
      outward.push(first - far, last + far);
    }
    this.scan = sortedUnique([...this.points, ...outward.filter((x) => x > law.min && x < law.max)]);
  }

  private spend(operations: number): void {
    this.operations += operations;
    if (this.operations > MOST_OPERATIONS) {
      throw new InvalidInput(`${this.what} takes too long on this risk; use a shorter expression, or fewer losses.`);
    }
  }

  /** The term at x, in logarithms only where plain numbers fail. */
  valueAt(term: Term, x: number, a?: number): SignedLog {
    const plain = term.at(x, a);
    const inRange = Math.abs(plain) > 1e-290 && Math.abs(plain) < Infinity;
    this.spend(term.size * (inRange ? 2 : LOG_COST + term.size / 4));
    return inRange ? toSignedLog(plain) : term.logAbs(x, a);
  }

  private undefinedAt(x: number): OutsideDomain {
    return new OutsideDomain(
      `${this.what} has no value at a loss of ${show(x, 6)}; it needs one wherever the risk can lie.`,
    );
  }

  /** Where the integrand bends or changes its sign. A second pass finds what a kink of the first had hidden. */
  private kinksOf({ term, a, switches }: Integrand): number[] {
    const kinks = a === undefined ? [] : [a];
    const signsAt = (x: number): boolean[] => [this.valueAt(term, x, a).sign, ...switches(x)].map((value) => value > 0);
    for (let pass = 0; pass < 2; pass++) {
      const points = sortedUnique([...this.scan, ...kinks.filter((x) => x > this.law.min && x < this.law.max)]);
      const signs = points.map(signsAt);
      points.slice(1).forEach((right, i) => {
        signs[i].forEach((sign, j) => {
          const isKnown = pass > 0 && kinks.includes(right) && signsAt(previousDouble(right))[j] === sign;
          if (sign !== signs[i + 1][j] && !isKnown)
            kinks.push(leastWhere((x) => signsAt(x)[j] !== sign, points[i], right));
        });
      });
    }
    return sortedUnique(kinks).filter((x) => Math.abs(x) > 1e-290);
  }

  /** A plain sum over a table of values, unless it leaves the range of a double. */
  private overTable({ term, a }: Integrand): Parts | undefined {
    if (!(this.law instanceof FiniteLaw)) return undefined;
    const { values, probs } = this.law;
    this.spend(values.length * term.size);
    const terms = values.map((x, i) => probs[i] * term.at(x, a));
    const [gain, loss] = [1, -1].map((sign) => sumOver(terms.length, (i) => Math.max(0, sign * terms[i])));
    return gain + loss > 1e-280 && gain + loss < Infinity ? { gain: Math.log(gain), loss: Math.log(loss) } : undefined;
  }

  of(integrand: Integrand): Parts {
    const { law } = this;
    const { term, a } = integrand;
    const infinite = (): InfiniteResult =>
      new InfiniteResult(`The expectation of ${this.what} is infinite: it grows too fast for this risk's law.`);
    const tabulated = this.overTable(integrand);
    if (tabulated) return tabulated;
    // An end of a continuous law has no probability, so x·ln(x) may lack a value there.
    const inside = this.scan.map((x) => (law.mass(x) > 0 || x !== law.max ? x : previousDouble(x)));
    const gap = inside.find((x) => Number.isNaN(this.valueAt(term, x, a).sign) && (x > law.min || law.mass(x) > 0));
    if (gap !== undefined && (law.max < Infinity || gap < 1e100)) throw this.undefinedAt(gap);
    const logSize = (x: number): number => this.valueAt(term, x, a).log;
    if (!isIntegrable(law, logSize)) throw infinite();
    const kinks = law instanceof FiniteLaw ? [] : this.kinksOf(integrand);
    const [gain, loss] = [1, -1].map((side) => {
      const logPart = (x: number): number => {
        const { sign, log } = this.valueAt(term, x, a);
        if (Number.isNaN(sign) && ((x > law.min && x < law.max) || law.mass(x) > 0)) throw this.undefinedAt(x);
        // Rounding can carry a point of a quadrature onto a pole at an end.
        if (log === Infinity && (x === law.min || x === law.max) && law.mass(x) === 0) return -Infinity;
        return sign === side ? log : -Infinity;
      };
      return law.logExpect(logPart, -Infinity, Infinity, kinks);
    });
    if (gain === Infinity || loss === Infinity) throw infinite();
    const logTotal = logAdd(gain, loss);
    const nearEnds = [
      logWeightNear(law, logSize, law.min, 2 ** -50),
      logWeightNear(law, logSize, law.max, -(2 ** -50)),
    ];
    if (law.atomicMass < 1 && Math.max(...nearEnds) > logTotal + Math.log(1e-7)) {
      throw new AccuracyNotReached(
        `${this.what} rises so steeply at an end of the risk's values that rounding decides its mean.`,
      );
    }
    const mayOutgrow = (x: number): boolean => !(logSize(x) < logTotal + 0.9 * TRUSTED_HAZARD);
    if (
      isFoundOnGrid(law) &&
      this.scan.some(mayOutgrow) &&
      !diesOut((this.lastStretch ??= lastStretchOf(law)), logSize, logTotal)
    )
      throw beyondReach();
    return { gain, loss };
  }
}
