// The maximum of a walk with a downward drift over unlimited time: a geometric sum of ascending ladder heights.
import { geometricSum } from "../../lattice/geometric-sum";
import { MOST_WORK, type Reader, refined, type Refinement } from "../../lattice/refine";
import { entriesFor, interpolate } from "../../lattice/spread";
import { memoized, remembering } from "../../numeric/cache";
import { roughly } from "../../numeric/context";
import { sumOver } from "../../numeric/elementary";
import type { Estimate } from "../../numeric/estimate";
import { ascend, widen } from "./ascent";
import { circleSizeOf, descend, type Descent, type Extent, extentOf } from "./descent";
import { type Spacing, stayOf, type Walk } from "./walk";

/** The extent is doubled until that changes ψ by less than this, relatively, or as often as the work allows. */
const EXTENT_TOLERANCE = 1e-7;
const MOST_DOUBLINGS = 16;
/** A reserve of more than this many typical steps is reached on a wider lattice of this many cells at level 0. */
const [FAR, WIDE_CELLS] = [2 ** 14, 2 ** 12];

/** The factorisations of one walk, which all reserves share. */
export class Unlimited {
  private readonly extentAt = memoized((doubling) => extentOf(this.walk, doubling));
  private readonly descents = remembering();
  private readonly coarsest: number;

  constructor(private readonly walk: Walk) {
    this.coarsest = walk.coarsest;
  }

  /** The lattices for reserves up to `reach`: ever finer ones, or `exact` at every level. */
  plan(reach: number, exact?: Spacing): Refinement {
    const { walk } = this;
    const trial = exact ?? walk.spacing(this.coarsest, 1);
    const probe = memoized((doubling) => {
      const reader = this.solve(doubling, trial, reach, 1);
      // Both extents read the same first step, so its error cancels.
      return [0, reach / 2, reach].map((u) => roughly(() => reader(u)));
    });
    // The factorisation at level 3 must fit, and the trial of the next extent.
    const fits = (doubling: number): boolean =>
      this.work(doubling, trial.step / (exact ? 1 : 4), reach, exact) <= MOST_WORK;
    let [doubling, change, before] = [0, 0, Infinity];
    for (; fits(doubling) && this.extentAt(doubling).decay === 0; doubling++) {
      const [narrow, wide] = [probe(doubling), probe(doubling + 1)];
      if (doubling > 0) before = change;
      change = Math.max(
        ...wide.map(
          ({ value, noise }, i) => (Math.abs(narrow[i].value - value) - noise - narrow[i].noise) / value || 0,
        ),
      );
      if (change <= EXTENT_TOLERANCE || doubling === MOST_DOUBLINGS || !fits(doubling + 1)) break;
    }
    const spacingAt = (level: number): Spacing => exact ?? walk.spacing(this.coarsest, level);
    return {
      work: (level) => this.work(doubling, spacingAt(level).step, reach, exact),
      solve: (level) => this.solve(doubling, spacingAt(level), reach, level),
      // The changes still to come add up to more where they fall slowly, as with two infinite variances.
      bias: (change > 0.4 * before ? 4 : 2) * Math.max(0, change),
    };
  }

  /**
   * The limit of ψ(u)·e^(Ru) times R·g′(R)/|E Y|, where g(t) = E e^(tY) and g(R) = 1. Differentiating the factorisation
   * at 0 and at R shows it to be the limit of the descent's density over its transform at R.
   */
  limitFactor(root: number, tolerance: number): Estimate | undefined {
    const { walk } = this;
    let doubling = 0;
    while (doubling < MOST_DOUBLINGS && this.extentAt(doubling).decay === 0) doubling++;
    const spacingAt = (level: number): Spacing => walk.spacing(this.coarsest, level);
    const plan: Refinement = {
      work: (level) => this.work(doubling, spacingAt(level).step, 0),
      solve: (level) => {
        const { step } = spacingAt(level);
        const { visits, limit } = this.descentAt(doubling, spacingAt(level));
        const near = sumOver(visits.length, (y) => visits[y] * Math.exp(-root * step * y));
        const far = (limit * Math.exp(-root * step * visits.length)) / -Math.expm1(-root * step);
        return () => ({ value: limit / step / (near + far), noise: 0 });
      },
    };
    return refined(plan, tolerance)(0);
  }

  /** How far the fine lattice goes. */
  private fineReach({ depth }: Extent, reach: number, exact?: boolean): number {
    const end = Math.max(depth, (FAR / 8) * this.walk.scale);
    return exact || reach < Math.max(2 * end, FAR * this.walk.scale) ? reach : end;
  }

  private work(doubling: number, step: number, reach: number, exact?: Spacing): number {
    const extent = this.extentAt(doubling);
    const fine = this.fineReach(extent, reach, exact !== undefined);
    const wideCells = fine < reach ? (2 * WIDE_CELLS * this.walk.scale) / step : 0;
    return 500 * circleSizeOf(extent, step) + 1500 * (wideCells + (fine + this.walk.income - this.walk.origin) / step);
  }

  private descentAt(doubling: number, spacing: Spacing): Descent {
    const key = `${doubling} ${spacing.step} ${spacing.piece}`;
    return this.descents(key, () => descend(this.walk, this.extentAt(doubling), spacing));
  }

  private solve(doubling: number, spacing: Spacing, reach: number, level: number): Reader {
    const { walk } = this;
    const [extent, descent] = [this.extentAt(doubling), this.descentAt(doubling, spacing)];
    const fine = this.fineReach(extent, reach, spacing.piece === 1);
    const { tails, stepTails } = ascend(walk, extent, spacing, descent, entriesFor(fine / spacing.step) + 1);
    if (fine === reach) {
      const maximum = geometricSum(tails, tails[0]);
      return walk.reader(spacing, { ...maximum, stepTails, stay: stayOf(maximum.tails) });
    }
    const cells = WIDE_CELLS * 2 ** level;
    const wide = (1.125 * reach) / cells;
    const wideTails = widen(walk, tails, { step: spacing.step, limit: descent.limit }, wide, cells);
    const maximum = geometricSum(wideTails, tails[0]);
    return (u) => ({ value: interpolate(maximum.tails, u / wide - 0.5).value, noise: maximum.noise(u / wide) });
  }
}
