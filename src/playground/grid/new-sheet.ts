// Whatever is opened or inserted becomes a new sheet, and so destroys nothing.
import type { ICellData, IWorksheetData } from "@univerjs/presets";
import type { FWorksheet } from "@univerjs/preset-sheets-core";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../cells/cell";
import { freeSheetName } from "../../taskpane/sheet/places";
import type { Sheet, SheetCell } from "../../workbook/workbook";
import { dataOfStyle, pixelsOf } from "./styles";
import { NEW_SHEET, type OpenWorkbook } from "./univer";
import { dataOfCell } from "./values";

/** In characters: room for "0.00012345". */
const DEFAULT_WIDTH = 12;

export const sheetNames = ({ model }: OpenWorkbook): string[] => model.getSheets().map((sheet) => sheet.getName());

/** Univer's form of a list with holes: an object with numbers for keys. */
function sparse<T, U>(items: readonly (T | undefined)[], convert: (item: T) => U): Record<number, U> {
  const converted: Record<number, U> = {};
  items.forEach((item, i) => item !== undefined && (converted[i] = convert(item)));
  return converted;
}

function dataOf({ formula, value, style }: SheetCell): ICellData {
  const content = formula ? { f: formula } : dataOfCell(value ?? null);
  return style ? { ...content, s: dataOfStyle(style) } : content;
}

export function dataOfSheet({ name, rows, widths = [], charts }: Sheet): Partial<IWorksheetData> {
  const columns = rows.reduce((most, row) => Math.max(most, row?.length ?? 0), 0);
  return {
    name,
    defaultColumnWidth: pixelsOf(DEFAULT_WIDTH),
    rowCount: Math.min(SHEET_ROWS, rows.length + NEW_SHEET.rowCount),
    columnCount: Math.min(SHEET_COLUMNS, columns + NEW_SHEET.columnCount),
    cellData: sparse(rows, (row) => sparse(row, dataOf)),
    columnData: sparse(widths, (width) => ({ w: pixelsOf(width) })),
    custom: charts && { charts },
  };
}

/** Adds a sheet at the end and shows it. A name that is taken is numbered. */
export function addSheet(workbook: OpenWorkbook, sheet: Sheet): FWorksheet {
  const name = freeSheetName(sheet.name, sheetNames(workbook));
  return workbook.book.insertSheet(name, { sheet: dataOfSheet({ ...sheet, name }) });
}
