// The one wrapper around every worksheet function: cells in, cells out, on the calling thread.
import { broadcastCall } from "../cells/broadcast";
import type { Argument, Result } from "../cells/cell";
import { inheritedError, readArguments } from "../cells/read";
import type { Grid, Stream, Table, Value } from "../cells/values";
import { withRounding, writeError, writeTable, writeValue } from "../cells/write";
import { answer, call, type CallOptions, unrounded } from "../core/numeric/context";
import { implementations } from "../generated/implementations";
import { findFunction } from "./lookup";

/** A streaming call whose arguments have been read. Its methods may throw; see `writeError`. */
export interface PreparedStream extends Omit<Stream<string>, "report"> {
  report(total: Float64Array, done: boolean): Result;
}

function guarded<T>(compute: () => T): T | Result {
  try {
    return compute();
  } catch (error) {
    return writeError(error);
  }
}

/** Calls a function by name. A streaming function is only prepared. Never throws. */
export function dispatch(
  name: string,
  args: readonly Argument[],
  signal?: CallOptions["signal"],
): Result | PreparedStream {
  const rounded = new Set<number>();
  const onRounded = (digits: number): unknown => rounded.add(digits);
  const result = guarded(() => call(() => evaluate(name, args), { signal, onRounded }));
  return "blocks" in result ? result : withRounding(result, rounded);
}

function evaluate(name: string, args: readonly Argument[]): Result | PreparedStream {
  const info = findFunction(name);
  const inherited = inheritedError(args);
  if (inherited) return inherited;
  const compute = implementations[info.name] as (...values: unknown[]) => unknown;
  if (info.broadcasts)
    return writeValue(broadcastCall(info, args, (values) => answer(() => compute(...values) as Value | Grid)));
  const values = readArguments(info, args);
  const { columns, parameters } = info;
  const output = values[parameters.findIndex(({ name }) => name === "output")] as string | undefined;
  const returned = info.streaming ? unrounded(() => compute(...values)) : compute(...values);
  if (!columns) return writeValue(returned as Value | Grid);
  if (!info.streaming) return writeTable(returned as Table<string>, columns, output);
  return prepared(returned as Stream<string>, columns, output);
}

function prepared(stream: Stream<string>, columns: readonly string[], output?: string): PreparedStream {
  // An exact cell is computed for the first report only, and its warning holds for all.
  const rounded = new Map(columns.map((column) => [column, new Set<number>()]));
  const onRounded = (column: string, digits: number): unknown => rounded.get(column)!.add(digits);
  return {
    blocks: stream.blocks,
    runBlock: (index) => unrounded(() => stream.runBlock(index)),
    merge: (total, next) => stream.merge(total, next),
    report: (total, done) =>
      [...rounded].reduce(
        (result, [column, digits]) => withRounding(result, digits, column),
        writeTable(stream.report(total, done), columns, output, onRounded),
      ),
  };
}

/** The final result of a call, a simulation's included. */
export function callToEnd(name: string, args: readonly Argument[], signal?: CallOptions["signal"]): Result {
  const stream = dispatch(name, args, signal);
  if (!("blocks" in stream)) return stream;
  return guarded(() => {
    let total = stream.runBlock(0);
    for (let block = 1; block < stream.blocks; block++) total = stream.merge(total, stream.runBlock(block));
    return stream.report(total, true);
  });
}
