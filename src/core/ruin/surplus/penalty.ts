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
import { integrateAnalytic } from "../../numeric/double-exponential";
import { countAtMost, largest, sortedUnique, sumOver } from "../../numeric/elementary";
import { integrate } from "../../numeric/quadrature";
import { findRoot } from "../../numeric/roots";
import { octaveAt, octaveEnd } from "../../volterra/octaves";

type Real = (x: number) => number;

/** Up to so many atoms are summed one by one. */
const FEW_ATOMS = 16;
/** The multiples of a mean claim at which a penalty is looked at for its signs and kinks. */
const SCAN = [1e-12, 1e-6, 1e-3, ...Array.from({ length: 13 }, (_, i) => 2 ** (i - 6)), 256, 1e3, 1e4, 1e6, 1e9, 1e12];

/** The ends of the stretches of a table, in octaves above a mean claim. */
const STRETCHES = [-30, -14, ...Array.from({ length: 16 }, (_, i) => 4 * i - 6)];
/** Nearer to a break point than this share of it, the rounding of x would show in a table. */
const NEAREST = 2 ** -14;
/** Between more break points and bends than this, the pieces are narrow enough for Gauss's rule. */
const FEW_PIECES = 6;

const ITSELF: Real = (s) => s;

const infinite = (why: string): InfiniteResult => new InfiniteResult(`The expected penalty is infinite: ${why}.`);

/** The a in w ≈ distance^−a toward 0. */
const poleOrder = (logAt: Real, mean: number): number =>
  (logAt(1e-100 * mean) - logAt(1e-50 * mean)) / Math.log(1e50) || 0;

export class Penalty {
  /** The signs that the penalty has been seen to take. */
  readonly signs: readonly number[];
  /** The order of its pole at a reserve of 0. */
  readonly pole: number;
  /** The reserves at which ω bends, besides the claims' own kinks. */
  readonly bends: readonly number[];
  private readonly scan: readonly number[];
  private readonly hasKinks: boolean;
  /** The quantities that change their sign where the penalty has a kink, a zero or a narrow peak. */
  private readonly turning: readonly Expression["at"][];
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
    const signsOf = (at: Expression["at"]): number[] =>
      [1, -1].filter((sign) => this.scan.some((x) => this.scan.some((y) => x + y < max && sign * at(x, y) > 0)));
    this.signs = signsOf(w.at);
    const kinks = w.switches(mean, mean).map((_, i) => (x: number, y?: number) => w.switches(x, y)[i]);
    if (this.signs.length > 1) kinks.push(w.at);
    this.hasKinks = kinks.length > 0;
    this.turning = [...w.pivots.filter((at) => signsOf(at).length > 1), ...kinks];
    this.bends = this.findBends();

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

  /** The s up to `end` at which the penalty turns along a line, whose x and y are given for each s. */
  private bendsAlong(xAt: Real, yAt: Real, end = this.claims.max): number[] {
    if (this.turning.length === 0) return [];
    let points = end < Infinity ? [...this.scan.filter((s) => s < end), end] : this.scan;
    return this.turning.flatMap((at) => {
      const markAt = (s: number): number => at(xAt(s), yAt(s));
      const roots: number[] = [];
      for (let i = 1, before = Math.sign(markAt(points[0])); i < points.length; i++) {
        const sign = Math.sign(markAt(points[i]));
        if (before !== 0 && before * sign <= 0) roots.push(findRoot(markAt, points[i - 1], points[i]));
        before = sign;
      }
      // An outer quantity may change its sign on both sides of an inner one's root, and close to it.
      if (roots.length > 0 && at !== this.turning.at(-1)) points = sortedUnique([...points, ...roots]);
      return roots;
    });
  }

