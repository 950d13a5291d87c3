// The listed terms of a total that matter to one panel. They are taken out of its transform and added back exactly.
import type { Atoms, Distribution } from "../../distribution/distribution";
import { heaviest, SAME_ATOM, select } from "../../lattice/atom-sums";
import { type Nodes, nodesOf } from "../../lattice/nodes";
import { type Grid, transformOf } from "../../lattice/spline-transform";
import { addVariable, type Transform } from "../../lattice/transforms";
import { memoized } from "../../numeric/cache";
import { spend } from "../../numeric/context";
import { countAtMost, largest, runningSums, sum } from "../../numeric/elementary";
import { ContinuousPart, type Quantity } from "./continuous-part";
import type { Term } from "./expansion";
import type { Plan } from "./plan";

/** The most shifts of a term with one continuous claim, and with two, each of which costs a quadrature. */
const MOST_SHIFTS = [Infinity, 32, 12];
/** A tail is read less often than the body, and takes so many times as many shifts of one claim. */
const IN_A_TAIL = 4;

/** The points where the density of a sum of these laws is not smooth. */
export function breakPointsOfSum(laws: readonly Distribution[]): number[] {
  return laws.reduce((sums, law) => sums.flatMap((x) => law.breakPoints.slice(0, 32).map((y) => x + y)), [0]);
}

export class RoughPart {
  private readonly atoms: Atoms;
  /** The probability of the k atoms farthest out on the plan's side, and their mean distance beyond the last of them. */
  private readonly outerProbs: Float64Array;
  private readonly outerPremiums: Float64Array;
  private readonly terms: { laws: Distribution[]; parts: ContinuousPart[]; shifts: Atoms }[] = [];
  private readonly side: number;

  /** `from` and `to` are the panel with the filter's reach; `cgf` is that of the capped total at the plan's tilt. */
  constructor(
    terms: readonly Term[],
    leaves: readonly Distribution[],
    plan: Plan,
    from: number,
    to: number,
    cgf: number,
  ) {
    const { values, probs } = terms[0].shifts;
    const [first, end] = [countAtMost(values, from), countAtMost(values, to)];
    this.side = plan.side;
    this.atoms = { values: values.slice(first, end), probs: probs.slice(first, end) };
    const inward = (k: number): number => (plan.side > 0 ? end - 1 - k : first + k);
    this.outerProbs = runningSums(end - first, (k) => probs[inward(k)]);
    this.outerPremiums = runningSums(end - first, (k) =>
      k === 0 ? 0 : this.outerProbs[k] * Math.abs(values[inward(k)] - values[inward(k - 1)]),
    );
    for (const term of terms.slice(1)) {
      const laws = term.leaves.map((index) => leaves[index]);
      const breaks = breakPointsOfSum(laws);
      const scores = term.shifts.values.map((shift, i) => {
        const isNear = breaks.some((point) => shift + point > from && shift + point <= to);
        const logWeight = Math.log(term.shifts.probs[i]) + plan.tilt * shift - cgf;
        // Just above the least value the density is that of one claim, and far below the noise of the atom there.
        const isFirst = i === 0 && laws.length === 1 && shift <= to && logWeight > -20;
        return isNear || isFirst ? logWeight : -Infinity;
      });
      const wanted = select(term.shifts, (i) => scores[i] > -Infinity);
      const shifts = heaviest(
        wanted,
        MOST_SHIFTS[laws.length] * (laws.length === 1 && plan.aliasing === 0 ? IN_A_TAIL : 1),
        scores.filter((score) => score > -Infinity),
      );
      const parts = laws.map((law) => new ContinuousPart(law, plan.caps.ofLeaf(law)));
      if (shifts.values.length > 0) this.terms.push({ laws, parts, shifts });
    }
  }

  get bytes(): number {
    return 32 * this.atoms.values.length;
  }

  /** Takes the terms out of `whole`, the tilted total's E e^(−iωS). */
  subtractFrom(whole: Transform, grid: Grid, cgf: number, densities: ReadonlyMap<Distribution, Nodes>): void {
    const ofDensity = memoized((law: Distribution) => transformOf([densities.get(law)!], grid));
    for (const { laws, shifts } of [{ laws: [], shifts: this.atoms }, ...this.terms]) {
      if (shifts.values.length === 0 || laws.some((law) => !(largest(densities.get(law)!.logProbs) > -Infinity)))
        continue;
      const factors = [transformOf([nodesOf(shifts)], grid), ...laws.map(ofDensity)];
      const weight = Math.exp(sum(factors.map((factor) => factor.cgf)) - cgf);
      const transform = factors.map((factor) => factor.transform).reduce(addVariable);
      for (let i = 0; i < whole.length; i++) whole[i] -= weight * (transform[i] + (i % 2 === 0 ? 1 : 0));
    }
  }

  read(quantity: Quantity, x: number): number {
    const { side } = this;
    let total = 0;
    if (quantity !== "density") {
      const { values } = this.atoms;
      const atMost = countAtMost(values, x + SAME_ATOM * Math.abs(x));
      const outer = side > 0 ? values.length - atMost : atMost;
      const distance = outer > 0 ? Math.abs(values[side > 0 ? atMost : atMost - 1] - x) : 0;
      total =
        quantity === "prob" ? this.outerProbs[outer] : this.outerPremiums[outer] + distance * this.outerProbs[outer];
    }
    for (const { parts, shifts } of this.terms) {
      spend(1000 * shifts.values.length);
      for (let i = 0; i < shifts.values.length; i++) {
        const y = x - shifts.values[i];
        total +=
          shifts.probs[i] *
          (parts.length === 1 ? parts[0].read(quantity, side, y) : parts[0].readSum(parts[1], quantity, side, y));
      }
    }
    return total;
  }
}
