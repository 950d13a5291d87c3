import type { CellError, Result } from "../cells/cell";
import type { Update } from "./engine";
import type { Call } from "./protocol";

export const unavailable = (message: string): CellError => ({ error: "#N/A", message });

/** A host's callback must not be able to stall the engine; what it throws is reported as any uncaught error is. */
export function notify<T>(listener: ((value: T) => void) | undefined, value: T): void {
  try {
    listener?.(value);
  } catch (error) {
    console.error(error);
  }
}

export interface Caller {
  resolve(result: Result): void;
  readonly onUpdate?: (update: Update) => void;
}

/** One computation, shared by all who make the same call while it is in flight. */
export class Job {
  private readonly callers = new Set<Caller>();
  private latest?: Update;
  private losses = 0;
  ended = false;

  constructor(
    readonly call: Call,
    /** Equal for calls that are likely to share intermediate results. */
    readonly affinity: string,
    /** Gets the result if the arguments alone determine it. */
    private readonly onEnd: (lasting: Result | undefined) => void,
  ) {}

  join(caller: Caller): void {
    this.callers.add(caller);
    if (this.latest) notify(caller.onUpdate, this.latest);
  }

  /** The work stops when its last caller leaves. */
  leave(caller: Caller, result: Result): void {
    this.callers.delete(caller);
    caller.resolve(result);
    if (this.callers.size === 0) this.abort(result);
  }

  update(update: Update): void {
    this.latest = update;
    for (const caller of [...this.callers]) if (this.callers.has(caller)) notify(caller.onUpdate, update);
  }

  finish(result: Result): void {
    this.end(result, result);
  }

  /** Ends with a result that the same call need not give again. */
  abort(result: Result): void {
    this.end(result, undefined);
  }

  /** Whether to try again after losing a worker. A job that loses two is taken to be the cause. */
  survives(reason: string, hung: boolean): boolean {
    const advice = "Try fewer points, less data or less extreme arguments.";
    if (hung) this.abort(unavailable(`The calculation was stopped: ${reason}. ${advice}`));
    else if (++this.losses > 1) this.abort(unavailable(`The calculation's worker died twice (${reason}). ${advice}`));
    return !this.ended;
  }

  private end(result: Result, lasting: Result | undefined): void {
    if (this.ended) return;
    this.ended = true;
    this.onEnd(lasting);
    for (const caller of this.callers) caller.resolve(result);
    this.callers.clear();
  }
}
