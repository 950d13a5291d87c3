import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { EXAMPLES } from "../../examples/workbooks";
import { callToEnd } from "../../src/engine/dispatch";
import { calculate } from "../../src/workbook/calculate";
import { writeXlsx } from "../../src/workbook/xlsx";

/** Writes each example workbook with the values that its formulas give today. */
export function writeExamples(folder: string): void {
  const files = EXAMPLES.map((example) => [`${example.id}.xlsx`, writeXlsx(calculate(example, callToEnd))] as const);
  mkdirSync(folder, { recursive: true });
  for (const [name, bytes] of files) writeFileSync(join(folder, name), bytes);
}
