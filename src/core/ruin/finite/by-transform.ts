// ψ through its Laplace transform in both time and money, so that neither a long horizon nor small claims cost anything.
// With a premium rate of 1, E e^(−δτ) is the tail of a geometric sum whose ladder heights have the tail
// b(x) = λ∫ e^(−ρy) P(X > x + y) dy, where ρ solves Lundberg's equation δ = ρ − λ(1 − E e^(−ρX)) (Gerber and Shiu).
// Reserves below `end` need b only up to there, and then the transform in u is
//   (b(0) − B(s))/(s − δ − s·B(s)),   B(s) = λ(1 − E e^(−s·min(X, end)))/s + b(end)·e^(−s·end).
// Euler's series inverts it in time, and a filtered FFT in money.
import { timesExp } from "../../lattice/circle";
import { Points } from "../../lattice/points";
import { firstWithin, type Method, MOST_WORK, type Reader, shared } from "../../lattice/refine";
import { filtered, interpolateSignal, largestAround, splineGrid, STENCIL } from "../../lattice/signal";
import { type Grid, transformOfLaw } from "../../lattice/spline-transform";
import type { Transform } from "../../lattice/transforms";
import { solvePositive } from "../../numeric/bracket";
import { memoized } from "../../numeric/cache";
import {
  type Complex,
  expComplex,
  mapValues,
  minus,
  modulus,
  ONE,
  over,
  scaleComplex,
  times,
} from "../../numeric/complex";
import { accuracyAsked, affords, spend } from "../../numeric/context";
import { clamp, sum } from "../../numeric/elementary";
import { type EulerTerm, eulerTerms } from "../../numeric/euler";
import { fromSpectrum } from "../../numeric/fft";
import { Chernoff, type PoissonModel, riseOf, storeOf, TOLERANCE } from "./model";
import { tailTransform } from "./tail-transform";

/** The terms of Euler's series. Its aliasing error is e^(−2·depth), and its other errors grow by e^depth. */
const ATTEMPTS = [
  { terms: 40, depth: 9.5 },
  { terms: 120, depth: 8.5 },
  { terms: 360, depth: 8.5 },
];
/** `end` and the period of the FFT, in reaches. On the first grid the filter then hardly feels 0 and `end`. */
const [END, PERIOD, FIRST_SIZE] = [1.3, 5, 1024];
/** Up to `most` typical claims, a smooth law's reserves share a grid in wider bands, for which the period is shorter. */
const BAND = { ratio: 8, most: 64, period: 3.2 };
/** What wraps around the period is e^−this of what it falls on. */
const WRAP_DEPTH = 26;
const nextSize = (size: number): number => size * (size < 8 * FIRST_SIZE ? 2 : 4);
const gridWork = (size: number, terms: number): number => size * (100 + 20 * terms);

interface Frequency extends EulerTerm {
  /** b(0), which is E e^(−δτ) from a reserve of 0, and b(end). */
  readonly mass: Complex;
  readonly atEnd: Complex;
}

type Series = (end: number) => Frequency[];

/**
 * Solves Lundberg's equation ρ·(1 − b(ρ)) = δ by secants, from `start` and a guess of b's slope. They converge so fast
 * that a step of 1e-9 leaves only rounding.
 */
function lundbergRoot(
  b: (rho: Complex) => Complex,
  discount: Complex,
  start: Complex,
  guess: Complex,
): { rho: Complex; mass: Complex; slope: Complex } {
  let [rho, mass, slope] = [start, b(start), guess];
  for (let step = 0; ; step++) {
    const free = minus(ONE, mass);
    const change = over(minus(times(rho, free), discount), minus(free, times(rho, slope)));
    if (!(modulus(change) < Infinity)) return { rho, mass, slope };
    rho = minus(rho, change);
    if (step === 30 || modulus(change) < (step > 0 ? 1e-9 : 1e-15) * modulus(rho))
      return { rho, mass: minus(mass, times(slope, change)), slope };
    const next = b(rho);
    [mass, slope] = [next, over(minus(mass, next), change)];
  }
}

