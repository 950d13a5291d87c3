// A total's probabilities, density and premiums at a point strictly inside its range, each with its error.
import { attempt, RuinkitError } from "../../errors";
import { LOG_UNDERFLOW } from "../../lattice/nodes";
import { memoized, once } from "../../numeric/cache";
import { accuracyAsked, demanded } from "../../numeric/context";
import { clamp } from "../../numeric/elementary";
import { previousDouble } from "../../numeric/roots";
import { type Jump, jumpsOf, logBigJump } from "./big-jump";
import type { Quantity } from "./continuous-part";
import { degreesFor, type Effect, MARGIN_OF_AIM, stoppingRule, TOLERANCE } from "./effort";
import { Panels, type Request } from "./panels";
import type { Part } from "./parts";
import { exactReading, type Reading, readingOf, type Window } from "./window";

/** No logarithm of a probability is sought below this, except by the big jump. */
export const LOG_REACH = -5000;

const FARTHEST = 1e295;

const withPairs = (level: number): number => (level > 0 ? 2 : 1);

export class Estimates {
  readonly panels: Panels;
  private readonly jumps = once(() => this.panels.shared("jumps", () => jumpsOf(this.part)));
  /** For an accuracy and a panel: whether the big jump has been that close on a whole panel before it. */
  private readonly isFar = memoized((accuracy) => {
    const isFar: (index: number) => boolean = memoized(
      (index) => index > 1 && (isFar(index - 1) || this.agreesOn(index - 1, accuracy)),
    );
    return isFar;
  });

  constructor(private readonly part: Part) {
    this.panels = new Panels(part);
  }

  prob(x: number, side: number, logFloor: number, effect?: Effect): Reading {
    const far = this.far("prob", x, side);
    if (far) return far;
    const request = this.request("prob", x, side, logFloor, effect);
    // Where a fine grid still falls short, the sums of two continuous claims are taken exactly too.
    const mayPair = !this.panels.hasSteps && !effect;
    const { reading } = this.answer({
      ...request,
      isEnough: (reading, window, level) => request.isEnough(reading, window, level) || (mayPair && level >= 3),
    });
    const needsPairs = mayPair && reading.error > accuracyAsked(TOLERANCE) && reading.noiseShare < 0.5;
    return needsPairs ? this.answer({ ...request, degreeAt: withPairs }).reading : reading;
  }

  /** E(S − x)⁺ for side 1, E(x − S)⁺ for side −1. */
  premium(x: number, side: number, logFloor: number): Reading {
    return this.far("premium", x, side) ?? this.answer(this.request("premium", x, side, logFloor)).reading;
  }

  /**
   * The density, or on the `lattice` P(S = x) over its step. In a gap, where it is nothing against the probability
   * around, its error is measured against that.
   */
  density(x: number, logFloor: number, lattice: "never" | "must"): Reading {
    const side = x < this.panels.layout.centre ? -1 : 1;
    const request = this.request("density", x, side, logFloor);
    const isLenient = lattice === "never" && (demanded().isAveraged || this.panels.hasSteps);
    const errorOf = (reading: Reading, window: Window): number =>
      Math.min(reading.error, Math.exp(reading.logError - window.read("prob", x, side).value) * 1e3 * window.width);
    const isEnough = (reading: Reading, window: Window, level: number): boolean => {
      if (reading.error <= request.aim || reading.logError <= request.logEnough) return true;
      if (!isLenient) return errorOf(reading, window) <= request.aim;
      // What a grid gets wrong in the density integrates to what it gets wrong in the probability.
      const prob = window.read("prob", x, side);
      return request.isEnough(prob, window, level) || (level > 0 && prob.error <= 30 * request.aim);
    };
    const far = this.far("density", x, 1);
    if (far) return far;
    const { reading, window } = this.answer({
      ...request,
      lattice,
      isEnough,
      degreeAt: isLenient ? () => 1 : withPairs,
    });
    // Atoms that are too many to list have no density but the one that the grid gives them.
    return window ? { ...reading, error: isLenient ? 0 : errorOf(reading, window) } : reading;
  }

  /** The logarithm of the absolute error that does not count, and below which the error is not reported. */
  private floorOf(quantity: Quantity, x: number): number {
    const { origin, unit } = this.panels.layout;
    const length = Math.min(Math.abs(x - origin) + unit, x - this.part.law.min);
    return (
      demanded().logFloor + (quantity === "prob" ? 0 : Math.log(quantity === "premium" ? length / 32 : 1 / length))
    );
  }

