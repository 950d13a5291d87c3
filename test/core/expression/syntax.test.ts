import fc from "fast-check";
import { attempt, RuinkitError } from "../../../src/core/errors";
import { parseExpression } from "../../../src/core/expression/expression";

test.each([
  ["-x^2", -9],
  ["(-x)^2", 9],
  ["2^x^2", 64],
  ["2^-x", 0.125],
  ["1 - x - 1", -3],
  ["12/x/2", 2],
  ["=MAX(X, 4) + Min(x, 1, 2)", 5],
  ["0,5*max(x; 1)", 1.5],
  ["50%*abs(\u2212x)", 1.5],
  ["ln(exp(x)) + log10(100) + sqrt(x + 1)", 7],
])("%s is %p at x = 3, directly and through logarithms", (text, expected) => {
  const expression = parseExpression(text);
  const { sign, log } = expression.logAbs(3);
  expect(expression.at(3)).toBeCloseTo(expected, 13);
  expect(sign * Math.exp(log)).toBeCloseTo(expected, 12);
});

test("a value beyond the range of a double keeps its sign and logarithm", () => {
  expect(parseExpression("1 - exp(x)/x").logAbs(1e4)).toEqual({ sign: -1, log: 1e4 - Math.log(1e4) });
});

test.each([
  ["process.exit(1)", /cannot be read/],
  ["constructor(x)", /not one of the functions/],
  ["2x", /product needs \*/],
  ["log(x)", /ln or log10/],
  ["e^x", /exp\(x\)/],
  ["0,5*x", /decimal comma/],
  ["exp(0,5*x)", /decimal comma/],
  ["x + a", /"a" is unknown/],
  ["x+".repeat(600), /1000 characters/],
])("%s is refused with its cause", (text, message) => {
  expect(() => parseExpression(text)).toThrow(message);
});

test("any run of tokens gives a refusal, or an expression that gives a number", () => {
  const token = fc.constantFrom(..."x2+-*/^()(),;%.= ", "exp(", "min(", "abs(", "ln(", "1e308", "0", "[", "__proto__");
  const property = fc.property(fc.array(token, { maxLength: 8 }), (tokens) => {
    const expression = attempt(() => parseExpression(tokens.join("")));
    if (expression instanceof RuinkitError)
      expect(expression.message).toMatch(/^g cannot be read as an expression\. \S/);
    else expect([typeof expression.at(2), typeof expression.logAbs(2).log]).toEqual(["number", "number"]);
  });
  fc.assert(property, { seed: 1, numRuns: 5000 });
});
