// The words in which our own sheets are written: a sheet is a map from addresses to what stands there.
import { parseArea } from "../formula/address";
import type { Border, Sheet, SheetCell, Style } from "./workbook";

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
const RULE: Border = { line: "thin", color: "#8A99A8" };
const INPUT_EDGE: Border = { line: "thin", color: "#C9B458" };

/** Never rounds an amount to 0, so that it suits any money unit. */
export const MONEY: Style = { format: "[>=1000]#,##0;[>=0.01]0.00##;General", align: "right" };
export const WHOLE: Style = { format: "#,##0", align: "right" };
export const PROBABILITY: Style = { format: "[=0]0;[<0.001]0.00E+00;0.00000", align: "right" };
export const DECIMALS: Style = { format: "0.0000", align: "right" };
export const BRIEF: Style = { format: "#,##0.00", align: "right" };
export const PERCENT: Style = { format: "0.0%", align: "right" };
export const RIGHT: Style = { align: "right" };
export const HEADER: Style = { bold: true, fill: "#E8EFF7", align: "right", borders: { bottom: RULE } };
export const LEFT: Style = { align: "left" };

export const title = (text: string): SheetCell => styled(text, { bold: true, size: 16, color: BLUE });
export const heading = (text: string): SheetCell => styled(text, { bold: true, size: 12, color: BLUE });
export const note = (text: string): SheetCell => styled(text, { italic: true, color: "#595959" });

/** A cell that the reader is invited to change. */
export const input = (value?: string | number, style?: Style): SheetCell =>
  styled(value, {
    ...style,
    fill: "#FFF4CE",
    borders: { left: INPUT_EDGE, right: INPUT_EDGE, top: INPUT_EDGE, bottom: INPUT_EDGE },
  });

/** The format that shows these words in place of a cell's text. */
export const showing = (words: string): string => `;;;"${words}"`;

/** A cell that holds a distribution's text for other formulas, and shows a few words in place of its many digits. */
export const law = (formula: string, words: string): SheetCell =>
  styled(formula, { format: showing(words), italic: true, align: "right" });

/** A sentence that says what the figures above it mean. */
export const verdict = (formula: string): SheetCell => styled(formula, { italic: true, wrap: true, vertical: "top" });

export const headers = (...texts: string[]): SheetCell[] => texts.map((text) => styled(text || undefined, HEADER));

/** A function's whole table, from one call. Its row of headers shows these words in place of the columns' names. */
export const tableOf = (formula: string, words: readonly string[]): SheetCell[] =>
  words.map((text, j) => styled(j === 0 ? formula : undefined, { ...HEADER, format: showing(text) }));

/** Entries one below the other. */
export const down = (entries: readonly Entry[]): Entry[][] => entries.map((entry) => [entry]);

interface Layout extends Omit<Sheet, "name" | "rows"> {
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

/** A sheet to be read and printed: without gridlines, and one landscape page wide. */
export const report = (name: string, layout: Layout): Sheet =>
  sheet(name, { noGridlines: true, print: { onePageWide: true, landscape: true }, ...layout });
