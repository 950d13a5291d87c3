import { checkNonNegative, checkPositive } from "../checks";
import type { Distribution } from "../distribution/distribution";
import { InvalidInput } from "../errors";
import { parseExpression } from "../expression/expression";
import { memoized, once } from "../numeric/cache";
import { call, type CallOptions } from "../numeric/context";
import { barrierProbabilities } from "./classical/barrier";
import { RuinSeverity } from "./classical/severity";
import { ruinCurve } from "./curve";
import { capitalOn } from "./inversions";
import { adjustmentCoefficient } from "./model/lundberg";
import { type Arrivals, poissonRate, premiumRate } from "./model";
import { bestBarrier } from "./surplus/best-barrier";
import { DiscountedModel } from "./surplus/discounted";
import { dividendsOf } from "./surplus/dividends";
import { gerberShiuCurve } from "./surplus/gerber-shiu";
import { interestRuinCurve } from "./surplus/interest";
import { perturbedRuinCurve } from "./surplus/perturbed";
import { RuinTime } from "./surplus/time";

export interface RiskModelTerms {
  readonly claims: Distribution;
  readonly loading: number;
  /** Default: Poisson arrivals at the rate 1. */
  readonly arrivals?: Arrivals;
}

export interface HorizonOptions extends CallOptions {
  /** Default: unlimited time. */
  readonly horizon?: number;
}

export interface PenaltyOptions extends CallOptions {
  /** An expression in x, the reserve just before ruin, and y, the deficit. Default: 1. */
  readonly penalty?: string;
}

/** Claims, their arrivals and a loaded premium. The questions that are asked of one model share their solutions. */
export class RiskModel {
  readonly claims: Distribution;
  readonly loading: number;
  readonly arrivals: Arrivals;
  readonly premiumRate: number;
  readonly #curveAt = memoized((horizon) => ruinCurve(this.claims, this.loading, this.arrivals, horizon));
  readonly #severity = once(() => new RuinSeverity(this.poissonClaims("The reserve at ruin"), this.loading));
  readonly #barrier = once(() => barrierProbabilities(this.poissonClaims("A barrier"), this.loading));
  readonly #time = once(() => new RuinTime(this.claims, this.loading, this.#rate("The time of ruin")));
  readonly #discounted = memoized((discount) => {
    const perClaim = checkNonNegative("discount", discount) / this.#rate("A discount");
    return DiscountedModel.of(this.claims, this.loading, perClaim);
  });
  readonly #gerberShiu = memoized((discount) =>
    memoized((penalty: string) =>
      gerberShiuCurve(this.#discounted(discount), parseExpression(penalty, ["x", "y"], "penalty")),
    ),
  );
  readonly #dividends = memoized((discount) => dividendsOf(this.#discounted(discount)));
  readonly #perturbed = memoized((volatility) =>
    perturbedRuinCurve(this.claims, this.loading, volatility, this.#rate("A volatility")),
  );
  readonly #withInterest = memoized((force) =>
    interestRuinCurve(this.claims, this.loading, force, this.#rate("Interest")),
  );

  constructor({ claims, loading, arrivals = 1 }: RiskModelTerms) {
    [this.claims, this.loading, this.arrivals] = [claims, loading, arrivals];
    this.premiumRate = premiumRate(claims, loading, arrivals);
  }

  /** The rate of arrivals, for a quantity that is known under Poisson arrivals only. `what` starts the message. */
  #rate(what: string): number {
    const rate = poissonRate(this.arrivals);
    if (rate !== undefined) return rate;
    throw new InvalidInput(`${what} needs Poisson arrivals; give arrivals as a rate.`);
  }

  private poissonClaims(what: string): Distribution {
    this.#rate(what);
    return this.claims;
  }

  /** ψ(u): the probability that a reserve of u ever falls below 0, or does so within the horizon. */
  ruinProbability(u: number, { horizon = Infinity, ...options }: HorizonOptions = {}): number {
    return call(() => this.#curveAt(horizon)(u), options);
  }

  /** The least reserve whose probability of ruin is at most `target`. */
  capital(target: number, { horizon = Infinity, ...options }: HorizonOptions = {}): number {
    return call(() => capitalOn(this.#curveAt(horizon), this, horizon)(target), options);
  }

  /** The R of Lundberg's inequality ψ(u) ≤ e^(−Ru). */
  adjustmentCoefficient(options?: CallOptions): number {
    return call(() => adjustmentCoefficient(this.claims, this.loading, this.arrivals), options);
  }

  /** P(ruin, with a deficit of at most y). */
  deficitCdf(u: number, y: number, options?: CallOptions): number {
    return call(() => this.#severity().deficitCdf(u, y), options);
  }

  /** The probability that ruin comes before the reserve reaches the barrier. */
  ruinBeforeBarrier(u: number, barrier: number, options?: CallOptions): number {
    return call(() => this.#barrier().ruinFirst(u, barrier), options);
  }

  /** The mean of the time of ruin, given ruin. */
  ruinTimeMean(u: number, options?: CallOptions): number {
    return call(() => this.#time().mean(u), options);
  }

  /** The standard deviation of the time of ruin, given ruin. */
  ruinTimeSd(u: number, options?: CallOptions): number {
    return call(() => this.#time().sd(u), options);
  }

  /** E[e^(−discount·T)·penalty; T < ∞], where T is the time of ruin. */
  gerberShiu(u: number, discount: number, { penalty = "1", ...options }: PenaltyOptions = {}): number {
    return call(() => this.#gerberShiu(discount)(penalty)(u), options);
  }

  /** The expected discounted dividends until ruin, when all above the barrier is paid out at once. */
  dividends(u: number, barrier: number, discount: number, options?: CallOptions): number {
    return call(() => this.#dividends(discount)(u, barrier), options);
  }

  /** The barrier that makes the dividends largest for a reserve of 0. */
  dividendBarrier(discount: number, options?: CallOptions): number {
    return call(() => bestBarrier(this.#discounted(checkPositive("discount", discount))), options);
  }

  /** ψ(u) when volatility × a Brownian motion is added to the reserve. */
  perturbedRuinProbability(u: number, volatility: number, options?: CallOptions): number {
    return call(() => this.#perturbed(volatility)(u), options);
  }

  /** ψ(u) when the reserve earns interest at this force. */
  ruinProbabilityWithInterest(u: number, force: number, options?: CallOptions): number {
    return call(() => this.#withInterest(force)(u), options);
  }
}

export const riskModel = (terms: RiskModelTerms): RiskModel => new RiskModel(terms);