/** `end` ↦ the terms of the series. Lundberg's roots do not depend on it. */
function frequenciesOf({ claims, count, income, scale }: PoissonModel, damping: number, terms: number): Series {
  const rate = count / income;
  // The real root lies between two of these fixed rates. It is below damping + rate.
  const rateAt = (index: number): number => 2 ** (index / 2) / scale;
  const isAbove = (index: number): boolean => rateAt(index) + rate * riseOf(claims)(-rateAt(index)) > damping;
  let [low, high] = [
    Math.floor(2 * Math.log2(damping * scale)),
    Math.ceil(2 * Math.log2((damping + rate) * scale)) + 1,
  ];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (isAbove(middle)) high = middle;
    else low = middle;
  }
  // ρ is a Bernstein function of δ, which bounds it along the line.
  const most = rateAt(high) * (1 + (Math.PI * terms) / Math.min(ATTEMPTS[0].depth, damping * income));
  const tailFrom = (origin: number): ((rho: Complex) => Complex) => tailTransform(claims, origin, rateAt(low), most);
  const fromZero = tailFrom(0);
  const b = (rho: Complex): Complex => scaleComplex(fromZero(rho), rate);
  const [near, far] = [high, high + 0.01].map((index) => ({ re: rateAt(index), im: 0 }));
  let slope = over(minus(b(far), b(near)), minus(far, near));
  const roots: Complex[] = [];
  const solved = eulerTerms(income, damping, terms).map((term, k) => {
    // Each root starts on the parabola through the three before it.
    const [last = near, second = last, third = second] = roots;
    const start = k < 3 ? minus(scaleComplex(last, 2), second) : minus(third, scaleComplex(minus(second, last), 3));
    const root = lundbergRoot(b, term.discount, start, slope);
    roots.unshift(root.rho);
    slope = root.slope;
    return { term, root };
  });
  return (end) => {
    const fromEnd = tailFrom(end);
    return solved.map(({ term: { discount, weight, errorWeight }, root: { rho, mass } }) => {
      return { discount, weight, errorWeight, mass, atEnd: scaleComplex(fromEnd(rho), rate) };
    });
  };
}

interface Problem {
  readonly points: Points;
  readonly frequencies: readonly Frequency[];
  readonly rate: number;
  readonly tilt: number;
  readonly reach: number;
  readonly period: number;
  /** ln of the factor that the weights of Euler's series lack. */
  readonly logScale: number;
  /** ψ has the kinks of this multiple of the claims' stop-loss transform, in that unit. They are taken exactly. */
  readonly kink: number;
  /** The relative error that no grid reduces. */
  readonly bias: number;
}

/** Euler's series at one point s, where B(s) lacks its last term, with its error and the square of what was rounded. */
function sumSeries(table: Float64Array, s: Complex, b: Complex): { total: Complex; error: Complex; size: number } {
  const { re: sRe, im: sIm } = s;
  const { re: tailRe, im: tailIm } = b;
  const { re: cos, im: sin } = expComplex({ re: 0, im: -sIm });
  let totalRe = 0;
  let totalIm = 0;
  let errorRe = 0;
  let errorIm = 0;
  let size = 0;
  for (let j = 0; j < table.length; j += 10) {
    const massRe = table[j + 2];
    const massIm = table[j + 3];
    const weightRe = table[j + 6];
    const weightIm = table[j + 7];
    const bRe = tailRe + table[j + 4] * cos - table[j + 5] * sin;
    const bIm = tailIm + table[j + 4] * sin + table[j + 5] * cos;
    const dRe = sRe * (1 - bRe) + sIm * bIm - table[j];
    const dIm = sIm * (1 - bRe) - sRe * bIm - table[j + 1];
    const inverse = 0.5 / (dRe * dRe + dIm * dIm);
    const re = ((massRe - bRe) * dRe + (massIm - bIm) * dIm) * inverse;
    const im = ((massIm - bIm) * dRe - (massRe - bRe) * dIm) * inverse;
    totalRe += weightRe * re - weightIm * im;
    totalIm += weightRe * im + weightIm * re;
    errorRe += table[j + 8] * re - table[j + 9] * im;
    errorIm += table[j + 8] * im + table[j + 9] * re;
    size +=
      (weightRe * weightRe + weightIm * weightIm) *
      (massRe * massRe + massIm * massIm + bRe * bRe + bIm * bIm) *
      inverse;
  }
  return { total: { re: totalRe, im: totalIm }, error: { re: errorRe, im: errorIm }, size };
}

