/** coefficient · x^power · (ln x)^logPower · (ln ln x)^logLogPower; an omitted exponent is 0. */
export interface HazardTerm {
  readonly coefficient: number;
  readonly power?: number;
  readonly logPower?: number;
  readonly logLogPower?: number;
}

function byGrowth(a: HazardTerm, b: HazardTerm): number {
  return (
    (b.power ?? 0) - (a.power ?? 0) ||
    (b.logPower ?? 0) - (a.logPower ?? 0) ||
    (b.logLogPower ?? 0) - (a.logLogPower ?? 0)
  );
}

/**
 * How an upper tail ends, known from a law's structure: −ln P(X > x) is the sum of `terms` plus o(1) for large x (on
 * a lattice, at its points). A gamma law has rate·x − (shape − 1)·ln x + a constant. A bounded law has no terms.
 */
export class Tail {
  static readonly bounded = new Tail([]);

  /** Fastest growing first. */
  readonly terms: readonly HazardTerm[];

  constructor(terms: readonly HazardTerm[]) {
    this.terms = terms.filter((term) => term.coefficient !== 0).sort(byGrowth);
  }

  get class(): "bounded" | "light" | "heavy" {
    if (this.terms.length === 0) return "bounded";
    return this.mgfBound > 0 ? "light" : "heavy";
  }

  /** E e^(tX) is finite for t below this, and infinite above. */
  get mgfBound(): number {
    return this.limitOver({ coefficient: 1, power: 1 });
  }

  /** E (X⁺)^k is finite for k below this, and infinite above. */
  get index(): number {
    return this.limitOver({ coefficient: 1, logPower: 1 });
  }

  /** Whether E (X⁺)^order is finite. */
  hasMoment(order: number): boolean {
    if (order !== this.index) return order < this.index;
    const next = this.terms[1];
    return next !== undefined && byGrowth(next, { coefficient: 1, logLogPower: 1 }) === 0 && next.coefficient > 1;
  }

  /** Whether E (X⁺)^order·e^(tX) is finite. */
  hasMgf(t: number, order = 0): boolean {
    if (t === 0) return this.hasMoment(order);
    if (t !== this.mgfBound) return t < this.mgfBound;
    const rest = new Tail(this.terms.slice(1));
    return rest.terms.length > 0 && rest.index > order + 1;
  }

  /** The limit of −ln P(X > x) divided by the function `unit`. */
  private limitOver(unit: HazardTerm): number {
    const leading = this.terms[0];
    const order = leading ? byGrowth(leading, unit) : -1;
    if (order === 0) return leading.coefficient;
    return order < 0 && !(leading?.coefficient < 0) ? Infinity : 0;
  }
}
