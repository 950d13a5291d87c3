import { attempt, RuinkitError } from "../errors";
import type { Distribution } from "./distribution";

/** The points, ascending, where the distribution function of one of the laws jumps or bends. A count with too many to list is as good as smooth. */
export function cornersOf(laws: readonly Distribution[]): Float64Array {
  const lists = laws.flatMap((law) => {
    const atoms = attempt(() => law.atoms().values);
    return [atoms instanceof RuinkitError ? [] : atoms, law.breakPoints];
  });
  const all = new Float64Array(lists.reduce((count, list) => count + list.length, 0));
  lists.reduce((offset, list) => (all.set(list, offset), offset + list.length), 0);
  return all.sort().filter((x, i) => i === 0 || x !== all[i - 1]);
}
