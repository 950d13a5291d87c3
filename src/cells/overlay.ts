// Ranges laid over one another, as Excel lays them.
import { InvalidInput, NotDefined } from "../core/errors";
import { SHEET_ROWS } from "./cell";

const OUTSIDE = "The ranges differ in size, and this cell lies outside a smaller one.";
/** Not made on loading: under a debugger, an error made there has the whole bundle parsed again. */
let outside: NotDefined | undefined;

/** f of the ranges' cells at each position. A single row or column repeats; past its end, a longer one has a refusal. */
export function overlay<T, R>(
  ranges: readonly (readonly (readonly T[])[])[],
  f: (cells: (T | NotDefined)[], row: number, column: number) => R,
  mostCells = SHEET_ROWS,
): R[][] {
  const height = Math.max(...ranges.map((range) => range.length));
  const width = Math.max(...ranges.map((range) => range[0].length));
  if (height * width > mostCells) {
    throw new InvalidInput(
      `The result would have ${height} × ${width} cells; use ranges that give at most ${mostCells}.`,
    );
  }
  const at = (range: (typeof ranges)[number], i: number, j: number): T | NotDefined => {
    const cell = range[range.length === 1 ? 0 : i]?.[range[0].length === 1 ? 0 : j];
    return cell === undefined ? (outside ??= new NotDefined(OUTSIDE)) : cell;
  };
  return Array.from({ length: height }, (_, i) =>
    Array.from({ length: width }, (_, j) =>
      f(
        ranges.map((range) => at(range, i, j)),
        i,
        j,
      ),
    ),
  );
}
