// Univer keeps only an error's code. Its message is found from the calls of the formula that gave it.
import { CellAlertManagerService } from "@univerjs/preset-sheets-core";
import { type CellError, isError } from "../../cells/cell";
import { covers } from "../../taskpane/sheet/places";
import type { CellCalls, Place } from "./calls";
import { WAITING } from "./functions";
import { spillsOf } from "./extent";
import type { OpenWorkbook } from "./univer";
import { cellReader } from "./values";

const POPUP_WIDTH = 320;

const GENERAL_MESSAGES: Readonly<Record<string, string>> = {
  [WAITING.error]: WAITING.message,
  "#SPILL!": "The result needs more cells than are empty below and to the right. Clear them, or move the formula.",
  "#NAME?": "A name is unknown. Our functions start with RISK., and text needs quotes.",
};

/** The cell's error, if it shows one that can be explained. */
export function errorAt(workbook: OpenWorkbook, calls: CellCalls, place: Place): CellError | undefined {
  const { sheetId, row, column } = place;
  const shown = cellReader(workbook, sheetId)(row, column);
  if (!isError(shown)) return undefined;
  const anchor = spillsOf(workbook, sheetId).find((box) => covers(box, row, column)) ?? place;
  const own = calls
    .resultsAt({ sheetId, row: anchor.row, column: anchor.column })
    .map((result) => (isError(result) ? result : result.value[row - anchor.row]?.[column - anchor.column]))
    .find((cell): cell is CellError => isError(cell) && cell.error === shown.error);
  const message = own?.message || GENERAL_MESSAGES[shown.error];
  return message ? { ...shown, message } : undefined;
}

/** A slip in a formula, such as a distribution without its quotes, is often the cause of its error. */
export const withWarnings = (error: CellError, warnings: readonly string[]): string =>
  [...warnings, error.message].join(" ");

/** Puts the message in place of the general one in the note that Univer shows beside a selected error. */
export function explainErrors(
  workbook: OpenWorkbook,
  calls: CellCalls,
  warningsAt: (place: Place) => readonly string[],
): void {
  const alerts = workbook.injector.get(CellAlertManagerService);
  const show = alerts.showAlert.bind(alerts);
  alerts.showAlert = (alert) => {
    const { subUnitId, row, col } = alert.location;
    const place = { sheetId: subUnitId, row, column: col };
    const error = errorAt(workbook, calls, place);
    if (!error) return show(alert);
    if (error.error === WAITING.error) return alerts.removeAlert(alert.key);
    const message = withWarnings(error, warningsAt(place));
    // Univer asks again at every calculation, and showing it again would make it flicker.
    const shown = alerts.currentAlert.get(alert.key)?.alert;
    if (shown?.message === message && JSON.stringify(shown.location) === JSON.stringify(alert.location)) return;
    show({ ...alert, title: error.error, message, width: POPUP_WIDTH });
  };
}
