import type { Worksheet } from "@univerjs/presets";
import { FormulaDataModel } from "@univerjs/preset-sheets-core";
import { isError } from "../../cells/cell";
import type { Message } from "../../taskpane/parts/message-bar";
import type { Sheet, SheetCell } from "../../workbook/workbook";
import { writeXlsx } from "../../workbook/xlsx";
import { download } from "../download";
import { chartsOf } from "../grid/charts";
import { spillsOf } from "../grid/extent";
import { WAITING } from "../grid/functions";
import type { Grid } from "../grid/grid";
import { charactersOf, styleOfData } from "../grid/styles";
import { finishTyping, type OpenWorkbook } from "../grid/univer";
import { cellReader, readBox } from "../grid/values";

const FILE_NAME = "ruinkit.xlsx";
const XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

function sheetOf(workbook: OpenWorkbook, sheet: Worksheet): Sheet {
  const { injector, model } = workbook;
  const [formulas, sheetId] = [injector.get(FormulaDataModel), sheet.getSheetId()];
  const spills = new Map(spillsOf(workbook, sheetId).map((box) => [`${box.row}:${box.column}`, box]));
  const read = cellReader(workbook, sheetId);
  const contentOf = (row: number, column: number, isFormula: boolean): SheetCell => {
    const value = read(row, column);
    // A formula that was filled down is kept once, and this gives its text for each cell.
    const formula = isFormula && formulas.getFormulaStringByCell(row, column, sheetId, model.getUnitId());
    if (!formula) return { value };
    if (isError(value) && value.error === WAITING.error) return { formula };
    const spill = !(isError(value) && value.error === "#SPILL!") && spills.get(`${row}:${column}`);
    return { formula, stored: spill ? readBox(workbook, sheetId, spill) : [[value]] };
  };
  const rows: SheetCell[][] = [];
  sheet.getCellMatrix().forValue((row, column, cell) => {
    const style = model.getStyles().getStyleByCell(cell);
    (rows[row] ??= [])[column] = {
      ...contentOf(row, column, Boolean(cell?.f || cell?.si)),
      ...(style && { style: styleOfData(style) }),
    };
  });
  const widths = Array.from({ length: sheet.getColumnCount() }, (_, column) =>
    charactersOf(sheet.getColumnWidth(column)),
  );
  return { name: sheet.getName(), rows, widths, charts: chartsOf(sheet) };
}

export async function saveForExcel({ workbook, recalculation }: Grid): Promise<Message> {
  await finishTyping(workbook);
  const sheets = workbook.model.getSheets().map((sheet) => sheetOf(workbook, sheet));
  download(FILE_NAME, writeXlsx({ title: "ruinkit", sheets }), XLSX);
  if (recalculation.busy) {
    return {
      tone: "warning",
      text: `Saved ${FILE_NAME} while some cells were still being computed. Save again for their final values.`,
    };
  }
  return {
    tone: "success",
    text: `Saved ${FILE_NAME}. Its RISK formulas recalculate in an Excel that has the add-in.`,
  };
}
