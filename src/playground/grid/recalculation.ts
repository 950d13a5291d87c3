// Keeps Univer's calculation and the engine's calls in step.
import { CommandType, type IUnitRange } from "@univerjs/presets";
import {
  FormulaExecutedStateType,
  FormulaExecuteStageType,
  type ISetFormulaCalculationResultMutation,
  SetFormulaCalculationResultMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import { isError, type Result } from "../../cells/cell";
import type { Engine } from "../../engine/engine";
import { CellCalls, keyOfPlace, type Place } from "./calls";
import { registerFunctions } from "./functions";
import { growSheet } from "./extent";
import type { OpenWorkbook } from "./univer";
import { holdVolatiles } from "./volatile";

/** Results that arrive this close together share one calculation. */
const GATHER_MS = 20;
/** After these, a formula may stand in another cell without having been calculated there. */
const MOVES_FORMULAS = /^sheet\.mutation\.((insert|remove)-(row|col|sheet)|move-(range|row|col)|reorder-range)/;
const ROUND_STARTS = [
  FormulaExecuteStageType.START_CALCULATION,
  FormulaExecuteStageType.START_CALCULATION_ARRAY_FORMULA,
];

/** Calls `listener` after each change of the workbook that is not a formula's result. */
export function onEdit({ api }: OpenWorkbook, listener: (mutation: string) => void): () => void {
  const subscription = api.addEvent(api.Event.CommandExecuted, ({ id, type, options }) => {
    if (type === CommandType.MUTATION && !options?.onlyLocal && !id.startsWith("doc.")) listener(id);
  });
  return () => subscription.dispose();
}

export function connectEngine(workbook: OpenWorkbook, engine: Engine): CellCalls {
  const { api, model } = workbook;
  const unitId = model.getUnitId();
  const recalculate = (dirty: { forceCalculation: true } | { dirtyRanges: IUnitRange[] }): void =>
    void api.executeCommand(SetTriggerFormulaCalculationStartMutation.id, dirty, { onlyLocal: true });

  const due = new Map<string, IUnitRange>();
  let calculating = false;
  const recalculateDue = (): void => {
    // Univer would drop a calculation that is under way, so a slow one would never end beside a simulation.
    if (calculating) return void setTimeout(recalculateDue, GATHER_MS);
    recalculate({ dirtyRanges: [...due.values()] });
    due.clear();
  };
  const recalculateSoon = (place: Place): void => {
    const { sheetId, row, column } = place;
    if (due.size === 0) setTimeout(recalculateDue, GATHER_MS);
    due.set(keyOfPlace(place), {
      unitId,
      sheetId,
      range: { startRow: row, endRow: row, startColumn: column, endColumn: column },
    });
  };
  const calls = new CellCalls(engine, (place: Place, result: Result) => {
    const { sheetId, row, column } = place;
    if (!isError(result)) growSheet(workbook, sheetId, row + result.value.length, column + result.value[0].length);
    recalculateSoon(place);
  });
  registerFunctions(workbook, calls);
  const volatiles = holdVolatiles(workbook);

  let firstRound = 0;
  let lastStage: FormulaExecuteStageType | undefined;
  api.getFormula().calculationProcessing(({ stage }) => {
    if (stage !== lastStage && ROUND_STARTS.includes(stage)) {
      const round = calls.startRound();
      if (stage === ROUND_STARTS[0]) firstRound = round;
      volatiles.startRound();
    }
    lastStage = stage;
    calculating = true;
  });

  // A cell that was calculated without making a call has none left: its formula is another, or took another branch.
  api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
    if (id !== SetFormulaCalculationResultMutation.id) return;
    const sheets = (params as ISetFormulaCalculationResultMutation).unitData[unitId];
    calls.forget(({ sheetId, row, column }, round) => {
      const calculated = sheets?.[sheetId]?.[row]?.[column];
      return round < firstRound && !!calculated && !calculated.f && !calculated.si;
    });
  });

  api.getFormula().calculationEnd((state) => {
    calculating = false;
    if (state === FormulaExecutedStateType.STOP_EXECUTION) return;
    calls.forget(({ sheetId, row, column }) => {
      const cell = model.getSheetBySheetId(sheetId)?.getCellRaw(row, column);
      return !cell?.f && !cell?.si;
    });
    calls.cancelUnused();
  });

  onEdit(workbook, (mutation) => {
    volatiles.renew();
    if (MOVES_FORMULAS.test(mutation)) recalculate({ forceCalculation: true });
  });

  // Entering a formula again starts it again, which is how a stopped simulation is run to its end.
  api.addEvent(api.Event.SheetEditEnded, ({ worksheet, row, column, isConfirm }) => {
    const edited = { sheetId: worksheet.getSheetId(), row, column };
    if (!isConfirm || calls.resultsAt(edited).length === 0) return;
    calls.forget((place) => keyOfPlace(place) === keyOfPlace(edited));
    calls.cancelUnused();
    recalculateSoon(edited);
  });
  return calls;
}
