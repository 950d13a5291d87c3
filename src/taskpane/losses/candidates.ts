// The ways in which a block of cells can be read as losses.
import { type Cell, isBlank, type Matrix } from "../../cells/cell";
import { findData, isHeading } from "../../cells/data-block";
import { readSample } from "../../cells/read-range";
import { attempt, RuinkitError } from "../../core/errors";
import { sum } from "../../core/numeric/elementary";
import { isNumeral } from "../../core/text/numerals";
import { columnName } from "../../formula/address";
import { NAMES_A_LIMIT, NAMES_WEIGHTS } from "./columns";
import { addressOf, sheetPrefix } from "../sheet/places";
import type { Box, Cells } from "../sheet/sheet";

export interface Losses {
  /** For the engine. */
  readonly argument: Matrix;
  /** For a formula on any sheet. It has room for more losses, if the pane would read those too. */
  readonly reference: string;
  /** The cells of `reference`, if they are a column. */
  readonly box?: Box;
  /** Where the room ends, counted from 1. */
  readonly lastRow?: number;
  /** For the user. */
  readonly address: string;
  readonly count: number;
  /** Set for values beside their rates or probabilities, which are not fitted. `argument` then has a row for each. */
  readonly weights?: { readonly total: number; readonly reference: string };
  /** The last value is the sum of the others. */
  readonly endsInTotal: boolean;
}

export interface Candidate {
  readonly id: string;
  readonly label: string;
  /** The highest is the likeliest to hold the losses. */
  readonly score: number;
  /** Throws where a worksheet function would refuse the cells. */
  read(): Losses;
}

const NAMES_MONEY = /loss|amount|paid|incurred|cost|size|severity|schaden|betrag|montant|sinistre|importe/i;
const NAMES_A_LABEL = /(^|\P{L})(id|no|nr|number|count|code|date|datum|year|jahr|month|day|time|age)(?!\p{L})/iu;
/** The room below the losses is as long as they are, or this. A whole column would fail in Excel on the web. */
const FEWEST_SPARE_ROWS = 1000;
const MOST_TITLE_ROWS = 10;
const FEWEST_VALUES_WITH_A_TOTAL = 5;

const isNumber = (cell: Cell): boolean => typeof cell === "number" || (typeof cell === "string" && isNumeral(cell));

function located(sheetName: string, box: Box): Pick<Losses, "reference" | "address"> {
  return { reference: sheetPrefix(sheetName) + addressOf(box, "$"), address: `${sheetName}!${addressOf(box)}` };
}

/** `line` is the column or row that lies at `box`. */
function sampleAt(sheetName: string, line: Matrix, box: Box, name: string): Losses {
  const values = readSample(line, name);
  const last = values[values.length - 1];
  const endsInTotal =
    values.length >= FEWEST_VALUES_WITH_A_TOTAL && last > 0 && Math.abs(sum(values) - 2 * last) <= 1e-4 * last;
  return {
    argument: [Array.from(values)],
    count: values.length,
    endsInTotal,
    ...located(sheetName, box),
  };
}

