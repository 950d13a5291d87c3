// The commands that the manual tells a reader to type. Those of ruinkit are run. One that builds, installs, measures or
// changes the machine must exist with its arguments; test/hosting installs the package and sideloads it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import project from "../../package.json";
import { TARGET_NAMES } from "../../scripts/build/targets";
import { blocksOf, RUINKIT, runRuinkit, wordsOf, WRITTEN_PAGES } from "../../scripts/manual/blocks";
import { createProgram } from "../../src/cli/program";

const read = (path) => readFileSync(path, "utf8");
const TYPED = blocksOf("sh").flatMap(([, text]) => text.trim().split("\n"));
const MENTIONED = WRITTEN_PAGES.flatMap((page) =>
  [...read(page).matchAll(/`((?:[A-Z_]+=\S+ )*(?:npm|npx|ruinkit) [^`]+)`/g)].map(([, command]) => command),
);

/** What each of the project's scripts takes after its name. */
const TAKES = {
  build: (word) => TARGET_NAMES.includes(word),
  bench: (word) => word === "topic" || existsSync(`bench/${word}.ts`),
  pictures: (word) => word === "guide",
  start: (word) => /^(--|--port|\d+)$/.test(word),
};

function isScript([name, ...words]) {
  const files = project.scripts[name]?.match(/scripts\/\S+\.ts/g) ?? [];
  return name in project.scripts && files.every(existsSync) && words.every((word) => TAKES[name]?.(word));
}

function isRuinkit([name, ...words]) {
  const command = createProgram().commands.find((candidate) => candidate.name() === name);
  return command?.exitOverride().parseOptions(words).unknown.length === 0;
}

function exists([program, first, ...rest]) {
  if (program === "ruinkit") return isRuinkit([first, ...rest]);
  if (program === "npx" && first === "ruinkit") return rest.length === 0 || isRuinkit(rest);
  if (program === "npx" && first === "jest") return rest.every(existsSync);
  if (program === "npx") return first in project.devDependencies;
  if (program !== "npm") return false;
  if (first === "install") return rest.every((path) => path.endsWith(`/${project.name}-${project.version}.tgz`));
  return ["ci", "pack", "init"].includes(first) || isScript(first === "run" ? rest : [first, ...rest]);
}

test.each([...new Set([...TYPED, ...MENTIONED])])("%s exists", (command) => {
  const words = wordsOf(command.replace(/[[\]]/g, ""));
  const settings = words.filter((word) => /^[A-Z_]+=/.test(word));
  expect(exists(words.slice(settings.length))).toBe(true);
  if (words.includes("bench"))
    for (const setting of settings) expect(read(`bench/${words.at(-1)}.ts`)).toContain(setting.split("=")[0]);
});

test.each(["npm run demos", "npm run build all", "npm run bench speed", "npx ruinkit serve --open", "yarn start"])(
  "%s would be found out",
  (command) => expect(exists(wordsOf(command))).toBe(false),
);

test("the demo gives a result for each of its formulas", () => {
  const run = spawnSync(process.execPath, [require.resolve("tsx/cli"), "scripts/demo.ts"], { encoding: "utf8" });
  expect(run.status).toBe(0);
  expect(run.stdout.match(/^=RISK.*\n.*\S/gm)).toHaveLength(read("scripts/demo.ts").match(/=RISK/g).length);
});

test.each(TYPED.filter((command) => command.includes("ruinkit site")))(
  "%s writes a site for its address",
  (command) => {
    const folder = mkdtempSync(join(tmpdir(), "ruinkit-"));
    try {
      expect(runRuinkit(command, folder)).toMatchObject({ status: 0, stderr: "" });
      expect(read(join(folder, "site/manifest.xml"))).toContain(`${/https:\S+/.exec(command)}taskpane.html`);
    } finally {
      rmSync(folder, { recursive: true });
    }
  },
);

test.each(TYPED.filter((command) => command.includes("ruinkit serve")))(
  "%s serves every page of localhost that the manual names",
  async (command) => {
    const paths = WRITTEN_PAGES.flatMap((page) => read(page).match(/(?<=http:\/\/localhost:3000)\/[\w./-]*/g) ?? []);
    expect(paths).toContain("/playground.html");
    // A developer's own server may hold the usual port.
    const server = spawn(process.execPath, [RUINKIT, ...wordsOf(command).slice(2), "--port", "0"]);
    try {
      const [, port] = /localhost:(\d+)/.exec(await once(server.stdout, "data"));
      for (const path of new Set(paths))
        expect([path, (await fetch(`http://127.0.0.1:${port}${path}`)).status]).toEqual([path, 200]);
    } finally {
      server.kill();
      await once(server, "exit");
    }
  },
);
