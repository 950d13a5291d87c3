// A total on one panel, from one FFT of its tilted transform.
import type { Distribution } from "../../distribution/distribution";
import { AccuracyNotReached, attempt, type RuinkitError } from "../../errors";
import { timesExp } from "../../lattice/circle";
import { inSteps } from "../../lattice/discretize";
import type { Nodes } from "../../lattice/nodes";
import {
  FILTER_REACH,
  filtered,
  filterFor,
  integrateToEnd,
  interpolateSignal,
  largestAround,
  splineGrid,
  STENCIL,
  sumToEnd,
} from "../../lattice/signal";
import type { Grid } from "../../lattice/spline-transform";
import type { Transform } from "../../lattice/transforms";
import { spend } from "../../numeric/context";
import type { Estimate } from "../../numeric/estimate";
import { fftSize, fromSpectrum } from "../../numeric/fft";
import type { Quantity } from "./continuous-part";
import type { Term } from "./expansion";
import { MARGIN, type Panel, type Plan } from "./plan";
import { RoughPart } from "./rough-part";

/** The logarithm of a quantity, whose error is then the quantity's relative one. */
export interface Reading extends Estimate {
  /** The logarithm of the absolute error, which is a bound where no value was found. */
  readonly logError: number;
  /** The share of the error that is rounding noise. The rest comes from the grid's step. */
  readonly noiseShare: number;
  /** What went wrong, if no grid could be built. */
  readonly failure?: RuinkitError;
}

export function readingOf(value: number, stepError: number, noise: number, logScale = 0): Reading {
  const error = stepError + noise;
  const noiseShare = noise / error || 0;
  return { value: Math.log(value) + logScale, error: error / value, logError: Math.log(error) + logScale, noiseShare };
}

export const exactReading = (value: number): Reading => ({ value, error: 0, logError: -Infinity, noiseShare: 0 });

/** What a smooth grid cannot hold: the listed terms, and the `hiddenWidth` of ripples that are too fine for it. */
export interface Roughness {
  readonly terms: readonly Term[];
  readonly leaves: readonly Distribution[];
  readonly hidden: number;
  /** ln of a bound on the probability that can ripple, beyond the panel's start. */
  readonly logRippled: number;
  readonly hasSteps: boolean;
  /** Of the lattice that holds the total, if one does. */
  readonly latticeStep?: number;
}

type Curves = Record<Quantity, Float64Array>;
type Sizes = Record<Quantity, number>;
export type PlacedGrid = Grid & { readonly first: number };

/** The least number of steps in a panel, which puts the caps out of the filter's reach. */
const PANEL_STEPS = Math.ceil(FILTER_REACH / MARGIN);
/** Below this scale the rough terms, which are plain numbers, would underflow. */
const LOG_FAINT = -650;
/** At a jump the filter is off by half of it, and the two filters differ by a fifth. */
const JUMP_SAFETY = 2.5;
/** The relative error of the exponents that undo a tilt. Against tilted grids, 250 totals showed up to 30 roundings. */
const SCALE_ROUNDING = 32 * Number.EPSILON;
/** The points that stand for a density miss its mean by up to this share, which was seen beside a pole. */
const MEAN_ERROR = 1e-12;
const PADDING = STENCIL + 3;
/** How many times each quantity integrates the probability. */
const POWERS: Sizes = { density: -1, prob: 0, premium: 1 };

/** A grid for the plan, `fineness` times as fine as the usual one. */
export function smoothGrid(plan: Plan, { from, to }: Panel, fineness: number): PlacedGrid {
  const widest = (to - from) / (PANEL_STEPS * fineness);
  const period = plan.end - plan.start + (plan.aliasing > 0 ? 0 : 2 * FILTER_REACH * widest);
  const size = fftSize(Math.min(period / widest, 2 ** 40));
  const step = period / size;
  const first = Math.floor(plan.start / step) - FILTER_REACH - PADDING;
  return Object.assign(splineGrid(plan.tilt, step, size), { first });
}

/** The grid of the total's own lattice. */
export function latticeGrid(plan: Plan, step: number): PlacedGrid {
  const size = fftSize(Math.min((plan.end - plan.start) / step + 2 * PADDING + 4, 2 ** 40));
  const first = Math.floor(plan.start / step) - PADDING - 1;
  return { tilt: plan.tilt, step, size, frequencies: size / 2 + 1, between: "none", first };
}