function columnCandidate({ sheetName, row, column, values }: Cells, offset: number, end: number): Candidate[] {
  const cells = values.map((line) => line[offset]);
  const numbers = cells.filter(isNumber);
  if (numbers.length === 0) return [];
  const letter = columnName(column + offset);
  const heading = String(
    cells.slice(0, cells.findIndex(isNumber)).findLast((cell) => typeof cell === "string" && !isBlank(cell)) ?? "",
  );
  const ascends = numbers.every((value, i) => i === 0 || Number(value) >= Number(numbers[i - 1]));
  const hints = [
    [4, NAMES_MONEY.test(heading)],
    [-6, (NAMES_A_LIMIT.test(heading) || NAMES_WEIGHTS.test(heading)) && !NAMES_MONEY.test(heading)],
    [-6, NAMES_A_LABEL.test(heading)],
    [2, numbers.some((value) => !Number.isInteger(value))],
    [-1, ascends],
    [-3, numbers.length < cells.length / 2],
  ] as const;
  const read = (): Losses => {
    const line = cells.map((cell) => [cell]);
    const { rows } = findData(line, `Column ${letter}`);
    const box = { row: row + rows[0], column: column + offset, rows: rows[rows.length - 1] - rows[0] + 1, columns: 1 };
    // Blanks in place of the rows above make a message's row number that of the sheet.
    const fromTop = [...Array.from({ length: row }, () => [null]), ...line];
    const filled = box.row + box.rows;
    const roomy = Math.ceil((filled + Math.max(box.rows, FEWEST_SPARE_ROWS)) / FEWEST_SPARE_ROWS) * FEWEST_SPARE_ROWS;
    const lastRow = end > filled ? Math.min(end, roomy) : undefined;
    const room = { ...box, rows: (lastRow ?? filled) - box.row };
    const { reference } = located(sheetName, room);
    return { ...sampleAt(sheetName, fromTop, box, `Column ${letter}`), reference, box: room, lastRow };
  };
  const score = sum(hints.map(([points, holds]) => (holds ? points : 0)));
  return [{ id: letter, label: heading ? `${letter}: ${heading}` : `Column ${letter}`, score, read }];
}

function probabilityCandidate({ sheetName, row, column, values }: Cells): Candidate[] {
  if (values[0].length !== 2) return [];
  const second = values.map((line) => [line[1]]);
  const probs = attempt(() => readSample(second, ""));
  if (probs instanceof RuinkitError || Math.abs(sum(probs) - 1) > 1e-6) return [];
  const place = located(sheetName, { row, column, rows: values.length, columns: 2 });
  const { reference } = located(sheetName, { row, column: column + 1, rows: values.length, columns: 1 });
  const weights = { total: 1, reference };
  const read = (): Losses => ({ argument: values, count: probs.length, weights, endsInTotal: false, ...place });
  return [{ id: "weighted", label: "Values with their probabilities", score: Infinity, read }];
}

/** From the table's header on, since a title block above it may hold numbers, such as a year. */
function belowTitles(cells: Cells): Cells {
  const { values } = cells;
  const filled = (line: readonly Cell[]): Cell[] => line.filter((cell) => !isBlank(cell));
  const isHeader = (line: readonly Cell[], i: number): boolean =>
    filled(line).length >= Math.max(2, filled(values[i + 1]).length) && filled(line).every(isHeading);
  const header = values.slice(0, Math.min(MOST_TITLE_ROWS, values.length / 2)).findIndex(isHeader);
  // Below a row that is all numbers, a row of text is a fault in the data and must be reported as one.
  if (header < 0 || values.slice(0, header).some((line) => line.some(isNumber) && !line.some(isHeading))) return cells;
  return { ...cells, row: cells.row + header, values: values.slice(header) };
}

/** In the order of the sheet. Losses may be added down to the row `end`, counted from 1. */
export function candidatesIn(selected: Cells, end = 0): Candidate[] {
  const cells = belowTitles(selected);
  const { sheetName, row, column, values } = cells;
  if (!values.some((line) => line.some(isNumber))) return [];
  if (values.length > 1) {
    return [...probabilityCandidate(cells), ...values[0].flatMap((_, offset) => columnCandidate(cells, offset, end))];
  }
  const label = `Row ${row + 1}`;
  const box = { row, column, rows: 1, columns: values[0].length };
  return [{ id: "row", label, score: 0, read: () => sampleAt(sheetName, values, box, label) }];
}

/** The one that the user chose, or else the likeliest; of equals the last, since labels tend to come first. */
export function chosenOf(candidates: readonly Candidate[], choice?: string): Candidate | undefined {
  const best = Math.max(...candidates.map(({ score }) => score));
  return candidates.find(({ id }) => id === choice) ?? candidates.findLast(({ score }) => score === best);
}
