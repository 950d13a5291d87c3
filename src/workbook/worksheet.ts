import { type Cell, CELL_TEXT_LIMIT, isError } from "../cells/cell";
import { InvalidInput, quote } from "../core/errors";
import { cellName } from "../formula/address";
import { escapeOfficeText, tag } from "./markup";
import { linkId, RELATIONSHIPS, SPREADSHEET } from "./package";
import { storedFormula } from "./stored-formula";
import type { Styles } from "./styles";
import { type Sheet, type SheetCell, spilledRows } from "./workbook";

const LONGEST_EXCEL_FORMULA = 8192;
const LARGEST_FONT_OF_A_PLAIN_ROW = 11;

/** A file holds a newer error, such as #SPILL!, as #VALUE!. */
const STORABLE_ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

/** A cell's type and its content. Text is never written where a formula is read. */
function valueXml(value: Cell | undefined, computed: boolean): [string | undefined, string] {
  const stored = (text: string): string => `<v>${text}</v>`;
  if (value === null || value === undefined) return [undefined, ""];
  if (isError(value)) return ["e", stored(STORABLE_ERRORS.includes(value.error) ? value.error : "#VALUE!")];
  if (typeof value === "boolean") return ["b", stored(value ? "1" : "0")];
  if (typeof value === "number")
    return Number.isFinite(value) ? [undefined, stored(`${value}`)] : ["e", stored("#NUM!")];
  const text = escapeOfficeText(value);
  return computed ? ["str", stored(text)] : ["inlineStr", `<is><t xml:space="preserve">${text}</t></is>`];
}

function checkCell({ value, formula = "" }: SheetCell, place: () => string): void {
  if (formula.length > LONGEST_EXCEL_FORMULA) {
    throw new InvalidInput(
      `The formula in ${place()} has over Excel's ${LONGEST_EXCEL_FORMULA} characters. Put its data in cells.`,
    );
  }
  if (typeof value === "string" && value.length > CELL_TEXT_LIMIT) {
    throw new InvalidInput(`The text in ${place()} has over Excel's ${CELL_TEXT_LIMIT} characters. Shorten it.`);
  }
}

/** Every formula is a dynamic array, as in today's Excel: `cm` points to the part that says so. */
function cellXml(cell: SheetCell, row: number, column: number, styles: Styles): string {
  const { value, formula, stored, style } = cell;
  const r = cellName(row, column);
  const [t, content] = valueXml(value, Boolean(formula));
  const s = style && styles.indexOf(style);
  if (!formula) return content || s ? tag("c", { r, s, t }, content) : "";
  const last = stored?.length ? cellName(row + stored.length - 1, column + stored[0].length - 1) : r;
  const f = tag("f", { t: "array", ref: last === r ? r : `${r}:${last}` }, escapeOfficeText(storedFormula(formula)));
  return tag("c", { r, s, t, cm: 1 }, f, content);
}

export function worksheetXml(sheet: Sheet, styles: Styles): string {
  const rows = spilledRows(sheet).map((cells, i) => {
    const written = cells.map((cell, j) => {
      if (!cell) return "";
      checkCell(cell, () => `${cellName(i, j)} of ${quote(sheet.name)}`);
      return cellXml(cell, i, j, styles);
    });
    const size = cells.reduce((most, cell) => Math.max(most, cell?.style?.size ?? 0), 0);
    const height = size > LARGEST_FONT_OF_A_PLAIN_ROW ? { ht: 1.5 * size, customHeight: 1 } : {};
    return cells.length > 0 ? tag("row", { r: i + 1, ...height }, written.join("")) : "";
  });
  const columns = (sheet.widths ?? []).flatMap((width, j) =>
    width ? tag("col", { min: j + 1, max: j + 1, width: Math.min(width, 255), customWidth: 1 }) : [],
  );
  return tag(
    "worksheet",
    { xmlns: SPREADSHEET, "xmlns:r": RELATIONSHIPS },
    columns.length > 0 && tag("cols", {}, columns.join("")),
    tag("sheetData", {}, rows.join("")),
    Boolean(sheet.charts?.length) && tag("drawing", { "r:id": linkId(0) }),
  );
}