/** The rounding noise of each quantity, in steps. A phase is rounded in proportion to the total's distance from 0. */
function noiseOf(whole: Transform, { size, tilt, step }: Grid, distance: number): Sizes {
  let density = 0;
  let prob = 0;
  let largestSquare = 0;
  for (let i = 0; i < whole.length; i++) largestSquare = Math.max(largestSquare, Math.min(1, whole[i] * whole[i]));
  const least = (tilt * step) ** 2 + size ** -2;
  for (let i = 0; i < whole.length; i += 2) {
    const frequency = (Math.PI * i) / size;
    const spread = 1 + frequency * distance;
    const square = 4 * largestSquare + (whole[i] * whole[i] + whole[i + 1] * whole[i + 1]) * spread * spread;
    density += square;
    prob += square / (frequency * frequency + least);
  }
  const noise = (squares: number): number => (4 * Number.EPSILON * Math.sqrt(squares)) / size;
  return { density: noise(density), prob: noise(prob), premium: noise(prob) / (Math.abs(tilt * step) + 2 / size) };
}

/** A bound on what the filter and the interpolation take away anywhere: sharp where the transform has died out. */
function lossOf(whole: Transform, gains: Float64Array, size: number): Sizes {
  const loss = { density: 0, prob: 0, premium: 0 };
  for (let k = 1; k < gains.length; k++) {
    const frequency = (2 * Math.PI * k) / size;
    const fourth = frequency * frequency * frequency * frequency;
    const share = Math.min(1, 1 - gains[k] + 3e-4 * fourth * fourth * fourth);
    const part = (4 * share * (Math.abs(whole[2 * k]) + Math.abs(whole[2 * k + 1]))) / size;
    loss.density += part;
    loss.prob += part / frequency;
    loss.premium += part / (frequency * frequency);
  }
  return loss;
}

export class Window {
  readonly exact: boolean;
  readonly size: number;
  readonly width: number;
  readonly logBound: number;
  /** Moving x by a few roundings moves a probability by this share. */
  readonly conditioning: number;
  private readonly side: number;
  private readonly step: number;
  private readonly tilt: number;
  private readonly cgf: number;
  private readonly aliasing: number;
  /** The grid index of the curves' first entry. They run away from the centre: downward on the lower side. */
  private readonly offset: number;
  private readonly curves: Curves;

  private readonly changes?: Curves;
  private readonly loss?: Sizes;
  private readonly noise: Sizes;
  private readonly hidden: number;
  private readonly logRippled: number;
  private readonly safety: number;
  /** The step of the total's own lattice, in those of a smooth grid. */
  private readonly ownStep: number;
  private readonly rough?: RoughPart;
  /** The mean that the caps have taken away, which a stop-loss premium lacks. */
  private readonly excess: number | RuinkitError;

  constructor(
    private readonly total: Distribution,
    plan: Plan,
    { from, to }: Panel,
    grid: PlacedGrid,
    roughness?: Roughness,
  ) {
    const { size, step, first } = grid;
    const { side, tilt } = plan;
    const exact = grid.between === "none";
    [this.side, this.exact, this.step, this.tilt, this.width] = [side, exact, step, tilt, to - from];
    [this.logBound, this.aliasing, this.hidden] = [plan.logBound, plan.aliasing, (roughness?.hidden ?? 0) / step];
    this.safety = roughness?.hasSteps ? JUMP_SAFETY : 1;
    this.ownStep = (roughness?.latticeStep ?? 0) / step;
    [this.size, this.logRippled] = [size, roughness?.logRippled ?? 0];
    this.conditioning = 32 * Number.EPSILON * Math.abs(tilt * (from + to));
    this.excess = side > 0 ? attempt(plan.capped.excess) : 0;
    const densities = new Map<Distribution, Nodes>();
    const { cgf, transform } = plan.capped.on(grid, densities);
    if (!(Math.abs(cgf - (plan.aliasing > 0 ? cgf : plan.capped.cgf(tilt))) < 0.5)) {
      throw new AccuracyNotReached("The total's grid could not be placed.");
    }
    this.cgf = cgf;
    for (let i = 0; !plan.isMostlyZero && i < transform.length; i += 2) transform[i] += 1;
    this.noise = noiseOf(transform, grid, Math.min(Math.abs(from), Math.abs(plan.start + plan.end) / 2) / step);
    if (roughness?.terms.length && cgf - tilt * (side > 0 ? to : from) > LOG_FAINT) {
      const reach = FILTER_REACH * step;
      this.rough = new RoughPart(roughness.terms, roughness.leaves, plan, from - reach, to + reach, cgf);
      this.rough.subtractFrom(transform, grid, cgf, densities);
    }

    const [low, high] = [Math.floor(from / step) - PADDING, Math.ceil(to / step) + PADDING];
    const [decay, lead] = [Math.abs(tilt) * step, exact ? 0 : 2 * STENCIL];
    this.offset = side > 0 ? low : high;
    // The size of a change needs no exact integral.
    const curvesOf = (values: Transform, isChange: number): Curves => {
      const whole = fromSpectrum(values, size);
      const density = new Float64Array(Math.min(size, lead + (side > 0 ? first + size - low : high - first + 1)));
      for (let i = 0, k = ((this.offset - side * lead) % size) | 0; i < density.length; i++, k += side)
        density[i] = whole[k & (size - 1)];
      // On a lattice P(S > x) leaves x out and P(S ≤ x) takes it in; the two premiums do the reverse.
      const prob = exact || isChange ? sumToEnd(density, decay, side > 0 ? 1 : 0) : integrateToEnd(density, decay);
      const premium = exact || isChange ? sumToEnd(prob, decay, side > 0 ? 0 : 1) : integrateToEnd(prob, decay);
      const kept = (curve: Float64Array): Float64Array => curve.slice(lead, lead + high - low + 1);
      return { density: kept(density), prob: kept(prob), premium: kept(premium) };
    };
    if (!exact) this.loss = lossOf(transform, filterFor(grid), size);
    [this.curves, this.changes] = (exact ? [transform] : filtered(transform, grid)).map(curvesOf);
  }

