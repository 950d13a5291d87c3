// What Univer leaves undone for results that spill.
import type { ICellDataWithSpanAndDisplay } from "@univerjs/presets";
import { ISheetClipboardService } from "@univerjs/preset-sheets-core";
import { digestOfText } from "../../engine/digest";
import { formatCell } from "../../taskpane/format";
import { covers } from "../../taskpane/sheet/places";
import type { Area } from "../../taskpane/sheet/sheet";
import { keyOfPlace, type Place } from "./calls";
import { boxOf, spillsOf } from "./extent";
import type { OpenWorkbook } from "./univer";
import { cellReader, dataOfCell, readBox } from "./values";

/**
 * Univer recalculates the readers of a spill, but not the readers of what they spill in turn, which would keep their
 * old values. The returned function tells where spills have changed, among those whose formula has just been calculated.
 */
export function watchSpills(workbook: OpenWorkbook): (wasCalculated: (place: Place) => boolean) => Area[] {
  let known = new Map<string, { area: Area; digest: string }>();
  return (wasCalculated) => {
    const before = known;
    known = new Map();
    for (const sheetId of workbook.model.getSheets().map((sheet) => sheet.getSheetId())) {
      for (const box of spillsOf(workbook, sheetId)) {
        const area = { ...box, sheetId };
        const kept = !wasCalculated(area) && before.get(keyOfPlace(area));
        known.set(
          keyOfPlace(area),
          kept || { area, digest: digestOfText(JSON.stringify(readBox(workbook, sheetId, box))) },
        );
      }
    }
    const differing = (these: typeof known, those: typeof known): Area[] =>
      [...these].filter(([key, { digest }]) => those.get(key)?.digest !== digest).map(([, { area }]) => area);
    return [...differing(known, before), ...differing(before, known)];
  };
}

/** Univer copies spilled cells as blanks. Beside their formula they are text for the clipboard only, so that it can spill again. */
export function copySpilledValues(workbook: OpenWorkbook): void {
  let spilledAt: ((row: number, column: number) => ICellDataWithSpanAndDisplay | undefined) | undefined;
  workbook.injector.get(ISheetClipboardService).addClipboardHook({
    id: "ruinkit-spills",
    onBeforeCopy(_unitId, sheetId, range) {
      const [spills, read] = [spillsOf(workbook, sheetId), cellReader(workbook, sheetId)];
      spilledAt = (row, column) => {
        const spill = spills.find((box) => covers(box, row, column));
        const raw = workbook.model.getSheetBySheetId(sheetId)?.getCellRaw(row, column);
        if (!spill || raw?.f || (raw?.v ?? "") !== "") return undefined;
        const cell = read(row, column);
        // Univer pastes a number of more than 15 digits as text.
        const displayV = typeof cell === "number" ? String(Number(cell.toPrecision(15))) : formatCell(cell);
        return { ...raw, ...(!covers(boxOf(range), spill.row, spill.column) && dataOfCell(cell)), displayV };
      };
    },
    getCellValueBySpecialMatrix: (row, column) => spilledAt?.(row, column),
  });
}
