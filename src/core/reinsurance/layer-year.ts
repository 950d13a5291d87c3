// What a layer pays in a year: R = min((Z − v)⁺, (k + 1)·limit), where Z is the total of its parts of the claims.
// R depends on a short stretch of Z alone, so a few points to a limit extrapolate to many digits. Where such lattices
// fail, as for thousands of claims under a high deductible, the general method for totals takes over.
import { Compound } from "../aggregate/compound";
import { product } from "../aggregate/moments";
import { checkCount } from "../distribution/combinators/counts";
import { layer } from "../distribution/combinators/layer";
import { type Distribution, TRUSTED_TAIL } from "../distribution/distribution";
import { standardDeviationOf } from "../distribution/measures";
import { attempt, RuinkitError } from "../errors";
import type { LatticeValue } from "../lattice/refine";
import { estimateOf, report } from "../numeric/context";
import { clamp, sum } from "../numeric/elementary";
import { type Estimate, relativeError } from "../numeric/estimate";
import { byBracket } from "./layer-bracket";
import { BESIDE } from "./layer-few-claims";
import { LayerGrid } from "./layer-grid";
import { type Anchor, LayerLattices, type Quantity, type Reading, TARGET } from "./layer-lattices";
import { momentOn } from "./layer-readings";
import { panjerLayer } from "./layer-recursion";
import type { CheckedLayer } from "./layer-terms";

/**
 * Raw losses make the total a staircase that no method resolves, and the general method vouches for no far tail. There
 * the lattices' value stands if it has this relative error.
 */
const GOOD_ENOUGH = 5e-4;

type Value = Required<LatticeValue>;

/** `value`, with the errors of the `parts` that it is made of, each times the slope on it. */
function combined(value: number, parts: readonly (readonly [Value, number])[]): Value {
  const total = { value, noise: 0, blur: 0 };
  for (const [part, slope] of parts) {
    total.noise += Math.abs(slope) * part.noise;
    total.blur += Math.abs(slope) * part.blur;
  }
  return total;
}

const rounding = (size: number): Value => ({ value: size, noise: 1e-14 * Math.abs(size), blur: 0 });

export class LayerYear {
  /** The unit of the lattices: the limit, or without one an amount at which claims may be capped. */
  private readonly unit: number;
  /** The stretch of Z that the layer pays, in that unit. */
  private readonly stretch: readonly [number, number];
  /** P(X > priority). */
  private readonly reach: number;
  /** E Z. */
  private readonly wholeMean: number;
  #lattices?: LayerLattices;
  #total?: Compound;

  constructor(
    private readonly count: Distribution,
    private readonly claims: Distribution,
    readonly terms: CheckedLayer,
  ) {
    const { priority, limit, aggregateDeductible, reinstatements } = terms;
    checkCount(count);
    this.unit = limit < Infinity ? limit : 2 * aggregateDeductible || 1;
    const start = aggregateDeductible / this.unit;
    this.stretch = [start, limit < Infinity ? start + reinstatements + 1 : Infinity];
    this.reach = claims.sf(priority);
    const perClaim = priority + limit > priority ? claims.layerMean(priority, priority + limit) : limit * this.reach;
    this.wholeMean = product(count.mean, perClaim);
  }

