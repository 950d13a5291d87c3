// A penalty w(x, y) on the reserve x just before ruin and the deficit y, and its expectation
// ω(x) = E[w(x, X − x); X > x] over the claim that comes to a reserve of x.
import { isIntegrable } from "../../distribution/convergence";
import type { Distribution } from "../../distribution/distribution";
import { attempt, InfiniteResult, InvalidInput, RuinkitError, show } from "../../errors";
import type { Expression } from "../../expression/expression";
import { ZERO } from "../../expression/term";
import { memoized } from "../../numeric/cache";
import { approximate, interpolant } from "../../numeric/chebyshev";
import { spend } from "../../numeric/context";
import { countAtMost, largest, sortedUnique, sumOver } from "../../numeric/elementary";
import { integrate } from "../../numeric/quadrature";
import { findRoot } from "../../numeric/roots";
import { octaveAt, octaveEnd } from "../../volterra/octaves";

type Real = (x: number) => number;

/** Up to so many atoms are summed one by one. */
const FEW_ATOMS = 8;
/** The multiples of a mean claim at which a penalty is looked at for its signs and kinks. */
const SCAN = [1e-12, 1e-6, 1e-3, ...Array.from({ length: 13 }, (_, i) => 2 ** (i - 6)), 256, 1e3, 1e4, 1e6, 1e9, 1e12];

/** The ends of the stretches of a table, in octaves above a mean claim. */
const [WIDE_STRETCHES, NARROW_STRETCHES] = [4, 1].map((width) => [
  -30,
  -14,
  ...Array.from({ length: 64 / width }, (_, i) => width * i - 6),
]);

const infinite = (why: string): InfiniteResult => new InfiniteResult(`The expected penalty is infinite: ${why}.`);

/** The a in w ≈ distance^−a toward 0. */
const poleOrder = (logAt: Real, mean: number): number =>
  (logAt(1e-100 * mean) - logAt(1e-50 * mean)) / Math.log(1e50) || 0;

export class Penalty {
  /** The signs that the penalty has been seen to take. */
  readonly signs: readonly number[];
  /** The order of its pole at a reserve of 0. */
  readonly pole: number;
  private readonly scan: readonly number[];
  private readonly hasKinks: boolean;
  /** The density is infinite somewhere above 0, where only the law's own expectation keeps its digits. */
  private readonly hasPoles: boolean;

  /** `root` is the ρ that discounts a reserve. It throws if the expected penalty is infinite from every reserve. */
  constructor(
    private readonly w: Expression,
    private readonly claims: Distribution,
    root: number,
    private readonly tolerance: number,
  ) {
    const { mean, max } = claims;
    this.scan = SCAN.map((share) => share * mean).filter((x) => x < max);
    const seen = new Set(this.scan.flatMap((x) => this.scan.map((y) => (x + y < max ? Math.sign(w.at(x, y)) : 0))));
    this.signs = [1, -1].filter((sign) => seen.has(sign));
    this.hasKinks = this.signs.length > 1 || w.switches(mean, mean).length > 0;

    const risesToward = (x: number, side: number): boolean =>
      claims.logDensity(x * (1 + side * 1e-14)) > claims.logDensity(x * (1 + side * 1e-11)) + 0.01;
    this.hasPoles =
      claims.accuracy === 0 && claims.breakPoints.some((x) => x > 0 && (risesToward(x, 1) || risesToward(x, -1)));
    const logAt = (x: number, y: number): number => w.logAbs(x, y).log;
    const others = [0.01, 0.3, 0.9, 4, 100].map((share) => share * mean).filter((x) => x < max);
    this.pole = largest(others.map((y) => poleOrder((x) => logAt(x, y), mean)));
    if (this.pole > 2 - 1e-9) throw infinite("it grows too fast toward a reserve x of 0");
    if (others.some((x) => poleOrder((y) => logAt(x, y), mean) > 1 - 1e-9)) {
      throw infinite("it grows too fast toward a deficit y of 0");
    }
    // A claim of s weighs ∫ e^(−ρx)·w(x, s − x) dx, which is about as large as the largest of these parts.
    const logWeight = (claim: number): number => {
      const s = Math.max(claim, 1000 * mean);
      const lengths = [...others, s / 2];
      const nearStart = lengths.map((x) => Math.log(x) + logAt(x, s - x) - root * x);
      const nearEnd = lengths.map((y) => Math.log(y) + logAt(s - y, y) - root * (s - y));
      return largest([...nearStart, ...nearEnd].filter((part) => !Number.isNaN(part)));
    };
    if (max === Infinity && !isIntegrable(claims, logWeight)) throw infinite("it grows too fast for the claims' tail");
  }

