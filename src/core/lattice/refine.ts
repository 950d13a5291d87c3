// Halves a lattice's step until the extrapolated values agree, and picks the first method that reaches a tolerance.
import { AccuracyNotReached } from "../errors";
import { memoized, once } from "../numeric/cache";
import { accuracyAsked, affords, report } from "../numeric/context";
import { clamp } from "../numeric/elementary";
import { type Estimate, relativeError } from "../numeric/estimate";

/** What one lattice says about one reserve. */
export interface LatticeValue {
  readonly value: number;
  /** An error that a finer step does not reduce: rounding, or the inversion of a transform. */
  readonly noise: number;
  /** An error of this step that a comparison with other steps may miss. */
  readonly blur?: number;
}

export interface Reader {
  (u: number): LatticeValue;
  /** For reading in bulk: ψ((k + ½)·step) is rest[k] plus `stay` times the probability of ruin at the first step. */
  readonly table?: { readonly rest: Float64Array; readonly step: number; readonly stay: number };
}

export interface Outcome extends Estimate {
  /** The error is mostly noise. */
  readonly noisy?: boolean;
}

/** Undefined where the method would take too long. */
export type Method = (u: number) => Outcome | undefined;

/** Lattices of levels 0, 1, …, each with half the step of the one before. */
export interface Refinement {
  /** In the units of `spend`. */
  work(level: number): number;
  solve(level: number): Reader;
  /** A relative error that all levels share. */
  readonly bias?: number;
  /** The powers of the step in the error, ascending, where it is known to be a series in them. */
  readonly orders?: readonly number[];
  /** Atoms fall anywhere in their cells, which leaves an error of second order that no extrapolation removes. */
  readonly isIrregular?: boolean;
  /** Any blur comes from the steps of a staircase, and hardly falls with the lattice's step. */
  readonly isStaircase?: boolean;
}

/** Lattices are refined to a tenth of the tolerance while each takes less work than this. */
export const LIGHT_WORK = 6e7;
/** No lattice takes more work than this: a few seconds. */
export const MOST_WORK = 1.3e9;
/** A lattice that blurs a staircase takes no more than this, once it has its three digits. */
const BLURRED_WORK = 2e8;
const MOST_LEVELS = 22;
/** A value with a larger relative error may have fewer than three digits, and so is worth any work. */
export const FEW_DIGITS = 3e-4;

/** Richardson's step for an error of order `power` in the step. */
export const eliminate = (values: number[], power: number): number[] =>
  values.slice(1).map((value, i) => value + (value - values[i]) / (2 ** power - 1));

/** Aitken's step, for the fractional order that a singular density leaves. */
function eliminateUnknown(values: number[]): number[] {
  return values.slice(2).map((value, i) => {
    const ratio = (values[i + 1] - values[i]) / (value - values[i + 1]);
    return ratio > 1.2 ? value + (value - values[i + 1]) / (ratio - 1) : NaN;
  });
}

/** The last entry of the most settled sequence. Two changes must both be small, since one can be so by chance. */
function extrapolate(values: number[], { orders = [], isIrregular }: Refinement): Estimate {
  const second = eliminate(values, 2);
  const sequences = [values, second, eliminate(second, 3), eliminate(second, 4), eliminateUnknown(second)];
  orders.reduce((before, power) => sequences[sequences.push(eliminate(before, power)) - 1], values);
  let best = { value: values.at(-1)!, error: Infinity };
  for (const sequence of sequences.filter(({ length }) => length >= 3)) {
    const [older, old, value] = sequence.slice(-3);
    const error = Math.max(
      Math.abs(value - old),
      Math.abs(old - older) / (isIrregular ? 2 : sequence === values ? 4 : 12),
    );
    if (error < best.error) best = { value, error };
  }
  return best;
}

/** A probability is good to a tolerance only if it is not negative. */
const shareOf = (estimate?: Estimate): number =>
  estimate && estimate.value > -1e-290 ? relativeError(estimate) : Infinity;

const better = (a?: Outcome, b?: Outcome): Outcome | undefined => (shareOf(b) <= shareOf(a) ? (b ?? a) : a);

