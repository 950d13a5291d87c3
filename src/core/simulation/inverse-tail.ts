import { cached } from "../cache";
import type { Distribution } from "../distribution/distribution";
import type { Piecewise } from "../kernels/piecewise";
import { sortedUnique } from "../numeric/elementary";
import { previousDouble } from "../numeric/roots";
import { doublingEdges, fitInverse, LEAST_UNIFORM } from "./fit";

/** Each atom is a piece of its own; a law with more draws faster by itself. */
const MOST_ATOMS = 50_000;

let exponential: Piecewise | undefined;

/** The table of −ln q, which turns a uniform into a standard exponential. */
export function exponentialTable(): Piecewise {
  const tail = (x: number): number => Math.exp(-x);
  const isFarEnough = (x: number): boolean => tail(x) < LEAST_UNIFORM;
  return (exponential ??= fitInverse(tail, doublingEdges(Infinity, isFarEnough)));
}

/** The table that turns a uniform into a draw of X/E X, for a law on x ≥ 0; undefined if it has too many atoms. */
export function inverseTail(law: Distribution): Piecewise | undefined {
  const { mean } = law;
  const steps = doublingEdges(Math.min(law.max, Number.MAX_VALUE), (x) => law.sf(x) < LEAST_UNIFORM, mean);
  const end = steps.at(-1)!;
  const atoms = law.atoms(0, end).values;
  if (atoms.length > MOST_ATOMS) return undefined;
  const tabulate = (): Piecewise => {
    const edges = sortedUnique([...steps, ...law.breakPoints, ...atoms, ...atoms.map(previousDouble)]);
    return fitInverse(
      (x) => law.sf(x),
      edges.filter((x) => x <= end),
      mean,
    );
  };
  return cached(`inverse tail ${law.text}`, tabulate, ({ data }) => data.byteLength);
}
