// The simulated claims as a module, so that the example workbooks have them in the browser too.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readSheetFile } from "../../src/files/read";

export async function generate(): Promise<Record<string, string>> {
  const cells = readSheetFile(readFileSync(join(__dirname, "../../examples/claims.csv")));
  return { "claims.ts": `export const claims: readonly (string | number)[][] = ${JSON.stringify(cells)};` };
}
