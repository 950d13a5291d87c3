// Each step loads its tools only when it runs, and after src/generated has been written.
import { chmodSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { promisify } from "node:util";
import type { Configuration, Stats } from "webpack";
import { unlessFresh } from "./freshness";
import { runNode } from "./run-node";

async function bundle(name: string): Promise<void> {
  const { default: webpack } = await import("webpack");
  const bundles = createRequire(__filename)("../../webpack.config.js") as Configuration[];
  const compiler = webpack(bundles.find((configuration) => configuration.name === name)!);
  const stats = (await promisify(compiler.run.bind(compiler))()) as Stats;
  await promisify(compiler.close.bind(compiler))();
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
  if (stats.hasWarnings()) console.error(stats.toString("errors-warnings"));
}

async function buildLibrary(): Promise<void> {
  await bundle("library");
  await bundle("module");
  await runNode("typescript/bin/tsc", "--project", "scripts/build/tsconfig.library.json");
  writeFileSync("dist/library/index.d.ts", 'export * from "./types/library/index";\n');
}

const TARGETS: Readonly<Record<string, { readonly output: string; run(): Promise<unknown> }>> = {
  cli: { output: "dist/node/cli.js", run: () => bundle("cli").then(() => chmodSync("dist/node/cli.js", 0o755)) },
  library: { output: "dist/library/index.d.ts", run: buildLibrary },
  addin: { output: "dist/web/taskpane.html", run: () => bundle("addin") },
  playground: { output: "dist/web/playground.html", run: () => bundle("playground") },
  examples: {
    output: "dist/web/examples",
    run: async () => (await import("./examples")).writeExamples("dist/web/examples"),
  },
};

export const TARGET_NAMES: readonly string[] = Object.keys(TARGETS);

const pages = async (): Promise<void> => (await import("./pages")).writePages("dist/web");

/** Builds the named targets, or all of them. */
export async function build(names: readonly string[] = []): Promise<void> {
  const unknown = names.find((name) => !TARGET_NAMES.includes(name));
  if (unknown) throw new Error(`There is no target "${unknown}". Choose from: ${TARGET_NAMES.join(", ")}.`);
  await unlessFresh("metadata", "src/generated", () => runNode("tsx/cli", "scripts/generate.ts"));
  for (const name of names.length > 0 ? names : TARGET_NAMES) {
    const { output, run } = TARGETS[name];
    if (output.startsWith("dist/web")) await unlessFresh("pages", "dist/web/index.html", pages, ["docs"]);
    await unlessFresh(name, output, run);
  }
}
