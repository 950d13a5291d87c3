// Finds the data in a range: below its titles, and without its blank rows and columns.
import { InvalidInput } from "../core/errors";
import { isNumeral } from "../core/text/numerals";
import { type Cell, isBlank, type Matrix, SHEET_ROWS } from "./cell";

/** Two full columns. */
export const MOST_CELLS = 2 * SHEET_ROWS;
/** More text than this above the first number is not a heading. */
const MOST_HEADINGS = 10;
const MISSING_VALUE =
  /^(n\.? ?[/.]? ?a\.?|k\.? ?a\.?|nan|null|nil|none|missing|unknown|pending|open|tb[acd]|inf(inity|inite)?|#.*[!?]|#n\/a)$/i;

const VAGUE = /^(about|approx|around|ca|circa|est|over|under)\b/i;

/** Indices into the range. */
export interface DataBlock {
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** The row just above the data has a heading over each column. */
  readonly headed: boolean;
}

/** Text that names the data. A mark for a missing value or a mistyped number is none, and must not be passed over. */
export function isHeading(cell: Cell): boolean {
  if (typeof cell !== "string" || isNumeral(cell)) return false;
  const text = cell.trim();
  return /[\p{L}\p{Sc}%]/u.test(text) && !MISSING_VALUE.test(text) && !isAnnotatedNumber(text);
}

/** "12O", "5k" or "ca. 1200", but not "Losses 2020", "Risk 1" or "Loss in 1000 EUR". */
function isAnnotatedNumber(text: string): boolean {
  const [number] = /\d+(?:[.,]\d+)*/.exec(text) ?? [];
  const words = text.match(/\p{L}+/gu) ?? [];
  if (number === undefined || words.length > 2 || (/^(19|20)\d\d$/.test(number) && !VAGUE.test(text))) return false;
  return number.length > 2 || VAGUE.test(text) || !/^\P{N}*\p{L}/u.test(text);
}

/** `lines` without the headings that lead them. */
export function afterHeadings(lines: readonly number[], isHeadingLine: (line: number) => boolean): readonly number[] {
  const first = lines.findIndex((line) => !isHeadingLine(line));
  return first < 0 ? [] : lines.slice(Math.min(first, MOST_HEADINGS));
}

export function checkSize(matrix: Matrix, name: string): void {
  const cells = matrix.length * (matrix[0]?.length ?? 0);
  if (cells > MOST_CELLS) throw new InvalidInput(`${name} has ${cells} cells; select at most ${MOST_CELLS}.`);
}

export function findData(matrix: Matrix, name: string): DataBlock {
  checkSize(matrix, name);
  const filled: number[] = [];
  matrix.forEach((cells, row) => cells.every(isBlank) || filled.push(row));
  const rows = afterHeadings(filled, (row) => matrix[row].every((cell) => isBlank(cell) || isHeading(cell)));
  const used = [...(matrix[0] ?? []).keys()].filter((column) => rows.some((row) => !isBlank(matrix[row][column])));
  const columns = rows.length === 1 ? afterHeadings(used, (column) => isHeading(matrix[rows[0]][column])) : used;
  const above = matrix[filled[filled.length - rows.length - 1]] as Cell[] | undefined;
  return { rows, columns, headed: above !== undefined && columns.every((column) => isHeading(above[column])) };
}