  /** Where the penalty bends or changes its sign along a line, of which `pointAt` gives the x and y. */
  private bendsAlong(pointAt: (s: number) => [number, number]): number[] {
    if (!this.hasKinks) return [];
    const { w, scan, claims } = this;
    const marksAt = (s: number): number[] => {
      const [x, y] = pointAt(s);
      return this.signs.length > 1 ? [...w.switches(x, y), w.at(x, y)] : w.switches(x, y);
    };
    const points = claims.max < Infinity ? [...scan, claims.max] : scan;
    const marks = points.map(marksAt);
    return marks.slice(1).flatMap((right, i) =>
      right.flatMap((mark, j) => {
        const changes = Math.sign(mark) * Math.sign(marks[i][j]) < 0 || (mark === 0 && marks[i][j] !== 0);
        return changes && !Number.isNaN(marks[i][j]) ? [findRoot((s) => marksAt(s)[j], points[i], points[i + 1])] : [];
      }),
    );
  }

  /** The reserves at which the penalty bends whatever the deficit. */
  get bends(): number[] {
    const [some, others] = [0.3, 0.7].map((share) => this.bendsAlong((x) => [x, share * this.claims.mean]));
    return some.filter((x) => others.includes(x));
  }

  /** sign·w; of a penalty with both signs, only the part above 0. */
  private partAt(sign: number, x: number, y: number): number {
    const value = sign * this.w.at(x, y);
    if (Number.isNaN(value) && Number.isNaN(this.w.logAbs(x, y).sign)) {
      throw new InvalidInput(
        `penalty has no value at x = ${show(x, 6)} and y = ${show(y, 6)}; it needs one wherever ruin can happen.`,
      );
    }
    return value < 0 && this.signs.length > 1 ? 0 : value;
  }

  /** The sum over the atoms. Those far above x make a smooth function of it, which a polynomial hands down. */
  private overAtoms(sign: number): Real {
    const { values, probs } = this.claims.atoms(0);
    const sumOf = (first: number, end: number, x: number): number => {
      spend(15 * this.w.size * (end - first));
      let total = 0;
      for (let i = end - 1; i >= first && values[i] > x; i--) total += probs[i] * this.partAt(sign, x, values[i] - x);
      return total;
    };
    // For the x from the atom before `first` up to the one before `end`; `above` is the sum from `far` on.
    const build = (first: number, end: number, far: number, above: Real): Real => {
      const [nearer, middle] = [3 * end - 2 * first, (first + end) >> 1];
      if (first > 0 && nearer < far) {
        const fit = interpolant((x) => above(x) + sumOf(nearer, far, x), values[first - 1], values[end - 1], 12);
        if (fit.error <= this.tolerance * fit.least) return build(first, end, nearer, fit.at);
      }
      if (end - first <= FEW_ATOMS) return (x) => above(x) + sumOf(first, far, x);
      let lower: Real | undefined, upper: Real | undefined;
      return (x) =>
        (x < values[middle - 1]
          ? (lower ??= build(first, middle, far, above))
          : (upper ??= build(middle, end, far, above)))(x);
    };
    return build(0, values.length, values.length, () => 0);
  }

  /** The expectation less its atoms, from the law itself. */
  private acrossPoles(sign: number, x: number): number {
    const { values, probs } = this.claims.atoms(x);
    const at = (claim: number): number => (claim > x ? this.partAt(sign, x, claim - x) : 0);
    const kinks = this.bendsAlong((y) => [x, y]).map((y) => x + y);
    return this.claims.expect(at, x, Infinity, kinks) - sumOver(values.length, (i) => probs[i] * at(values[i]));
  }

