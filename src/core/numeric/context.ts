// What all the solvers of one call share: the accuracy asked for, the work left, the signal to stop, and the error of
// any value that missed its target. A law's methods take and give plain numbers, so the context is not an argument:
// it is in force for as long as `call` runs.
import { AccuracyNotReached } from "../errors";
import { type Estimate, isWithin, relativeError, rightDigits } from "./estimate";

export interface CallOptions {
  /** Looked at about once a millisecond. A call does not yield, so use a getter or memory shared with another thread. */
  readonly signal?: { readonly aborted: boolean };
  /** Is told how many digits are right, each time that a result is rounded. */
  readonly onRounded?: (digits: number) => void;
}

/** A unit of work is about a nanosecond. It is counted, not timed, so that a result is the same on every machine. */
export const WORK_LIMIT = 1e10;
/** No refinement starts that would leave less than this for reading its result. */
const WORK_RESERVE = 1e9;
const WORK_BETWEEN_SIGNALS = 1e6;
/** No lack of work makes a solver settle for less than this. */
const HURRIED_ACCURACY = 2e-4;

/** The call's signal was aborted. Like `OutOfWork` it is no `RuinkitError`, so that no solver takes it for a refusal. */
export class Aborted extends Error {
  override readonly name = "AbortError";
}

class OutOfWork extends Error {}

/** What a stored value cost and how far it missed its target, so that each call that uses it fares alike. */
export interface Receipt {
  work: number;
  shortfall: number;
  readonly parts: Set<Receipt>;
  /** The number of the last call that paid. It is −1 for a value that was cut short, and so must not be stored. */
  paidBy: number;
}

/** How exact the values of the solvers have to be, for the part of a call that is running. */
interface Demand {
  /** A relative error that is enough, though a solver's own target is smaller. */
  readonly accuracy: number;
  /** The logarithm of an absolute error in a probability that is enough too. */
  readonly logFloor: number;
  /** The values are integrated, so that steps too fine for a grid average out. */
  readonly isAveraged: boolean;
  /** The work that the part may take at that accuracy, what was left at its start, and the most that it has planned. */
  readonly share?: { readonly work: number; readonly workLeft: number; planned: number };
}

interface Context extends CallOptions {
  readonly id: number;
  workLeft: number;
  nextSignal: number;
  demand: Demand;
  /** The largest relative error that was reported and that no caller has taken over. */
  shortfall: number;
  receipt?: Receipt;
}

const IN_FULL: Demand = { accuracy: 0, logFloor: -Infinity, isAveraged: false };
let context: Context | undefined;
let calls = 0;

function limited<T>(compute: () => T): T {
  try {
    return compute();
  } catch (error) {
    if (!(error instanceof OutOfWork)) throw error;
    throw new AccuracyNotReached(
      "This takes more work than one call may do, which is about ten seconds. Ask for fewer or less extreme values at once, or use a simpler law.",
    );
  }
}

function opened<T>(compute: () => T, { signal, onRounded }: CallOptions = {}): T {
  if (context) return compute();
  const workLeft = WORK_LIMIT;
  context = { signal, onRounded, id: ++calls, workLeft, nextSignal: workLeft, demand: IN_FULL, shortfall: 0 };
  try {
    return limited(() => (spend(0), compute()));
  } finally {
    context = undefined;
  }
}

/** Runs one call of a host or a program, and gives its `answer`. Inside another call it is a part of that one. */
export function call<T>(compute: () => T, options?: CallOptions): T {
  return context ? compute() : answer(compute, options);
}

/**
 * The boundary. A result whose solvers all met their targets is returned as it is. Otherwise each number in it is
 * rounded to the digits that are right, or it is refused. A host calls this for each point of a range.
 */
export function answer<T>(compute: () => T, options?: CallOptions): T {
  return opened(() => {
    const [result, shortfall] = limited(() => under(IN_FULL, compute));
    return shortfall > 0 ? rounded(result, shortfall) : result;
  }, options);
}

function rounded<T>(result: T, share: number): T {
  if (Array.isArray(result) || result instanceof Float64Array) return result.map((entry) => rounded(entry, share)) as T;
  if (result?.constructor === Object) {
    return Object.fromEntries(Object.entries(result).map(([key, entry]) => [key, rounded(entry, share)])) as T;
  }
  if (typeof result !== "number" || !Number.isFinite(result) || (result === 0 && share < 1)) return result;
  const { value, digits } = rightDigits({ value: result, error: share * Math.abs(result) });
  context!.onRounded?.(digits);
  return value as T;
}

/** The result of `compute` under a demand, and the shortfall that it reported. */
function under<T>(demand: Demand, compute: () => T): [T, number] {
  const own = context;
  if (!own) return opened(() => under(demand, compute));
  const [outerDemand, outerShortfall] = [own.demand, own.shortfall];
  own.demand = demand;
  own.shortfall = 0;
  try {
    return [compute(), own.shortfall];
  } finally {
    own.demand = outerDemand;
    own.shortfall = outerShortfall;
  }
}

