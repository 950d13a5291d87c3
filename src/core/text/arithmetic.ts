// The operators and functions of typed text.

export type Operator = "+" | "-" | "*" | "/" | "^";

export const OPERATORS: Readonly<Record<Operator, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "^": (a, b) => a ** b,
};

export const UNARY_FUNCTIONS: ReadonlyMap<string, (x: number) => number> = new Map([
  ["exp", Math.exp],
  ["ln", Math.log],
  ["log10", Math.log10],
  ["sqrt", Math.sqrt],
  ["abs", Math.abs],
]);
