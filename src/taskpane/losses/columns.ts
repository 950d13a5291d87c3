// The columns beside the losses: when each loss happened, its policy limit, and how often it occurs.
import { type Cell, isBlank, type Matrix } from "../../cells/cell";
import { columnName } from "../../formula/address";
import { addressOf, sheetPrefix } from "../sheet/places";
import type { Cells } from "../sheet/sheet";
import type { Losses } from "./candidates";

export type DateKind = "years" | "dates" | "text";

export interface Column {
  readonly id: string;
  readonly label: string;
  readonly heading: string;
  /** A row with a cell for each loss. */
  readonly argument: Matrix;
  /** The same rows as the losses' reference. */
  readonly reference: string;
}

export interface DateColumn extends Column {
  readonly kind: DateKind;
}

export interface Beside<T extends Column> {
  readonly options: readonly T[];
  readonly chosen?: T;
}

export const [FIRST_YEAR, LAST_YEAR] = [1901, 2100];
/** The same years among Excel's dates. */
const [FIRST_DAY, LAST_DAY] = [367, 73_415];
const DAYS_A_YEAR = 365.25;
const ISO_DATE = /^(19|20)\d\d-\d\d/;
const NAMES_A_TIME = /date|datum|year|jahr|ann[eé]e|fecha|año|occurred|(^|\P{L})(day|tag|[ua]w?y|dol)(?!\p{L})/iu;
export const NAMES_WEIGHTS = /(^|\P{L})(rate|frequency|weight|probability|count)s?(?!\p{L})/iu;
export const NAMES_A_LIMIT = /limit|sum insured|deckungssumme|versicherungssumme|plafond/i;

export function columnsBeside({ sheetName, row, column, values }: Cells, { box }: Losses): Column[] {
  if (!box) return [];
  const lines = values.slice(box.row - row).filter((line) => !isBlank(line[box.column - column]));
  return values[0].flatMap((_, j) => {
    const cells = lines.map((line) => (isBlank(line[j]) ? null : line[j]));
    if (column + j === box.column || cells.every(isBlank)) return [];
    const above = values.slice(0, box.row - row).findLast((line) => !isBlank(line[j]))?.[j];
    const [id, heading] = [columnName(column + j), typeof above === "string" ? above : ""];
    const reference = sheetPrefix(sheetName) + addressOf({ ...box, column: column + j }, "$");
    return { id, heading, label: heading ? `${id}: ${heading}` : `Column ${id}`, argument: [cells], reference };
  });
}

const filledOf = ({ argument }: Column): Cell[] => argument[0].filter((cell) => cell !== null);
const within = (least: number, most: number) => (cell: Cell) =>
  typeof cell === "number" && cell >= least && cell <= most;

function kindOf(column: Column): DateKind | undefined {
  const cells = filledOf(column);
  if (cells.every(within(FIRST_YEAR, LAST_YEAR))) return cells.every(Number.isInteger) ? "years" : undefined;
  if (cells.every(within(FIRST_DAY, LAST_DAY))) return "dates";
  return cells.every((cell) => typeof cell === "string" && ISO_DATE.test(cell)) ? "text" : undefined;
}

/** `choice` is a column's id, or "" for none. Without one, the first likely column is taken. */
function beside<T extends Column>(
  options: T[],
  choice: string | undefined,
  isLikely: (column: T) => boolean,
): Beside<T> {
  return {
    options,
    chosen: options.find((column) => (choice === undefined ? isLikely(column) : column.id === choice)),
  };
}

/** Excel's dates are numbers like any amount, so only their heading tells them. */
export function datesAmong(columns: readonly Column[], choice?: string): Beside<DateColumn> {
  const options = columns.flatMap((column) => {
    const kind = kindOf(column);
    return kind ? { ...column, kind } : [];
  });
  return beside(options, choice, ({ kind, heading }) => kind !== "dates" || NAMES_A_TIME.test(heading));
}

export function limitsAmong(columns: readonly Column[], choice?: string): Beside<Column> {
  const options = columns.filter((column) => filledOf(column).every(within(Number.MIN_VALUE, Infinity)));
  return beside(options, choice, ({ heading }) => NAMES_A_LIMIT.test(heading));
}

/** The columns that may say how often each loss occurs. Beside dates, a rate is likelier one of exchange or of premium. */
export function weightsAmong(columns: readonly Column[], choice: string | undefined, isDated: boolean): Beside<Column> {
  const options = columns.filter(
    (column) => NAMES_WEIGHTS.test(column.heading) || filledOf(column).every(within(0, 1)),
  );
  return beside(options, choice, ({ heading }) => !isDated && NAMES_WEIGHTS.test(heading));
}

/** From the first year to the last; or in whole months, from a mean wait before the first date to one after the last. */
export function yearsObserved(column: DateColumn): number {
  const times = Float64Array.from(filledOf(column), (cell) =>
    Number(column.kind === "text" ? String(cell).slice(0, 4) : cell),
  ).sort();
  const [n, span] = [times.length, times[times.length - 1] - times[0]];
  if (column.kind !== "dates") return span + 1;
  return Math.max(1, Math.round((((12 * span) / DAYS_A_YEAR) * (n + 1)) / Math.max(1, n - 1))) / 12;
}

/** The same as a formula. */
export function yearsFormula(kind: DateKind, dates: string): string {
  if (kind === "years") return `=MAX(${dates})-MIN(${dates})+1`;
  if (kind === "text") return `=MAX(IFERROR(1*LEFT(${dates}, 4), 0))-MIN(IFERROR(1*LEFT(${dates}, 4), 9999))+1`;
  const widened = `(COUNT(${dates})+1)/MAX(1, COUNT(${dates})-1)`;
  return `=MAX(1, ROUND(12*(MAX(${dates})-MIN(${dates}))/${DAYS_A_YEAR}*${widened}, 0))/12`;
}
