// The slips that show only in the sheet: in a range's formats, or in what lies around it.
import { type Cell, isBlank, SHEET_ROWS } from "../cells/cell";
import { sum } from "../core/numeric/elementary";
import { isNumeral } from "../core/text/numerals";
import { type Area, areaName, cellName } from "../formula/address";
import type { Book } from "../formula/book";
import { plainName } from "../formula/builtins";
import type { Formula } from "../formula/parse";
import { type Place, takesLaw } from "./places";

type Slip = (place: Place, book: Book) => string | undefined;

/** Whether a range holds dates is judged from so many of its first rows, columns and numbers. */
const [ROWS_SEEN, COLUMNS_SEEN, NUMBERS_SEEN] = [1000, 100, 50];
/** Parameters that are declared as plain ranges, and hold amounts. */
const RANGES_OF_AMOUNTS = /(^|_)(data|values|losses|amounts|ratios|insured)$/;
/** Functions that hand on the cells of their first argument. */
const SELECTING = ["FILTER", "SORT", "TRANSPOSE"];

const isNumber = (cell: Cell | undefined): boolean =>
  typeof cell === "number" || (typeof cell === "string" && isNumeral(cell));

function areaOf(formula: Formula | undefined, book: Book): Area | undefined {
  if (!formula || formula.kind === "constant" || formula.kind === "chain" || formula.kind === "call") return undefined;
  return formula.kind === "reference" ? formula.area : book.locate(formula);
}

/** The formula whose cells reach the function unchanged. */
function selected(formula: Formula | undefined): Formula | undefined {
  return formula?.kind === "call" && SELECTING.includes(plainName(formula.name)) ? selected(formula.args[0]) : formula;
}

/** The references whose cells reach the function one by one, perhaps scaled. A table or a spill grows by itself. */
function fixedRanges(argument: Formula | undefined): Formula[] {
  const formula = selected(argument);
  if (formula?.kind === "chain")
    return [formula.first, ...formula.rest.map(([, operand]) => operand)].flatMap(fixedRanges);
  return formula?.kind === "reference" || formula?.kind === "name" ? [formula] : [];
}

/** A total or another formula under the numbers is not one more of them. */
function goesOnBelow(area: Area, book: Book): boolean {
  const { sheet, left, bottom } = area;
  if (bottom === area.top || bottom + 1 >= SHEET_ROWS) return false;
  const [last, below = [], next = []] = [0, 1, 2].map(
    (i) => book.cells({ ...area, top: bottom + i, bottom: bottom + i })[0],
  );
  const columns = last.flatMap((cell, j) => (isNumber(cell) ? j : []));
  const isTotal = (j: number): boolean => {
    if (isNumber(next[j])) return false;
    const total = Number(below[j]);
    const differs = (top: number): boolean => {
      const above = book.cells({ ...area, top, left: left + j, right: left + j }).flat();
      const miss = sum(above.filter((cell) => typeof cell === "number")) - total;
      return top === area.top ? Math.abs(miss) >= 1e-9 * Math.abs(total) : miss > total && total > 0;
    };
    // Of a long column of amounts, the last rows alone tell that it is not.
    return !differs(Math.max(area.top, bottom - ROWS_SEEN)) && !differs(area.top);
  };
  const isSummary = (j: number): boolean =>
    !!book.look(bottom + 1, left + j, sheet).formula && !book.look(bottom, left + j, sheet).formula;
  return (
    columns.length > 0 && columns.every((j) => isNumber(below[j])) && !columns.some((j) => isSummary(j) || isTotal(j))
  );
}

/** A range of points or of single values has a result for each cell, which shows where it ends. */
const stopsShort: Slip = ({ name, kind, formula }, book) => {
  if (kind === "points" || kind === "number") return undefined;
  const area = fixedRanges(formula)
    .map((range) => areaOf(range, book)!)
    .find((range) => goesOnBelow(range, book));
  if (!area) return undefined;
  return `${name} reads ${areaName(area)}, but the numbers continue in ${cellName(area.bottom + 1, area.left)}. Extend the range, if they belong to it.`;
};

const datesAsSample: Slip = (place, book) => {
  const { name, kind, formula } = place;
  const isSample = kind === "sample" || takesLaw(place) || (kind === "range" && RANGES_OF_AMOUNTS.test(name));
  const area = isSample ? areaOf(selected(formula), book) : undefined;
  if (!area) return undefined;
  const { sheet, top, left } = area;
  const start = {
    ...area,
    bottom: Math.min(area.bottom, top + ROWS_SEEN - 1),
    right: Math.min(area.right, left + COLUMNS_SEEN - 1),
  };
  const rows = book.cells(start);
  const numbers: [number, number][] = [];
  for (let i = 0; i < rows.length && numbers.length < NUMBERS_SEEN; i++)
    rows[i].forEach((cell, j) => typeof cell === "number" && numbers.push([top + i, left + j]));
  numbers.splice(NUMBERS_SEEN);
  const dates = numbers.filter(([row, column]) => book.look(row, column, sheet).date);
  if (dates.length === 0 || dates.length < numbers.length / 2) return undefined;
  return `${name} reads ${areaName(area)}, whose cells are formatted as dates, so the sample is their serial numbers. Select the column of ${kind === "arrivals" ? "waits" : "amounts"}.`;
};

const emptyAsOmitted: Slip = ({ name, optional, formula, value }, book) => {
  const area = optional && value?.every((row) => row.every(isBlank)) ? areaOf(formula, book) : undefined;
  if (!area || (area.top === area.bottom && area.left === area.right)) return undefined;
  return `${name} reads ${areaName(area)}, which is empty, so it counts as omitted. Fill the range, or leave the argument out.`;
};

export const RANGE_SLIPS: readonly Slip[] = [stopsShort, datesAsSample, emptyAsOmitted];