  private answer(request: Request): { reading: Reading; window?: Window } {
    const found = this.panels.answer(request);
    return found.reading.logError <= request.logEnough ? { ...found, reading: { ...found.reading, error: 0 } } : found;
  }

  private request(quantity: Quantity, x: number, side: number, logFloor: number, effect?: Effect): Request {
    const { hasSteps } = this.panels;
    const [aim, logEnough] = [MARGIN_OF_AIM * accuracyAsked(TOLERANCE), this.floorOf(quantity, x)];
    const isEnough = stoppingRule({ quantity, x, side, aim, logEnough }, hasSteps, effect);
    return {
      quantity,
      x,
      side,
      lattice: "may",
      logFloor,
      logEnough,
      degreeAt: degreesFor(quantity, hasSteps),
      aim,
      isEnough,
    };
  }

  /** The big jump's value, where it has taken over. */
  private far(quantity: Quantity, x: number, side: number): Reading | undefined {
    const { law } = this.part;
    const above =
      law.tail.class === "heavy"
        ? this.byBigJump(quantity, x)
        : Math.abs(x) > FARTHEST
          ? exactReading(-Infinity)
          : undefined;
    if (!above || side === Math.sign(x) || (side > 0 && law.tail.class === "heavy") || quantity === "density")
      return above;
    const [value, error] = [Math.exp(above.value), Math.exp(above.logError)];
    if (quantity === "prob") return readingOf(1 - value, error, 0);
    return law.mean < Infinity ? readingOf(value + Math.abs(x - law.mean), error, 0) : undefined;
  }

  private byBigJump(quantity: Quantity, x: number): Reading | undefined {
    if (x < this.panels.edge(3)) return undefined;
    const jumps = this.jumps();
    const value = logBigJump(jumps, quantity, x);
    const enough = Math.exp(this.floorOf(quantity, x) - value) || 0;
    const accuracy = 10 ** (2 * Math.floor(Math.log10(clamp(enough, accuracyAsked(TOLERANCE), 1e-2)) / 2 + 0.01) - 1);
    const isFar = this.isFar(accuracy)(Math.min(this.panels.indexOf(x), 1000));
    if (!isFar && x <= FARTHEST && !this.hasUnderflowed(x, jumps)) return undefined;
    // What the variance of the rest changes measures the error. Rounding hides it where the logarithm is huge.
    const change = isFar ? accuracy : Math.abs(value - logBigJump(jumps, quantity, x, 0));
    const error = isFar || change > 8 * Number.EPSILON * Math.abs(value) ? change : 0;
    return { value, error: error > enough ? error : 0, logError: value + Math.log(error), noiseShare: 1 };
  }

  private hasUnderflowed(x: number, jumps: readonly Jump[]): boolean {
    if (logBigJump(jumps, "prob", x) > LOG_UNDERFLOW) return false;
    if (logBigJump(jumps, "prob", x / 64) < LOG_UNDERFLOW) return true;
    // The bulk must have ended too.
    const request = { ...this.request("prob", x, 1, Infinity), aim: 0, isEnough: () => false };
    return this.panels.answer(request).reading.logError < LOG_UNDERFLOW / 3;
  }

  /** The big jump is tried once it gives less than a hundredth of the accuracy, and its second-order term is small. */
  private agreesOn(index: number, accuracy: number): boolean {
    const { step } = this.panels.layout;
    const ends = [this.panels.edge(index), previousDouble(this.panels.edge(index + 1))];
    return ends.every((end, i) => {
      const x = step ? (i === 0 ? Math.ceil : Math.floor)(end / step) * step : end;
      const log = logBigJump(this.jumps(), "prob", x);
      if (!(log < Math.log(accuracy / 100) && log > LOG_UNDERFLOW && x < FARTHEST)) return false;
      if (Math.abs(log - logBigJump(this.jumps(), "prob", x, 0)) > Math.max(1e-3, accuracy)) return false;
      const request = this.request("prob", x, 1, LOG_UNDERFLOW, ({ error }) => (error <= accuracy ? 0 : error));
      const answer = attempt(() => this.panels.answer({ ...request, aim: accuracy }).reading);
      return (
        !(answer instanceof RuinkitError) && Math.abs(answer.value - log) <= accuracy && answer.error <= 2 * accuracy
      );
    });
  }
}
