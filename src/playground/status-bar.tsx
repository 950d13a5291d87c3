import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { cellName } from "../formula/address";
import { Icon } from "../taskpane/parts/icon";
import type { Place } from "./grid/calls";
import { errorAt, withWarnings } from "./grid/errors";
import { WAITING } from "./grid/functions";
import type { Grid } from "./grid/grid";
import type { StorageStatus } from "./storage/autosave";

/** The message of the active cell's error or warning, or of the cell just entered, which Enter has left by then. */
export function StatusBar({ grid, storage }: { grid: Grid; storage: StorageStatus }): JSX.Element {
  const { workbook, recalculation, warnings } = grid;
  const [{ problem, warned, busy }, setStatus] = useState<{ problem?: string; warned?: boolean; busy: boolean }>({
    busy: true,
  });
  useEffect(() => {
    const { api, book } = workbook;
    let entered: Place | undefined;
    const refresh = (): void => {
      const sheet = book.getActiveSheet();
      const at = sheet.getSelection()?.getCurrentCell();
      const active = at && { sheetId: sheet.getSheetId(), row: at.actualRow, column: at.actualColumn };
      const [problem] = [active, entered].flatMap((place) => {
        const error = place && place.sheetId === sheet.getSheetId() && errorAt(workbook, recalculation.calls, place);
        if (!error || error.error === WAITING.error) return [];
        return `${cellName(place.row, place.column)} is ${error.error} ${withWarnings(error, warnings.at(place))}`;
      });
      const [warning] = [active, entered].flatMap((place) => {
        const said = place?.sheetId === sheet.getSheetId() ? warnings.at(place).join(" ") : "";
        return said ? `${cellName(place!.row, place!.column)} has a warning. ${said}` : [];
      });
      setStatus({ problem: problem ?? warning, warned: !problem, busy: recalculation.busy });
    };
    const subscriptions = [
      api.addEvent(api.Event.SheetEditEnded, ({ worksheet, row, column }) => {
        entered = { sheetId: worksheet.getSheetId(), row, column };
      }),
      api.addEvent(api.Event.SelectionChanged, refresh),
      api.addEvent(api.Event.ActiveSheetChanged, refresh),
      api.getFormula().calculationEnd(refresh),
    ];
    refresh();
    return () => subscriptions.forEach((subscription) => subscription.dispose());
  }, [grid]);
  const stored = !storage.changed ? "Stored in this browser" : storage.problem ? "Not stored" : "Storing…";
  return (
    <div class="rk pg-status">
      <p role="status" class={problem ? `pg-problem${warned ? " pg-warned" : ""}` : "rk-hint"}>
        {problem && <Icon name={warned ? "warning" : "error"} />}
        <span title={problem}>{problem ?? "Type =RISK. in a cell to see the functions. Ctrl+F6 leaves the grid."}</span>
      </p>
      <p class="rk-hint pg-state">
        {busy ? "Computing…" : "Ready"} · {storage.problem && !storage.changed ? "Not stored" : stored}
      </p>
    </div>
  );
}
