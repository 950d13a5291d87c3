// Addresses, and the rules of placing that both sides of `Sheet` share.
import { isError, type Result, SHEET_COLUMNS, SHEET_ROWS } from "../../cells/cell";
import { InvalidInput } from "../../core/errors";
import { columnName } from "../../formula/address";
import type { Box, Size } from "./sheet";

/** Two full columns. */
const MOST_CELLS_READ = 2 * SHEET_ROWS;
const LONGEST_SHEET_NAME = 31;

/** `B2:B9`, or with `lock` "$", `$B$2:$B$9`. */
export function addressOf({ row, column, rows, columns }: Box, lock: "" | "$" = ""): string {
  const cell = (r: number, c: number): string => `${lock}${columnName(c)}${lock}${r + 1}`;
  return cell(row, column) + (rows * columns > 1 ? `:${cell(row + rows - 1, column + columns - 1)}` : "");
}

/** Always quoted, since a name such as "Q1" or "R2C3" would read as a cell. */
export function sheetPrefix(name: string): string {
  return `'${name.replaceAll("'", "''")}'!`;
}

export function overlap(a: Box, b: Box): Box | undefined {
  const [row, column] = [Math.max(a.row, b.row), Math.max(a.column, b.column)];
  const rows = Math.min(a.row + a.rows, b.row + b.rows) - row;
  const columns = Math.min(a.column + a.columns, b.column + b.columns) - column;
  return rows > 0 && columns > 0 ? { row, column, rows, columns } : undefined;
}

export function covers(box: Box, row: number, column: number): boolean {
  return overlap(box, { row, column, rows: 1, columns: 1 }) !== undefined;
}

/** The cells that a result fills. */
export function sizeOf(result: Result): Size {
  return isError(result) ? { rows: 1, columns: 1 } : { rows: result.value.length, columns: result.value[0].length };
}

export function checkReadable({ rows, columns }: Size): void {
  if (rows * columns <= MOST_CELLS_READ) return;
  const most = MOST_CELLS_READ.toLocaleString("en");
  throw new InvalidInput(`The pane reads at most ${most} cells. Select only the column that holds the losses.`);
}

/** `wanted` if it is free; else the same rows, one blank column to the right of all that is used. */
export async function findRoom(
  wanted: Box,
  used: Box | undefined,
  isFree: (box: Box) => Promise<boolean>,
): Promise<Box> {
  const beside = { ...wanted, column: used ? used.column + used.columns + 1 : 0 };
  for (const box of [wanted, beside, { ...beside, row: 0 }]) {
    const onSheet = box.row + box.rows <= SHEET_ROWS && box.column + box.columns <= SHEET_COLUMNS;
    if (onSheet && (await isFree(box))) return box;
  }
  throw new InvalidInput(
    `There is no room for ${wanted.rows} × ${wanted.columns} cells. Select an empty cell on another sheet.`,
  );
}

/** The nearest name to `wanted` that Excel allows and no other sheet has. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const fitted = (suffix: string): string => {
    const allowed = wanted.replace(/[\\/?*[\]:\p{Cc}]/gu, " ").slice(0, LONGEST_SHEET_NAME - suffix.length);
    return (allowed.replace(/^['\s]+|['\s\p{Cs}]+$/gu, "") || "Sheet") + suffix;
  };
  // Excel keeps "History" for itself.
  const names = new Set([...taken, "History"].map((name) => name.toLowerCase()));
  let name = fitted("");
  for (let number = 2; names.has(name.toLowerCase()); number++) name = fitted(` (${number})`);
  return name;
}
