import { EXAMPLES } from "../../examples/workbooks";
import { callToEnd } from "../../src/engine/dispatch";
import { parseArea } from "../../src/formula/address";
import { calculate } from "../../src/workbook/calculate";
import { readWorkbook } from "../../src/workbook/read";
import { resolvedFormula } from "../../src/workbook/resolve";
import { areaOf, everyToken, rangeOf, tokensOf } from "../../src/workbook/tokens";
import { mapCells, spilledRows } from "../../src/workbook/workbook";
import { exampleFile, formulasOf, partsOf, valuesAt } from "./files";
import { longTest } from "../support/long";

const fileOf = (id) => readWorkbook(exampleFile(id)).workbook;
const errorsOf = (workbook) => formulasOf(workbook).filter(({ stored }) => stored.flat().some((cell) => cell?.error));

/** The example with other values in some cells of a sheet. */
function changed(id, name, values) {
  const file = fileOf(id);
  const { rows } = file.sheets.find((sheet) => sheet.name === name);
  for (const [address, value] of Object.entries(values))
    rows[parseArea(address).top][parseArea(address).left] = { value };
  return file;
}

const close = (values, digits) =>
  values.map((value) => (typeof value === "number" ? expect.closeTo(value, digits) : value));

test.each(EXAMPLES)(
  "$title recalculates from its file to the stored values, with no error and no blank argument",
  (example) => {
    const file = fileOf(example.id);
    expect(formulasOf(file)).toHaveLength(formulasOf(example).length);
    expect(errorsOf(file)).toEqual([]);
    const recalculated = calculate(file, callToEnd);
    expect(formulasOf(recalculated)).toEqual(formulasOf(file));
    // Some versions of Excel pass a blank as 0.
    const ranges = formulasOf(file).flatMap((cell) => (cell.formula.includes("RISK.") ? cell : []));
    const blanks = file.sheets.flatMap((sheet) =>
      sheet.rows.flatMap((cells, row) =>
        cells
          .filter((cell) => ranges.includes(cell))
          .flatMap(({ formula }) =>
            everyToken(tokensOf(resolvedFormula(formula, file, sheet, row)))
              .filter(({ kind }) => kind === "reference")
              .filter(({ text }) => {
                const { sheet: name = sheet.name, ...area } = areaOf(text);
                const size = (area.bottom - area.top + 1) * (area.right - area.left + 1);
                return valuesAt(file, name, rangeOf(area)).filter((value) => (value ?? "") !== "").length < size;
              }),
          ),
      ),
    );
    expect(blanks).toEqual([]);
  },
);

test.each(EXAMPLES)("$title prints one page wide, with its charts in view and no raw header", ({ id }) => {
  for (const { charts = [], widths, print = { onePageWide: true } } of fileOf(id).sheets) {
    expect(print.onePageWide).toBe(true);
    for (const { right, bottom } of charts.map(({ place }) => parseArea(place))) {
      // What the playground shows beside the pane at 1440 × 900.
      expect(Array.from({ length: right + 1 }, (_, j) => widths[j] ?? 12).reduce((a, b) => a + b)).toBeLessThan(128);
      expect(bottom).toBeLessThan(27);
    }
  }
  const shownAsTheyAre = fileOf(id).sheets.flatMap((sheet) =>
    spilledRows(sheet).flatMap((cells) => cells.filter((cell) => !cell?.style?.format?.startsWith(';;;"'))),
  );
  expect(
    shownAsTheyAre.filter((cell) => /^(\w+_\w+|loglik|aic)$/.test(cell?.value) && !/^[A-Z]/.test(cell.value)),
  ).toEqual([]);
});

test("the layers lower the capital, and a burning cost is the losses' own", () => {
  const file = fileOf("losses-to-price");
  const [gross, net] = valuesAt(file, "Pricing", "B39:C39");
  expect(net).toBeLessThan(gross);
  const paid = valuesAt(file, "Losses", "B2:B1001").map((loss) => Math.min(Math.max(loss - 20_000, 0), 20_000));
  expect(valuesAt(file, "Pricing", "B22")).toEqual(close([paid.reduce((a, b) => a + b) / 5], 6));
});

