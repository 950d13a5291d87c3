import { attempt, RuinkitError } from "../errors";
import type { Distribution } from "./distribution";
import { traitOf, TRUSTED_TAIL } from "./traits";

/** A law that is computed to a tolerance may list thousands of atoms that are far too light to show in it. */
function atomsThatShow(law: Distribution): Float64Array {
  const { values, probs } = law.atoms();
  const least = law.atomicMass < 1 ? traitOf("tolerance", [law]) * TRUSTED_TAIL : 0;
  return least > 0 ? values.filter((_, i) => probs[i] > least) : values;
}

/** The points, ascending, where the distribution function of one of the laws jumps or bends. A count with too many to list is as good as smooth. */
export function cornersOf(laws: readonly Distribution[]): Float64Array {
  const lists = laws.flatMap((law) => {
    const atoms = attempt(() => atomsThatShow(law));
    return [atoms instanceof RuinkitError ? [] : atoms, law.breakPoints];
  });
  const all = new Float64Array(lists.reduce((count, list) => count + list.length, 0));
  lists.reduce((offset, list) => (all.set(list, offset), offset + list.length), 0);
  return all.sort().filter((x, i) => i === 0 || x !== all[i - 1]);
}
