// The words in which the examples are written: a sheet is a map from addresses to what stands there.
import { parseArea } from "../../src/formula/address";
import type { Sheet, SheetCell, Style, Workbook } from "../../src/workbook/workbook";

export interface Example extends Workbook {
  /** Its file's name, without .xlsx. */
  readonly id: string;
  readonly description: string;
}

/** Text that begins with "=" is a formula. */
export type Entry = string | number | SheetCell | undefined;

const cellOf = (entry: Entry): SheetCell | undefined =>
  typeof entry === "object" || entry === undefined
    ? entry
    : typeof entry === "string" && entry.startsWith("=")
      ? { formula: entry }
      : { value: entry };

export const styled = (entry: Entry, style: Style): SheetCell => {
  const cell = cellOf(entry);
  return { ...cell, style: { ...cell?.style, ...style } };
};

const BLUE = "#0F548C";

export const MONEY: Style = { format: "#,##0", align: "right" };
export const DECIMALS: Style = { format: "0.0000", align: "right" };
export const BRIEF: Style = { format: "0.00", align: "right" };
export const SMALL: Style = { format: "0.000E+00", align: "right" };
export const PERCENT: Style = { format: "0.0%", align: "right" };
export const RIGHT: Style = { align: "right" };
export const HEADER: Style = { bold: true, fill: "#E8EFF7", align: "right" };
export const LEFT: Style = { align: "left" };

export const title = (text: string): SheetCell => styled(text, { bold: true, size: 16, color: BLUE });
export const heading = (text: string): SheetCell => styled(text, { bold: true, size: 12, color: BLUE });
export const note = (text: string): SheetCell => styled(text, { italic: true, color: "#595959" });

/** A cell that the reader is invited to change. */
export const input = (value?: string | number, style?: Style): SheetCell =>
  styled(value, { ...style, fill: "#FFF4CE" });

export const headers = (...texts: string[]): SheetCell[] => texts.map((text) => styled(text, HEADER));

/** Entries one below the other. */
export const down = (entries: readonly Entry[]): Entry[][] => entries.map((entry) => [entry]);

interface Layout extends Pick<Sheet, "widths" | "charts"> {
  /** At each address, a cell, a row that starts there, or several rows. */
  readonly cells: Readonly<Record<string, Entry | readonly Entry[] | readonly (readonly Entry[])[]>>;
  /** By range, later ones on top. A result that spills shows the styles of the cells that it covers. */
  readonly styles?: Readonly<Record<string, Style>>;
}

export function sheet(name: string, { cells, styles = {}, ...rest }: Layout): Sheet {
  const rows: (SheetCell | undefined)[][] = [];
  for (const [address, content] of Object.entries(cells)) {
    const { top, left } = parseArea(address)!;
    const block = (
      Array.isArray(content) ? (Array.isArray(content[0]) ? content : [content]) : [[content]]
    ) as Entry[][];
    block.forEach((row, i) => row.forEach((entry, j) => ((rows[top + i] ??= [])[left + j] = cellOf(entry))));
  }
  for (const [range, style] of Object.entries(styles)) {
    const { top, left, bottom, right } = parseArea(range)!;
    for (let i = top; i <= bottom; i++) {
      for (let j = left; j <= right; j++) (rows[i] ??= [])[j] = styled(rows[i][j], style);
    }
  }
  return { name, rows, ...rest };
}
