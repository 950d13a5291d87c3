// The random walk of claims less premiums. Ruin in discrete time and under renewal arrivals are both its maximum.
import { cgfFromLeaves } from "../../aggregate/inversion/parts";
import { atomCountOf } from "../../aggregate/inversion/total-ripples";
import { Total } from "../../aggregate/total";
import { isSmooth, spreadTotal } from "../../aggregate/total-lattice";
import type { Distribution } from "../../distribution/distribution";
import { commonStepOf } from "../../distribution/families/lattice";
import { inSteps } from "../../lattice/discretize";
import { typicalExcess } from "../../lattice/points";
import type { Reader } from "../../lattice/refine";
import { hiddenWidth, ripplesOf } from "../../lattice/ripples";
import { FILTER_REACH } from "../../lattice/signal";
import { interpolate, type Lattice, type Span, spread } from "../../lattice/spread";
import { exceeds } from "../../lattice/stretches";
import { memoized, remembering } from "../../numeric/cache";
import { accuracyAsked, averaged, estimateOf, roughly } from "../../numeric/context";
import { clamp, largest } from "../../numeric/elementary";
import type { Estimate } from "../../numeric/estimate";
import { longestOf, spreadWait } from "./waits";

/** How a lattice meets the law of a step. */
export interface Spacing {
  readonly step: number;
  /** Every atom lies on a multiple of this many steps. It is 1 if the law has nothing but those atoms. */
  readonly piece?: number;
}

/** The tails P(M > k) of the maximum on a lattice, with what is needed to read between its points. */
export interface Solution {
  readonly tails: Float64Array;
  /** P(Y > k) for the first step Y. */
  readonly stepTails: Float64Array;
  /** The share of the first step's jumps and kinks that ψ has: the probability that the rest of the walk stays below. */
  readonly stay: number;
  noise(k: number): number;
}

/** The probability that the maximum is 0, from its tails at ½ and 1½ steps. */
export const stayOf = (tails: ArrayLike<number>): number => 1 - 1.5 * tails[0] + 0.5 * tails[1];

/** A reserve within this share of the amounts that make it up counts as zero. */
export const ROUNDING = 64 * Number.EPSILON;
const MOST_KINKS = 2000;
/** A total whose far tail does not count ends where this share of its steps upward is left. */
const PLAIN_END = 1e-14;
/** The noise of a total's lattice from one FFT. */
export const PLAIN_NOISE = 1e-13;
/** An error in the claims' tail reaches ψ up to this many times as large: some ten from each of several periods. */
const NOISE_GAIN = 100;
const OUTLINE_POINTS = 8192;
/** A law with more atoms than this is smooth enough to interpolate as it is, once a wait has smeared it. */
const MOST_SUMMED_ATOMS = 20_000;

/** The atoms of a law but for its farthest tails. */
const mainAtoms = (law: Distribution): Float64Array =>
  atomicShareOf(law) === 0
    ? new Float64Array(0)
    : law.atoms(-Infinity, law.atomicMass === 1 && law.max < Infinity ? law.max : law.upperQuantile(1e-9)).values;

/** Like `atomicMass`, but a total with many steps is spared the listing of its atoms, and counts as partly smooth. */
function atomicShareOf(law: Distribution): number {
  if (!(law instanceof Total) || law.latticeStep !== undefined || law.max < Infinity) return law.atomicMass;
  const logShare = cgfFromLeaves(law.part, (leaf) => () => Math.log(leaf.atomicMass))(0);
  const isZeroAlone = law.estimates.panels.leaves.every((leaf) => leaf.atomicMass <= leaf.mass(0));
  return logShare < -30 || isZeroAlone ? 0 : Math.min(0.5, Math.exp(logShare));
}

/** Each step is Y = X − premium·W for a claim X and a waiting time W; without `waiting`, W is one period. */
export class Walk {
  /** What a lattice must resolve: about the size of a step upward. */
  readonly scale: number;
  /** Reserves up to this share one solution. */
  readonly leastReach: number;
  /** The amount of the claims at the point 0 of their lattice. */
  readonly origin: number;
  /** The mean premium of a step. */
  readonly income: number;
  /** The largest step. */
  readonly highest: number;
  /** Whether a step has atoms and nothing else. */
  readonly isAtomic: boolean;
  /** Whether a step has atoms, so that ψ may jump. */
  readonly jumps: boolean;
  private readonly firstSteps = remembering();
  #piece?: { width?: number };
  #kinks?: number[];

