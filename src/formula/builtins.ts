// The few of Excel's own functions that a formula in the terminal or an example workbook is likely to need.
import { type Cell, isError, type Matrix } from "../cells/cell";
import { singleCell } from "../cells/read";
import { readNumber } from "../cells/read-number";
import { checkWhole } from "../core/checks";
import { InvalidInput } from "../core/errors";
import { largest, sum } from "../core/numeric/elementary";
import { UNARY_FUNCTIONS } from "../core/text/arithmetic";
import { cellwise, checkCellCount, finiteCell, numeric } from "./operators";

interface Builtin {
  readonly least: number;
  readonly most: number;
  /** An omitted argument is a blank. */
  apply(args: Matrix[], name: string): Matrix;
}

const numbersIn = (cells: Cell[]): number[] => cells.filter((cell) => typeof cell === "number");

function scalar(matrix: Matrix | undefined, name: string, omitted: number): number {
  const cell = matrix && singleCell(matrix, name);
  return cell === undefined ? omitted : readNumber(cell, name);
}

function ofNumbers(f: (...values: number[]) => number, count = 1): Builtin {
  return { least: count, most: count, apply: (args, name) => cellwise(args, numeric(name, f)) };
}

function reducing(f: (values: number[]) => number): Builtin {
  const reduce = (cells: Cell[], name: string): Cell => cells.find(isError) ?? finiteCell(f(numbersIn(cells)), name);
  return { least: 1, most: 255, apply: (args, name) => [[reduce(args.flat(2), name)]] };
}

/** Half away from zero, in decimal: 2.675 rounds to 2.68. */
function round(value: number, digits: number): number {
  const shifted = (x: number, places: number): number => {
    const [mantissa, exponent] = x.toExponential(14).split("e");
    return Number(`${mantissa}e${Number(exponent) + places}`);
  };
  return Math.sign(value) * shifted(Math.round(shifted(Math.abs(value), Math.trunc(digits))), -Math.trunc(digits));
}

function index([matrix, first, second]: Matrix[]): Matrix {
  const [rowArgument, columnArgument] = matrix.length === 1 && !second ? [undefined, first] : [first, second];
  const pick = <T>(items: T[], argument: Matrix | undefined, name: string): T[] => {
    const position = checkWhole(name, scalar(argument, name, 0), 0, items.length);
    return position === 0 ? items : [items[position - 1]];
  };
  return pick(matrix, rowArgument, "The row of INDEX").map((row) => pick(row, columnArgument, "The column of INDEX"));
}

function sequence(args: Matrix[]): Matrix {
  const [height, width, start, step] = [0, 1, 2, 3].map((i) => scalar(args[i], "An argument of SEQUENCE", 1));
  checkCellCount(checkWhole("The rows of SEQUENCE", height, 1), checkWhole("The columns of SEQUENCE", width, 1));
  return Array.from({ length: height }, (_, i) =>
    Array.from({ length: width }, (_, j) => finiteCell(start + (i * width + j) * step, "SEQUENCE")),
  );
}

function conditional([condition, yes, no = [[false]]]: Matrix[]): Matrix {
  const decide = numeric("The condition of IF", (value) => value);
  return cellwise([condition, yes, no], (cell, a, b) => {
    const decided = decide(cell);
    return isError(decided) ? decided : decided ? a : b;
  });
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ...[...UNARY_FUNCTIONS].map(([name, f]): [string, Builtin] => [name.toUpperCase(), ofNumbers(f)]),
  ["ROUND", ofNumbers(round, 2)],
  ["SUM", reducing(sum)],
  ["AVERAGE", reducing((values) => sum(values) / values.length)],
  ["MAX", reducing((values) => (values.length > 0 ? largest(values) : 0))],
  ["MIN", reducing((values) => (values.length > 0 ? -largest(values.map((x) => -x)) : 0))],
  ["COUNT", { least: 1, most: 255, apply: (args) => [[numbersIn(args.flat(2)).length]] }],
  ["IF", { least: 2, most: 3, apply: conditional }],
  ["INDEX", { least: 2, most: 3, apply: index }],
  ["SEQUENCE", { least: 1, most: 4, apply: sequence }],
  ["TRANSPOSE", { least: 1, most: 1, apply: ([matrix]) => matrix[0].map((_, j) => matrix.map((row) => row[j])) }],
]);

/** The value of one of Excel's own functions, or undefined if `name` is none of them. */
export function applyBuiltin(name: string, args: readonly (Matrix | undefined)[]): Matrix | undefined {
  const builtin = BUILTINS.get(name.toUpperCase().replace(/^_XLFN\./, ""));
  if (!builtin) return undefined;
  const { least, most } = builtin;
  if (args.length < least || args.length > most) {
    throw new InvalidInput(
      `${name} takes ${least === most ? least : `${least} to ${most}`} arguments, not ${args.length}.`,
    );
  }
  return builtin.apply(
    args.map((argument) => argument ?? [[null]]),
    name.toUpperCase(),
  );
}
