import type { IWorkbookData } from "@univerjs/presets";
import type { Engine } from "../../engine/engine";
import type { Sheet } from "../../taskpane/sheet/sheet";
import { START_SHEET } from "../start-sheet";
import type { Autosave } from "../storage/autosave";
import type { CellCalls } from "./calls";
import { moveChartsWithCells } from "./charts";
import { explainErrors } from "./errors";
import { dataOfSheet } from "./new-sheet";
import { createPlaygroundSheet } from "./playground-sheet";
import { connectEngine, onEdit } from "./recalculation";
import { type OpenWorkbook, openWorkbook, startUniver } from "./univer";

export interface Grid {
  readonly workbook: OpenWorkbook;
  readonly calls: CellCalls;
  readonly sheet: Sheet;
  /** Whether it holds the work of an earlier visit. */
  readonly restored: boolean;
}

export async function openGrid(
  container: HTMLElement,
  dark: boolean,
  engine: Engine,
  autosave: Autosave,
): Promise<Grid> {
  const open = (data: Partial<IWorkbookData>): OpenWorkbook => openWorkbook(startUniver(container, dark), data);
  const restored = await autosave.restore(open);
  const workbook =
    restored ??
    open({ id: "playground", sheetOrder: ["start"], sheets: { start: { id: "start", ...dataOfSheet(START_SHEET) } } });
  const calls = connectEngine(workbook, engine);
  explainErrors(workbook, calls);
  moveChartsWithCells(workbook);
  autosave.start(() => workbook.model.getSnapshot());
  onEdit(workbook, () => autosave.noteEdit());
  return { workbook, calls, sheet: createPlaygroundSheet(workbook), restored: restored !== undefined };
}
