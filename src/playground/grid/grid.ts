import type { IWorkbookData } from "@univerjs/presets";
import { IDefinedNamesService } from "@univerjs/preset-sheets-core";
import type { Engine } from "../../engine/engine";
import type { Sheet } from "../../taskpane/sheet/sheet";
import { markWarnings } from "../warnings/marks";
import { Warnings } from "../warnings/warnings";
import { repairIf } from "./branches";
import type { KnownResults } from "./calls";
import { formatTexts, keepColoursLegible } from "./display";
import { explainErrors } from "./errors";
import { growSheetsToReferences } from "./extent";
import { keepExtras } from "./extras";
import { followNameBox } from "./go-to";
import { fitRows } from "./heights";
import { fitToPhones } from "./narrow";
import { createPlaygroundSheet } from "./playground-sheet";
import { Recalculation } from "./recalculation";
import { copySpilledValues } from "./spills";
import { widenSyntax } from "./syntax";
import { keepTables } from "./tables";
import { NAMES_RESOURCE } from "./to-grid";
import { helpTyping } from "./typing";
import { type OpenWorkbook, openWorkbook, startUniver } from "./univer";

export interface Grid {
  readonly workbook: OpenWorkbook;
  readonly recalculation: Recalculation;
  readonly sheet: Sheet;
  readonly warnings: Warnings;
  /** All that is needed to open it again. */
  snapshot(): IWorkbookData;
  /** Stops its calls, and takes it off the page. */
  close(): void;
}

export interface GridHost {
  readonly container: HTMLElement;
  readonly dark: boolean;
  readonly engine: Engine;
}

function equip(workbook: OpenWorkbook, engine: Engine, known: KnownResults): Recalculation {
  const recalculation = new Recalculation(workbook, engine, known);
  widenSyntax(workbook);
  repairIf(workbook);
  helpTyping(workbook);
  formatTexts(workbook);
  keepColoursLegible(workbook);
  growSheetsToReferences(workbook);
  keepExtras(workbook);
  keepTables(workbook);
  fitRows(workbook);
  copySpilledValues(workbook);
  return recalculation;
}

export function openGrid(
  { container, dark, engine }: GridHost,
  data: Partial<IWorkbookData>,
  known: KnownResults,
): Grid {
  const spreadsheet = startUniver(container, dark);
  try {
    const workbook = openWorkbook(spreadsheet, data);
    const recalculation = equip(workbook, engine, known);
    const warnings = new Warnings(workbook, recalculation.calls);
    explainErrors(workbook, recalculation.calls, (place) => warnings.at(place));
    markWarnings(workbook, recalculation.calls, warnings);
    const stopFollowing = followNameBox(workbook);
    const stopFitting = fitToPhones(workbook);
    return {
      workbook,
      recalculation,
      warnings,
      sheet: createPlaygroundSheet(workbook),
      snapshot() {
        const names = workbook.injector.get(IDefinedNamesService).getDefinedNameMap(workbook.model.getUnitId());
        return {
          ...workbook.model.getSnapshot(),
          resources: [{ name: NAMES_RESOURCE, data: JSON.stringify(names ?? {}) }],
        };
      },
      close() {
        stopFollowing();
        stopFitting();
        recalculation.close();
        spreadsheet.close();
      },
    };
  } catch (error) {
    spreadsheet.close();
    throw error;
  }
}
