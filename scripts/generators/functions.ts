// From src/functions/<topic>/*.ts: the catalogue for help and dispatch, and Excel's functions.json.
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { TOPICS } from "../../src/functions/topics";
import { declaredIn } from "../metadata/declarations";
import { excelMetadata } from "../metadata/excel";

const FUNCTIONS = join(__dirname, "../../src/functions");

export async function generate(): Promise<Record<string, string>> {
  const modules = Object.entries(TOPICS).flatMap(([folder, topic]) =>
    (existsSync(join(FUNCTIONS, folder)) ? readdirSync(join(FUNCTIONS, folder)).sort() : []).map((file) => ({
      path: `../functions/${folder}/${file.replace(/\.ts$/, "")}`,
      functions: declaredIn(join(FUNCTIONS, folder, file), topic),
    })),
  );
  const catalogue = modules.flatMap(({ functions }) => functions);
  const namesOf = (functions: typeof catalogue): string => functions.map(({ name }) => name).join(", ");
  return {
    "functions.json": await excelMetadata(catalogue),
    "catalogue.ts": [
      'import type { FunctionInfo } from "../cells/signature";',
      `export const catalogue: readonly FunctionInfo[] = ${JSON.stringify(catalogue, null, 1)};`,
    ].join("\n"),
    "implementations.ts": [
      ...modules.map(({ path, functions }) => `import { ${namesOf(functions)} } from "${path}";`),
      `export const implementations: Readonly<Record<string, unknown>> = { ${namesOf(catalogue)} };`,
    ].join("\n"),
  };
}
