import { InvalidInput, quote } from "../../errors";
import type { Distribution } from "../distribution";

/** Passes on a law on 0, 1, 2, …, and refuses any other. */
export function checkCount(count: Distribution): Distribution {
  const step = count.min >= 0 ? count.latticeStep : undefined;
  if (step !== undefined && Number.isInteger(step)) return count;
  throw new InvalidInput(`count must be a law on 0, 1, 2, …, such as poisson(12), but is ${quote(count.text)}.`);
}
