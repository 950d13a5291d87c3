// `npm run bench [topic…]`: runs each program in bench/ in a process of its own, bundled as the product is.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { buildSync } from "esbuild";

const all = readdirSync("bench").flatMap((file) => (file.endsWith(".ts") ? [file.slice(0, -3)] : []));
const topics = process.argv.length > 2 ? process.argv.slice(2) : all;
const unknown = topics.find((topic) => !all.includes(topic));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${all.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const topic of topics) {
  console.log(`\n${topic}`);
  const outfile = `build/bench/${topic}.js`;
  buildSync({ entryPoints: [`bench/${topic}.ts`], outfile, bundle: true, platform: "node", packages: "external" });
  if (spawnSync(process.execPath, ["--expose-gc", outfile], { stdio: "inherit" }).status !== 0) process.exitCode = 1;
}
