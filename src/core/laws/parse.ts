import { checkFinite } from "../checks";
import type { Distribution } from "../distribution/distribution";
import type { ParameterKind, ParameterValue } from "../distribution/law";
import { InvalidInput, quote } from "../errors";
import { cached } from "../numeric/cache";
import { OPERATORS, UNARY_FUNCTIONS } from "../text/arithmetic";
import { DECIMAL_COMMA_ADVICE, type Node, parseSyntax } from "../text/syntax";
import { buildLaw, findLaw, Mismatch } from "./build";

/** Room for a full column of values and their probabilities. */
export const LONGEST_TEXT = 64_000_000;
const MOST_OPERATIONS = 200;

/** The number that a piece of text stands for. `what` starts a message. */
export function calculate(node: Node, what: string, depth = 0): number {
  if (typeof node === "number") return node;
  if (node.kind === "binary" && depth < MOST_OPERATIONS) {
    return OPERATORS[node.operator](calculate(node.left, what, depth + 1), calculate(node.right, what, depth + 1));
  }
  if (node.kind === "call" && node.args.length === 1) {
    const apply = UNARY_FUNCTIONS.get(node.name.toLowerCase());
    if (apply) return apply(calculate(node.args[0].node, what, depth + 1));
  }
  const found = "name" in node ? quote(node.name) : node.kind === "list" ? "a list" : "too long a calculation";
  const fromCells = node.kind === "name" && /^[a-z]{1,3}\d+$/i.test(node.name);
  throw new InvalidInput(`${what} must be a number, but is ${found}.`, fromCells ? "law from cells" : undefined);
}

function itemsOf(node: Node, what: string, example: string): readonly Node[] {
  if (typeof node !== "number" && node.kind === "list") return node.items;
  throw new InvalidInput(`${what} must be a list in square brackets, such as ${example}.`);
}

function valueOf(node: Node, kind: ParameterKind, what: string): ParameterValue {
  const numberOf = (item: Node): number => checkFinite(what, calculate(item, what));
  if (kind === "distribution") return distributionOf(node, what);
  if (kind === "vector") return itemsOf(node, what, "[1, 2]").map(numberOf);
  if (kind !== "matrix") return numberOf(node);
  const example = "[[-2, 2], [0, -2]]";
  return itemsOf(node, what, example).map((row) => itemsOf(row, `Each row of ${what}`, example).map(numberOf));
}

function distributionOf(node: Node, what: string): Distribution {
  if (typeof node === "number") throw new InvalidInput(`${what} must be a distribution, such as constant(${node}).`);
  if (node.kind === "name") {
    throw new InvalidInput(`${quote(node.name)} needs its parameters, as in ${findLaw(node.name).example}.`);
  }
  if (node.kind === "list") throw new InvalidInput(`${what} must be a distribution; for data write empirical([…]).`);
  if (node.kind === "binary") {
    throw new InvalidInput(
      "Arithmetic does not apply to distributions. Use scale(d, factor), shift(d, amount) or sum(d1, d2).",
    );
  }
  // An argument's own error has its advice already.
  let isReading = false;
  const args = node.args.map(({ name, node: argument }) => ({
    name,
    value: (kind: ParameterKind, parameter: string) => {
      isReading = true;
      const value = valueOf(argument, kind, parameter);
      isReading = false;
      return value;
    },
  }));
  try {
    return buildLaw(node.name, args);
  } catch (error) {
    if (!(error instanceof InvalidInput) || isReading || !node.tightComma) throw error;
    // A decimal comma makes too many arguments, or a 0 of the 0,5 that was meant.
    const hasZero = node.args.slice(0, -1).some((argument) => argument.node === 0);
    throw error instanceof Mismatch || hasZero ? new InvalidInput(`${error.message} ${DECIMAL_COMMA_ADVICE}`) : error;
  }
}

/** Reads distribution text such as "layer(pareto1(1.8, 1), 5, 20)". */
export function parseDistribution(text: string): Distribution {
  if (text.length > LONGEST_TEXT) {
    throw new InvalidInput(`The text has over ${LONGEST_TEXT} characters. Give the data as a range, or fit a family.`);
  }
  if (text.trim() === "") throw new InvalidInput('The text is empty. Write a distribution such as "gamma(2, 0.5)".');
  return cached(
    `law ${text}`,
    () => distributionOf(parseSyntax(text, { looseNames: true }), "The text"),
    () => 4096 + 16 * text.length,
  );
}
