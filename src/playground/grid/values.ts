// Univer's values and cells, to and from ruinkit's.
import { CellValueType, type ICellData, type Nullable } from "@univerjs/presets";
import {
  ArrayValueObject,
  type BaseValueObject,
  BooleanValueObject,
  ERROR_TYPE_SET,
  type ErrorType,
  ErrorValueObject,
  FormulaDataModel,
  NumberValueObject,
  StringValueObject,
} from "@univerjs/preset-sheets-core";
import { type Argument, type Cell, isError, type Matrix, type Result } from "../../cells/cell";
import type { Box } from "../../taskpane/sheet/sheet";
import type { OpenWorkbook } from "./univer";

/** Univer keeps one array for a range during a calculation, so the formulas that share it convert it once. */
const matrices = new WeakMap<BaseValueObject, Matrix>();

function cellOfValue(value: Nullable<BaseValueObject>): Cell {
  if (!value || value.isNull()) return null;
  if (!value.isError()) return value.getValue();
  return { error: String(value.getValue()), message: (value as ErrorValueObject).getErrorContent() };
}

export function argumentOf(value: BaseValueObject | null): Argument {
  if (!value?.isArray()) return cellOfValue(value);
  const matrix = matrices.get(value) ?? value.getArrayValue().map((row) => Array.from(row, cellOfValue));
  matrices.set(value, matrix);
  return matrix;
}

/** Not through Univer's factory, which would take the text "1" for a number. */
function valueOfCell(cell: Cell): BaseValueObject {
  if (isError(cell)) return ErrorValueObject.create(cell.error as ErrorType, cell.message);
  if (typeof cell === "number") return NumberValueObject.create(cell);
  return typeof cell === "boolean" ? BooleanValueObject.create(cell) : StringValueObject.create(cell ?? "");
}

export function valueOf(result: Result): BaseValueObject {
  if (isError(result)) return valueOfCell(result);
  const { value } = result;
  const [rowCount, columnCount] = [value.length, value[0].length];
  if (rowCount * columnCount === 1) return valueOfCell(value[0][0]);
  const calculateValueList = value.map((row) => row.map(valueOfCell));
  return ArrayValueObject.create({
    calculateValueList,
    rowCount,
    columnCount,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}

/** Text is marked as such, so that it stays text when the user opens the cell and closes it again. */
export function dataOfCell(cell: Cell): ICellData {
  if (isError(cell)) return { v: cell.error, t: CellValueType.STRING };
  if (typeof cell === "number") return { v: cell, t: CellValueType.NUMBER };
  if (typeof cell === "boolean") return { v: Number(cell), t: CellValueType.BOOLEAN };
  if (!cell) return {};
  return {
    v: cell,
    t: /^\p{L}/u.test(cell) && !/^(true|false)\s*$/i.test(cell) ? CellValueType.STRING : CellValueType.FORCE_STRING,
  };
}

function cellOfData(data: Nullable<ICellData>): Cell {
  const text = data?.p?.body?.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n");
  const value = text || (data?.v ?? null);
  if (value === null) return null;
  if (data?.t === CellValueType.BOOLEAN) return Boolean(Number(value));
  if (data?.t === CellValueType.FORCE_STRING) return String(value);
  if (ERROR_TYPE_SET.has(value as ErrorType)) return { error: String(value), message: "" };
  return data?.t === CellValueType.NUMBER ? Number(value) : value;
}

/** What a formula sees in each cell of the sheet: unformatted, unrounded, and with spilled results. */
export function cellReader({ injector, model }: OpenWorkbook, sheetId: string): (row: number, column: number) => Cell {
  const sheet = model.getSheetBySheetId(sheetId);
  const spilled = injector.get(FormulaDataModel).getArrayFormulaCellData()[model.getUnitId()]?.[sheetId];
  return (row, column) => cellOfData(spilled?.[row]?.[column] ?? sheet?.getCellRaw(row, column));
}

export function readBox(workbook: OpenWorkbook, sheetId: string, { row, column, rows, columns }: Box): Matrix {
  const read = cellReader(workbook, sheetId);
  return Array.from({ length: rows }, (_, i) => Array.from({ length: columns }, (_, j) => read(row + i, column + j)));
}
