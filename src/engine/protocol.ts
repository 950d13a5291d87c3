// The messages between the engine and its workers. A worker has one task at a time.
import type { Cell, Result } from "../cells/cell";
import type { PackedRange } from "./packing";
import type { StopToken } from "./stop-flag";

export interface Call {
  readonly name: string;
  readonly args: readonly (Cell | PackedRange)[];
}

/** The blocks from `from` up to, but without, `to`. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

/** Some blocks of a simulation. Only a worker holds its `merge`, so a slice may also carry summaries to be merged. */
export interface Slice extends Span {
  readonly kind: "slice";
  readonly simulation: number;
  /** Sent to each worker once. */
  readonly call?: Call;
  /** The summaries, in order, of all blocks before `upTo`. The slice's own are merged too if they come next. */
  readonly merge?: { readonly summaries: readonly Float64Array[]; readonly upTo: number; readonly report: boolean };
}

export type Task = { readonly kind: "call"; readonly call: Call } | Slice;

/** Only a task has a reply. `forget` drops what is kept of a simulation, and `watch` names the flag that stops tasks. */
export type Request =
  | Task
  | { readonly kind: "forget"; readonly simulation: number }
  | { readonly kind: "watch"; readonly token?: StopToken };

export interface SliceReply {
  readonly kind: "slice";
  readonly blocks: number;
  /** Of the slice's blocks, unless they were merged. */
  readonly summaries: readonly Float64Array[];
  /** It has a report if one was asked for, and after the last block. */
  readonly merged?: { readonly total: Float64Array; readonly upTo: number; readonly report?: Result };
  readonly prepareMs: number;
  readonly runMs: number;
}

export type Reply = { readonly kind: "result"; readonly result: Result } | SliceReply;

/** In the place of a reply: the task was given up, as its flag was raised. */
export interface Stopped {
  readonly kind: "stopped";
}

/** A worker says once that it has loaded. In a browser it names a lock that it holds for as long as it lives. */
export type WorkerMessage = Reply | Stopped | { readonly kind: "ready"; readonly lock?: string };
