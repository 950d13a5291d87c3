// For a step with finitely many values off any usable lattice, such as raw data, ψ is a staircase that a lattice only
// blurs. So the first steps are followed exactly, and the lattice is averaged over the many reserves that they leave.
import { countAtMost } from "../../numeric/elementary";
import { LIGHT_WORK, type Plan, type Reading } from "../grid/refine";
import { ROUNDING, type Walk } from "./walk";

/** The distinct totals after a step, ascending, and the place among them of each earlier total plus each value. */
interface Stage {
  readonly totals: Float64Array;
  readonly places: Int32Array;
}

const MOST_STAGES = 200;
const READING_WORK = 200;

export class Paths {
  readonly stages: Stage[] = [];
  /** The most that the reserve gains on the way. */
  readonly gain: number;
  private readonly probs: number[] = [];
  private readonly slack: number;

  /** Follows up to `periods` steps, with no more than `mostBranches` pairs of a total and a value. */
  constructor(walk: Walk, periods: number, mostBranches: number) {
    const amounts = walk.claims.atoms();
    const waits = walk.waiting?.atoms() ?? { values: [1], probs: [1] };
    const values: number[] = [];
    for (let j = 0; j < waits.values.length && values.length <= mostBranches; j++) {
      amounts.values.forEach((amount, i) => {
        values.push(amount - walk.premium * waits.values[j]);
        this.probs.push(amounts.probs[i] * waits.probs[j]);
      });
    }
    this.slack =
      ROUNDING * (Math.max(-walk.claims.min, walk.claims.max) + Math.abs(walk.premium) * waits.values.at(-1)!);
    let totals: Float64Array = Float64Array.of(0);
    let branches = values.length;
    while (branches <= mostBranches && this.stages.length < Math.min(periods, MOST_STAGES)) {
      const stage = this.advance(totals, values);
      this.stages.push(stage);
      totals = stage.totals;
      branches += totals.length * values.length;
    }
    this.gain = Math.max(0, -totals[0]);
  }

  private advance(before: Float64Array, values: number[]): Stage {
    const sums = new Float64Array(before.length * values.length);
    for (let i = 0; i < sums.length; i++) sums[i] = before[Math.floor(i / values.length)] + values[i % values.length];
    const slack = this.slack * (this.stages.length + 1);
    const totals = sums.toSorted().filter((total, i, sorted) => i === 0 || total - sorted[i - 1] > slack);
    return { totals, places: Int32Array.from(sums, (total) => countAtMost(totals, total) - 1) };
  }

  /** The probability of ruin on the way, and that of surviving with each of the last totals. */
  follow(u: number): { ruin: number; survivors: Float64Array } {
    const { probs } = this;
    let [ruin, survivors] = [0, Float64Array.of(1)];
    this.stages.forEach(({ totals, places }, n) => {
      const next = new Float64Array(totals.length);
      for (let i = 0, branch = 0; i < survivors.length; i++) {
        for (let j = 0; j < probs.length; j++) next[places[branch++]] += survivors[i] * probs[j];
      }
      const safe = countAtMost(totals, u + this.slack * (n + 1));
      for (let i = safe; i < next.length; i++) ruin += next[i];
      survivors = next.slice(0, safe);
    });
    return { ruin, survivors };
  }

  /** ψ(u), given a reading of ψ for the steps that remain. The blurs at different reserves are independent. */
  continued(u: number, { ruin, survivors }: ReturnType<Paths["follow"]>, rest: (u: number) => Reading): Reading {
    const { totals } = this.stages.at(-1)!;
    let [value, noise, squares] = [ruin, 0, 0];
    survivors.forEach((prob, i) => {
      if (prob === 0) return;
      const reading = rest(Math.max(0, u - totals[i]));
      value += prob * reading.value;
      noise += prob * reading.noise;
      squares += (prob * (reading.blur ?? 0)) ** 2;
    });
    return { value, noise, blur: Math.sqrt(squares) };
  }

  /** `rest` is the plan for the steps that remain, up to a reach that is larger by `gain`. */
  before(rest: Plan): Plan {
    let last: { u: number; followed: ReturnType<Paths["follow"]> } | undefined;
    // Lattices that cost less than one reading of them are not worth reading.
    let skipped = 0;
    while (rest.work(skipped) < Math.min(READING_WORK * this.stages.at(-1)!.totals.length, LIGHT_WORK / 2)) skipped++;
    return {
      work: (level) => rest.work(skipped + level),
      solve: (level) => {
        const reader = rest.solve(skipped + level);
        return (u) => {
          if (last?.u !== u) last = { u, followed: this.follow(u) };
          return this.continued(u, last.followed, reader);
        };
      },
    };
  }
}
