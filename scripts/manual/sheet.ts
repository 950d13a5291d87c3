// The sheet that a page of the manual builds. A line "E2: =E1*2  → 6" of an `excel` block fills the cell E2, beside the
// simulated claims in the columns A and B.
import { readFileSync } from "node:fs";
import type { Matrix } from "../../src/cells/cell";
import { callToEnd } from "../../src/engine/dispatch";
import { readSheetFile } from "../../src/files/read";
import { parseArea } from "../../src/formula/address";
import { calculate } from "../../src/workbook/calculate";
import type { SheetCell } from "../../src/workbook/workbook";
import { blocksOf } from "./blocks";

export interface Entry {
  readonly address: string;
  /** A formula, a number or text. */
  readonly typed: string;
  /** What the page says that the first cell of the result shows. */
  readonly shown?: string;
}

export const ENTRY = /^([A-Z]+\d+): +(.*?)(?: +→ +(.*))?$/;

export function entriesOf(page: string): Entry[] {
  const lines = blocksOf("excel", [page]).flatMap(([, text]) => [...text.matchAll(new RegExp(ENTRY, "gm"))]);
  return lines.map(([, address, typed, shown]) => ({ address, typed, shown }));
}

const cellOf = (typed: string): SheetCell =>
  typed.startsWith("=") ? { formula: typed } : { value: Number.isNaN(Number(typed)) ? typed : Number(typed) };

/** The result of each entry. Throws if two entries, or their spills, meet in a cell. */
export function resultsOf(entries: readonly Entry[]): Matrix[] {
  const rows = readSheetFile(readFileSync("examples/claims.csv")).map((row) =>
    row.map((value): SheetCell | undefined => ({ value })),
  );
  const places = entries.map(({ address, typed }) => {
    const { top, left } = parseArea(address)!;
    if (rows[top][left]) throw new Error(`${address} is filled twice.`);
    rows[top][left] = cellOf(typed);
    return { top, left };
  });
  const [sheet] = calculate({ title: "Manual", sheets: [{ name: "Claims", rows }] }, callToEnd).sheets;
  return places.map(({ top, left }) => sheet.rows[top]![left]!).map(({ stored, value }) => stored ?? [[value!]]);
}
