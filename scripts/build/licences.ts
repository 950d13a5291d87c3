// Bundling a library copies it, and its licence asks to be passed on with the copy.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type Compiler, NormalModule, sources } from "webpack";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;

function licenceOf(folder: string): { title: string; text: string } {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const read = (pattern: RegExp): string[] =>
    readdirSync(folder).flatMap((file) => (pattern.test(file) ? readFileSync(join(folder, file), "utf8").trim() : []));
  // A package without a file for it has its licence at the end of its README.
  const text =
    read(/^(licen[cs]e|notice|copying)/i).join("\n\n") || /^#+ *licen[cs]e[^]*/im.exec(read(/^readme/i).join(""))?.[0];
  return { title: `${name} ${version} (${license})`, text: text || "No licence text is shipped in the package." };
}

/** Writes licences.txt beside a bundle, for each package that went into it. Packages with one text share it. */
export class LicencesPlugin {
  apply(compiler: Compiler): void {
    compiler.hooks.thisCompilation.tap("licences", (compilation) => {
      compilation.hooks.additionalAssets.tap("licences", () => {
        const paths = [...compilation.modules].flatMap((m) => (m instanceof NormalModule ? [m.resource] : []));
        const folders = new Set(paths.flatMap((path) => PACKAGE_FOLDER.exec(path)?.[0] ?? []));
        const titles = new Map<string, string[]>();
        for (const { title, text } of [compiler.context, ...[...folders].sort()].map(licenceOf)) {
          titles.set(text, [...(titles.get(text) ?? []), title]);
        }
        const sections = [...titles].map(([text, names]) => `${names.join("\n")}\n\n${text}\n`);
        compilation.emitAsset("licences.txt", new sources.RawSource(sections.join(`\n${"=".repeat(80)}\n`)));
      });
    });
  }
}