describe("other losses in the pricing workbook", () => {
  const quickly = (name, args) =>
    /RUIN|COMPARE|EXCEEDANCE|PROGRAMME|BOOTSTRAP|DETAILS/.test(name) ? { value: [[1]] } : callToEnd(name, args);
  function priced(lossAt, inputs, call = quickly, dateAt = (date) => date) {
    const file = changed("losses-to-price", "Pricing", inputs);
    file.sheets[2] = mapCells(file.sheets[2], (cell, i, j) =>
      i > 0 && j < 2 ? { value: j === 1 ? lossAt(i, cell.value) : dateAt(cell.value) } : cell,
    );
    return calculate(file, call);
  }
  /** The quantiles of the Pareto law with the shape 1/0.7 that starts at 1. */
  const pareto = (i) => (1001 / i) ** 0.7;
  const layers = { B16: 30, B17: 20, C16: 50, C17: 50 };
  const remarks = (file) => ["B1", "A13", "A28"].flatMap((cell) => valuesAt(file, "Pricing", cell));

  longTest("in millions, every amount is a millionth and every probability the same", () => {
    const inMillions = { B16: 0.02, B17: 0.02, C16: 0.04, C17: 0.06 };
    const [before, after] = [fileOf("losses-to-price"), priced((_, loss) => loss / 1e6, inMillions, callToEnd)];
    const ranges = [
      ["B10 B12 B21:C25 B36:C37 B39:C40 B46:C56 E46:E56", 1e-6],
      ["B4:B6 B20:C20 B26:C26 B38:C38 F46:G56 B60:C64", 1],
    ];
    for (const [list, factor] of ranges) {
      const [old, now] = [before, after].map((file) =>
        list.split(" ").flatMap((range) => valuesAt(file, "Pricing", range)),
      );
      expect(now.map((value, i) => value / old[i] / factor)).toEqual(old.map(() => expect.closeTo(1, 5)));
    }
    expect([...remarks(after).slice(1), ...valuesAt(after, "Families", "A5:A7")]).toEqual([
      ...remarks(before).slice(1),
      ...valuesAt(before, "Families", "A5:A7"),
    ]);
  });

  test("a missing threshold and a family that misses the tail are told, beside the law and beside the price", () => {
    expect(remarks(priced(pareto, { ...layers, B9: "lognormal" }, quickly, (date) => date + 1))).toEqual(
      [/give the threshold/, /the data have more large losses/, /factor of two apart/].map((words) =>
        expect.stringMatching(words),
      ),
    );
  });

  longTest("what remains of the example's losses or dates is told, and so are missing years", () => {
    const files = [
      priced((i, loss) => (i < 300 ? 1000 * pareto(i) : loss), {}),
      priced(pareto, layers),
      priced(pareto, layers, quickly, () => null),
    ];
    expect(files.map((file) => remarks(file)[0])).toEqual(
      [/Losses of the example remain/, /dates are still/, /enter the years/].map((words) =>
        expect.stringMatching(words),
      ),
    );
  });

  test("with its threshold, a family prices the layer as the Pareto law does", () => {
    const file = priced(pareto, { ...layers, B5: 10, B7: 1, B9: "pareto1" }, quickly, () => null);
    const shape = 1000 / Array.from({ length: 1000 }, (_, i) => Math.log(pareto(i + 1))).reduce((a, b) => a + b);
    expect(valuesAt(file, "Pricing", "B23")).toEqual(
      close([(100 * (30 ** (1 - shape) - 50 ** (1 - shape))) / (shape - 1)], 6),
    );
    expect(remarks(file).slice(0, 2)).toEqual(["", expect.stringMatching(/about as many.*variance is infinite/)]);
  });
});

test("the bands' losses in the layer add up to the model's, and the lines' shares to the capital", () => {
  const file = fileOf("exposure-and-capital");
  const [byBands, byModel] = ["B17", "B18"].map((cell) => valuesAt(file, "Exposure", cell)[0]);
  expect(byModel / byBands).toBeCloseTo(1, 6);
  const [property, motor, liability, total] = valuesAt(file, "Capital", "E20:E23");
  expect((property + motor + liability) / total).toBeCloseTo(1, 9);
  const [alone, together, independent] = valuesAt(file, "Capital", "B13:B15");
  expect([independent < together, together < alone]).toEqual([true, true]);
});