/** The transforms, less the kinks', of ψ and of the error of Euler's series, with the size of what was rounded in them. */
function transformsOf({ points, frequencies, rate, tilt, kink }: Problem, grid: Grid): [Transform, Transform, number] {
  const { cap, law } = points;
  const { cgf, transform } = transformOfLaw([points.continuous(tilt, grid.step), points.atoms], grid);
  const [rise, factor, limitedMean] = [Math.expm1(cgf), Math.exp(cgf), law.layerMean(0, cap) / cap];
  // Ten numbers for each frequency, and ten for its conjugate. Money is counted in caps, so that no square overflows.
  const table = new Float64Array(20 * frequencies.length);
  frequencies.forEach(({ discount, mass, atEnd, weight, errorWeight }, j) => {
    const far = { re: timesExp(atEnd.re, tilt * cap), im: timesExp(atEnd.im, tilt * cap) };
    [scaleComplex(discount, cap), mass, far, weight, errorWeight].forEach(({ re, im }, i) => {
      table[20 * j + 2 * i] = table[20 * j + 2 * i + 10] = re;
      table[20 * j + 2 * i + 11] = -(table[20 * j + 2 * i + 1] = im);
    });
  });
  const errors = new Float64Array(transform.length);
  let rounding = 0;
  spend(gridWork(grid.size, frequencies.length));
  mapValues(transform, (value, k) => {
    const s = { re: -tilt * cap, im: (2 * Math.PI * k * cap) / (grid.size * grid.step) };
    const tail = over({ re: -rise - factor * value.re, im: -factor * value.im }, s);
    const { total, error, size } = sumSeries(table, s, scaleComplex(tail, rate * cap));
    rounding += size;
    errors[2 * k] = error.re;
    errors[2 * k + 1] = error.im;
    return minus(total, scaleComplex(over({ re: limitedMean - tail.re, im: -tail.im }, s), kink * cap));
  });
  return [transform, errors, Math.sqrt(rounding)];
}

function solveOnGrid(problem: Problem, size: number): Reader {
  const { points, tilt, reach, period, logScale, kink, bias } = problem;
  const step = (period * reach) / size;
  const grid = splineGrid(tilt, step, size);
  const [transform, inTime, rounding] = transformsOf(problem, grid);
  const length = Math.ceil(reach / step) + 2 * STENCIL;
  const [values, changes] = filtered(transform, grid, period < PERIOD).map((part) => fromSpectrum(part, size, size));
  const errors = fromSpectrum(filtered(inTime, grid)[0], size, length);
  // Beyond `end` the signal falls by WRAP_DEPTH in a period, with peaks that are `end` apart.
  const fallAt = (position: number): number => Math.exp((-WRAP_DEPTH * position) / size);
  let level = 0;
  for (let k = size / 2; k < size / 2 + points.cap / step; k += size / 256) {
    level = Math.max(level, Math.abs(values[k]) / fallAt(k));
  }
  return (u) => {
    const logUnit = logScale - tilt * u + Math.log(points.cap / step);
    const kinks = timesExp(kink * points.law.layerMean(u, points.cap), logScale);
    const value = timesExp(interpolateSignal(values, u / step), logUnit) + kinks;
    const noise =
      largestAround(errors, u / step) + (100 * Number.EPSILON * rounding) / size + level * fallAt(size + u / step);
    const wrapped = bias * Math.abs(value) + 1e-13 * Math.abs(kinks);
    return {
      value,
      noise: timesExp(noise, logUnit) + wrapped,
      blur: timesExp(largestAround(changes, u / step), logUnit),
    };
  };
}

