// The time T of ruin. ψ_k(u) = E[T^k; T < ∞] is what k·ψ_(k−1) adds up to along the path until ruin.
import { checkFinite } from "../../checks";
import type { Distribution } from "../../distribution/distribution";
import { AccuracyNotReached, InfiniteResult, show } from "../../errors";
import { once } from "../../numeric/cache";
import { report } from "../../numeric/context";
import type { Estimate } from "../../numeric/estimate";
import { DiscountedModel } from "./discounted";

const TARGET = 1e-8;
/** A moment given ruin is a ratio to ψ(u), which must leave this much room above underflow. */
const LEAST_CONDITION = 1e-200;
/** The part of the moments' errors that they do not share, which is what their difference keeps. */
const SCATTER = 1e-12;

/** The mean and the standard deviation of the time of ruin, given ruin. Its points share one solution. */
export class RuinTime {
  private readonly model: DiscountedModel;
  /** The time in which the premium earns the solver's unit. The moments are counted in it. */
  private readonly tick: number;
  /** ∫ ψ and ∫ ψ_1 follow from the moments of the deepest fall L: they are E L and E L²/(2·defect). */
  private readonly first = once(() =>
    this.solve(
      (x) => this.probability(x),
      () => this.meanFall,
    ),
  );
  private readonly halfSecond = once(() =>
    this.solve(
      this.first(),
      () => (this.heightMoment(2) / 2 / this.loading + this.meanFall ** 2) / this.model.ladder.defect,
    ),
  );

  /** The claims are valid, and `rate` is that of their arrivals. */
  constructor(
    private readonly claims: Distribution,
    private readonly loading: number,
    rate: number,
  ) {
    this.model = DiscountedModel.of(claims, loading, 0);
    this.tick = this.model.ladder.unit / claims.mean / (1 + loading) / rate;
  }

  /** E Y^order for a ladder height Y, in the solver's unit. NaN if the money unit puts it out of range. */
  private heightMoment(order: number): number {
    const { claims } = this;
    const moment = claims.moment(order + 1);
    if (!(moment > 1e-290 && moment < Infinity)) return NaN;
    return moment / claims.mean / this.model.ladder.unit ** order / (order + 1);
  }

  private get meanFall(): number {
    return this.heightMoment(1) / this.loading;
  }

  private solve(cost: (x: number) => number, whole: () => number): (u: number) => number {
    const { model } = this;
    return model.accumulated(model.forcingOf(cost, { whole: this.loading > 0 ? whole() : undefined, onlyBends: true }));
  }

  private probability(u: number): number {
    return this.loading > 0 ? this.model.ruinProbability(u) : 1;
  }

  private requireMoment(what: string, order: number): void {
    const { loading, claims } = this;
    if (loading === 0) throw new InfiniteResult(`With a loading of 0 the ${what} of the time of ruin is infinite.`);
    if (loading < 0 || claims.tail.hasMoment(order + 1)) return;
    throw new InfiniteResult(`The ${what} of the time of ruin is infinite, because E X^${order + 1} of the claims is.`);
  }

  /** Under a light tail the mean and the variance have long become straight lines in u where ψ underflows. */
  private continued(u: number, given: (u: number) => Estimate): Estimate {
    const isRare = (x: number): boolean => this.probability(x) < LEAST_CONDITION * this.probability(0);
    if (!isRare(u)) return given(u);
    let near = this.model.ladder.unit;
    while (isRare(near)) near /= 2;
    while (!isRare(2 * near)) near *= 2;
    const [a, b, c] = [0.5, 0.75, 1].map((share) => given(share * near).value);
    const steps = (4 * (u - near)) / near;
    const line = { value: c + steps * (c - b), error: steps * Math.abs(a - 2 * b + c) };
    if (this.claims.tail.mgfBound > 0 && line.error < 1e-5 * line.value) return line;
    throw new AccuracyNotReached(
      `Ruin is too rare to condition on: ψ(u) is below ${LEAST_CONDITION}. Use a u up to ${show(near, 3)}.`,
    );
  }

  private get target(): number {
    return Math.max(TARGET, 5 * this.model.tolerance);
  }

  mean(u: number): number {
    if (checkFinite("u", u) < 0) return 0;
    this.requireMoment("mean", 1);
    const mean = this.continued(u, (x) => ({ value: this.first()(x) / this.probability(x), error: 0 }));
    return this.tick * report(mean, this.target);
  }

  sd(u: number): number {
    if (checkFinite("u", u) < 0) return 0;
    this.requireMoment("standard deviation", 2);
    const variance = this.continued(u, (x) => {
      const probability = this.probability(x);
      const square = (2 * this.halfSecond()(x)) / probability;
      return { value: Math.max(0, square - (this.first()(x) / probability) ** 2), error: SCATTER * square };
    });
    return this.tick * Math.sqrt(report(variance, 2 * this.target));
  }
}
