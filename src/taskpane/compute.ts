// The pane's one way to compute: worksheet functions, called through the engine.
import { useEffect, useState } from "preact/hooks";
import { type Argument, type Cell, isError, type Matrix } from "../cells/cell";
import { NotDefined } from "../core/errors";
import { usePane } from "./context";

/** Lets typing and dragging settle before work starts. */
const SETTLE_MS = 120;

/** Rejects with the function's message where the sheet would show an error. */
export type Call = (name: string, ...args: Argument[]) => Promise<Matrix>;

export interface Computed<T> {
  /** While `busy`, still that of the inputs before. */
  readonly value?: T;
  readonly error?: string;
  readonly busy: boolean;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Computes anew when `inputs` change, and cancels the work for the old ones. Without `compute` there is no value. */
export function useComputed<T>(
  compute: ((call: Call) => Promise<T>) | undefined,
  inputs: readonly unknown[],
): Computed<T> {
  const { engine } = usePane();
  const [last, setLast] = useState<{ inputs?: readonly unknown[]; value?: T; error?: string }>({});
  useEffect(() => {
    if (!compute) return setLast({});
    const controller = new AbortController();
    const { signal } = controller;
    const call: Call = async (name, ...args) => {
      const result = await engine.call(name, args, { signal });
      if (isError(result)) throw new NotDefined(result.message);
      return result.value;
    };
    const timer = setTimeout(async () => {
      const outcome = await compute(call).then(
        (value) => ({ value }),
        (error: unknown) => ({ error: messageOf(error) }),
      );
      if (!signal.aborted) setLast({ inputs, ...outcome });
    }, SETTLE_MS);
    return () => {
      clearTimeout(timer);
      controller.abort();
    };
  }, [...inputs, !compute]);
  if (!compute) return { busy: false };
  const busy = !last.inputs?.every((input, i) => Object.is(input, inputs[i]));
  return { value: last.value, error: busy ? undefined : last.error, busy };
}

export const asColumn = (points: readonly number[]): Matrix => points.map((point) => [point]);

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
