// The waiting times of a walk, on a lattice.
import { Total } from "../../aggregate/total";
import { spreadTotal } from "../../aggregate/total-lattice";
import { Distribution } from "../../distribution/distribution";
import { type Lattice, type Span, spread } from "../../lattice/spread";
import { perObject } from "../../numeric/cache";
import { roughly } from "../../numeric/context";

/** Short waits count most. Where a total is 0 this often, the noise of its lattice from one FFT is lost beside them. */
const PLAIN_ATOM = 1e-4;

/** A wait is practically never longer than this. */
export const longestOf = perObject((waiting: Distribution) => roughly(() => waiting.upperQuantile(1e-18)));

export function spreadWait(waiting: Distribution, span: Span): Lattice {
  const isPlain = waiting instanceof Total && waiting.latticeStep === undefined && waiting.mass(0) > PLAIN_ATOM;
  return isPlain ? spreadTotal(waiting, span) : spread(waiting, span);
}
