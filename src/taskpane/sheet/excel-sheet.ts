// The Excel side of `Sheet`.
import type { Cell } from "../../cells/cell";
import { InvalidInput } from "../../core/errors";
import { addWorksheet } from "./excel-worksheet";
import { addressOf, checkReadable, findRoom, overlap } from "./places";
import type { Box, Sheet } from "./sheet";

const BOX = "rowIndex,columnIndex,rowCount,columnCount";
/** Excel on the web refuses an answer above 5 MB. */
const CELLS_PER_REQUEST = 100_000;

function boxOf(range: Excel.Range): Box {
  return { row: range.rowIndex, column: range.columnIndex, rows: range.rowCount, columns: range.columnCount };
}

function rangeOf(sheet: Excel.Worksheet, { row, column, rows, columns }: Box): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

async function usedBox(sheet: Excel.Worksheet): Promise<Box | undefined> {
  const used = sheet.getUsedRangeOrNullObject(true).load(BOX);
  await sheet.context.sync();
  return used.isNullObject ? undefined : boxOf(used);
}

async function readBox(sheet: Excel.Worksheet, box: Box): Promise<Cell[][]> {
  const step = Math.ceil(CELLS_PER_REQUEST / box.columns);
  const parts: Cell[][][] = [];
  for (let done = 0; done < box.rows; done += step) {
    const part = { ...box, row: box.row + done, rows: Math.min(step, box.rows - done) };
    const range = rangeOf(sheet, part).load("values,valueTypes");
    await sheet.context.sync();
    const { values, valueTypes } = range;
    parts.push(
      values.map((row, i) =>
        row.map((value, j) => (valueTypes[i][j] === "Error" ? { error: value, message: "" } : value)),
      ),
    );
  }
  return parts.flat();
}

/** A spilled cell has no formula, and a formula may show nothing, so both are asked. Nothing spills in a table. */
async function isFree(sheet: Excel.Worksheet, box: Box): Promise<boolean> {
  const range = rangeOf(sheet, box).load("formulas,valueTypes");
  const tables = range.getTables(false).getCount();
  await sheet.context.sync();
  const isEmpty = range.formulas.every((row, i) => row.every((f, j) => f === "" && range.valueTypes[i][j] === "Empty"));
  return isEmpty && tables.value === 0;
}

const EXPLANATIONS: Readonly<Record<string, string>> = {
  InvalidOperationInCellEditMode: "Excel is editing a cell. Press Enter or Esc there, then try again.",
  InvalidSelection: "Select one block of cells, then try again.",
  AccessDenied: "The sheet or the workbook is protected. Unprotect it, then try again.",
  ItemNotFound: "The sheet is gone. Select the cells again.",
};

async function run<T>(batch: (context: Excel.RequestContext) => Promise<T>): Promise<T> {
  try {
    return await Excel.run(batch);
  } catch (error) {
    const explanation = EXPLANATIONS[(error as Partial<OfficeExtension.Error>).code ?? ""];
    throw explanation ? new InvalidInput(explanation) : error;
  }
}

export function createExcelSheet(): Sheet {
  const listeners = new Set<() => void>();
  let subscribed: Promise<void> | undefined;
  const subscribe = async ({ workbook }: Excel.RequestContext): Promise<void> => {
    const notify = async (): Promise<void> => listeners.forEach((listener) => listener());
    workbook.worksheets.onChanged.add(notify);
    workbook.worksheets.onCalculated.add(notify);
    await workbook.context.sync();
  };
  return {
    selection: () =>
      run(async (context) => {
        const range = context.workbook.getSelectedRange().load(BOX);
        const sheet = range.worksheet.load("id");
        await context.sync();
        return { sheetId: sheet.id, ...boxOf(range) };
      }),
    read: (area) =>
      run(async (context) => {
        const sheet = context.workbook.worksheets.getItem(area.sheetId).load("name");
        const used = await usedBox(sheet);
        const box = used && overlap(area, used);
        if (!box) return { sheetName: sheet.name, row: area.row, column: area.column, values: [] };
        checkReadable(box);
        return { sheetName: sheet.name, row: box.row, column: box.column, values: await readBox(sheet, box) };
      }),
    watch(listener) {
      // Excel refuses while a cell is being edited; the next call then tries again.
      subscribed ??= run(subscribe).catch(() => (subscribed = undefined));
      listeners.add(listener);
      return () => listeners.delete(listener);
    },
    insert: (formula, result) =>
      run(async (context) => {
        const active = context.workbook.getActiveCell().load(BOX);
        const sheet = active.worksheet;
        const used = await usedBox(sheet);
        const room = await findRoom({ ...boxOf(active), ...result }, used, (box) => isFree(sheet, box));
        const cell = sheet.getCell(room.row, room.column);
        cell.formulas = [[formula]];
        cell.select();
        await context.sync();
        return addressOf({ ...room, rows: 1, columns: 1 });
      }),
    addWorksheet: (worksheet) => run((context) => addWorksheet(context, worksheet)),
  };
}
