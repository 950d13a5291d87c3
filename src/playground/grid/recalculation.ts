// Keeps Univer's calculation and the engine's calls in step.
import type { IUnitRange } from "@univerjs/presets";
import {
  FormulaExecutedStateType,
  FormulaExecuteStageType,
  type ISetFormulaCalculationResultMutation,
  SetFormulaCalculationResultMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/preset-sheets-core";
import type { Engine } from "../../engine/engine";
import { sizeOf } from "../../taskpane/sheet/places";
import type { Area } from "../../taskpane/sheet/sheet";
import { CellCalls, type KnownResults, type Place } from "./calls";
import { growSheet } from "./extent";
import { registerFunctions } from "./functions";
import { watchSpills } from "./spills";
import { onEdit, type OpenWorkbook } from "./univer";
import { holdVolatiles, type Volatiles } from "./volatile";

/** Results that arrive this close together share one calculation; while others are on their way, the second holds. */
const [GATHER_MS, LONGEST_GATHER_MS] = [20, 160];
const FINISH_POLL_MS = 100;
/** Ends the following of spills that feed each other in a circle. */
const LONGEST_CHAIN_OF_SPILLS = 100;
/** After these, a formula may stand in another cell without having been calculated there. */
const MOVES_FORMULAS = /^sheet\.mutation\.((insert|remove)-(row|col|sheet)|move-(range|row|col)|reorder-range)/;
/** A calculation has a second round for the readers of what the first has spilled. */
const ROUNDS = [FormulaExecuteStageType.START_CALCULATION, FormulaExecuteStageType.START_CALCULATION_ARRAY_FORMULA];

export class Recalculation {
  readonly calls: CellCalls;
  private readonly volatiles: Volatiles;
  private readonly changedSpills: ReturnType<typeof watchSpills>;
  private due: Area[] = [];
  private stage?: FormulaExecuteStageType;
  private firstRound = 0;
  private chain = 0;
  private started = false;
  private closed = false;
  /** Called when a call has got its final result. */
  onSettled?: () => void;

  constructor(
    private readonly workbook: OpenWorkbook,
    engine: Engine,
    known: KnownResults,
  ) {
    const { api } = workbook;
    this.calls = new CellCalls(engine, known, (place, result, settled) => {
      if (settled) this.onSettled?.();
      const { rows, columns } = sizeOf(result);
      growSheet(workbook, place.sheetId, place.row + rows, place.column + columns);
      this.recalculateCell(place);
    });
    registerFunctions(workbook, this.calls);
    this.volatiles = holdVolatiles(workbook);
    this.changedSpills = watchSpills(workbook);
    api.getFormula().calculationProcessing(({ stage }) => this.reach(stage));
    api.getFormula().calculationEnd((state) => this.end(state));
    api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
      if (id === SetFormulaCalculationResultMutation.id) this.apply(params as ISetFormulaCalculationResultMutation);
    });
    api.addEvent(api.Event.SheetEditEnded, ({ worksheet, row, column, isConfirm }) => {
      if (isConfirm) this.restart({ sheetId: worksheet.getSheetId(), row, column });
    });
    onEdit(workbook, (mutation) => {
      this.chain = 0;
      this.volatiles.renew();
      if (MOVES_FORMULAS.test(mutation)) this.trigger({ forceCalculation: true });
    });
  }

  /** Whether some cell does not have its final value yet. */
  get busy(): boolean {
    return this.stage !== undefined || this.due.length > 0 || this.calls.unsettled > 0;
  }

  /** Resolves once the workbook has been calculated and is not busy; never, if it is closed before. */
  async finished(): Promise<void> {
    while (!this.started || this.busy || this.closed) {
      await new Promise((resolve) => this.closed || setTimeout(resolve, FINISH_POLL_MS));
    }
  }

  close(): void {
    this.closed = true;
    this.calls.forget(() => true);
    this.calls.cancelUnused();
  }

  private reach(stage: FormulaExecuteStageType): void {
    if (stage !== this.stage && ROUNDS.includes(stage)) {
      const round = this.calls.startRound();
      if (stage === ROUNDS[0]) this.firstRound = round;
      this.volatiles.startRound();
    }
    this.stage = stage;
  }

  private apply({ unitData }: ISetFormulaCalculationResultMutation): void {
    const wasCalculated = ({ sheetId, row, column }: Place): boolean => {
      const cell = unitData[this.workbook.model.getUnitId()]?.[sheetId]?.[row]?.[column];
      return !!cell && !cell.f && !cell.si;
    };
    // A cell that was calculated without making a call has none left: its formula is another, or took another branch.
    this.calls.forget((place, round) => round < this.firstRound && wasCalculated(place));
    const changed = this.changedSpills(wasCalculated);
    if (this.chain++ < LONGEST_CHAIN_OF_SPILLS) changed.forEach((area) => this.recalculate(area));
  }

  private end(state: FormulaExecutedStateType): void {
    [this.stage, this.started] = [undefined, true];
    if (state === FormulaExecutedStateType.STOP_EXECUTION) return;
    this.calls.forget(({ sheetId, row, column }) => {
      const cell = this.workbook.model.getSheetBySheetId(sheetId)?.getCellRaw(row, column);
      return !cell?.f && !cell?.si;
    });
    this.calls.cancelUnused();
  }

  /** Entering a formula again starts it again, which is how a stopped simulation is run to its end. */
  private restart(edited: Place): void {
    if (this.calls.resultsAt(edited).length === 0) return;
    this.calls.restart(edited);
    this.recalculateCell(edited);
  }

  private recalculateCell(place: Place): void {
    this.chain = 0;
    this.recalculate({ ...place, rows: 1, columns: 1 });
  }

  private recalculate(area: Area): void {
    if (this.due.push(area) === 1) setTimeout(() => this.recalculateDue(GATHER_MS), GATHER_MS);
  }

  private recalculateDue(waited: number): void {
    if (this.closed) return;
    // Univer would drop a calculation that is under way, so a slow one would never end beside a simulation.
    if (this.stage !== undefined || (this.calls.unsettled > 0 && waited < LONGEST_GATHER_MS))
      return void setTimeout(() => this.recalculateDue(waited + GATHER_MS), GATHER_MS);
    const dirtyRanges = this.due.map(({ sheetId, row, column, rows, columns }) => ({
      unitId: this.workbook.model.getUnitId(),
      sheetId,
      range: { startRow: row, endRow: row + rows - 1, startColumn: column, endColumn: column + columns - 1 },
    }));
    this.due = [];
    this.trigger({ dirtyRanges });
  }

  private trigger(dirty: { forceCalculation: true } | { dirtyRanges: IUnitRange[] }): void {
    void this.workbook.api.executeCommand(SetTriggerFormulaCalculationStartMutation.id, dirty, { onlyLocal: true });
  }
}
