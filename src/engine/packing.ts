// Arguments as they wait in the queue and travel to a worker. A column of a million rows is a million arrays, which
// are slow to clone and large to keep, so a range is packed into one typed array.
import type { Argument, Cell, Matrix } from "../cells/cell";
import { digest, digestOfText } from "./digest";

export interface PackedRange {
  readonly height: number;
  readonly width: number;
  /** Row by row. NaN marks a cell that is the next of `others`, and Infinity a blank. */
  readonly numbers: Float64Array;
  readonly others: readonly Cell[];
}

export interface PackedArgument {
  /** Equal for equal arguments, and short. */
  readonly key: string;
  readonly bytes: number;
  readonly content: Cell | PackedRange;
}

const LONGEST_PLAIN_KEY = 200;

/** JSON alone would write NaN and Infinity as it writes a blank. */
const spell = (cell: Cell): string => (typeof cell === "number" ? String(cell) : JSON.stringify(cell));

const shorten = (text: string): string => (text.length > LONGEST_PLAIN_KEY ? `#${digestOfText(text)}` : text);

function packRange(matrix: Matrix): PackedArgument {
  const height = matrix.length;
  const width = matrix.reduce((most, row) => Math.max(most, row.length), 0);
  const numbers = new Float64Array(height * width);
  const others: Cell[] = [];
  for (let i = 0, at = 0; i < height; i++) {
    for (let j = 0; j < width; j++, at++) {
      const cell = matrix[i][j] ?? "";
      if (cell === "") numbers[at] = Infinity;
      else if (typeof cell === "number" && Number.isFinite(cell)) numbers[at] = cell;
      else {
        numbers[at] = NaN;
        others.push(cell);
      }
    }
  }
  const text = others.map(spell).join();
  return {
    key: `[${height}×${width} ${digest(new Uint32Array(numbers.buffer))} ${shorten(text)}]`,
    bytes: numbers.byteLength + 2 * text.length,
    content: { height, width, numbers, others },
  };
}

/** A copy of the argument: the caller may change its own afterwards. */
export function pack(argument: Argument): PackedArgument {
  if (Array.isArray(argument)) return packRange(argument);
  const text = spell(argument ?? null);
  return { key: shorten(text), bytes: 2 * text.length, content: argument ?? null };
}

export function isRange(content: Cell | PackedRange): content is PackedRange {
  return typeof content === "object" && content !== null && "numbers" in content;
}

export function unpack(content: Cell | PackedRange): Argument {
  if (!isRange(content)) return content;
  const { height, width, numbers, others } = content;
  const matrix: Matrix = new Array(height);
  for (let i = 0, at = 0, other = 0; i < height; i++) {
    const row: Cell[] = (matrix[i] = new Array(width));
    for (let j = 0; j < width; j++, at++) {
      row[j] = Number.isFinite(numbers[at]) ? numbers[at] : numbers[at] === Infinity ? "" : others[other++];
    }
  }
  return matrix;
}

/** The arguments of the calls in flight. Those that are equal are kept once. */
export class ArgumentStore {
  private readonly held = new Map<string, { readonly argument: PackedArgument; users: number }>();
  bytes = 0;

  hold(argument: PackedArgument): PackedArgument {
    const entry = this.held.get(argument.key) ?? { argument, users: 0 };
    if (entry.users++ === 0) {
      this.held.set(argument.key, entry);
      this.bytes += argument.bytes;
    }
    return entry.argument;
  }

  release({ key, bytes }: PackedArgument): void {
    if (--this.held.get(key)!.users > 0) return;
    this.held.delete(key);
    this.bytes -= bytes;
  }
}
