// The pane's one way to compute: worksheet functions, called through the engine.
import { type Argument, type Cell, isError, type Matrix } from "../cells/cell";
import { NotDefined } from "../core/errors";

/** Rejects with the function's message where the sheet would show an error. */
export type Call = (name: string, ...args: Argument[]) => Promise<Matrix>;

/** Makes each call wait for the one before, so that work which nobody waits for takes one worker only. */
export function oneByOne(call: Call): Call {
  let last: Promise<unknown> = Promise.resolve();
  return (...args) => {
    const result = last.then(() => call(...args));
    last = result.catch(() => undefined);
    return result;
  };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A figure, or in its place the reason why there is none. */
export const cellOf = (figure: Promise<Cell>): Promise<Cell> =>
  figure.catch((error: unknown) => ({ error: "#N/A", message: messageOf(error) }));

export const asColumn = (points: readonly number[]): Matrix => points.map((point) => [point]);

/** For a cell that other figures are computed from: its error becomes theirs. */
export function numberOf(cell: Cell): number {
  if (typeof cell === "number") return cell;
  throw new NotDefined(isError(cell) ? cell.message : `A figure is ${cell}, where a number is needed.`);
}

/** A point that failed is null, which a chart leaves out. */
export const numbersOf = (matrix: Matrix): (number | null)[] =>
  matrix.flat().map((cell) => (typeof cell === "number" ? cell : null));

/** A table's rows, by the names in its header. */
export function recordsOf([header, ...rows]: Matrix): Record<string, Cell>[] {
  return rows.map((row) => Object.fromEntries(row.map((cell, j) => [String(header[j]), cell])));
}

/** `steps` + 1 points. */
export function evenly(from: number, to: number, steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, i) => from + ((to - from) * i) / steps);
}

/** The least round number that is at least x. */
export function roundUp(x: number): number {
  const exponent = Math.floor(Math.log10(x));
  return (
    [1, 1.5, 2, 3, 4, 5, 6, 8, 10]
      .map((digit) => Number(`${digit}e${exponent}`))
      .find((round) => round >= x * (1 - 1e-9)) ?? x
  );
}
