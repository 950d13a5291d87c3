// From assembly/*.ts: the WebAssembly kernels as bytes in a module, so that every bundle and worker carries them.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const ROOT = join(__dirname, "../..");
const SOURCES = join(ROOT, "assembly");
const CACHE = join(ROOT, "node_modules/.cache/ruinkit");

/** Changes with the sources, this file and the compiler. */
function fingerprint(): string {
  const sources = readdirSync(SOURCES).map((file) => join(SOURCES, file));
  const hash = createHash("sha256");
  for (const file of [...sources.sort(), __filename, join(ROOT, "node_modules/assemblyscript/package.json")]) {
    hash.update(readFileSync(file));
  }
  return hash.digest("hex");
}

async function compile(): Promise<Uint8Array> {
  const compiler = await import("assemblyscript/asc");
  const options = ["--enable", "simd", "--runtime", "stub", "--use", "abort=", "-O3", "--noAssert"];
  let bytes: Uint8Array | undefined;
  const { error, stderr } = await compiler.main(["index.ts", "--baseDir", SOURCES, "-o", "out.wasm", ...options], {
    writeFile: (_name, contents) => void (bytes = contents as Uint8Array),
  });
  if (error || !bytes) throw new Error(`The kernels in assembly/ do not compile:\n${stderr.toString()}`);
  return bytes;
}

export async function generate(): Promise<Record<string, string>> {
  const compiled = join(CACHE, `${fingerprint()}.wasm`);
  if (!existsSync(compiled)) {
    // Renaming is atomic: a build that is interrupted, or runs beside this one, never leaves half a file.
    const partial = `${compiled}.${process.pid}`;
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(partial, await compile());
    renameSync(partial, compiled);
  }
  return { "kernels.ts": `export const KERNEL_BYTES = new Uint8Array([${readFileSync(compiled).join(",")}]);\n` };
}