test.each(["lognormal(-1.62, 1.8)", "pme(3)", "weibull(0.5, 1)"])("the suggestion %s gives no error", (claims) => {
  expect(errorsOf(calculate(changed("heavy-tailed-ruin", "Simulation", { B4: claims, B6: 2000 }), callToEnd))).toEqual(
    [],
  );
});

test("each algorithm's estimates lie within a few standard errors of the exact values", () => {
  const errors = valuesAt(fileOf("heavy-tailed-ruin"), "Simulation", "I19:I39").filter(Number.isFinite);
  expect(errors).toHaveLength(15);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(4);
});

test("Bühlmann's table has the premium rates that he prints", () => {
  const file = fileOf("experience-rating");
  const printed = { B: [1.1, 1.1, 1.075, 1.049, 1.024], E: [1.1, 1.1, 1.096, 1.092, 1.089] };
  for (const [column, rates] of Object.entries(printed)) {
    expect(valuesAt(file, "Table", `${column}14:${column}18`)).toEqual(close(rates, 3));
  }
});

describe("the classroom exercises", () => {
  const solved = (values) => calculate(changed("classroom", "Exercises", values), callToEnd);
  const numbers = (workbook) => valuesAt(workbook, "Solutions", "C7:C99").filter(Number.isFinite);

  // The last number leaves the largest remainder by each prime.
  test.each([0, 20_261_234, 5 * 7 * 11 * 13 * 17 * 19 * 23 * 29 * 31 * 37 - 1])(
    "for student %d, each function's answer is the one worked by hand",
    (B4) => {
      const file = solved({ B4 });
      expect(numbers(file)).toHaveLength(21);
      expect(valuesAt(file, "Solutions", "B7:B99")).toEqual(close(valuesAt(file, "Solutions", "C7:C99"), 7));
    },
  );

  test("the answers of one student's neighbour are wrong for that student", () => {
    const [mine, theirs] = [20_261_234, 20_261_235].map((B4) => numbers(solved({ B4 })));
    expect(mine.filter((answer, i) => Math.abs(theirs[i] / answer - 1) < 0.005)).toEqual([]);
  });

  test("an answer is marked right if it has three good digits or the right relation, however written, and only then", () => {
    const answers = {
      B9: [0.2004, "1/5", " 2 / 10", 0.21, "1/4", "a fifth", undefined],
      B29: ["X <= Y", "y ≥ x", "X>=Y", 1],
    };
    const marks = Object.entries(answers).map(([cell, values]) =>
      values.flatMap((value) => valuesAt(solved({ [cell]: value }), "Exercises", cell.replace("B", "C"))).join(),
    );
    expect(marks).toEqual(["right,right,right,not yet,not yet,not yet,", "right,right,not yet,not yet"]);
  });

  test("the hand-out has the questions, and no solution or way to one", () => {
    expect(valuesAt(fileOf("classroom-hand-out"), "Exercises", "A1:A99")).toEqual(
      valuesAt(fileOf("classroom"), "Exercises", "A1:A99"),
    );
    expect(Object.values(partsOf(exampleFile("classroom-hand-out"))).join()).not.toMatch(
      /Solutions|_xldudf|EXP\(|not yet/,
    );
  });
});

describe("calculating", () => {
  const calculated = (...rows) => calculate({ title: "", sheets: [{ name: "S", rows }] }, callToEnd);

  test("a formula may refer to a later one's spill", () => {
    const workbook = calculated([{ formula: "=B3*2" }, { formula: "=SEQUENCE(3)" }]);
    expect(valuesAt(workbook, "S", "A1")).toEqual([6]);
  });

  test("a spill into a filled cell and a circular reference are refused", () => {
    expect(() => calculated([{ formula: "=SEQUENCE(2)" }], [{ value: 1 }])).toThrow(/spills into A2/);
    expect(() => calculated([{ formula: "=A1+1" }])).toThrow(/circular/);
  });
});
