import {
  CommandType,
  createUniver,
  type FUniver,
  type Injector,
  type IWorkbookData,
  LocaleType,
  type Workbook,
} from "@univerjs/presets";
import { CalculationMode, type FWorkbook, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import "@univerjs/preset-sheets-core/lib/index.css";

/** A sheet starts with this size, and grows when data or a result needs more. */
export const NEW_SHEET = { rowCount: 10_000, columnCount: 40 };

export interface Spreadsheet {
  readonly api: FUniver;
  readonly injector: Injector;
}

/** Univer's facade, and the model beneath it for what the facade does not offer. */
export interface OpenWorkbook extends Spreadsheet {
  readonly book: FWorkbook;
  readonly model: Workbook;
}

export function startUniver(container: HTMLElement, darkMode: boolean): Spreadsheet {
  const { univer, univerAPI } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    darkMode,
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        // A spilled result is not stored, so every formula runs again on opening.
        formula: { initialFormulaComputing: CalculationMode.FORCED },
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
        footer: {
          sheetBar: true,
          statisticBar: true,
          menus: false,
          zoomSlider: false,
          addSheetButtonConfig: { defaultRowCount: NEW_SHEET.rowCount, defaultColumnCount: NEW_SHEET.columnCount },
        },
      }),
    ],
  });
  return { api: univerAPI, injector: univer.__getInjector() };
}

export function openWorkbook(spreadsheet: Spreadsheet, data: Partial<IWorkbookData>): OpenWorkbook {
  const book = spreadsheet.api.createWorkbook(data);
  return { ...spreadsheet, book, model: book.getWorkbook() };
}

/** Calls `listener` after each change of the workbook that is not a formula's result. Returns what ends that. */
export function onEdit({ api }: Spreadsheet, listener: (mutation: string) => void): () => void {
  const subscription = api.addEvent(api.Event.CommandExecuted, ({ id, type, options }) => {
    if (type === CommandType.MUTATION && !options?.onlyLocal && !id.startsWith("doc.")) listener(id);
  });
  return () => subscription.dispose();
}

/** What the user is still typing belongs to the sheet before anything is read from it or added to it. */
export async function finishTyping({ book }: OpenWorkbook): Promise<void> {
  if (book.isCellEditing()) await book.endEditingAsync(true);
}
