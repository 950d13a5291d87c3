// Text that is longer than a cell holds runs down a column, each cell but the last ending in "…".
import { type Cell, CELL_TEXT_LIMIT } from "./cell";

const CONTINUED = "…";

export function splitText(text: string): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (; text.length - start > CELL_TEXT_LIMIT; start += CELL_TEXT_LIMIT - 1) {
    pieces.push(text.slice(start, start + CELL_TEXT_LIMIT - 1) + CONTINUED);
  }
  return [...pieces, text.slice(start)];
}

export function isContinued(cell: Cell): boolean {
  return typeof cell === "string" && cell.endsWith(CONTINUED);
}

/** The cells, with each run of continued text joined into one. */
export function joinText(cells: readonly Cell[]): Cell[] {
  const joined: Cell[] = [];
  let start = "";
  cells.forEach((cell, i) => {
    if (isContinued(cell) && typeof cells[i + 1] === "string") {
      start += String(cell).slice(0, -1);
    } else {
      joined.push(start ? start + String(cell) : cell);
      start = "";
    }
  });
  return joined;
}
