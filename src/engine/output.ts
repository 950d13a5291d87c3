// One run of a simulation serves all its columns: the engine runs it for the whole table, and cuts out each caller's.
import { type Argument, isBlank, isError, type Result, toMatrix } from "../cells/cell";
import type { FunctionInfo } from "../cells/signature";
import { aboutColumn } from "../cells/write";
import { nameKey } from "../core/text/names";

export interface SharedRun {
  readonly args: readonly Argument[];
  /** From the run's result to the caller's. */
  select(result: Result): Result;
}

function columnOf(table: Result, index: number): Result {
  if (isError(table)) return table;
  const value = table.value.slice(1).map((row) => [row[index]]);
  if (value.length === 1 && isError(value[0][0])) return value[0][0];
  const warnings = table.warnings?.filter((warning) =>
    warning.startsWith(aboutColumn(table.value[0][index] as string)),
  );
  return warnings?.length ? { value, warnings } : { value };
}

/** An `output` that names no column stays in the call, which then refuses it in the usual words. */
export function sharedRun({ streaming, parameters, columns }: FunctionInfo, args: readonly Argument[]): SharedRun {
  const whole: SharedRun = { args, select: (result) => result };
  const place = parameters.findIndex(({ name }) => name === "output");
  if (!streaming || !columns || place < 0) return whole;
  const [typed, ...more] = toMatrix(args[place]).flatMap((row) => row.filter((cell) => !isBlank(cell)));
  const index = typeof typed === "string" ? columns.findIndex((column) => nameKey(column) === nameKey(typed)) : -1;
  if (more.length > 0 || (typed !== undefined && index < 0)) return whole;
  const others = args.map((argument, i) => (i === place ? null : (argument ?? null)));
  return {
    args: others.slice(0, others.findLastIndex((argument) => argument !== null) + 1),
    select: index < 0 ? whole.select : (table) => columnOf(table, index),
  };
}
