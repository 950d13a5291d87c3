import { SHEET_ROWS } from "../../src/cells/cell";
import { callToEnd } from "../../src/engine/dispatch";
import { cells, evaluate, value } from "../support/formula";

const column = (...values) => values.map((cell) => [cell]);
const mean = (range) => callToEnd("DIST_MEAN", [range]);
const FIVE = { value: [[expect.closeTo(5, 12)]] };

describe("a range of losses", () => {
  test.each([
    ["blanks", column(2, null, 4, "", " ", 9, null)],
    ["a title and a header", column("Fire losses 2020", null, "Loss (EUR)", 2, 4, 9)],
    ["a title that starts with a year", column("2020 losses", 2, 4, 9)],
    ["a row of units", column("Loss in 1000 EUR", "€", 2, 4, 9)],
    ["numbers stored as text", column("2", " 4\u00a0", "€9.00")],
    ["decimal commas stored as text", column("2,5", "3,500", 9)],
    ["a row", [[2, 4, 9]]],
    [
      "a row with a label, under a title",
      [
        ["Losses", null, null, null],
        ["Fire", 2, 4, 9],
      ],
    ],
    [
      "a blank column beside it",
      [
        [null, 2],
        [null, 4],
        [null, 9],
      ],
    ],
    [
      "values beside probabilities, under a header",
      [
        ["Loss", "Probability"],
        [0, "50%"],
        [null, null],
        [10, 0.5],
      ],
    ],
    [
      "one value beside its probability, under a header",
      [
        ["Loss", "Probability"],
        [5, 1],
      ],
    ],
    ["a lone number", 5],
  ])("may have %s", (_, range) => expect(mean(range)).toEqual(FIVE));

  test("may be a full column", () => {
    expect(mean(Array.from({ length: SHEET_ROWS }, (_, i) => [i % 2 ? 3 : 7]))).toEqual(FIVE);
  });

  test.each([
    [column("Loss", 2, "n.a.", 9), /"n\.a\." in row 3 of the range/],
    [column("Loss", "n/a", 2, 9), /"n\/a" in row 2/],
    [column("Loss", "approx. 2431.78", 2, 9), /"approx\. 2431\.78" in row 2/],
    [column("Loss", "ca. 50", 2, 9), /"ca\. 50" in row 2/],
    [column("Loss", null), /no numbers, only text such as "Loss"/],
    ["lognormal", /needs its parameters/],
    [column("12O", 2, 9), /"12O" in row 1/],
    [column(2, 9, "Total"), /"Total" in row 3/],
    [[[2, true, 9]], /TRUE in column 2/],
    [column(2, { error: "#DIV/0!", message: "" }, 9), /the error #DIV\/0! in row 2/],
    [column("1,234", 5), /1234 with a decimal point and 1\.234 with a decimal comma/],
    [column(950, "1.234", 870), /"1\.234" in row 2/],
    [column(3, 1, 4, 1, 5, 9, 2, 6, 31), /total of the values before it/],
    [
      [
        [1980, 3.2],
        [1981, 7.5],
      ],
      /probabilities.*3\.2 in row 1, column 2/,
    ],
    [
      [
        ["2020-01-01", 0.2],
        ["2020-01-02", 0.5],
      ],
      /add up to 0\.7/,
    ],
    [
      [
        [1, 0.5],
        [null, 0.5],
      ],
      /a blank in row 2, column 1/,
    ],
    [
      [
        [1, 2, 3],
        [4, 5, 6],
      ],
      /2 rows and 3 columns/,
    ],
    [column("Loss", "none"), /no numbers/],
    [column(null, null), /dist is missing or blank/],
  ])("%j is refused with its cause", (range, message) => {
    expect(mean(range)).toEqual({ error: "#VALUE!", message: expect.stringMatching(message) });
  });
});

describe("points", () => {
  test("spill in their range's shape; a bad one fails alone and a blank stays blank", () => {
    expect(cells('=RISK.DIST_CDF({1,"x";"",4}, "uniform(0, 4)")')).toEqual([
      [0.25, { error: "#VALUE!", message: expect.stringContaining('"x" in row 1, column 2') }],
      ["", 1],
    ]);
  });

  test("broadcast a column against a row", () => {
    expect(cells("=RISK.EXPERIENCE_RATE({0;1}, {0,1,3}, 1, 1)")).toEqual([
      [1, 2, 4],
      [0.5, 1, 2],
    ]);
  });

  test("of unequal lengths give #N/A where one has run out", () => {
    expect(cells("=RISK.EXPERIENCE_RATE({0;1;2}, {0;1}, 1, 1)").flat()).toEqual([
      1,
      1,
      expect.objectContaining({ error: "#N/A" }),
    ]);
  });
});

describe("tables", () => {
  test("spell out what is infinite, and give one column without its header", () => {
    expect(value('=RISK.DIST_SUMMARY("lomax(1.5, 1)", " SD")')).toBe("infinite");
  });

  test("suggest the column that was meant", () => {
    expect(evaluate('=RISK.DIST_SUMMARY("exp(1)", "skewnes")').message).toContain("Did you mean skewness?");
  });
});

describe("DIST", () => {
  test.each([
    ['"gamma", 2, "0.5"', "gamma(shape=2, rate=0.5)"],
    ['"Gamma", "scale", 2, "shape=", 2', "gamma(shape=2, rate=0.5)"],
    ['"mix", 0.3, "exp(1)", 0.7, "exp(2)"', "mix(0.3, exp(rate=1), 0.7, exp(rate=2))"],
    ['"layer", {3;7}, 5, ""', "layer(empirical(values=[3, 7]), priority=5)"],
    ['"discrete", {1;2}, {0.25,0.75}', "discrete(values=[1, 2], probs=[0.25, 0.75])"],
    ['"phasetype", {1,0}, {-2,2;0,-2}', "phasetype(start=[1, 0], generator=[[-2, 2], [0, -2]])"],
  ])("builds %s", (args, text) => expect(value(`=RISK.DIST(${args})`)).toBe(text));

  test("spills text that is too long for a cell, and reads it back as one", () => {
    const losses = Array.from({ length: 6000 }, (_, i) => [Math.sqrt(i)]);
    const pieces = cells("=RISK.DIST(A:A)", losses).flat();
    expect(pieces.map((piece) => piece.endsWith("…"))).toEqual([true, true, true, false]);
    expect(Math.max(...pieces.map((piece) => piece.length))).toBe(32_767);
    expect(value("=RISK.DIST_MEAN(RISK.DIST(A:A))", losses)).toBe(value("=RISK.DIST_MEAN(A:A)", losses));
    expect(mean(column(pieces[0]))).toEqual({
      error: "#VALUE!",
      message: expect.stringContaining("goes on in the next cell"),
    });
  });
});

test("the error of a nested call keeps its message", () => {
  expect(evaluate('=RISK.DIST_SF(RISK.DIST_MEAN("lomax(1, 1)"), "exp(1)")')).toEqual(
    evaluate('=RISK.DIST_MEAN("lomax(1, 1)")'),
  );
});
