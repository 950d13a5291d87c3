import { readFileSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLES } from "../../examples/workbooks";
import { callToEnd } from "../../src/engine/dispatch";
import { cellsOf, parseArea } from "../../src/formula/address";
import { builtSite } from "../../src/hosting/site";
import { calculate } from "../../src/workbook/calculate";
import { spilledRows } from "../../src/workbook/workbook";
import { readBack } from "./read-back";

const fileOf = (id) => readBack(readFileSync(join(builtSite(), "examples", `${id}.xlsx`)));
const formulasOf = ({ sheets }) => sheets.flatMap(({ rows }) => rows.flat().filter((cell) => cell?.formula));

function valuesAt({ sheets }, name, range) {
  const rows = spilledRows(sheets.find((sheet) => sheet.name === name));
  return cellsOf(rows, parseArea(range)).flatMap((row) => row.map((cell) => cell?.value));
}

const close = (values, digits) =>
  values.map((value) => (typeof value === "number" ? expect.closeTo(value, digits) : value));

test.each(EXAMPLES)("$title recalculates from its file to the stored values, with no error", (example) => {
  const file = fileOf(example.id);
  expect(formulasOf(file)).toHaveLength(formulasOf(example).length);
  expect(formulasOf(file).filter(({ stored }) => stored.flat().some((cell) => cell?.error))).toEqual([]);
  expect(formulasOf(calculate(file, callToEnd))).toEqual(formulasOf(file));
});

test("the layer lowers the capital, and its two prices agree", () => {
  const file = fileOf("losses-to-price");
  const [ceded, pure] = valuesAt(file, "Price", "B15:B16");
  expect(pure / ceded).toBeCloseTo(1, 8);
  const [grossYear, netYear, gross, net] = valuesAt(file, "Price", "B25:C26");
  expect([netYear < grossYear, net < gross]).toEqual([true, true]);
});

test("each algorithm's estimates lie within a few standard errors of the exact values", () => {
  const errors = valuesAt(fileOf("heavy-tailed-ruin"), "Simulation", "I19:I40").filter(Number.isFinite);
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
  const file = fileOf("classroom");

  test("each function's answer is the one worked by hand", () => {
    expect(valuesAt(file, "Solutions", "B5:B99")).toEqual(close(valuesAt(file, "Solutions", "C5:C99"), 7));
  });

  test("an answer is marked right if it has three good digits, and only then", () => {
    const marks = [0.2004, 0.21, 0, "a fifth", undefined].map((value) => {
      file.sheets[0].rows[6][1] = { value };
      return valuesAt(calculate(file, callToEnd), "Exercises", "C7")[0];
    });
    expect(marks).toEqual(["right", "not yet", "not yet", "not yet", ""]);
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
