// Values written as cells: never a non-finite number, and never an error without a message.
import { AccuracyNotReached, attempt, InfiniteResult, InvalidInput, NotDefined, RuinkitError } from "../core/errors";
import { answer } from "../core/numeric/context";
import { type Cell, CELL_TEXT_LIMIT, type CellError, isError, type Matrix, type Result, SHEET_ROWS } from "./cell";
import { splitText } from "./long-text";
import { REMEDIES } from "./remedies";
import type { Grid, Table, Value } from "./values";

/** Starts the message of a failure that ruinkit did not foresee. */
export const INTERNAL_FAULT = "ruinkit failed on these arguments, which is a fault of its own";

export function writeError(error: unknown): CellError {
  if (error instanceof RuinkitError) {
    const message = error.remedy ? `${error.message} ${REMEDIES[error.remedy]}` : error.message;
    return { error: error instanceof InvalidInput ? "#VALUE!" : "#N/A", message };
  }
  return { error: "#VALUE!", message: `${INTERNAL_FAULT}: ${error instanceof Error ? error.message : String(error)}` };
}

function settle(value: Value): number | string | boolean | RuinkitError {
  if (value === undefined) return new NotDefined("This quantity does not exist for these arguments.");
  if (typeof value === "object") return value instanceof RuinkitError ? value : value.text;
  if (typeof value !== "number") return value;
  if (Number.isNaN(value)) {
    return new AccuracyNotReached("The computation left the range of numbers; try less extreme arguments.");
  }
  // Adding 0 turns −0 into 0.
  return Number.isFinite(value) ? value + 0 : new InfiniteResult("The result is infinite, or too large for a number.");
}

function writeCell(value: Value): Cell {
  const settled = settle(value);
  return settled instanceof RuinkitError ? writeError(settled) : settled;
}

function writeTableCell(value: Value): Cell {
  const settled = settle(value);
  if (settled instanceof NotDefined) return settled instanceof InfiniteResult ? "infinite" : "n/a";
  return writeCell(settled);
}

const runDown = (cell: Cell): Matrix => (typeof cell === "string" ? splitText(cell).map((piece) => [piece]) : [[cell]]);

function resultOf(matrix: Matrix): Result {
  if (matrix.length > SHEET_ROWS) {
    throw new InvalidInput(`The result has ${matrix.length} rows, and a sheet holds ${SHEET_ROWS}; ask for fewer.`);
  }
  if (matrix.length === 0) throw new NotDefined("The result has no rows.");
  const [[first]] = matrix;
  return matrix.length === 1 && matrix[0].length === 1 && isError(first) ? first : { value: matrix };
}

export function writeValue(value: Value | Grid): Result {
  if (Array.isArray(value)) return resultOf((value as Grid).map((row) => row.map(writeCell)));
  return resultOf(runDown(writeCell(value as Value)));
}

/** The table under its header, or the column `output` alone. Outside a call, `onRounded` hears of its computed cells. */
export function writeTable(
  table: Table<string>,
  columns: readonly string[],
  output?: string,
  onRounded?: (column: string, digits: number) => void,
): Result {
  const cellOf = (row: Table<string>[number], column: string): Cell => {
    const entry = row instanceof RuinkitError ? row : row[column];
    const value =
      typeof entry === "function"
        ? attempt(() => answer(entry, { onRounded: (digits) => onRounded?.(column, digits) }))
        : entry;
    return row instanceof RuinkitError ? writeError(row) : writeTableCell(value);
  };
  if (table.length === 1 && table[0] instanceof RuinkitError) return writeError(table[0]);
  if (output !== undefined) return resultOf(table.flatMap((row) => runDown(cellOf(row, output))));
  const fitted = (cell: Cell): Cell => (typeof cell === "string" && cell.length > CELL_TEXT_LIMIT ? "n/a" : cell);
  return resultOf([[...columns], ...table.map((row) => columns.map((column) => fitted(cellOf(row, column))))]);
}

/** How the warning about a simulation's column starts, so that a caller who wants one column gets only its own. */
export const aboutColumn = (column: string): string => `In the column ${column}, some results are`;

/** The result, with a warning if any of its numbers, or any in that `column`, was rounded to one of these `digits`. */
export function withRounding(result: Result, digits: ReadonlySet<number>, column?: string): Result {
  if (!("value" in result) || digits.size === 0) return result;
  const span = digits.size > 1 ? `${Math.min(...digits)} to ${Math.max(...digits)}` : [...digits];
  const subject = column ? aboutColumn(column) : result.value.flat().length > 1 ? "Some results are" : "The result is";
  return {
    ...result,
    warnings: [...(result.warnings ?? []), `${subject} rounded to the ${span} digits that are right.`],
  };
}