  /** The integral over the density. It runs over y, which keeps its digits beside a large x. */
  private overDensity(sign: number, x: number): number {
    const { claims, w } = this;
    const { mean, max } = claims;
    if (x >= max) return 0;
    if (this.hasPoles) return this.acrossPoles(sign, x);
    const weighted = (y: number): number => {
      const density = claims.density(x + y);
      const value = density > 0 || max === Infinity ? this.partAt(sign, x, y) : 0;
      if (value === 0 || density === Infinity) return 0;
      if ((density > 1e-290 || claims.accuracy > 0) && Math.abs(value) < Infinity) return value * density;
      const logged = w.logAbs(x, y);
      return logged.sign === sign ? Math.exp(logged.log + claims.logDensity(x + y)) || 0 : 0;
    };
    const marks = [...claims.landmarks.map((mark) => mark - x), ...this.bendsAlong((y) => [x, y])];
    const [start, end] = [Math.max(0, claims.min - x), max - x];
    const last = Math.min(end, Math.max(octaveEnd(mean, octaveAt(mean, x) + 1), largest(marks)));
    for (let step = mean / 64; step < last; step *= 8) marks.push(step);
    const edges = sortedUnique([start, last, end, ...marks.filter((step) => step > start && step < end)]);
    const tolerance = Math.max(this.tolerance, claims.quadrature.tolerance ?? 0);
    const acceptable = Math.max(1e-8, claims.quadrature.acceptable ?? 0, 100 * tolerance);
    const options = { tolerance, acceptable, negligible: 1e-305, scale: last };
    const later = integrate(weighted, edges.slice(1), options);
    // A penalty often has a root or a pole at y = 0, which a power smooths. A total's density is not known so near 0.
    const power = claims.accuracy > 0 ? 2 : 6;
    const first = (t: number): number => {
      const slope = (edges[1] - start) * t ** (power - 1);
      return power * slope * weighted(start + slope * t);
    };

    return later + integrate(first, [0, 1], { ...options, negligible: tolerance * Math.abs(later) + 1e-305 });
  }

  /** That integral from a table. Between the density's break points its logarithm is a smooth function of ln x. */
  private tabulated(sign: number): Real {
    const { claims, w } = this;
    const { mean } = claims;
    // A penalty in x may have narrow features, which a wide stretch would miss.
    const octaves = Number.isNaN(w.at(NaN, mean)) ? NARROW_STRETCHES : WIDE_STRETCHES;
    const marks = [...octaves.map((octave) => mean * 2 ** octave), ...claims.breakPoints, ...this.bends];
    const edges = sortedUnique(marks.filter((x) => x > 0 && x < Infinity));
    const stretchAt = memoized((end) => {
      const [from, to] = [edges[end - 1], edges[end]];
      // A stretch may reach farther than the claims' law is known, and than it is needed.
      const logAt = (s: number): number => {
        const value = attempt(() => this.overDensity(sign, from * Math.exp(s)));
        return value instanceof RuinkitError ? NaN : Math.log(value);
      };
      const length = Math.log(to / from);
      return approximate(logAt, 0, length, length / 10, this.tolerance);
    });
    return (x) => {
      const end = countAtMost(edges, x);
      const isInside = end > 0 && end < edges.length && x < claims.max;
      const log = isInside ? stretchAt(end)(Math.log(x / edges[end - 1])) : NaN;
      return Number.isNaN(log) ? this.overDensity(sign, x) : Math.exp(log);
    };
  }

  /** A penalty that is a straight line in y has its mean at the mean deficit. */
  private ofLine(sign: number, x: number, isLevel: boolean): number {
    const { claims } = this;
    if (x >= claims.max) return 0;
    const tail = claims.sf(x);
    const value = tail > 1e-290 ? tail * this.partAt(sign, x, isLevel ? x : claims.stopLoss(x) / tail) : NaN;
    if (Number.isFinite(value)) return value;
    const logTail = claims.logSf(x);
    const logged = this.w.logAbs(x, isLevel ? x : Math.exp(claims.logStopLoss(x) - logTail));
    return logged.sign === sign ? Math.exp(logged.log + logTail) || 0 : 0;
  }

  /** ω for the part of this sign. */
  expected(sign: number): Real {
    const { claims, w } = this;
    const { atomicMass } = claims;
    const slope = w.slope();
    if (slope === ZERO || (!this.hasKinks && slope.slope() === ZERO))
      return (x) => this.ofLine(sign, x, slope === ZERO);
    const atoms = atomicMass > 0 ? this.overAtoms(sign) : undefined;
    const density = atomicMass < 1 ? this.tabulated(sign) : undefined;
    return (x) => (atoms?.(x) ?? 0) + (density?.(x) ?? 0);
  }
}