  constructor(
    readonly claims: Distribution,
    readonly premium: number,
    readonly waiting?: Distribution,
    /** The error that the lattice of claims that are a total may bring to any probability. */
    private readonly lawNoise = 0,
  ) {
    this.origin = waiting ? 0 : premium;
    this.income = premium * (waiting?.mean ?? 1);
    this.highest = claims.max - premium * (waiting?.min ?? 1);
    const [above, downward] = roughly(() => [claims.sf(this.origin), waiting ? Infinity : claims.shortfall(premium)]);
    const upward = typicalExcess(claims, this.origin);
    this.scale = Math.min(upward, downward + above * upward);
    this.leastReach = 4 * Math.min(this.scale, 16 * downward || Infinity);
    const atomic = atomicShareOf(claims);
    this.isAtomic = atomic === 1 && (waiting?.atomicMass ?? 1) === 1;
    this.jumps = atomic > 0 && (waiting?.atomicMass ?? 1) > 0;
  }

  /** The lattice on which every step lies, if there is one. */
  get exactSpacing(): Spacing | undefined {
    const [claimStep, waitStep] = [this.claims.latticeStep, this.waiting ? this.waiting.latticeStep : 1];
    if (claimStep === undefined || waitStep === undefined) return undefined;
    const step = commonStepOf([claimStep, Math.abs(this.premium * waitStep)]);
    return step === undefined ? undefined : { step, piece: 1 };
  }

  /** The step of the first lattice. One that is filtered must resolve the lower flank of the total. */
  get coarsest(): number {
    const { claims, scale } = this;
    if (!this.isPlainTotal || !isSmooth(claims as Total)) return 2 * scale;
    return Math.min(2 * scale, roughly(() => claims.quantile(0.5) - claims.quantile(0.02)) / 4);
  }

