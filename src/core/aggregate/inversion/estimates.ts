// A total's probabilities, density and premiums at a point strictly inside its range, each with its error.
import type { Distribution } from "../../distribution/distribution";
import { attempt, RuinkitError } from "../../errors";
import { log1mExp, logAdd, sum } from "../../numeric/elementary";
import { previousDouble } from "../../numeric/roots";
import { type Jump, jumpsOf, logBigJump } from "./big-jump";
import type { Quantity } from "./continuous-part";
import { type Answer, errorOf, Panels, type Request } from "./panels";
import { leavesOf, type Part } from "./parts";
import { LOG_UNDERFLOW } from "./plan";
import type { Reading, Window } from "./window";

/** ln of a quantity on one side of x (1 above, −1 at or below), and its relative error. */
export interface Estimate {
  readonly side: number;
  readonly log: number;
  readonly error: number;
  /** The error comes from a grid too coarse for the total's finest detail, not from rounding. */
  readonly isBlurred?: boolean;
  /** Where no value was found: a bound on its logarithm, and what went wrong, if anything. */
  readonly logBound?: number;
  readonly failure?: RuinkitError;
}

/** The relative error up to which a value is given. */
export const TOLERANCE = 1e-6;
/** A grid is refined until it and its half differ by less than this; its own error is then several times smaller. */
export const AIM = 1e-7;

/** No logarithm of a probability is sought below this, except by the big jump. */
export const LOG_REACH = -5000;
/** The big jump is tried once it gives less than this, and takes over once a whole panel agrees with it. */
const LOG_FAR = Math.log(1e-9);
/** A panel whose probabilities are below e to this power gets less effort. */
const LOG_FAR_BOUND = -23;
const FARTHEST = 1e295;

export class Estimates {
  readonly panels: Panels;
  /** The leaves have several atoms, so that the total may have more than can be listed. */
  readonly isGrainy: boolean;
  #jumps?: readonly Jump[];
  /** The first panel that the big jump serves, and the next that has yet to be compared with it. */
  private firstFar = Infinity;
  private compared = 1;

  constructor(private readonly part: Part) {
    this.panels = new Panels(part);
    const atomsOf = (law: Distribution): number =>
      law.atomicMass === 1 && law.max === Infinity ? Infinity : law.atoms().values.filter((x) => x !== 0).length;
    this.isGrainy =
      sum(
        leavesOf(part)
          .filter((law) => law.min < law.max)
          .map(atomsOf),
      ) > 1;
  }

  /** `isEnough` may stop the refinement early. */
  prob(x: number, logFloor: number, isEnough?: (estimate: Estimate) => boolean): Estimate {
    const isGood = (reading: Reading, window: Window, level: number): boolean =>
      this.isSettled(reading, window, level) || (isEnough?.(fromReading(reading, window)) ?? false);
    const request = { quantity: "prob", x, lattice: "may", logFloor, isGood } as const;
    const estimate = this.far("prob", x) ?? this.near(request);
    const needsPairs = estimate.isBlurred && estimate.error > TOLERANCE && !this.isGrainy && !isEnough;
    return needsPairs ? this.near({ ...request, withPairs: true }) : estimate;
  }

  /** E(S − x)⁺ or E(x − S)⁺. On a lattice, x is one of its points. */
  premium(x: number, logFloor: number): Estimate {
    const far = this.far("premium", x);
    if (far) return far;
    const withExcess = (reading: Reading, { excess }: Window): Reading => {
      if (excess instanceof RuinkitError) throw excess;
      return { ...reading, value: reading.value + Math.exp(Math.log(excess) - reading.logScale) };
    };
    const isGood = (reading: Reading, window: Window, level: number): boolean =>
      this.isSettled(withExcess(reading, window), window, level);
    const answer = this.panels.answer({ quantity: "premium", x, lattice: "may", logFloor, isGood });
    if (!answer.best) return unanswered(answer);
    const { reading, window } = answer.best;
    const error = errorOf(withExcess(reading, window));
    const estimate = fromReading(reading, window);
    return { ...estimate, log: logAdd(estimate.log, Math.log(window.excess as number)), error };
  }

  /**
   * The density, or on the `lattice` P(S = x) over its step. In a gap, where it is nothing against the probability
   * around, its error is measured against that. With `forIntegrals`, the grid that suits the probabilities will do.
   */
  density(x: number, logFloor: number, lattice: "never" | "must", forIntegrals = false): Estimate {
    const floored = (reading: Reading, window: Window): Reading => {
      const prob = window.read("prob", x);
      const floor = (1e-3 * prob.value * Math.exp(prob.logScale - reading.logScale)) / window.width;
      return { ...reading, value: Math.max(reading.value, floor) };
    };
    const isGood = (reading: Reading, window: Window, level: number): boolean => {
      if (errorOf(reading) <= AIM) return true;
      if ((forIntegrals || this.isGrainy) && !window.exact) {
        // What a grid gets wrong in the density integrates to what it gets wrong in the probability.
        const prob = window.read("prob", x);
        return this.isSettled(prob, window, level) || (level > 0 && errorOf(prob) <= 3 * TOLERANCE);
      }
      return errorOf(floored(reading, window)) <= AIM;
    };
    const far = this.far("density", x);
    if (far) return far;
    const answer = this.panels.answer({
      quantity: "density",
      x,
      lattice,
      logFloor,
      isGood,
      withPairs: !forIntegrals && !this.isGrainy,
    });
    if (!answer.best) return unanswered(answer);
    const { reading, window } = answer.best;
    const estimate = fromReading(reading, window);
    if (estimate.error <= AIM) return estimate;
    // Atoms that are too many to list have no density but the one that the grid gives them.
    return { ...estimate, error: this.isGrainy && !window.exact ? 0 : errorOf(floored(reading, window)) };
  }

