import fc from "fast-check";
import { formatNumber } from "../../src/taskpane/format";
import { candidatesIn, chosenOf } from "../../src/taskpane/losses/candidates";
import { likelyThreshold } from "../../src/taskpane/losses/threshold";
import { literal } from "../../src/taskpane/sheet/formulas";
import { freeSheetName } from "../../src/taskpane/sheet/places";
import { cells, value } from "../support/formula";

const lossesIn = (values, at = {}) =>
  chosenOf(candidatesIn({ sheetName: "Q1's", row: 0, column: 0, values, ...at }))?.read();

describe("finding the losses", () => {
  test("the amounts are preferred to claim numbers, dates and years", () => {
    const values = [
      ["Fire claims", null, null, null],
      ["Claim no", "Loss date", "Paid", "Year"],
      [1, 45000.5, 300, 2021],
      [2, 45002.5, null, 2020],
      [3, 45001.5, 100, 2021],
    ];
    expect(lossesIn(values)).toMatchObject({ argument: [[300, 100]], count: 2, reference: "'Q1''s'!$C$3:$C$5" });
  });

  test("a row is a sample, and two columns whose second sums to 1 are values and probabilities", () => {
    expect(lossesIn([["Losses", 4, 5]], { row: 6 })).toMatchObject({ count: 2, address: "Q1's!A7:C7" });
    expect(
      lossesIn([
        [10, 0.25],
        [20, 0.75],
      ]),
    ).toMatchObject({ weights: { total: 1 }, count: 2 });
  });

  test("text among the losses is refused with its row on the sheet, not dropped", () => {
    expect(() => lossesIn([[1], ["n/a"], [3]], { row: 10 })).toThrow(/"n\/a" in row 12/);
  });

  test("a year in a title above the header is no loss, but text below the first losses is a fault", () => {
    const rows = [
      [1, 30],
      [2, 10],
      [3, 20],
    ];
    expect(lossesIn([["Report", 2024], ["ID", "Amount"], ...rows]).argument).toEqual([[30, 10, 20]]);
    expect(() => lossesIn([[0, 5], ["open", "open"], ...rows])).toThrow('"open"');
  });

  test("a total below the losses is noticed", () => {
    expect(lossesIn([[3], [1], [4], [2], [10]]).endsInTotal).toBe(true);
    expect(lossesIn([[3], [1], [4], [2], [9]]).endsInTotal).toBe(false);
  });
});

test.each([
  ["truncate(lognormal(0, 2), 5)", 5],
  ["pareto1(1.3, 1000)", 1000],
  ["lognormal(0, 2)", undefined],
  ["lognormal(5, 0.1)", undefined],
  ["lomax(2, 1)", undefined],
  ["gamma(4, 1)", undefined],
  ["zeromod(poisson(3), 0)", undefined],
])("a reporting threshold is suspected in a sample of %s: %s", (law, suspected) => {
  const losses = cells(`=RISK.DIST_SAMPLE(500, "${law}")`).flat();
  expect(likelyThreshold(losses)).toBe(suspected);
});

test("any text comes back unchanged from its literal, which has no piece over 255 characters", () => {
  fc.assert(
    fc.property(
      fc.string({ minLength: 1, maxLength: 700, size: "max" }),
      (text) => value(`=${literal(text)}`) === text,
    ),
    { seed: 1 },
  );
  expect(literal("x".repeat(256))).toBe(`"${"x".repeat(255)}"&"x"`);
});

test("any name gives a sheet name that Excel allows and that is not taken", () => {
  const property = fc.property(fc.string({ maxLength: 50, size: "max" }), (wanted) => {
    const first = freeSheetName(wanted, []);
    const second = freeSheetName(wanted, [first.toUpperCase()]);
    for (const name of [first, second]) expect(name).toMatch(/^(?!')[^\\/?*[\]:]{1,31}(?<!')$/);
    expect(second).not.toBe(first);
  });
  fc.assert(property, { seed: 1 });
});

test("a number keeps its size when it is shortened", () => {
  const shown = [0, 0.27094, 1.05649e-5, 1e-10, 476821.4, -1.5e20].map((x) => formatNumber(x));
  expect(shown).toEqual(["0", "0.2709", "1.056e-5", "1e-10", "476,821", "-1.5e20"]);
});
