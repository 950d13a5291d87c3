// Ever finer lattices for one layer, and the extrapolation of whatever is read from them.
import type { Distribution } from "../distribution/distribution";
import { Count } from "../distribution/families/count";
import { orNothing } from "../errors";
import {
  exactly,
  firstWithin,
  type LatticeValue,
  type Method,
  type Outcome,
  refined,
  type Refinement,
} from "../lattice/refine";
import { memoized, once } from "../numeric/cache";
import { fftWork } from "../numeric/fft";
import { FewClaims } from "./layer-few-claims";
import { type LayerGrid, MOST_SIZE } from "./layer-grid";
import { exactTailAt, tailAt, type WholeLimits } from "./layer-readings";
import { byRecursion, panjerLayer } from "./layer-recursion";
import { type Focus, focusOn, type LayerTable, layerTable, sizeOfTable } from "./layer-table";

export const TARGET = 1e-6;

/** Where a quantity lives, should it be too small for the plain table: above x for side 1, below it for side −1. */
export interface Anchor {
  readonly x: number;
  readonly side: number;
}

export type Reading = (table: LayerTable, wholeLimits?: WholeLimits) => LatticeValue;

export interface Quantity {
  readonly read: Reading;
  /** An integral's error is even in the step, as the trapezoidal rule's is. A probability's has every power from 2. */
  readonly isIntegral: boolean;
  readonly anchor?: Anchor;
}

/** A tail whose Chernoff bound is below e to this power comes near the noise of the plain table. */
const LOG_FAINT = -7;

export class LayerLattices {
  private readonly fewClaims = once(() =>
    this.grid.texture === "rough" ? new FewClaims(this.count, this.grid) : undefined,
  );
  private readonly claimAt = memoized((density) => this.grid.claimOn(density));
  private readonly tableAt = memoized((density) => layerTable(this.count, this.claimAt(density), this.grid.top));

  constructor(
    private readonly count: Distribution,
    readonly grid: LayerGrid,
  ) {}

  /** P(Z > x) for side 1 and P(Z ≥ x) for side −1. */
  tail(x: number, side: number): Quantity {
    const read: Reading = (table, wholeLimits) => {
      if (this.grid.texture === "exact") return exactTailAt(table, x, side);
      const fewClaims = this.fewClaims();
      if (!fewClaims) return tailAt(table, x, side, wholeLimits);
      const { rest, exact } = fewClaims.apart(table, this.claimAt(table.density), x, side);
      const reading = tailAt(rest, x, side, wholeLimits);
      return { ...reading, value: reading.value + exact };
    };
    return { read, isIntegral: false, anchor: { x, side: 1 } };
  }

  private get hasClosedCount(): boolean {
    return (this.count instanceof Count && this.count.panjer !== undefined) || this.count.min === this.count.max;
  }

  private refine(
    { read, isIntegral }: Quantity,
    tableAt: (density: number) => LayerTable,
    focus?: Focus,
  ): Outcome | undefined {
    const { coarsest, finest, top, texture, claims } = this.grid;
    // A tilted table is mostly padding, so it may be longer. Any other count is summed at every frequency.
    const mostSize =
      MOST_SIZE * (focus && focus.period > 2 * top ? 2 : 1) * (this.hasClosedCount || texture === "exact" ? 1 : 1 / 8);
    if (!(coarsest * Math.max(top, focus?.period ?? 0) < mostSize)) return undefined;
    const densityAt = (level: number): number => coarsest * 2 ** level;
    const plan: Refinement = {
      work: (level) => (densityAt(level) <= finest ? fftWork(sizeOfTable(densityAt(level), top, focus)) : Infinity),
      solve: (level) => () => read(tableAt(densityAt(level)), this.fewClaims()?.wholeLimits),
      bias: claims.accuracy / 2,
      orders: texture === "rough" ? [] : isIntegral ? [2, 4, 6] : [2, 3, 4, 5],
    };
    const method = texture === "exact" ? exactly(plan.solve(0), plan.bias) : refined(plan, TARGET, fftWork(mostSize));
    return orNothing(() => method(0));
  }

  private focusFor(anchor: Anchor | undefined): Focus | undefined {
    const { coarsest, top, texture } = this.grid;
    if (!anchor || !(coarsest * top < MOST_SIZE)) return undefined;
    if (anchor.side > 0 && !this.hasClosedCount && this.count.tail.class === "heavy") return undefined;
    const focus = focusOn(this.count, this.claimAt((texture === "exact" ? 1 : 4) * coarsest), anchor.x, anchor.side);
    return focus.tilt !== 0 ? focus : undefined;
  }

  private quickly({ read, isIntegral }: Quantity): Outcome | undefined {
    const { claims, priority, limit, texture, coarsest, top } = this.grid;
    const layer = isIntegral && texture === "smooth" && panjerLayer(this.count, claims, priority, limit);
    // Integrals need no room for a stencil, so they start one level coarser.
    const first = coarsest % 2 === 0 ? coarsest / 2 : coarsest;
    return layer ? byRecursion(layer, first, top - 2 / coarsest, read, TARGET / 2) : undefined;
  }

  /** The limit of a quantity as the step falls to 0; undefined if the lattices would be too long. */
  estimate(quantity: Quantity): Outcome | undefined {
    const quick = this.quickly(quantity);
    if (quick) return quick;
    const focus = this.focusFor(quantity.anchor);
    const plain: Method = () => this.refine(quantity, this.tableAt);
    if (!focus) return plain(0);
    const focused: Method = () =>
      this.refine(quantity, (density) => layerTable(this.count, this.claimAt(density), this.grid.top, focus), focus);
    const [first, second] = focus.logBound < LOG_FAINT ? [focused, plain] : [plain, focused];
    const outcome = first(0);
    return outcome && !outcome.noisy ? outcome : firstWithin([() => outcome, second], TARGET)(0);
  }
}
