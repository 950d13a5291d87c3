// A file of losses becomes a sheet of its own.
import { isBlank, type Matrix, SHEET_ROWS } from "../../cells/cell";
import { InvalidInput } from "../../core/errors";
import type { Area } from "../../taskpane/sheet/sheet";
import { addSheet } from "../grid/new-sheet";
import type { OpenWorkbook } from "../grid/univer";

/** Two full columns: the grid holds, and stores, each cell as an object. */
const MOST_CELLS_IMPORTED = 2 * SHEET_ROWS;
const ROWS_MEASURED = 50;
const [NARROWEST, WIDEST] = [12, 40];

function widthOf(cells: Matrix, column: number): number {
  const lengths = cells
    .slice(0, ROWS_MEASURED)
    .map(({ [column]: cell }) => (typeof cell === "string" ? cell.length + 2 : 0));
  return Math.min(WIDEST, Math.max(NARROWEST, ...lengths));
}

/** Returns the columns that it filled, whole, so that losses added below them count too. */
export function importCells(workbook: OpenWorkbook, fileName: string, cells: Matrix): Area {
  const [rows, columns] = [cells.length, cells[0].length];
  if (rows * columns > MOST_CELLS_IMPORTED) {
    throw new InvalidInput(
      `It has ${rows.toLocaleString("en")} rows of ${columns}, and the playground takes ` +
        `${MOST_CELLS_IMPORTED.toLocaleString("en")} cells. Save only the column of losses, or use Excel or the ruinkit command.`,
    );
  }
  const sheet = addSheet(workbook, {
    name: fileName.replace(/\.\w{1,5}$/, ""),
    rows: cells.map((row) => row.map((value) => (isBlank(value) ? undefined : { value }))),
    widths: cells[0].map((_, column) => widthOf(cells, column)),
  });
  return { sheetId: sheet.getSheetId(), row: 0, column: 0, rows: SHEET_ROWS, columns };
}
