import { SHEET_COLUMNS, SHEET_ROWS } from "../cells/cell";
import { InvalidInput } from "../core/errors";

export const LARGEST_FILE_BYTES = 100 * 2 ** 20;
/** Of the parts of an .xlsx file that are read. */
export const LARGEST_UNPACKED_BYTES = 400 * 2 ** 20;
export const MOST_FILE_CELLS = 16 * SHEET_ROWS;

const ADVICE = "Save only the rows and columns that you need.";

export function checkFileSize(bytes: number, limit = LARGEST_FILE_BYTES): void {
  if (bytes > limit) throw new InvalidInput(`The file holds more than ${limit / 2 ** 20} MB. ${ADVICE}`);
}

export function checkSheetSize(rows: number, columns: number): void {
  if (rows <= SHEET_ROWS && columns <= SHEET_COLUMNS && rows * columns <= MOST_FILE_CELLS) return;
  throw new InvalidInput(
    `The file has more than ${SHEET_ROWS} rows, ${SHEET_COLUMNS} columns or ${MOST_FILE_CELLS} cells. ${ADVICE}`,
  );
}
