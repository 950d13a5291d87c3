// Years of claims for a tower. Only the claims above its least priority are drawn one by one; the others come as a
// total, from tables.
import { Compound } from "../aggregate/compound";
import { given } from "../distribution/combinators/given";
import type { Distribution } from "../distribution/distribution";
import { Constant } from "../distribution/families/constant";
import { Poisson } from "../distribution/families/poisson";
import { InvalidInput, orNothing, show } from "../errors";
import { affords, roughly, spend } from "../numeric/context";
import { loadKernels } from "../numeric/kernels/load";
import { MOST_STEPS_PER_PATH } from "../simulation/blocks";
import { Draws, STOCK_SIZE } from "../simulation/draws";
import { exponentialTable } from "../simulation/inverse-tail";
import { ofPieces, type Quantiles, quantilesOf } from "../simulation/quantiles";

/** A batch of years: each one's number of large claims and its total of the others, and the large claims in turn. */
export interface Years {
  readonly largeCounts: Float64Array;
  readonly smallTotals: Float64Array;
  readonly large: Draws;
}

export interface ClaimYears {
  /** The work of one year, and its mean number of large claims. */
  readonly steps: number;
  readonly frequency: number;
  /** The law of a large claim. */
  readonly large: Quantiles;
  /** Lays out the kernels' memory for batches of up to `size` years. The function that it gives draws one. */
  start(size: number): (seed: number, batch: number, years: number) => Years;
}

/** A way to draw the counts and the small claims from these tables. */
interface Plan {
  readonly steps: number;
  readonly tables: readonly Quantiles[];
  /** Fills the counts and the totals of `into`. `spare` holds two more columns. */
  fill(sources: readonly Source[], into: Years, spare: readonly Float64Array[], years: number): void;
}

/** The draws from one table: as a whole column, or as a loop needs them. */
interface Source {
  column(into: Float64Array, count: number): void;
  readonly draws: Draws;
}

/** A total's table takes about as long to make as so many draws. */
const DRAWS_PER_TABLE = 2e7;
/** The work that a table may take at worst. */
const TABLE_WORK = 2e9;
/** The total of fewer claims is too rough for a small table. */
const FEWEST_IN_TABLE = 16;
/** Measured against the time of a look-up: a draw that a loop takes singly. */
const STEPS_PER_DRAW = 2;

const NOTHING = new Constant(0);

function totalTable(count: Distribution, claims: Distribution, years: number): Quantiles | undefined {
  return affords(TABLE_WORK) ? orNothing(() => quantilesOf(new Compound(count, claims), years)) : undefined;
}

/** Poisson counts of large and of small claims are independent, so one table gives the total of the small ones. */
function poissonPlan(rate: number, share: number, rest: number, small: Distribution, years: number): Plan | undefined {
  const isWorthIt = rate * rest >= FEWEST_IN_TABLE && years * rate * rest >= DRAWS_PER_TABLE;
  const total = isWorthIt ? totalTable(new Poisson(rate * rest), small, years) : undefined;
  return (
    total && {
      steps: 2,
      tables: [quantilesOf(rate * share > 0 ? new Poisson(rate * share) : NOTHING, years), total],
      fill([counts, totals], { largeCounts, smallTotals }, _, size) {
        counts.column(largeCounts, size);
        totals.column(smallTotals, size);
      },
    }
  );
}

/** Moves each year's large claims from `counts` to `found`. The years' claims form one sequence, with gaps between them. */
function findLarge(
  counts: Float64Array,
  exponentials: Draws,
  perGap: number,
  found: Float64Array,
  years: number,
): void {
  let gap = perGap < Infinity ? Math.floor(perGap * exponentials.next()) : Infinity;
  for (let year = 0; year < years; year++) {
    let large = 0;
    for (; gap < counts[year]; large++) gap += 1 + Math.floor(perGap * exponentials.next());
    gap -= counts[year];
    counts[year] -= large;
    found[year] = large;
  }
}

/** For each `size` claims that are `left` in a year, adds one draw of their total: the `first`, and then any `more`. */
function addTotals(
  size: number,
  first: Float64Array,
  more: Draws,
  left: Float64Array,
  totals: Float64Array,
  years: number,
): void {
  for (let year = 0; year < years; year++) {
    // A product spares a branch that would be guessed wrong half the time.
    const fits = Number(left[year] >= size);
    totals[year] += fits * first[year];
    left[year] -= fits * size;
    for (; left[year] >= size; left[year] -= size) totals[year] += more.next();
  }
}

