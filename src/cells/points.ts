import { attempt, InvalidInput, NotDefined, RuinkitError } from "../core/errors";
import { SHEET_ROWS } from "./cell";
import type { Grid, Row, Table, Value } from "./values";

/** A number, a cell that could not be read, or a blank. */
export type Point = number | RuinkitError | null;

/** A starred argument: a number or a range. A point that fails does so alone, and a blank stays blank. */
export class Points {
  constructor(readonly cells: readonly (readonly Point[])[]) {}

  /** The numbers, row by row. */
  get values(): number[] {
    return this.cells.flat().filter((cell) => typeof cell === "number");
  }

  /** f at each point, in the range's shape. */
  map(f: (x: number) => Value): Grid {
    return this.cells.map((row) =>
      row.map((cell) => (typeof cell === "number" ? attempt(() => f(cell)) : (cell ?? ""))),
    );
  }

  /** Like `map`, for a method that solves once for all of `values`. */
  solve(f: (points: number[]) => ArrayLike<Value>): Grid {
    const values = this.values;
    const results = values.length > 0 ? f(values) : [];
    let next = 0;
    return this.map(() => results[next++]);
  }

  /** A table row for each point. `index` is the point's place in `values`. */
  rows<Column extends string>(f: (x: number, index: number) => Row<Column> | RuinkitError): Table<Column> {
    let next = 0;
    return this.cells
      .flat()
      .filter((cell) => cell !== null)
      .map((cell) => (typeof cell === "number" ? attempt(() => f(cell, next++)) : cell));
  }
}

const OUTSIDE = new NotDefined("The two ranges differ in size, and this cell lies outside the smaller one.");

/** A single row or column repeats, as in Excel. */
function stretched({ cells }: Points, row: number, column: number): Point {
  const cell = cells[cells.length === 1 ? 0 : row]?.[cells[0].length === 1 ? 0 : column];
  return cell === undefined ? OUTSIDE : cell;
}

/** Like `broadcast`, for a method that solves once for all pairs (first[i], second[i]). */
export function solvePairs(a: Points, b: Points, f: (first: number[], second: number[]) => ArrayLike<Value>): Grid {
  const height = Math.max(a.cells.length, b.cells.length);
  const width = Math.max(a.cells[0].length, b.cells[0].length);
  if (height * width > SHEET_ROWS) {
    throw new InvalidInput(
      `The result would have ${height} × ${width} cells; use ranges that give at most ${SHEET_ROWS}.`,
    );
  }
  const second: number[] = [];
  const pairAt = (row: number, column: number): Point => {
    const [x, y] = [stretched(a, row, column), stretched(b, row, column)];
    if (typeof x !== "number") return x;
    if (typeof y !== "number") return y;
    second.push(y);
    return x;
  };
  const pairs = Array.from({ length: height }, (_, i) => Array.from({ length: width }, (_, j) => pairAt(i, j)));
  return new Points(pairs).solve((first) => f(first, second));
}

/** f at each pair of points; a column against a row gives a grid. */
export function broadcast(a: Points, b: Points, f: (first: number, second: number) => Value): Grid {
  return solvePairs(a, b, (first, second) => first.map((x, i) => attempt(() => f(x, second[i]))));
}
