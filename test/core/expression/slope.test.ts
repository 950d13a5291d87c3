import { parseExpression } from "../../../src/core/expression/expression";

test.each([
  "x*(x - a)^2",
  "x/a + ln(a) - log10(a*x)",
  "exp(-a*x)/sqrt(1 + a)",
  "a^a + 2^a",
  "abs(x - a) + max(a, 1, x) * min(a^2, 9)",
  "-x",
])("the derivative in a of %s is that of a central difference", (text) => {
  const term = parseExpression(text, ["x", "a"]);
  for (const [x, a] of [
    [2, 0.7],
    [0.3, 4],
  ]) {
    expect(term.slope().at(x, a)).toBeCloseTo((term.at(x, a + 1e-6) - term.at(x, a - 1e-6)) / 2e-6, 5);
  }
});

test("a value beyond the doubles keeps its sign and logarithm", () => {
  expect(parseExpression("1 - x^2*exp(x)").logAbs(1e4)).toEqual({
    sign: -1,
    log: expect.closeTo(1e4 + 2 * Math.log(1e4), 9),
  });
});
