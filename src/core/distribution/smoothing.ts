// A total of a few claims from raw data is a staircase with more steps than can be listed, and finer than any grid.
// Its smoothed values serve an integral or a search, where the steps average out. One that is itself the answer must
// have its six digits. The total may lie deep inside other laws, so it reports its error here, not through them.
import { AccuracyNotReached, show } from "../errors";

const TOLERANCE = 1e-6;

let largestError = 0;

/** Called by a law that gives a smoothed value, with that value's relative error. */
export function noteSmoothing(error: number): void {
  largestError = Math.max(largestError, error);
}

/** The result of `compute`, unless it rests on a smoothed value of fewer than six digits. `what` starts the message. */
export function unsmoothed(what: string, compute: () => number): number {
  largestError = 0;
  const value = compute();
  if (largestError <= TOLERANCE) return value;
  const digits = Math.max(1, Math.floor(-Math.log10(largestError)));
  throw new AccuracyNotReached(
    `${what} is about ${show(value, digits)}, with a relative error of up to ${show(largestError, 1)}: a total of so ` +
      "few claims has too many small steps for six digits. Round the losses to about three digits, or fit a law.",
  );
}
