// Univer writes a number that is too long for its cell as 1.6489E-01. Excel drops decimals, and so does this.
import { CellValueType, InterceptorEffectEnum, isDefaultFormat } from "@univerjs/presets";
import { INTERCEPTOR_POINT, ISheetClipboardService, SheetInterceptorService } from "@univerjs/preset-sheets-core";
import type { Spreadsheet } from "./univer";

/** Of the default font; the margin includes what Univer keeps spare. */
const [DIGIT_PIXELS, MARGIN_PIXELS] = [8.2, 10];
const SMALLEST_WITHOUT_EXPONENT = 1e-4;
const [FEWEST_DIGITS, MOST_DIGITS] = [3, 10];

/** The most digits that fit in so many characters; x itself if too few would be left. */
function roundedToFit(x: number, characters: number): number {
  if (Math.abs(x) < SMALLEST_WITHOUT_EXPONENT) return x;
  for (let digits = MOST_DIGITS; digits >= Math.max(FEWEST_DIGITS, Math.log10(Math.abs(x))); digits--) {
    const rounded = Number(x.toPrecision(digits));
    if (String(rounded).length <= characters) return rounded;
  }
  return x;
}

export function fitNumbersToCells({ injector }: Spreadsheet): void {
  // What is copied keeps its digits.
  let copying = false;
  injector.get(ISheetClipboardService).addClipboardHook({
    id: "ruinkit-digits",
    onBeforeCopy: () => void (copying = true),
    onAfterCopy: () => void (copying = false),
  });
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    displayOnly: true,
    // After spilled values are put in, and before numbers are formatted.
    priority: 50,
    effect: InterceptorEffectEnum.Value,
    handler: (cell, { worksheet, row, col }, next) => {
      const isNumber = cell?.t === CellValueType.NUMBER && typeof cell.v === "number" && !Number.isInteger(cell.v);
      if (copying || !isNumber || !isDefaultFormat(worksheet.getComposedCellStyleByCellData(row, col, cell).n?.pattern))
        return next(cell);
      const characters = (worksheet.getColumnWidth(col) - MARGIN_PIXELS) / DIGIT_PIXELS;
      return next({ ...cell, v: roundedToFit(cell.v as number, characters) });
    },
  });
}