function methodFor(
  model: PoissonModel,
  reach: number,
  attempt: number,
  ripple: number,
  seriesAt: (damping: number) => Series,
  period = PERIOD,
): Method {
  const { terms, depth } = ATTEMPTS[attempt];
  const { claims, count, income } = model;
  const [rate, end] = [count / income, END * reach];
  const points = storeOf(claims)(
    `points ${reach}`,
    () => new Points(claims, end, reach / 16),
    ({ bytes }) => bytes,
  );
  const rise = (t: number): number => Math.expm1(points.cgf(t));
  // The line passes to the right of the saddle point, so that an early ruin keeps its relative accuracy.
  const bound = new Chernoff(rise, count, income);
  const saddle = bound.growth(bound.tiltFor(reach, 1e4 / reach));
  if (!(saddle < 1000)) return () => undefined;
  const [logScale, damping] = [saddle + depth, (saddle + depth) / income];
  const frequencies = seriesAt(damping)(end);
  const fromZero = (key: "weight" | "errorWeight"): number =>
    timesExp(sum(frequencies.map((term) => times(term[key], term.mass).re)), logScale);
  const equation = (t: number): number =>
    (rate * rise(t) - damping) / t + timesExp(frequencies[0].atEnd.re, t * end) - 1;
  const root = Math.min(solvePositive(equation, 1 / reach, { tolerance: 1e-5 }), 1500 / reach);
  const kink = timesExp(rate * clamp(1 - fromZero("weight"), 0, 1) || 0, -logScale);
  const bias = 3 * Math.exp(-2 * depth);
  const problem = {
    points,
    frequencies,
    rate,
    tilt: root - WRAP_DEPTH / (period * reach),
    reach,
    period,
    logScale,
    kink,
    bias,
  };
  const readerOf = memoized((size) => solveOnGrid(problem, size));
  return (u) => {
    if (u === 0)
      return {
        value: fromZero("weight"),
        error: Math.abs(fromZero("errorWeight")) + (bias + ripple) * fromZero("weight"),
        noisy: true,
      };
    for (let size = FIRST_SIZE; ; size = nextSize(size)) {
      const { value, noise, blur = 0 } = readerOf(size)(u);
      const work = gridWork(nextSize(size), terms);
      if (
        blur > Math.max(noise + ripple * Math.abs(value), (accuracyAsked(TOLERANCE, work) / 2) * Math.abs(value)) &&
        work < (period < PERIOD ? 0 : MOST_WORK) &&
        affords(work)
      )
        continue;
      return { value, error: noise + blur + ripple * Math.abs(value), noisy: noise > blur };
    }
  };
}

/** `ripple` is the share of ψ that may ripple in time too fast for the series. The first `attempts` are made. */
export function byTransform(model: PoissonModel, ripple: number): (attempts: number) => Method {
  const { claims, scale } = model;
  const series = ATTEMPTS.map(({ terms }) => memoized((damping) => frequenciesOf(model, damping, terms)));
  const methods = series.map((seriesAt, i) => memoized((reach) => methodFor(model, reach, i, ripple, seriesAt)));
  const bandUpTo = memoized((reach) => methodFor(model, reach, 0, ripple, series[0], BAND.period));
  const isSmooth = claims.atomicMass === 0 && claims.breakPoints.every((x) => x <= 0);
  const inBand: Method = (u) =>
    isSmooth && u > 0 && u <= BAND.most * scale
      ? bandUpTo(scale * BAND.ratio ** Math.ceil(Math.log(u / scale) / Math.log(BAND.ratio)))(u)
      : undefined;
  return (attempts) => (u) => {
    const build = (reach: number, attempt: number): Method =>
      attempt < attempts ? methods[attempt](reach) : () => undefined;
    // Otherwise a reserve shares its grid with those of its own octave only, however small it is.
    const least = scale * 2 ** (u > 0 ? Math.floor(Math.log2(u / scale)) : -20);
    return firstWithin([inBand, shared(least, TOLERANCE, build)], TOLERANCE)(u);
  };
}
