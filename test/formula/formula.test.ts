import fc from "fast-check";
import { INTERNAL_FAULT } from "../../src/cells/write";
import { cells, evaluate } from "../support/formula";

const SHEET = [
  ["Year", "Loss"],
  [2020, 2],
  [2021, null],
  [2022, 7],
];

test.each([
  ["=1 + 2*3^2", [[19]]],
  ["-2^2", [[4]]],
  ["=2^-1 + 20%", [[0.7]]],
  ['="say ""a"", " & 1/4', [['say "a", 0.25']]],
  [
    "={1,-2;3,4}*{10;100}",
    [
      [10, -20],
      [300, 400],
    ],
  ],
  ["=$B$2 + b4 + B3", [[9]]],
  [
    "=B4:A2",
    [
      [2020, 2],
      [2021, null],
      [2022, 7],
    ],
  ],
  ["=2:2", [[2020, 2]]],
  ["=SUM(B:B)/COUNT(B:B) = AVERAGE(B2:B900)", [[true]]],
  ['=IF({1,2} >= 2, "yes", FALSE)', [[false, "yes"]]],
  ["=TRANSPOSE(SEQUENCE(3, , 0, 5))", [[0, 5, 10]]],
  ["=INDEX(A1:B4, 4, 2) + INDEX({1,2}, 2) + LOG10(100)", [[11]]],
  ["=ROUND({2.675,-0.005}, 2)", [[2.68, -0.01]]],
  ["=MAX({1,5\\2,5}; 0,5)", [[2.5]]],
  ["=risk.dist_mean(“exp(0.5)”) \u2212\u00a01", [[1]]],
  ['=RISK.DIST_LEV(1, "constant(3)", )', [[1]]],
])("%s gives %j", (formula, expected) => expect(cells(formula, SHEET)).toEqual(expected));

test.each([
  ["", /text ends/],
  ['=RISK.DIST_MEAN("exp(1)', /closing quote/],
  ["=RISK.DIST_MEAN(exp(1)", /text ends/],
  ['=RISK.DIST_MAEN("exp(1)")', /Did you mean DIST_MEAN\?/],
  ['=RISK.DIST_MEAN("exp(1)", 2)', /too many/],
  ["={1,2;3}", /differs in length/],
  ["=1/0", /no finite number/],
  ["=ZZZ1", /outside a sheet/],
  ["=A1", /--sheet/],
  ["=SEQUENCE(1e6, 1e6)", /may have/],
  ["(".repeat(1e5), /nests/],
])("formula %# is refused with its cause", (formula, message) => {
  expect(evaluate(formula)).toEqual({ error: "#VALUE!", message: expect.stringMatching(message) });
});

test("any run of tokens gives a rectangle or a refusal", () => {
  const words = [
    "A1",
    "B:B",
    "SUM(",
    "IF(",
    "INDEX(",
    "ROUND(",
    "RISK.DIST(",
    '"exp(1)"',
    "TRUE",
    "#N/A",
    "1e308",
    "{1;2}",
  ];
  const token = fc.constantFrom(...`12+-*/^&%=<(){},;"'!$: .`, ")", ...words);
  const property = fc.property(fc.array(token, { maxLength: 9 }), (tokens) => {
    const result = evaluate(tokens.join(""), SHEET);
    if (result.error) return result.message !== "" && !result.message.includes(INTERNAL_FAULT);
    const sound = (cell) => cell !== undefined && (typeof cell !== "number" || Number.isFinite(cell));
    return result.value.every((row) => row.length === result.value[0].length && row.every(sound));
  });
  fc.assert(property, { seed: 1, numRuns: 20_000 });
});
