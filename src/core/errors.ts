/** Every refusal that ruinkit makes on purpose. Its message is written for the user. */
export abstract class RuinkitError extends Error {
  /** `remedy` is another method that would work. A host names it in its own terms. */
  constructor(
    message?: string,
    readonly remedy?: Remedy,
  ) {
    super(message);
  }
}

export type Remedy =
  "computed ruin" | "heavy-tailed estimator" | "total by transform" | "exponential premium" | "law from cells";

/** An argument cannot be read, is out of range or is past a limit. The message says what would work. */
export class InvalidInput extends RuinkitError {
  override readonly name = "InvalidInput";
}

/** The arguments are fine, but the quantity does not exist. The message says why. */
export class NotDefined extends RuinkitError {
  override readonly name: string = "NotDefined";
}

/** The arguments are fine, but the quantity is infinite. The message says why. */
export class InfiniteResult extends NotDefined {
  override readonly name = "InfiniteResult";
}

/** The quantity exists, but the method did not reach its accuracy. The message says what it reached. */
export class AccuracyNotReached extends RuinkitError {
  override readonly name = "AccuracyNotReached";
}

/** The result of `compute`, or the refusal that it threw: lets one point of a curve fail alone. */
export function attempt<T>(compute: () => T): T | RuinkitError {
  try {
    return compute();
  } catch (error) {
    if (error instanceof RuinkitError) return error;
    throw error;
  }
}

/** The same where a refusal only means that this way does not serve. */
export function orNothing<T>(compute: () => T): T | undefined {
  const result = attempt(compute);
  return result instanceof RuinkitError ? undefined : result;
}

/** A number as a message shows it. */
export function show(value: number, digits = 10): string {
  return String(Number(value.toPrecision(digits)));
}

/** A user's text as a message quotes it. */
export function quote(text: string, longest = 40): string {
  return `"${text.length > longest ? `${text.slice(0, longest)}…` : text}"`;
}