  private get total(): Compound {
    return (this.#total ??= new Compound(this.count, layer(this.claims, this.terms.priority, this.terms.limit)));
  }

  /** The first and the last amount that a reading needs. */
  private get stretchRead(): [number, number] {
    const [start, end] = this.stretch;
    return [start, end < Infinity ? end : start];
  }

  private get lattices(): LayerLattices {
    if (this.#lattices) return this.#lattices;
    const grid = new LayerGrid(this.claims, this.terms.priority, this.unit, ...this.stretchRead);
    return (this.#lattices = new LayerLattices(this.count, grid));
  }

  /** The largest value of Z. */
  private get most(): number {
    return product(
      this.count.max,
      this.reach > 0 ? Math.min(this.terms.limit, this.claims.max - this.terms.priority) : 0,
    );
  }

  private get paysNothing(): boolean {
    return this.most <= this.terms.aggregateDeductible;
  }

  /** R is Z itself. */
  private get isPlain(): boolean {
    return this.terms.aggregateDeductible === 0 && this.most <= this.terms.cover;
  }

  /** A quantity in the lattices' unit to the power `order`, or else `byTotal`. */
  private solve(quantity: Quantity, order: number, byTotal: () => number): number {
    const found = this.lattices.estimate(quantity);
    const scale = this.unit ** order;
    const own = found && { value: Math.max(0, found.value) * scale, error: found.error * scale };
    const share = found && found.value > -1e-290 ? relativeError(found) : Infinity;
    const isAsGood = found && !found.noisy && (this.lattices.grid.texture === "rough" || found.value < TRUSTED_TAIL);
    const enough = this.lattices.grid.isCostly ? 1 : isAsGood ? GOOD_ENOUGH : TARGET;
    if (own && share <= enough) return report(own, TARGET);
    const other = attempt(() => estimateOf(byTotal));
    if (other instanceof RuinkitError && !(share < 1)) throw other;
    const isBetter = !(other instanceof RuinkitError) && (!own || relativeError(other) <= share);
    return report((isBetter ? other : own) as Estimate, TARGET);
  }

  /** The same for an amount that is made of stop-loss premiums, which raw losses give more quickly. */
  private solvePremium(read: Reading, byTotal: () => number): number {
    const layer = panjerLayer(this.count, this.claims, this.terms.priority, this.unit);
    const found = layer && byBracket(layer, this.stretchRead, read, TARGET);
    return found !== undefined ? found * this.unit : this.solve(this.integral(read), 1, byTotal);
  }

  /** Where the payments have their weight. Capped claims say nothing about the upper tail of an unlimited layer. */
  private get anchor(): Anchor | undefined {
    const [start, end] = this.stretch;
    if (this.wholeMean > end * this.unit) return { x: end, side: -1 };
    return this.wholeMean < start * this.unit && this.terms.limit < Infinity ? { x: start, side: 1 } : undefined;
  }

  private integral(read: Reading): Quantity {
    return { read, isIntegral: true, anchor: this.anchor };
  }

  /** E R^order. Without an end to the cover, R is Z − v plus what Z lacks of v, unless the table holds all the tail. */
  private momentReading(order: 1 | 2): (...table: Parameters<Reading>) => Value {
    const [start, end] = this.stretch;
    return (table, wholeLimits) => {
      if (end < Infinity || table.isComplete) return momentOn(table, this.stretch, order, 1, wholeLimits);
      const gap = this.wholeMean / this.unit - start;
      const whole = order === 1 ? gap : gap ** 2 + (standardDeviationOf(this.total) / this.unit) ** 2;
      const lacking = momentOn(table, [0, start], order, -1, wholeLimits);
      return combined(whole + (order === 1 ? 1 : -1) * lacking.value, [
        [lacking, 1],
        [rounding(Math.abs(whole) + start ** order), 1],
      ]);
    };
  }

  /** The expected number of claims above the priority. */
  frequency(): number {
    return product(this.count.mean, this.reach);
  }

  distribution(): Distribution {
    const { aggregateDeductible, cover } = this.terms;
    return aggregateDeductible === 0 && cover === Infinity ? this.total : layer(this.total, aggregateDeductible, cover);
  }

  mean(): number {
    const { aggregateDeductible, cover } = this.terms;
    if (this.paysNothing) return 0;
    if (this.isPlain || (cover === Infinity && this.wholeMean === Infinity)) return this.wholeMean;
    const byTotal = (): number => this.total.layerMean(aggregateDeductible, aggregateDeductible + cover);
    return Math.min(cover, this.solvePremium(this.momentReading(1), byTotal));
  }

  sd(): number {
    const { aggregateDeductible, cover } = this.terms;
    if (this.paysNothing || this.total.min >= Math.min(this.most, aggregateDeductible + cover)) return 0;
    if (cover === Infinity && !this.total.tail.hasMoment(2)) return Infinity;
    if (this.isPlain) return standardDeviationOf(this.total);
    // A layer that is nearly always used up varies by what is left of it, which does not cancel.
    const isFull = this.anchor?.side === -1;
    const read: Reading = (table, wholeLimits) => {
      const [first, second] = ([1, 2] as const).map((order) =>
        isFull ? momentOn(table, this.stretch, order, -1, wholeLimits) : this.momentReading(order)(table, wholeLimits),
      );
      return combined(second.value - first.value ** 2, [
        [second, 1],
        [first, 2 * first.value],
        [rounding(second.value), 1],
      ]);
    };
    const byTotal = (): number => {
      const centre = isFull ? cover : 0;
      const moment = (order: number): number => this.distribution().expect((x) => ((x - centre) / this.unit) ** order);
      return moment(2) - moment(1) ** 2;
    };
    return this.unit * Math.sqrt(this.solve(this.integral(read), 0, byTotal));
  }

  /** P(Z > x) for side 1 and P(Z ≥ x) for side −1, with x in the lattices' unit. */
  private tail(x: number, side: number): number {
    const byTotal = (): number => this.total.sf(x * this.unit * (side > 0 ? 1 : 1 - BESIDE));
    return clamp(this.solve(this.lattices.tail(x, side), 0, byTotal), 0, 1);
  }

  /** P(R > 0). */
  probAttach(): number {
    if (this.paysNothing) return 0;
    if (this.terms.aggregateDeductible > 0) return this.tail(this.stretch[0], 1);
    return this.reach < 1 ? -Math.expm1(this.count.cgf(Math.log1p(-this.reach))) : this.count.sf(0);
  }

  /** The probability that the whole cover is paid; 0 if it has no end. */
  probExhaust(): number {
    const end = this.stretch[1];
    return end === Infinity || this.most < end * this.unit * (1 - BESIDE) ? 0 : this.tail(end, -1);
  }

  /** The P at which the expected premiums equal the expected payments: P·(1 + Σ rate·E restored/limit) = E R. */
  premium(): number {
    const { limit, reinstatements, rates, aggregateDeductible } = this.terms;
    if (rates === 0 || reinstatements === 0 || limit === Infinity || this.paysNothing) return this.mean();
    if (reinstatements === Infinity) {
      const mean = this.mean();
      return mean < Infinity ? mean / (1 + ((rates as number) * mean) / limit) : mean;
    }
    const [start] = this.stretch;
    const restored: [number, number, number][] =
      typeof rates === "number"
        ? [[rates, start, start + reinstatements]]
        : rates.map((rate, j) => [rate, start + j, start + j + 1]);
    const read: Reading = (table, wholeLimits) => {
      const paid = momentOn(table, this.stretch, 1, 1, wholeLimits);
      // This is `combined`, written out: its lists took a twentieth of a tower's time.
      let [factor, noise, blur] = [1, 0, 0];
      for (const [rate, from, to] of restored) {
        const part = momentOn(table, [from, to], 1, 1, wholeLimits);
        factor += rate * part.value;
        noise += rate * part.noise;
        blur += rate * part.blur;
      }
      const value = paid.value / factor;
      return { value, noise: (paid.noise + value * noise) / factor, blur: (paid.blur + value * blur) / factor };
    };
    const byTotal = (): number => {
      const paid = this.total.layerMean(aggregateDeductible, aggregateDeductible + this.terms.cover);
      return (
        paid / (1 + sum(restored.map(([rate, a, b]) => (rate * this.total.layerMean(a * limit, b * limit)) / limit)))
      );
    };
    return this.solvePremium(read, byTotal);
  }

  /** Undefined without a limit. */
  rateOnLine(): number | undefined {
    return this.terms.limit < Infinity ? this.premium() / this.terms.limit : undefined;
  }
}