  get bytes(): number {
    return 48 * this.curves.prob.length + (this.rough?.bytes ?? 0) + 2000;
  }

  /**
   * A sum over a lattice of step 1 differs from the integral by f′/24 for a probability, and by up to f/12 for a premium
   * (Euler and Maclaurin). This is that size, with some room.
   */
  private bendAt(index: number, power: number): number {
    const { density } = this.curves;
    const slope =
      Math.abs(density[index + 1] - density[index - 1]) / 2 + Math.abs(this.tilt * this.step * density[index]);
    return power > 0 ? Math.abs(density[index]) / 10 : slope / 20;
  }

  /**
   * The quantity on one side of x: 1 above, −1 at or below. The grid's own share is read at `smoothAt`. On an exact grid,
   * the density is P(S = x)/step.
   */
  read(quantity: Quantity, x: number, wanted: number, smoothAt = x): Reading {
    const { side, step, excess, changes } = this;
    spend(2500);
    const steps = this.exact ? Math.floor(inSteps(x, step)) : smoothAt / step;
    const position = side * (steps - this.offset);
    const [nearest, power] = [Math.round(position), POWERS[quantity]];
    let value = interpolateSignal(this.curves[quantity], position);
    if (this.exact && quantity === "premium") value -= side * (inSteps(x, step) - steps) * this.curves.prob[position];
    const logScale = this.cgf - this.tilt * (this.exact ? steps * step : smoothAt) + power * Math.log(step);
    let stepError = 0;
    if (changes) {
      // Each integration multiplies a ripple by its width, which is below a step.
      const most = Math.exp(this.logRippled + power * Math.log(step) - logScale);
      const ripple =
        Math.min(most, Math.abs(this.curves.density[nearest]) * this.hidden) *
        (power > 0 ? Math.min(1, this.hidden) : 1);

      stepError = Math.min(this.safety * largestAround(changes[quantity], position), this.loss![quantity]) + ripple;
      if (this.ownStep > 0 && power >= 0) stepError += this.ownStep ** 2 * this.bendAt(nearest, power);
    }
    let noise = this.noise[quantity];

    if (Math.abs(value) <= noise) value = 0;
    if (quantity === "premium" && typeof excess !== "number") throw excess;
    const listed = (this.rough?.read(quantity, x) ?? 0) + (quantity === "premium" ? (excess as number) : 0);
    const smooth = readingOf(Math.max(0, value + timesExp(listed, -logScale)), stepError, noise, logScale);
    // A premium beyond the caps may be too large for the grid's unit.
    const own = smooth.value < Infinity ? smooth : { ...smooth, value: Math.log(listed) };
    if (this.aliasing === 0 && (wanted === side || quantity === "density")) return own;
    [value, stepError, noise] = [Math.exp(own.value), timesExp(stepError, logScale), timesExp(noise, logScale)];
    if (wanted === side || quantity === "density")
      return readingOf(value, stepError, noise + this.aliasing * (3 * this.width) ** power);
    // E(S − x)⁺ − E(x − S)⁺ = E S − x.
    const other = quantity === "prob" ? 1 - value : value + wanted * (this.total.mean - x);
    const ofScale = SCALE_ROUNDING * (Math.abs(this.cgf) + Math.abs(this.tilt * x)) * value;
    const ofMean = quantity === "prob" ? 0 : MEAN_ERROR * Math.abs(this.total.mean) || 0;
    const rounding = ofScale + ofMean + 4 * Number.EPSILON * (quantity === "prob" ? 1 : value + Math.abs(x));
    return other < Infinity ? readingOf(Math.max(0, other), stepError, noise + rounding) : readingOf(0, 0, Infinity);
  }
}
