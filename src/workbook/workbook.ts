// A workbook as plain data: the examples are written in it, the playground opens and saves it, xlsx.ts makes a file of it.
import type { Cell, Matrix } from "../cells/cell";

export interface Style {
  readonly bold?: boolean;
  readonly italic?: boolean;
  /** In points; 11 by default. */
  readonly size?: number;
  /** Colours are "#rrggbb". */
  readonly color?: string;
  readonly fill?: string;
  /** An Excel number format, such as "#,##0.00". */
  readonly format?: string;
  readonly align?: "left" | "center" | "right";
  readonly wrap?: boolean;
}

export interface SheetCell {
  /** A constant. Text stays text, even if it begins with "=". */
  readonly value?: Cell;
  /** As typed in Excel, with its "=" and with commas between arguments. */
  readonly formula?: string;
  /** The formula's last result. One larger than a cell spills over the cells beside and below it. */
  readonly stored?: Matrix;
  readonly style?: Style;
}

export interface Axis {
  readonly title: string;
  readonly log?: boolean;
}

/** A scatter chart with straight lines. Its ranges, such as "A5:A25", are on its own sheet. */
export interface Chart {
  readonly title: string;
  /** The cells that it covers, such as "H4:O22". */
  readonly place: string;
  readonly x: Axis;
  readonly y: Axis;
  readonly series: readonly { readonly name: string; readonly x: string; readonly y: string }[];
}

export interface Sheet {
  readonly name: string;
  /** From A1 on, row by row. Rows and cells may be missing. */
  readonly rows: readonly (readonly (SheetCell | undefined)[] | undefined)[];
  /** Of the columns from A on, in characters. */
  readonly widths?: readonly (number | undefined)[];
  readonly charts?: readonly Chart[];
}

export interface Workbook {
  readonly title: string;
  readonly sheets: readonly Sheet[];
}

/** The rows with each stored result laid out as the values of the cells that it covers. */
export function spilledRows({ rows }: Sheet): (SheetCell | undefined)[][] {
  const grid = Array.from(rows, (row) => [...(row ?? [])]);
  rows.forEach((row, top) =>
    row?.forEach((cell, left) =>
      cell?.stored?.forEach((values, i) => {
        const target = (grid[top + i] ??= []);
        values.forEach((value, j) => (target[left + j] = { ...target[left + j], value }));
      }),
    ),
  );
  return Array.from(grid, (row) => row ?? []);
}
