import { type Argument, isError, type Matrix, type Result } from "../cells/cell";
import { writeError } from "../cells/write";
import { InvalidInput } from "../core/errors";
import type { Area } from "./address";
import { applyBuiltin } from "./builtins";
import { applyOperator } from "./operators";
import { type Formula, parseFormula } from "./parse";

/** What a formula needs from outside: the worksheet functions and, if it has references, the cells. */
export interface Surroundings<Answer> {
  /** `name` is as typed, with its namespace. */
  call(name: string, args: Argument[]): Answer;
  cells?(area: Area): Matrix;
}

/** An evaluation yields what each call returns, and is given its result: one walk serves a waiting and a direct caller. */
type Steps<Answer, T> = Generator<Answer, T, Result>;

function* valueOf<Answer>(formula: Formula, around: Surroundings<Answer>): Steps<Answer, Matrix> {
  switch (formula.kind) {
    case "constant":
      return formula.value;
    case "reference":
      if (!around.cells)
        throw new InvalidInput("The formula refers to cells, but there is no sheet. Give one with --sheet.");
      return around.cells(formula.area);
    case "chain": {
      let value = yield* valueOf(formula.first, around);
      for (const [operator, operand] of formula.rest)
        value = applyOperator(operator, value, yield* valueOf(operand, around));
      return value;
    }
    case "call": {
      const args: (Matrix | undefined)[] = [];
      for (const argument of formula.args) args.push(argument && (yield* valueOf(argument, around)));
      const builtin = applyBuiltin(formula.name, args);
      if (builtin) return builtin;
      const result = yield around.call(formula.name, args);
      return isError(result) ? [[result]] : result.value;
    }
  }
}

function* resultOf<Answer>(text: string, around: Surroundings<Answer>): Steps<Answer, Result> {
  try {
    const value = yield* valueOf(parseFormula(text), around);
    const [[first]] = value;
    if (value.length > 1 || value[0].length > 1 || !isError(first)) return { value };
    return { error: first.error, message: first.message || `The formula gives the error ${first.error}.` };
  } catch (error) {
    return writeError(error);
  }
}

/** The value of an Excel formula. Never rejects unless `call` does. */
export async function evaluateFormula(text: string, around: Surroundings<Promise<Result>>): Promise<Result> {
  const steps = resultOf(text, around);
  let step = steps.next();
  while (!step.done) step = steps.next(await step.value);
  return step.value;
}

/** The same, for functions that run on the calling thread. */
export function evaluateFormulaSync(text: string, around: Surroundings<Result>): Result {
  const steps = resultOf(text, around);
  let step = steps.next();
  while (!step.done) step = steps.next(step.value);
  return step.value;
}
