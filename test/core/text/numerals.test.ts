import { parseNumeral } from "../../../src/core/text/numerals";

test.each([
  ["1234.5", 1234.5, undefined],
  ["1,234.50", 1234.5, undefined],
  ["1.234,50 €", undefined, 1234.5],
  ["$ 1,234,567", 1234567, undefined],
  ["1,234", 1234, 1.234],
  ["0,234", undefined, 0.234],
  ["1\u202f234,5", undefined, 1234.5],
  ["CHF 1'234.50", 1234.5, undefined],
  ["12,34,567.8", 1234567.8, undefined],
  ["kr. 12,-", undefined, 12],
  ["($12.50)", -12.5, undefined],
  ["-£3", -3, -3],
  ["\u22123", -3, -3],
  ["3-", -3, -3],
  ["+.5", 0.5, undefined],
  ["1,5E+03", undefined, 1500],
  ["0.7 %", 0.007, undefined],
])("%j is %p with a decimal point and %p with a decimal comma", (text, point, comma) => {
  expect([parseNumeral(text, "point"), parseNumeral(text, "comma")]).toEqual([point, comma]);
});

test.each([
  "",
  "-",
  ".",
  "€",
  "1 2",
  "03.01.1980",
  "2020-01-03",
  "1,2,3",
  "(3",
  "--3",
  "1e999",
  "0x10",
  "5k",
  "Infinity",
])("%j is no number", (text) =>
  expect([parseNumeral(text, "point"), parseNumeral(text, "comma")]).toEqual([undefined, undefined]),
);
