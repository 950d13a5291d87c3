// From what a copula draws to one risk's losses.
import type { Distribution } from "../distribution/distribution";
import { spend } from "../numeric/context";
import { evenTable } from "../numeric/kernels/cubics";
import type { Kernels } from "../numeric/kernels/kernels";
import type { Piecewise } from "../numeric/kernels/piecewise";
import { stepTable } from "../numeric/kernels/steps";
import { normalQuantile } from "../numeric/normal";
import { ofSteps, type Quantiles } from "../simulation/quantiles";

export interface Margin {
  /** What to `reserve` for it. */
  readonly table: Float64Array;
  /** Replaces a column's draws by losses. `shared` is the reserved table of the normal tail, if they are normals. */
  apply(kernels: Kernels, table: Float64Array, column: Float64Array, spare: Float64Array, shared: Float64Array): void;
}

export function marginOfLevels(quantiles: Quantiles): Margin {
  return {
    table: quantiles.table,
    apply: (kernels, table, column) => quantiles.apply(kernels, table, column, column.length),
  };
}

/** Normals beyond this come once in 1e11 draws. */
const REACH = 7;
/** One normal in a thousand is beyond this, and may need a search. */
const GUIDED = 3.3;
/** A cubic may be off by this share of the tail probability, and in the lower tail by that share of its cell. */
const [TOLERANCE, OF_CELL] = [1e-7, 1e-3];
/** With more of the probability in cells that have no cubic, two look-ups for all draws are quicker. */
const MOST_MISSED = 0.15;

/** The normals at which a discrete law steps from one value to the next. */
function marginOfSteps({ values, tails }: NonNullable<Quantiles["listed"]>): Margin {
  spend(200 * values.length);
  const edges = tails.map((prob) => -normalQuantile(Math.min(prob, 1)));
  // Rounding must not let an edge fall.
  for (let k = 1; k < edges.length; k++) edges[k] = Math.max(edges[k], edges[k - 1]);
  return marginOfLevels(ofSteps(stepTable(values, edges, -GUIDED, GUIDED)));
}

/** One table leads straight from the normal to the loss wherever that is smooth; other draws go through their level. */
export function marginOfNormals(law: Distribution, quantiles: Quantiles, tail: Piecewise): Margin {
  if (quantiles.listed) return marginOfSteps(quantiles.listed);
  const levelOf = (z: number): number => (z < 0 ? 1 - tail.at(-z) : tail.at(Math.abs(z)));
  const lossAt = (z: number): number => quantiles.at(levelOf(z));
  let missed = 0;
  spend(1e6);
  const table = evenTable(lossAt, REACH, (error, from, to) => {
    const [rise, prob] = [lossAt(to) - lossAt(from), levelOf(from) - levelOf(to)];
    const share =
      law.atomicMass === 1 ? 0 : Math.min(OF_CELL, (Math.max(TOLERANCE, law.accuracy) * levelOf(to)) / prob);
    const isNear = rise === 0 || (share > 0 && error <= share * rise);
    if (!isNear) missed += prob;
    return isNear;
  });
  if (missed > MOST_MISSED) {
    return {
      table: quantiles.table,
      apply(kernels, own, column, _, tails) {
        kernels.symmetricTail(tails, column, column.length);
        quantiles.apply(kernels, own, column, column.length);
      },
    };
  }
  return {
    table,
    apply(kernels, own, column, misses) {
      for (let k = kernels.lookUpEven(own, column, misses, column.length) - 1; k >= 0; k--) {
        column[misses[k]] = lossAt(column[misses[k]]);
      }
    },
  };
}
