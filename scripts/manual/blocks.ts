// The examples of the written pages, as the tests run them and the pictures show them.
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { bin } from "../../package.json";
import { FUNCTIONS_PAGE, LAWS_PAGE, manualFiles } from "../help/addresses";

export const WRITTEN_PAGES: readonly string[] = [
  "README.md",
  ...manualFiles(/\.md$/).flatMap((path) => ([FUNCTIONS_PAGE, LAWS_PAGE].includes(path) ? [] : `docs/${path}`)),
];

export const RUINKIT = resolve(bin.ruinkit);

export function blocksOf(language: string, pages = WRITTEN_PAGES): [page: string, text: string][] {
  const block = new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm");
  return pages.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(block)].map(([, text]): [string, string] => [page, text]),
  );
}

/** A command's words, without their quotes. */
export const wordsOf = (command: string): string[] =>
  command.match(/'[^']*'|"[^"]*"|\S+/g)!.map((word) => word.replace(/^(['"])(.*)\1$/, "$2"));

/** Gives the built command what follows the word `ruinkit`. */
export function runRuinkit(command: string, cwd?: string): SpawnSyncReturns<string> {
  const words = wordsOf(command);
  return spawnSync(process.execPath, [RUINKIT, ...words.slice(words.indexOf("ruinkit") + 1)], {
    cwd,
    encoding: "utf8",
  });
}

/** The `js` blocks of a page are one program, which imports the built package. */
export const programOf = (page: string): string =>
  blocksOf("js", [page])
    .map(([, text]) => text)
    .join("");

export const runProgram = (input: string): SpawnSyncReturns<string> =>
  spawnSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8" });