/** For a loop whose work has a limit of its own, and does not count towards the call's. */
export function heedSignal(): void {
  if (context?.signal?.aborted) throw new Aborted("The call was stopped.");
}

export function spend(work: number): void {
  if (!context) return;
  if (context.receipt) context.receipt.work += work;
  if ((context.workLeft -= work) > context.nextSignal) return;
  heedSignal();
  if (context.workLeft < 0) throw new OutOfWork();
  context.nextSignal = Math.max(0, context.workLeft - WORK_BETWEEN_SIGNALS);
}

/** Whether the call can still afford a refinement that it could do without. */
export function affords(work: number): boolean {
  if (!context || work < context.workLeft - WORK_RESERVE) return true;
  if (context.receipt) context.receipt.paidBy = -1;
  return false;
}

/** The relative error at which a solver with this target may stop. It grows as the part, with the work `ahead`, outruns its share. */
export function accuracyAsked(target: number, ahead = 0): number {
  const { accuracy, share } = demanded();
  if (!share) return Math.max(target, accuracy);
  share.planned = Math.max(share.planned, share.workLeft - context!.workLeft + ahead);
  return Math.max(target, accuracy, Math.min(target * (share.planned / share.work) ** 5, HURRIED_ACCURACY));
}

/** For one of many values that a result needs. Its solvers settle for fewer digits as they take more than `work`. */
export function sparingly(work: number, compute: () => number, accuracy: number): Estimate {
  return opened(() =>
    estimateUnder({ ...demanded(), accuracy, share: { work, workLeft: context!.workLeft, planned: 0 } }, compute),
  );
}

export const demanded = (): Demand => context?.demand ?? IN_FULL;

/** Says that what is being computed has this relative error, which counts if it misses the solver's `target`. */
export function reportError(share: number, target: number): void {
  if (context && !(share <= target)) context.shortfall = Math.max(context.shortfall, share >= 0 ? share : Infinity);
}

/** Hands a solver's estimate on as a plain number. Outside any call, this is the boundary. */
export function report(estimate: Estimate, target: number): number {
  if (isWithin(estimate, target)) return estimate.value;
  if (!context || !(relativeError(estimate) < Infinity)) return rightDigits(estimate).value;
  reportError(relativeError(estimate), target);
  return estimate.value;
}

/** A result with the error that its solvers reported, which is 0 if they met their targets. The caller takes it over. */
export function estimateOf(compute: () => number, accuracy = accuracyAsked(0)): Estimate {
  return estimateUnder({ ...demanded(), accuracy }, compute);
}

function estimateUnder(demand: Demand, compute: () => number): Estimate {
  const [value, shortfall] = under(demand, compute);
  return { value, error: shortfall && shortfall * Math.abs(value) };
}

/** For what only plans a grid or starts a search, and so needs two digits. */
export function roughly<T>(compute: () => T): T {
  return under({ ...demanded(), accuracy: 1e-2, isAveraged: true }, compute)[0];
}

/** For random draws and the like, which have no digits to get right. */
export function unrounded<T>(compute: () => T): T {
  return under(IN_FULL, compute)[0];
}

/** For an integral over a law's values, in which an error of e^logFloor in a probability does not count. */
export function averaged<T>(compute: () => T, logFloor = demanded().logFloor): T {
  if (demanded().isAveraged && logFloor === demanded().logFloor) return compute();
  const [result, shortfall] = under({ ...demanded(), logFloor, isAveraged: true }, compute);
  reportError(shortfall, 0);
  return result;
}

/** Computes a value that is to be stored: in full, whatever its first user asks for. Each use must `pay` for it. */
export function withReceipt<T>(compute: () => T): { value: T; receipt: Receipt } {
  return opened(() => {
    const own = context!;
    const outer = own.receipt;
    const receipt: Receipt = (own.receipt = { work: 0, shortfall: 0, parts: new Set(), paidBy: own.id });
    try {
      const [value, shortfall] = under(IN_FULL, compute);
      return { value, receipt: Object.assign(receipt, { shortfall }) };
    } finally {
      own.receipt = outer;
      if (outer && receipt.paidBy < 0) outer.paidBy = -1;
    }
  });
}

/** Charges a call, once, what it would have cost to compute a stored value. */
export function pay(receipt: Receipt): void {
  if (!context) return;
  const own = context;
  const outer = own.receipt;
  outer?.parts.add(receipt);
  if (receipt.shortfall > 0) reportError(receipt.shortfall, 0);
  if (receipt.paidBy === own.id) return;
  const unpaid = ({ paidBy }: Receipt): boolean => paidBy >= 0 && paidBy !== own.id;
  const owed = (part: Receipt): number =>
    unpaid(part) ? ((part.paidBy = own.id), [...part.parts].reduce((work, inner) => work + owed(inner), part.work)) : 0;
  own.workLeft -= owed(receipt);
  spend(0);
}