  /** The reserves at which the penalty turns whatever the deficit, or for a claim at a break point. */
  private findBends(): number[] {
    const { mean, breakPoints } = this.claims;
    const [some, others] = [0.3, 0.7].map((share) => this.bendsAlong(ITSELF, () => share * mean));
    const claims = breakPoints.length > FEW_PIECES ? [] : breakPoints.filter((claim) => claim > 0);
    // Where a pole meets a break point, a table does better without an edge at which it would be looked at.
    const isPole = (x: number, y: number): boolean =>
      [0.99, 1.01].every((share) => Math.abs(this.w.at(x, y)) > 10 * Math.abs(this.w.at(x, share * y)));
    const meeting = (claim: number): number[] =>
      this.bendsAlong(ITSELF, (x) => claim - x, claim).filter((x) => !isPole(x, claim - x));
    return [...some.filter((x) => others.includes(x)), ...claims.flatMap(meeting)];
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

  /** The sum over the atoms. Those far from x and from a kink make a smooth function, which a polynomial hands down. */
  private overAtoms(sign: number): Real {
    const { values, probs } = this.claims.atoms(0);
    const sumOf = (atoms: readonly number[], x: number): number => {
      spend(15 * this.w.size * atoms.length);
      let total = 0;
      for (const i of atoms) if (values[i] > x) total += probs[i] * this.partAt(sign, x, values[i] - x);
      return total;
    };
    const isAlike = (claim: number, from: number, to: number): boolean =>
      this.turning.every((at) => at(from, claim - from) > 0 === at(to, claim - to) > 0);
    // For the x from `from` to `to`; `above` is the sum over all but the `open` atoms.
    const build = (from: number, to: number, open: number[], above: Real): Real => {
      spend(50 * open.length);
      const [far, near]: number[][] = [[], []];
      const ahead = open.filter((i) => values[i] > from);
      for (const i of ahead) (values[i] > 3 * to - 2 * from && isAlike(values[i], from, to) ? far : near).push(i);
      const fit = far.length > 0 && interpolant((x) => above(x) + sumOf(far, x), from, to, 12);
      const [left, known] = fit && fit.error <= this.tolerance * fit.least ? [near, fit.at] : [ahead, above];
      const isHopeless = near.length <= FEW_ATOMS && to - from < from / 64;
      if (left.length <= FEW_ATOMS || isHopeless || to - from < 1e-9 * from) return (x) => known(x) + sumOf(left, x);
      const middle = from + (to - from) / 2;
      let lower: Real | undefined, upper: Real | undefined;
      return (x) =>
        (x < middle ? (lower ??= build(from, middle, left, known)) : (upper ??= build(middle, to, left, known)))(x);
    };
    const [all, least] = [[...values.keys()], values[0] / 16];
    const tree = build(least, values.at(-1)!, all, () => 0);
    return (x) => (x < least ? sumOf(all, x) : x < values.at(-1)! ? tree(x) : 0);
  }

  /** The expectation less its atoms, from the law itself. */
  private acrossPoles(sign: number, x: number): number {
    const { values, probs } = this.claims.atoms(x);
    const at = (claim: number): number => (claim > x ? this.partAt(sign, x, claim - x) : 0);
    const kinks = this.bendsAlong(() => x, ITSELF).map((y) => x + y);
    return this.claims.expect(at, x, Infinity, kinks) - sumOver(values.length, (i) => probs[i] * at(values[i]));
  }

  /** The integral over the density. It runs over y, which keeps its digits beside a large x. */
  private overDensity(sign: number, x: number): number {
    const { claims, w } = this;
    const { mean, max } = claims;
    if (x >= max) return 0;
    if (this.hasPoles) return this.acrossPoles(sign, x);
    const weighted = (y: number): number => {
      const value = max === Infinity || claims.density(x + y) > 0 ? this.partAt(sign, x, y) : 0;
      const density = value === 0 ? Infinity : claims.density(x + y);
      if (density === Infinity) return 0;
      if ((density > 1e-290 || claims.accuracy > 0) && Math.abs(value) < Infinity) return value * density;
      const logged = w.logAbs(x, y);
      return logged.sign === sign ? Math.exp(logged.log + claims.logDensity(x + y)) || 0 : 0;
    };
    const [start, end] = [Math.max(0, claims.min - x), max - x];
    const within = (ys: number[]): number[] => sortedUnique([start, end, ...ys.filter((y) => y > start && y < end)]);
    const marks = claims.landmarks.map((mark) => mark - x);
    const pieces = within([...claims.breakPoints.map((point) => point - x), ...this.bendsAlong(() => x, ITSELF)]);
    // Beside the largest claim, the rounding of x + y blurs the density's end.
    const finest = Math.max(this.tolerance, (Number.EPSILON * x) / end);
    if (claims.accuracy === 0 && pieces.length <= FEW_PIECES) {
      const total = sumOver(pieces.length - 1, (i) => {
        const inner = Math.max(mean, x + pieces[i]);
        const scale = 3 * Math.exp(claims.logSf(inner) - claims.logDensity(inner)) || mean;
        return integrateAnalytic(weighted, pieces[i], pieces[i + 1], { scale, marks, tolerance: finest });
      });
      if (Number.isFinite(total)) return total;
    }
    marks.push(...pieces.filter((y) => y < Infinity));
    const last = Math.min(end, Math.max(octaveEnd(mean, octaveAt(mean, x) + 1), largest(marks)));
    for (let step = mean / 64; step < last; step *= 8) marks.push(step);
    const edges = within([last, ...marks]);
    const tolerance = Math.max(finest, claims.quadrature.tolerance ?? 0);
    const acceptable = Math.max(1e-8, claims.quadrature.acceptable ?? 0, 100 * tolerance);
    // A penalty such as ln(1 + y) has no digits at a tiny y, which is all that is left beside the largest claim.
    const rounding = end < 1e-3 * max ? 1e-12 * Math.abs(w.at(x, 1e-3 * max)) * claims.sf(x) || 0 : 0;
    const options = { tolerance, acceptable, negligible: 1e-305 + rounding, scale: last };
    const later = integrate(weighted, edges.slice(1), options);
    // A penalty often has a root or a pole at y = 0, which a power smooths. A total's density is not known so near 0.
    const power = claims.accuracy > 0 ? 2 : 6;
    const first = (t: number): number => {
      const slope = (edges[1] - start) * t ** (power - 1);
      return power * slope * weighted(start + slope * t);
    };

    return (
      later + integrate(first, [0, 1], { ...options, negligible: tolerance * Math.abs(later) + options.negligible })
    );
  }

  /** That integral from a table. Below a break point or bend b its logarithm is a smooth function of that of x/(1 − x/b). */
  private tabulated(sign: number): Real {
    const { claims } = this;
    const breaks = sortedUnique([0, ...claims.breakPoints, ...this.bends, Infinity]);
    const marks = breaks.slice(1).flatMap((b, i) =>
      [...STRETCHES.map((octave) => claims.mean * 2 ** octave), b / NEAREST]
        .filter((odds) => odds <= b / NEAREST)
        .map((odds) => odds / (1 + odds / b))
        .filter((x) => x > breaks[i]),
    );
    const edges = sortedUnique([...breaks.slice(1, -1), ...marks]);
    const direct = (x: number): number => this.overDensity(sign, x);
    const stretchAt = memoized((end): Real => {
      const [from, to, b] = [edges[end - 1], edges[end], breaks[countAtMost(breaks, edges[end - 1])]];
      if (to === b) return direct;
      const odds = from / (1 - from / b);
      const placeOf = (x: number): number => Math.log(x / (1 - x / b) / odds);
      // A stretch may reach farther than the claims' law is known, and than it is needed.
      const logAt = (s: number): number => {
        const value = attempt(() => direct((odds * Math.exp(s)) / (1 + (odds * Math.exp(s)) / b)));
        return value instanceof RuinkitError ? NaN : Math.log(value);
      };
      if (logAt(placeOf(to) / 100) === -Infinity) return direct;
      const table = approximate(logAt, 0, placeOf(to), placeOf(to) / 10, this.tolerance);
      return (x) => Math.exp(table(placeOf(x)));
    });
    return (x) => {
      const end = countAtMost(edges, x);
      const value = end > 0 && end < edges.length && x < claims.max ? stretchAt(end)(x) : NaN;
      return Number.isNaN(value) ? direct(x) : value;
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