/**
 * Any count: it is drawn, and the large claims are found in it by their geometric gaps. The number of the others is
 * then split into powers of two, and the total of each power has its table.
 */
function generalPlan(count: Distribution, share: number, rest: number, small: Distribution, years: number): Plan {
  const counts = quantilesOf(count, years);
  const [sizes, totals]: [number[], Quantiles[]] = [[], []];
  const saved = (size: number): number =>
    years * Math.max(roughly(() => count.stopLoss(size / rest)) * rest, size * roughly(() => count.sf(size / rest)));
  for (let size = FEWEST_IN_TABLE; rest > 0 && saved(size) >= DRAWS_PER_TABLE; size *= 2) {
    // A table saves only the draws that the next smaller one leaves: half its own size, or half of one draw.
    if (sizes.length === 0 && (years * size) / 2 < DRAWS_PER_TABLE / 4 && saved(2 * size) >= DRAWS_PER_TABLE) continue;
    const table = totalTable(new Constant(size), small, years);
    if (!table) continue;
    sizes.unshift(size);
    totals.unshift(table);
  }
  const singles = sizes.length > 0 ? Math.min(sizes.at(-1)! / 2, count.mean * rest) : count.mean * rest;
  const perGap = rest > 0 ? 1 / (share < 0.5 ? Math.abs(Math.log1p(-share)) : -Math.log(rest)) : 0;
  return {
    steps:
      STEPS_PER_DRAW *
      (2 + count.mean * share + singles + (sizes.length > 0 ? sizes.length + (count.mean * rest) / sizes[0] : 0)),
    tables: [counts, ofPieces(exponentialTable()), quantilesOf(small, years * Math.max(1, singles)), ...totals],
    fill([numbers, gaps, claims, ...sums], { largeCounts, smallTotals }, [left, drawn], size) {
      numbers.column(left, size);
      findLarge(left, gaps.draws, perGap, largeCounts, size);
      smallTotals.fill(0);
      sizes.forEach((own, k) => {
        sums[k].column(drawn, size);
        addTotals(own, drawn, sums[k].draws, left, smallTotals, size);
      });
      for (let year = 0; year < size; year++) smallTotals[year] += claims.draws.sum(left[year]);
    },
  };
}

export function claimYears(count: Distribution, claims: Distribution, priority: number, years: number): ClaimYears {
  const [above, below] = [given(claims, priority, Infinity), given(claims, -Infinity, priority)];
  const [share, rest] = [above, below].map((part) => Math.exp(part?.logProb ?? -Infinity));
  const frequency = share > 0 ? count.mean * share : 0;
  if (!(count.mean < Infinity && frequency <= MOST_STEPS_PER_PATH)) {
    const number = count.mean < Infinity ? show(frequency, 3) : "infinitely many";
    throw new InvalidInput(
      `A year has ${number} claims on average above the least priority, and at most ${MOST_STEPS_PER_PATH} can be drawn. Use a smaller count or a higher priority.`,
    );
  }
  const small = rest > 0 ? below!.law : NOTHING;
  const large = quantilesOf(share > 0 ? above!.law : NOTHING, years * Math.max(1, frequency));
  const plan =
    (count instanceof Poisson && poissonPlan(count.mean, share, rest, small, years)) ||
    generalPlan(count, share, rest, small, years);
  const tables = [large, ...plan.tables];
  return {
    steps: plan.steps + STEPS_PER_DRAW * frequency,
    frequency,
    large,
    start(size) {
      const kernels = loadKernels();
      const [largeCounts, smallTotals, left, drawn, ...memory] = kernels.reserve(
        size,
        size,
        size,
        size,
        ...tables.flatMap(({ table }) => [table, STOCK_SIZE]),
      );
      const sourceOf = (quantiles: Quantiles, i: number): Source => {
        const column = (into: Float64Array, length: number): void => {
          spend(5 * length);
          kernels.uniforms(into, length);
          quantiles.apply(kernels, memory[2 * i], into, length);
        };
        return { column, draws: new Draws(memory[2 * i + 1], (stock) => column(stock, STOCK_SIZE)) };
      };
      return (seed, batch, length) => {
        kernels.seed(seed, batch);
        const [{ draws }, ...sources] = tables.map(sourceOf);
        const drawnYears = { largeCounts, smallTotals, large: draws };
        plan.fill(sources, drawnYears, [left, drawn], length);
        return drawnYears;
      };
    },
  };
}
