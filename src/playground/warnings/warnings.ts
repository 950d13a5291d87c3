// The warnings of the grid's formulas: the adviser's, and those that came with their results. No call is made for them.
import { callsWorksheetFunction, type Review, startReview } from "../../adviser/review";
import { isError, type Result } from "../../cells/cell";
import { InvalidInput } from "../../core/errors";
import { bareName } from "../../formula/catalogue";
import { evaluateFormulaSync, warningOf } from "../../formula/evaluate";
import type { Checkable, FormulaCell } from "../../taskpane/check/check";
import { type CellCalls, keyOfPlace, type Place } from "../grid/calls";
import { goTo } from "../grid/go-to";
import { finishTyping, onEdit, type OpenWorkbook } from "../grid/univer";
import { booksOf, formulaAt, type GridBook } from "./books";

/** A mark is found while its cell is painted. A longer range is data, of which the adviser needs only the ends. */
const MOST_CELLS_FOR_A_MARK = 20_000;

/** While results keep arriving, the marks are found anew only this often. */
const STALE_MARKS_MS = 2000;

export class Warnings implements Checkable {
  private books?: (place: Place) => GridBook;
  private readonly known = new Map<string, readonly string[]>();
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly workbook: OpenWorkbook,
    private readonly calls: CellCalls,
  ) {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const forget = (): void => {
      clearTimeout(timer);
      [this.books, timer] = [undefined, undefined];
      this.known.clear();
      this.listeners.forEach((listener) => listener());
    };
    workbook.api.getFormula().calculationEnd(() => {
      this.books = undefined;
      if (calls.unsettled === 0) forget();
      else timer ??= setTimeout(forget, STALE_MARKS_MS);
    });
    workbook.injector.onDispose(() => clearTimeout(timer));
    onEdit(workbook, forget);
  }

  at(place: Place): readonly string[] {
    const key = keyOfPlace(place);
    if (!this.known.has(key)) {
      const formula = formulaAt(this.workbook, place) ?? "";
      if (formula === "") return [];
      this.known.set(
        key,
        callsWorksheetFunction(formula) ? this.review(place, formula, MOST_CELLS_FOR_A_MARK).warnings : [],
      );
    }
    return this.known.get(key)!;
  }

  /** Calls `listener` when warnings may have changed. Returns a function that ends the subscription. */
  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  async read(): ReturnType<Checkable["read"]> {
    await finishTyping(this.workbook);
    const formulas: FormulaCell[] = [];
    for (const sheet of this.workbook.model.getSheets()) {
      const [sheetId, sheetName] = [sheet.getSheetId(), sheet.getName()];
      sheet.getCellMatrix().forValue((row, column, cell) => {
        const formula = cell?.f || cell?.si ? formulaAt(this.workbook, { sheetId, row, column }) : undefined;
        if (formula && callsWorksheetFunction(formula)) formulas.push({ sheetId, sheetName, row, column, formula });
      });
    }
    return { formulas, skipped: [], review: async (cell) => this.review(cell, cell.formula, Infinity) };
  }

  async select({ sheetId, row, column }: Place): Promise<void> {
    await finishTyping(this.workbook);
    const sheet = this.workbook.book.getSheetBySheetId(sheetId);
    if (!sheet) throw new InvalidInput("The sheet is gone. Check the workbook again.");
    if (sheet.isSheetHidden()) throw new InvalidInput("The sheet is hidden. Unhide it, then try again.");
    await goTo(sheet, { row, column, rows: 1, columns: 1 });
  }

  private review(place: Place, formula: string, mostCells: number): Review {
    const book = (this.books ??= booksOf(this.workbook))(place);
    const made = this.calls.callsAt(place);
    const { around, conclude } = startReview(book);
    const outcome = evaluateFormulaSync(formula, {
      ...around,
      cells(area) {
        if (book.sizeOf(area) > mostCells) throw new InvalidInput("The range is too long to read for a mark.");
        return book.cells(area);
      },
      // A nested result is known where the cell has made only one call of that function.
      call(name): Result | undefined {
        const named = made.filter((call) => call.name === bareName(name));
        return named.length === 1 ? named[0].result : undefined;
      },
    });
    const { warnings, complete } = conclude(outcome);
    const given = made.flatMap(({ name, result }) =>
      result && !isError(result) ? (result.warnings ?? []).map((warning) => warningOf(name, warning)) : [],
    );
    return {
      warnings: [...new Set([...warnings, ...given])],
      complete: complete && made.every(({ result }) => result),
    };
  }
}