  private isSettled(reading: Reading, window: Window, level: number): boolean {
    // Moving x by a few roundings moves the probability by this much.
    const conditioning = 64 * Number.EPSILON * Math.abs(window.tilt * window.centre);
    const isFar = window.logBound < LOG_FAR_BOUND;
    if (errorOf(reading) <= (isFar || level > 1 ? TOLERANCE / 2 : AIM) + conditioning) return true;
    return this.isGrainy && reading.stepError > reading.noise && reading.value > 0 && level >= (isFar ? 1 : 3);
  }

  private near(request: Request): Estimate {
    const answer = this.panels.answer(request);
    return answer.best ? fromReading(answer.best.reading, answer.best.window) : unanswered(answer);
  }

  /** The big jump's value, where it has taken over. */
  private far(quantity: Quantity, x: number): Estimate | undefined {
    const isHeavy = this.part.law.tail.class === "heavy";
    if (!isHeavy && Math.abs(x) > FARTHEST)
      return { side: Math.sign(x), log: -Infinity, error: Infinity, logBound: -Infinity };
    if (!isHeavy || x < this.panels.edge(3)) return undefined;
    const jumps = (this.#jumps ??= this.panels.shared("jumps", () => jumpsOf(this.part)));
    const index = this.panels.indexOf(x);
    while (this.firstFar === Infinity && this.compared < index) {
      if (this.agreesOn(this.compared++, jumps)) this.firstFar = this.compared;
    }
    if (index >= this.firstFar) return { side: 1, log: logBigJump(jumps, quantity, x), error: AIM };
    if (x <= FARTHEST && !this.hasUnderflowed(x, jumps)) return undefined;
    const log = logBigJump(jumps, quantity, x);
    const error = Math.abs(log - logBigJump(jumps, quantity, x, 0));
    // What the variance of the rest changes measures the error. Rounding hides it where the logarithm is huge.
    return { side: 1, log, error: error > 8 * Number.EPSILON * Math.abs(log) ? error : 0 };
  }

  private hasUnderflowed(x: number, jumps: readonly Jump[]): boolean {
    if (logBigJump(jumps, "prob", x) > LOG_UNDERFLOW) return false;
    // The bulk must have ended too.
    return (
      x > FARTHEST ||
      logBigJump(jumps, "prob", x / 64) < LOG_UNDERFLOW ||
      this.panels.answer({ quantity: "prob", x, lattice: "may", logFloor: Infinity, isGood: () => true }).logBound <
        LOG_UNDERFLOW / 3
    );
  }

  private agreesOn(index: number, jumps: readonly Jump[]): boolean {
    const { step } = this.panels.layout;
    const ends = [this.panels.edge(index), previousDouble(this.panels.edge(index + 1))];
    return ends.every((end, i) => {
      const x = step ? (i === 0 ? Math.ceil : Math.floor)(end / step) * step : end;
      const log = logBigJump(jumps, "prob", x);
      if (!(log < LOG_FAR && log > LOG_UNDERFLOW && x < FARTHEST)) return false;
      // Where the second-order term is large, the third cannot be small.
      if (Math.abs(log - logBigJump(jumps, "prob", x, 0)) > 1e-3) return false;
      const estimate = attempt(() =>
        this.near({
          quantity: "prob",
          x,
          lattice: "may",
          logFloor: LOG_UNDERFLOW,
          isGood: (r, w, level) => this.isSettled(r, w, level),
        }),
      );
      if (estimate instanceof RuinkitError || estimate.side < 0) return false;
      return Math.abs(estimate.log - log) <= AIM && estimate.error <= 2 * AIM;
    });
  }
}

function fromReading(reading: Reading, { side }: Window): Estimate {
  const { value, stepError, noise, logScale } = reading;
  const logBound = value > 0 ? undefined : Math.log(stepError + noise) + logScale;
  return { side, log: Math.log(value) + logScale, error: errorOf(reading), isBlurred: stepError > noise, logBound };
}

function unanswered({ side, logBound, failure }: Answer): Estimate {
  return { side, log: -Infinity, error: Infinity, logBound, failure };
}

/** The probability on the other side of x, where the estimate is not of that side already. */
export function onSide(estimate: Estimate, side: number): Estimate {
  if (estimate.side === side) return estimate;
  const log = log1mExp(Math.min(estimate.log, 0));
  const error =
    estimate.log === -Infinity ? Math.exp(estimate.logBound ?? 0) : estimate.error * Math.exp(estimate.log - log);
  return { ...estimate, side, log, error, logBound: undefined };
}