  /** A step of about `coarsest`/2^level. If the atoms of a law with a density allow it, they lie on its points. */
  spacing(coarsest: number, level: number): Spacing {
    const { width } = (this.#piece ??= { width: this.pieceWidth() });
    if (width === undefined || width < coarsest / 64) return { step: coarsest / 2 ** level };
    const piece = Math.max(8, Math.ceil(width / coarsest)) * 2 ** level;
    return { step: width / piece, piece };
  }

  private pieceWidth(): number | undefined {
    const { claims, premium, waiting } = this;
    if (!this.jumps || this.isAtomic || (claims instanceof Total && claims.estimates.panels.hasSteps)) return undefined;
    const [amounts, waits] = [mainAtoms(claims), waiting ? mainAtoms(waiting) : Float64Array.of(1)];
    if (amounts.length + waits.length > MOST_KINKS || amounts.at(-1)! < premium * waits[0]) return undefined;
    return commonStepOf([...amounts, ...waits.map((wait) => premium * wait)]);
  }

  /** The claims less `origin` up to the point `last`. Steps down by more than `depth` points are cut short. */
  claimLattice({ step, piece }: Spacing, last: number, depth = Infinity): Lattice {
    const { claims, origin } = this;
    const first = this.waiting ? 0 : Math.min(-2, Math.max(-depth, Math.floor((this.lowest - origin) / step) - 2));
    const span = { step, first, last, origin, linear: piece !== undefined };
    if (!this.isPlainTotal) return this.spread(span);
    const probs = new Float64Array(last - first + 1);
    const end = Math.ceil((this.endOfClaims(origin, PLAIN_END, origin + last * step) - origin) / step) + FILTER_REACH;
    probs.set(spreadTotal(claims as Total, { ...span, last: Math.min(last, end) }).probs);
    return { first, probs };
  }

  /** A claim is practically never below this. */
  get lowest(): number {
    const { claims } = this;
    if (claims instanceof Total && claims.latticeStep === undefined) return claims.estimates.panels.layout.origin;
    return claims.min > -Infinity ? claims.min : roughly(() => claims.quantile(1e-18));
  }

  /** The claims less `origin` up to `cap` on a coarse lattice, with no negative weight: enough for Chernoff's bound. */
  outline(most: number): Lattice & { step: number } {
    const { claims, origin, scale } = this;
    const cap = this.isPlainTotal ? this.endOfClaims(origin, PLAIN_END, origin + most) - origin : most;
    const points = claims.accuracy > 0 ? OUTLINE_POINTS / 16 : OUTLINE_POINTS;
    const step = Math.max(cap / points, Math.min(scale / 8, cap / 64));
    const first = this.waiting ? 0 : Math.min(-2, Math.max(-points, Math.floor((this.lowest - origin) / step) - 2));
    return {
      step,
      ...roughly(() => this.spread({ step, first, last: Math.ceil(cap / step) + 2, origin, linear: true })),
    };
  }

  /** The least of `most` and the amount that a claim exceeds with `share` of the probability with which it exceeds x. */
  endOfClaims(x: number, share: number, most: number): number {
    const { claims } = this;
    return roughly(() => {
      const level = Math.max(share * claims.sf(x), Number.MIN_VALUE);
      return exceeds(claims, most, Math.log(level)) ? most : Math.min(most, claims.upperQuantile(level));
    });
  }

  /** The premium of a wait, cut short at the point `last`. */
  waitLattice({ step, piece }: Spacing, last: number): Lattice | undefined {
    const { waiting, premium } = this;
    if (!waiting) return undefined;
    const end = Math.ceil((premium * longestOf(waiting)) / step) + 3;
    return spreadWait(waiting, { step: step / premium, last: Math.min(last, end), linear: piece !== undefined });
  }

  /** E(X − x)⁺ for side 1 and E(x − X)⁺ for side −1, past an end of a lattice. It counts against the drift. */
  outside(x: number, side: number): number {
    const { claims } = this;
    const logFloor = Math.log((32 * this.lawNoise * Math.abs(this.income - claims.mean)) / (Math.abs(x) + this.income));
    return averaged(
      () => (side > 0 ? claims.stopLoss(x) : claims.shortfall(x)),
      this.lawNoise > 0 ? logFloor : undefined,
    );
  }

  /** The claims are a total whose far tail does not count, so that one FFT gives their lattice. */
  private get isPlainTotal(): boolean {
    return this.lawNoise >= PLAIN_NOISE;
  }

  /** The claims on a span, of which no probability is resolved far below the noise. */
  private spread(span: Span): Lattice {
    return averaged(() => spread(this.claims, span), Math.log(this.lawNoise / NOISE_GAIN));
  }

  /** About how many claims lead to ruin from u: the large ones count most. The first is taken exactly, so at least two. */
  private claimsTo(u: number): number {
    const leaves = this.claims instanceof Total ? this.claims.estimates.panels.leaves : [this.claims];
    const size = largest(leaves.map((law) => (law.min < 0 ? Infinity : law.moment(2) / law.mean)));
    return clamp(Math.floor(u / size) || 0, 2, 40);
  }

  /** Of the ripples that so many claims leave in ψ. */
  private hiddenWidth(cutoff: number, count: number): number {
    const { claims } = this;
    if (claims instanceof Total) {
      const { panels } = claims.estimates;
      // The total's own lattice is a ripple of full height.
      const own = panels.layout.step && panels.layout.step * cutoff < 2 * Math.PI ? panels.layout.step : 0;
      return own + panels.hiddenWidth(cutoff, largest(panels.leaves.map(atomCountOf)) ** count);
    }
    return hiddenWidth(ripplesOf(claims), cutoff, ({ modulus }) => Math.min(1, modulus) ** count);
  }

  /** The probability of ruin at the first step, if it comes by the horizon. */
  firstStep(u: number, horizon = Infinity): number {
    const { claims, premium, waiting } = this;
    const beyond = (cover: number): number =>
      claims.sf(u + cover + (this.jumps ? ROUNDING * (Math.abs(u) + Math.abs(cover)) : 0));
    if (!waiting) return beyond(premium);
    if (claims.atomicMass > 0 && waiting.atomicMass === 0) {
      const kinks = [...waiting.landmarks, horizon].map((wait) => u + premium * wait);
      return claims.expect((x) => waiting.cdf(Math.min(horizon, (x - u) / premium)), u, Infinity, kinks);
    }
    this.#kinks ??= [...claims.landmarks, ...mainAtoms(claims).slice(0, MOST_KINKS)];
    const kinks = waiting.atomicMass === 1 ? [] : this.#kinks.map((x) => (x - u) / premium);
    return waiting.expect((wait) => beyond(premium * wait), -Infinity, horizon * (1 + ROUNDING), kinks);
  }

  /** The same with its error. All lattices share it, where it takes an integral. */
  private firstStepWithin(u: number, horizon: number, accuracy: number): Estimate {
    if (!this.waiting) return estimateOf(() => this.firstStep(u, horizon), accuracy);
    const rounded = 10 ** Math.floor(Math.log10(accuracy));
    return this.firstSteps(`${u} ${horizon} ${rounded}`, () => estimateOf(() => this.firstStep(u, horizon), rounded));
  }

  /**
   * Reads ψ from a solution, in which tails[k] stands for ψ((k + ½)·step). The first step's share is taken out before
   * the interpolation and put back from the laws themselves, since it holds the worst jumps and kinks.
   */
  reader({ step, piece }: Spacing, solution: Solution, horizon = Infinity): Reader {
    const { tails, stepTails, noise } = solution;
    const pointOf = (u: number): number => Math.floor(inSteps(u, step) * (1 + ROUNDING));
    if (piece === 1) return (u) => ({ value: tails[pointOf(u)], noise: noise(pointOf(u)) });
    const isCostly =
      this.waiting && [this.claims, this.waiting].some((law) => mainAtoms(law).length > MOST_SUMMED_ATOMS);
    const stay = isCostly ? 0 : solution.stay;
    const rest = tails.map((tail, k) => tail - stay * stepTails[k]);
    const hidden = memoized((count) => this.hiddenWidth(Math.PI / 2 / step, count) / step);
    const read: Reader = (u) => {
      const start = piece && piece * Math.floor(pointOf(u) / piece);
      const end = piece && Math.min(start! + piece, rest.length) - 1;
      const { value, roughness } = interpolate(rest, u / step - 0.5, start, end);
      const [before, after] = [-3, 3].map((offset) => rest[clamp(Math.floor(u / step) + offset, 0, rest.length - 1)]);
      const isBlurred = this.jumps && piece === undefined && u > 0;
      const blur = isBlurred ? roughness + (hidden(this.claimsTo(u)) * Math.abs(before - after)) / 6 : 0;
      // The first step need not be much more exact than the rest.
      const enough = isBlurred ? 0.3 * Math.max(blur, 1e-6 * value) : 0;
      const accuracy = accuracyAsked(clamp(enough / Math.abs(stay * stepTails[pointOf(u)]) || 0, 0, 1e-3));
      const first = stay === 0 ? { value: 0, error: 0 } : this.firstStepWithin(u, horizon, accuracy);
      return {
        value: value + stay * first.value,
        noise: noise(u / step) + this.lawNoise,
        blur: blur + Math.abs(stay) * first.error,
      };
    };
    return Object.assign(read, { table: { rest, step, stay } });
  }

  /**
   * A lattice coarser than the steps misjudges the walk near its start, which shifts ψ along u by an amount that finer
   * lattices share until they resolve it. This adds that error, for a shift of at most `most`.
   */
  blurred(reader: Reader, { step }: Spacing, tails: Float64Array, most: number): Reader {
    if (step <= this.scale) return reader;
    const shift = Math.min(1, most / step);
    return (u) => {
      const [reading, k] = [reader(u), Math.floor(u / step)];
      return { ...reading, blur: (reading.blur ?? 0) + shift * Math.abs(tails[k] - tails[k + 1]) };
    };
  }
}
