// The `ts` blocks, which show a contributor how to add a function and a sheet.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { transformSync } from "@swc/core";
import { blocksOf, WRITTEN_PAGES } from "../../scripts/manual/blocks";
import { declaredIn } from "../../scripts/metadata/declarations";
import { callToEnd } from "../../src/engine/dispatch";
import { catalogue } from "../../src/generated/catalogue";
import { implementations } from "../../src/generated/implementations";
import { calculate } from "../../src/workbook/calculate";
import * as layout from "../../src/workbook/layout";
import { cells } from "../support/formula";

const [[, FUNCTION], [, SHEET], ...OTHERS] = blocksOf("ts");

function valueOf(source, names = {}) {
  const { code } = transformSync(`const value = ${source}`, { jsc: { parser: { syntax: "typescript" } } });
  return runInNewContext(`${code}; value`, { ...names });
}

test("the manual has no block that the tests do not run", () => {
  const fences = WRITTEN_PAGES.flatMap((page) => readFileSync(page, "utf8").match(/^ *```.*/gm) ?? []);
  expect(fences.filter((fence, i) => i % 2 === 0 && !/^```(excel|console|js|sh|ts|math)$/.test(fence))).toEqual([]);
  expect(OTHERS).toEqual([]);
});

test("the function for contributors is declared rightly, and computes its example", () => {
  const folder = mkdtempSync(join(tmpdir(), "ruinkit-"));
  const released = implementations.DIST_SF;
  try {
    writeFileSync(join(folder, "f.ts"), FUNCTION);
    const [{ name, parameters, example }] = declaredIn(join(folder, "f.ts"), "Topic");
    const own = catalogue.find((info) => info.name === name);
    expect(parameters).toEqual(own.parameters.map((parameter) => ({ ...parameter, description: expect.any(String) })));
    implementations.DIST_SF = jest.fn(valueOf(FUNCTION.replace("export ", "")));
    expect(cells(example)).toEqual([[expect.closeTo(1 / 11 ** 2, 12)]]);
    expect(implementations.DIST_SF).toHaveBeenCalled();
  } finally {
    implementations.DIST_SF = released;
    rmSync(folder, { recursive: true });
  }
});

test("the sheet for contributors spills a ruin curve from 1/(1 + loading) down", () => {
  const [{ rows }] = calculate({ title: "", sheets: [valueOf(SHEET, layout)] }, callToEnd).sheets;
  const curve = rows[4][1].stored.flat();
  expect(curve).toHaveLength(11);
  expect([curve[0], curve[10]]).toEqual([expect.closeTo(1 / 1.1, 9), expect.closeTo(0.164859141, 8)]);
});