export function refined(plan: Refinement, target: number, mostWork = MOST_WORK): Method {
  if (!(plan.work(2) <= mostWork)) return () => undefined;
  const { bias = 0 } = plan;
  const readerOf = memoized((level) => plan.solve(level));
  return (u) => {
    const [values, shares]: number[][] = [[], []];
    let [noiseBefore, isBlurred] = [NaN, false];
    let best: Outcome = { value: NaN, error: Infinity };
    for (let level = 0; level < MOST_LEVELS && plan.work(level) <= mostWork; level++) {
      const work = plan.work(level);
      const tolerance = accuracyAsked(target, work);
      if (shareOf(best) <= (work > LIGHT_WORK / 10 ? tolerance : tolerance / 10)) break;
      if (work > LIGHT_WORK && level > 3 && shareOf(best) < FEW_DIGITS) {
        // What is rough by nature gains too little from the levels that are left, and is rounded instead.
        const affordable = isBlurred ? Math.min(mostWork, BLURRED_WORK) : mostWork;
        const levelsLeft = 1 + Math.floor(Math.log(affordable / work) / Math.log(work / plan.work(level - 1) || 2));
        const rate = Math.min(isBlurred ? 1 : 0.5, (shares.at(-1)! / shares.at(-4)!) ** (1 / 3));
        if (shareOf(best) * rate ** Math.max(0, levelsLeft) > tolerance) break;
      }
      if (work > LIGHT_WORK && !affords(2 * work)) break;
      const reading = readerOf(level)(u);
      values.push(reading.value);
      const { value, error } = extrapolate(values, plan);
      const total = error + reading.noise + (reading.blur ?? 0) + bias * Math.abs(value);
      shares.push(total / Math.abs(value));
      isBlurred = plan.isStaircase === true && (reading.blur ?? 0) > total / 4;
      // Noise that is too large and no longer changes with the step will not go away.
      const noise = reading.noise / Math.abs(reading.value);
      const isStuck =
        level >= (noise > 1e-2 ? 1 : 2) &&
        noise > 0.8 * tolerance &&
        noise < 2 * noiseBefore &&
        noise > noiseBefore / 2;
      const noisy =
        isStuck ||
        (level >= 2 && reading.noise !== 0 && !(reading.noise < Math.max(error / 10, (tolerance / 20) * value)));
      noiseBefore = noise;
      if (shareOf(best) > tolerance || total < best.error) best = { value, error: total, noisy };
      if (error < (bias * value) / 4) break;
      if (noisy && (total < 4 * reading.noise || level < 2) && (isStuck || !(reading.noise < tolerance * value))) break;
    }
    return best;
  };
}

/** A single lattice that holds the law exactly. */
export function exactly(reader: Reader, bias = 0): Method {
  return (u) => {
    const { value, noise } = reader(u);
    return { value, error: noise + bias * value, noisy: !(noise < bias * value) };
  };
}

/** Reserves share a solution up to the next of these many points per doubling. */
const REACHES_PER_DOUBLING = [1, 8, 128];

/**
 * Shares one solution among all reserves up to a `reach` of least·2^k. It is tuned to its largest reserve, so where a
 * smaller one is lost in the noise, the next attempt takes a closer reach.
 */
export function shared(least: number, tolerance: number, build: (reach: number, attempt: number) => Method): Method {
  const attempts = REACHES_PER_DOUBLING.map((_, attempt) => memoized((reach) => build(reach, attempt)));
  return (u) => {
    let best: Outcome | undefined;
    for (const [attempt, parts] of REACHES_PER_DOUBLING.entries()) {
      const doublings = Math.max(Math.log2(u) - Math.log2(least), -4 * attempt);
      const reach = least * 2 ** (Math.ceil(parts * doublings) / parts);
      const estimate = reach < Infinity ? attempts[attempt](reach)(u) : undefined;
      best = better(best, estimate);
      if (!estimate?.noisy || shareOf(estimate) <= accuracyAsked(tolerance)) break;
    }
    return best;
  };
}

/** Builds a method when it is first used. */
export function lazily(build: () => Method): Method {
  const method = once(build);
  return (u) => method()(u);
}

/** At each reserve the first of `methods` that reaches the tolerance, or else the best. */
export function firstWithin(methods: readonly Method[], tolerance: number): Method {
  return (u) => {
    let best: Outcome | undefined;
    for (const method of methods) {
      const estimate = method(u);
      if (shareOf(estimate) <= accuracyAsked(tolerance)) return estimate;
      best = better(best, estimate);
    }
    return best;
  };
}

/** The probability by `firstWithin`, with its error reported. `advice` ends the message where there is none. */
export function probabilityBy(methods: readonly Method[], tolerance: number, advice: string): (u: number) => number {
  const method = firstWithin(methods, tolerance);
  return (u) => {
    const best = method(u);
    if (best && shareOf(best) < 1) return clamp(report(best, tolerance), 0, 1);
    throw new AccuracyNotReached(
      `The ruin probability needs a finer or longer lattice than can be computed. ${advice}`,
    );
  };
}
