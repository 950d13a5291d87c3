// The renewal measure of waiting times with too many sums of atoms to list, such as data on no coarse lattice. The first
// wait's atoms are exact, and so are a few sums of atoms that lie on the grid's points. For the rest each value is split
// between its neighbours on a fine grid, keeping its mean.
import { Total } from "../aggregate/total";
import { spreadTotal } from "../aggregate/total-lattice";
import type { Atoms, Distribution } from "../distribution/distribution";
import { latticeStepOf } from "../distribution/families/lattice";
import { discretize } from "../lattice/discretize";
import { hiddenWidth, type Ripple, ripplesOf } from "../lattice/ripples";
import { split } from "../lattice/spread";
import { report } from "../numeric/context";
import { countAtMost, scaled, sumOver } from "../numeric/elementary";
import { isWithin } from "../numeric/estimate";
import type { Forcing } from "../volterra/convolve";
import { atomsUpTo, forcingAfter, latticeMasses, type Occupation } from "./occupation";

/** The error accepted, relative to the result and to the largest value of the forcing. */
const RELATIVE_ERROR = 1e-5;
const ABSOLUTE_ERROR = 1e-5;
/** A grid blurs a sum over about this many steps. */
const BLUR = 2;
const EVERYTHING: Forcing = { at: () => 1, kinks: new Float64Array(0) };

function onGrid(waiting: Distribution, step: number, cells: number): Float64Array {
  return waiting instanceof Total
    ? spreadTotal(waiting, { step, last: cells, linear: true }).probs
    : discretize(waiting, step, "unbiased", cells).probs;
}

export class GridOccupation implements Occupation {
  /** The mass of all claims but those at the exact `atoms`, in the cell around each grid point. */
  readonly later: Float64Array;
  private readonly step: number;
  private readonly atoms: Atoms;

  /** `sums` are those of the atoms of waits that have a density too, up to `end`, if they are few. */
  constructor(
    private readonly waiting: Distribution,
    weight: number,
    private readonly typicalWait: number,
    end: number,
    cells: number,
    private readonly finer?: () => GridOccupation,
    sums?: Atoms,
  ) {
    // Sums of atoms that the grid can hold on its points are all taken exactly.
    const [least, common] = [end / (0.99 * cells), sums && latticeStepOf(sums.values)];
    const isAligned = common !== undefined && common > 64 * least;
    this.step = isAligned ? common / Math.floor(common / least) : least;
    const first = waiting.atoms(-1, (cells - 0.5) * this.step);
    this.atoms = isAligned ? sums! : { values: first.values, probs: scaled(first.probs, weight) };
    const ofAtoms = new Float64Array(cells + 1);
    this.atoms.values.forEach((value, i) => split(ofAtoms, value / this.step, this.atoms.probs[i]));
    const all = waiting.atomicMass === 1 ? ofAtoms : scaled(onGrid(waiting, this.step, cells), weight);
    this.later = latticeMasses(all.subarray(0, cells), weight < 1).map((mass, k) => mass - ofAtoms[k]);
  }

  count(t: number): number {
    return this.checked(t, EVERYTHING, this.atAtoms(t, EVERYTHING));
  }

  convolve(t: number, forcing: Forcing): number {
    return this.checked(t, forcing, forcingAfter(0, t, forcing) + this.atAtoms(t, forcing));
  }

  private atAtoms(t: number, forcing: Forcing): number {
    const { values, probs } = this.atoms;
    return sumOver(atomsUpTo(this.atoms, t), (i) => probs[i] * forcingAfter(values[i], t, forcing));
  }

  /** `exact` plus the later claims' part. What the grid blurs shows as a change near t beyond that of the trend. */
  private checked(t: number, forcing: Forcing, exact: number): number {
    const blur = BLUR * this.step;
    const [{ total, largest }, ...near] = [0, -blur, blur, -4 * blur, 4 * blur].map((offset) =>
      this.sum(t + offset, forcing),
    );
    const blurred = Math.abs(near[1].total - near[0].total - (near[3].total - near[2].total) / 4) / 2;
    const estimate = { value: exact + total, error: blurred + this.hiddenAt(t, forcing, total, largest) };
    const target = RELATIVE_ERROR + (ABSOLUTE_ERROR * largest) / Math.abs(estimate.value) || 0;
    if (isWithin(estimate, target) || !this.finer) return report(estimate, target);
    return this.finer().checked(t, forcing, exact);
  }

  /**
   * The most that the ripples of waits near a lattice can add, as far as the grid has damped them. It is no more than
   * what moving t by five deviations of the splitting changes.
   */
  private hiddenAt(t: number, forcing: Forcing, total: number, largest: number): number {
    const waits = Math.max(2, t / this.typicalWait);
    const deviation = (this.step * Math.sqrt(waits)) / 2;
    // Paths of a few long waits keep the ripples longest: allow for half the usual number.
    const lost = ({ modulus, frequency }: Ripple): number =>
      Math.min(1, modulus) ** Math.max(2, waits / 2) * -Math.expm1(-((frequency * deviation) ** 2) / 2);
    const hidden = (largest * hiddenWidth(ripplesOf(this.waiting), 0, lost)) / this.typicalWait;
    if (hidden < 0.1 * ABSOLUTE_ERROR * largest) return hidden;
    const changes = [-5, 5].map((z) => Math.abs(this.sum(t + z * deviation, forcing).total - total));
    return Math.min(hidden, Math.max(...changes));
  }

  /** ∫ f(t − x) over the later claims, each cell's mass being spread evenly, by midpoints between the kinks. */
  private sum(t: number, forcing: Forcing): { total: number; largest: number } {
    const { step, later } = this;
    const { kinks, reach = Infinity } = forcing;
    let [total, largest, lag, next] = [0, 0, 0, countAtMost(kinks, 0)];
    for (let k = Math.round(t / step); k >= 0 && lag < reach; k--) {
      const width = k > 0 ? step : step / 2;
      const end = Math.min(t - Math.max(0, k - 0.5) * step, reach);
      while (lag < end) {
        const to = kinks[next] < end ? kinks[next++] : end;
        const value = forcing.at((lag + to) / 2);
        total += value * later[k] * ((to - lag) / width);
        largest = Math.max(largest, Math.abs(value));
        lag = to;
      }
    }
    return { total, largest };
  }
}
