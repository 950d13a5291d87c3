// Cells read as numbers, numbers stored as text included.
import { InvalidInput, quote, show } from "../core/errors";
import { type DecimalMark, markEvidence, parseNumeral } from "../core/text/numerals";
import { type Cell, isError, type Matrix } from "./cell";

/** A cell as a message names it. */
export function describeCell(cell: Cell): string {
  if (isError(cell)) return `the error ${cell.error}`;
  if (typeof cell === "string") return `the text ${quote(cell)}`;
  if (cell === null) return "a blank";
  return typeof cell === "number" ? `the number ${show(cell)}` : String(cell).toUpperCase();
}

/** Where a cell lies in an argument: ` in row 3 of the range`, or "" for a lone cell. */
export function positionIn(matrix: Matrix, row: number, column: number): string {
  const parts = [matrix.length > 1 && `row ${row + 1}`, matrix[row].length > 1 && `column ${column + 1}`].filter(
    Boolean,
  );
  return parts.length > 0 ? ` in ${parts.join(", ")} of the range` : "";
}

/**
 * The decimal mark of the numbers that `matrix` stores as text; undefined if "1,234" could be either. "1.234" has a
 * decimal point unless it stands among whole numbers in the hundreds, where it may well be a thousand.
 */
function decimalMarkOf(matrix: Matrix): DecimalMark | undefined {
  const texts: string[] = [];
  for (const row of matrix) for (const cell of row) if (typeof cell === "string" && cell !== "") texts.push(cell);
  const { point, comma, ambiguous } = markEvidence(texts);
  if (point !== undefined && comma !== undefined) return undefined;
  if (comma !== undefined) return "comma";
  if (point !== undefined || ambiguous === undefined) return "point";
  if (texts.some((text) => text.includes(",") && parseNumeral(text, "point") !== undefined)) return undefined;
  const others = matrix.flat().flatMap((cell) => {
    const value = typeof cell === "string" && !cell.includes(".") ? parseNumeral(cell, "point") : cell;
    return typeof value === "number" ? value : [];
  });
  return others.every(Number.isInteger) && others.some((value) => Math.abs(value) >= 100) ? undefined : "point";
}

/** Reads the cells of the argument `name` as numbers. A cell that is none throws an error that quotes and locates it. */
export function numberReader(matrix: Matrix, name: string): (row: number, column: number) => number {
  const mark = decimalMarkOf(matrix);
  return (row, column) => {
    const cell = matrix[row][column];
    if (typeof cell === "number" && Number.isFinite(cell)) return cell;
    const found = (): string => describeCell(cell) + positionIn(matrix, row, column);
    if (typeof cell === "string") {
      const [value, other] = mark
        ? [parseNumeral(cell, mark)]
        : [parseNumeral(cell, "point"), parseNumeral(cell, "comma")];
      if (value !== undefined && other !== undefined && value !== other) {
        throw new InvalidInput(
          `${name} has ${found()}, which is ${value} with a decimal point and ${other} with a decimal comma. ` +
            "Store it as a number.",
        );
      }
      if ((value ?? other) !== undefined) return (value ?? other)!;
    }
    throw new InvalidInput(`${name} has ${found()}, where a number belongs.`);
  };
}

export function readNumber(cell: Cell, name: string): number {
  return numberReader([[cell]], name)(0, 0);
}
