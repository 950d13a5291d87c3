import {
  CommandType,
  createUniver,
  type FUniver,
  type Injector,
  type IWorkbookData,
  LocaleType,
  mergeLocales,
  type Workbook,
} from "@univerjs/presets";
import { CalculationMode, type FWorkbook, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsSortPreset } from "@univerjs/preset-sheets-sort";
import sortingEnglish from "@univerjs/preset-sheets-sort/locales/en-US";
import "@univerjs/preset-sheets-core/lib/index.css";
import "@univerjs/preset-sheets-sort/lib/index.css";

/** A sheet starts with this size, and grows when data or a result needs more. */
export const NEW_SHEET = { rowCount: 10_000, columnCount: 40 };

const FIRST_FRAME_MS = 50;

export interface Spreadsheet {
  readonly api: FUniver;
  readonly injector: Injector;
  close(): void;
}

/** Univer's facade, and the model beneath it for what the facade does not offer. */
export interface OpenWorkbook extends Spreadsheet {
  readonly book: FWorkbook;
  readonly model: Workbook;
}

/** Univer's protection is by user accounts, which neither the browser's store nor a file could keep. */
const PROTECTION_MENUS = [
  "sheet.contextMenu.permission",
  "sheet.command.add-range-protection-from-toolbar",
  "sheet.command.add-range-protection-from-sheet-bar",
  "sheet.command.change-sheet-protection-from-sheet-bar",
  "sheet.command.delete-worksheet-protection-from-sheet-bar",
  "sheet.command.view-sheet-permission-from-sheet-bar",
];

/** While Univer starts it draws the toolbar anew for each menu that it gets, which would keep the cells waiting. */
function showToolbarLast(api: FUniver): () => void {
  const { TOOLBAR } = api.Enum.BuiltInUIPart;
  let timer: ReturnType<typeof setTimeout> | undefined;
  api.setUIVisible(TOOLBAR, false);
  api.addEvent(api.Event.LifeCycleChanged, ({ stage }) => {
    if (stage === api.Enum.LifecycleStages.Rendered)
      timer = setTimeout(() => api.setUIVisible(TOOLBAR, true), FIRST_FRAME_MS);
  });
  return () => clearTimeout(timer);
}

export function startUniver(parent: HTMLElement, darkMode: boolean): Spreadsheet {
  const container = parent.appendChild(document.createElement("div"));
  const { univer, univerAPI } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: mergeLocales(english, sortingEnglish) },
    darkMode,
    presets: [
      UniverSheetsCorePreset({
        container,
        ribbonType: "simple",
        menu: Object.fromEntries(PROTECTION_MENUS.map((id) => [id, { hidden: true }])),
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
      UniverSheetsSortPreset(),
    ],
  });
  const stopWaiting = showToolbarLast(univerAPI);
  const close = (): void => {
    stopWaiting();
    univerAPI.dispose();
    univer.dispose();
    container.remove();
  };
  return { api: univerAPI, injector: univer.__getInjector(), close };
}

export function openWorkbook(spreadsheet: Spreadsheet, data: Partial<IWorkbookData>): OpenWorkbook {
  const book = spreadsheet.api.createWorkbook(data);
  return { ...spreadsheet, book, model: book.getWorkbook() };
}

/** Calls `listener` after each change of the workbook that is not a formula's result. Returns what ends that. */
export function onEdit({ api }: Spreadsheet, listener: (mutation: string, params: unknown) => void): () => void {
  const subscription = api.addEvent(api.Event.CommandExecuted, ({ id, type, params, options }) => {
    if (type === CommandType.MUTATION && !options?.onlyLocal && !id.startsWith("doc.")) listener(id, params);
  });
  return () => subscription.dispose();
}

/** What the user is still typing belongs to the sheet before anything is read from it or added to it. */
export async function finishTyping({ book }: OpenWorkbook): Promise<void> {
  if (book.isCellEditing()) await book.endEditingAsync(true);
}
