// Runs the formulas, the transcripts and the programs of the help and the manual.
// docs/contributing.md says how to write one.
import { readFileSync } from "node:fs";
import { referencePages } from "../../scripts/help/reference";
import { blocksOf, programOf, runProgram, runRuinkit, WRITTEN_PAGES } from "../../scripts/manual/blocks";
import { ENTRY, entriesOf, resultsOf } from "../../scripts/manual/sheet";
import { isError } from "../../src/cells/cell";
import { readSheetFile } from "../../src/files/read";
import { catalogue } from "../../src/generated/catalogue";
import { cells, evaluate } from "../support/formula";

const CLAIMS = readSheetFile(readFileSync("examples/claims.csv"));

/** Half a unit in the last digit of a figure such as 1,234.5 or 2.1e-7. */
function precisionOf(figure) {
  const [mantissa, exponent = 0] = figure.toLowerCase().split("e");
  return 0.5000001 * 10 ** (Number(exponent) - (mantissa.split(".")[1] ?? "").length);
}

function expectShown(result, shown) {
  if (shown?.startsWith("#")) return expect(`${result.error} ${result.message}`).toContain(shown.replace(/…$/, ""));
  expect(result).toHaveProperty("value");
  expect(result.value.flat().filter(isError)).toEqual([]);
  if (shown === undefined) return;
  const [[first]] = result.value;
  if (typeof first !== "number")
    return expect(typeof first === "boolean" ? String(first).toUpperCase() : first).toBe(shown);
  const written = shown.replaceAll(",", "").replace("−", "-");
  // The zeros of "about 3,500" are no digits.
  const figure = written.startsWith("about ") ? Number(written.slice(6)).toExponential() : written;
  expect(Math.abs(first - Number(figure)) <= precisionOf(figure) ? figure : first).toBe(figure);
}

test.each(catalogue.map(({ name, example }) => [name, example]))(
  "the example of %s calls it and works",
  (name, example) => {
    expect(example).toContain(`RISK.${name}(`);
    expect(cells(example).flat().filter(isError)).toEqual([]);
  },
);

const formulas = blocksOf("excel").flatMap(([page, block]) =>
  block.split("\n").flatMap((line) => (line.trim() && !ENTRY.test(line) ? [[page, line]] : [])),
);

test.each(formulas)("%s: %s", (_, line) => {
  const [formula, shown] = line.split(/\s+→\s+/);
  expectShown(evaluate(formula, CLAIMS), shown?.trim());
});

test.each(WRITTEN_PAGES.filter((page) => entriesOf(page).length > 0))("the cells of %s show what it says", (page) => {
  const entries = entriesOf(page);
  const results = resultsOf(entries);
  results.forEach((value, i) => expectShown(isError(value[0][0]) ? value[0][0] : { value }, entries[i].shown));
  const tabled = readFileSync(page, "utf8").match(/(?<=\| +)\d[\d,.]*(?= +\|)/g) ?? [];
  const isComputed = (figure) => results.flat(2).some((cell) => Math.abs(cell - figure) <= precisionOf(figure));
  expect(tabled.filter((figure) => !isComputed(figure.replaceAll(",", "")))).toEqual([]);
});

const commands = blocksOf("console").flatMap(([page, block]) =>
  block
    .split(/^\$ /m)
    .slice(1)
    .map((run) => [page, ...run.split(/\n([^]*)/, 2)]),
);

test.each(commands)("%s: %s prints what is shown", (_, command, output) => {
  const run = runRuinkit(command);
  expect((run.stdout || run.stderr).slice(0, output.endsWith("…\n") ? output.length - 2 : undefined)).toBe(
    output.replace(/…\n$/, ""),
  );
});

test("the commands that a new user types have nothing that PowerShell or cmd would read differently", () => {
  const pages = ["README.md", "docs/guides/excel.md", "docs/guides/hosting.md"];
  const typed = [...blocksOf("sh"), ...commands].flatMap(([page, text]) => (pages.includes(page) ? text : []));
  expect(typed.length).toBeGreaterThan(3);
  expect(typed.filter((text) => /&&|[#'%$;]/.test(text))).toEqual([]);
});

test("the generated pages are what `npm run reference` writes", () => {
  for (const [path, text] of Object.entries(referencePages())) expect(readFileSync(`docs/${path}`, "utf8")).toBe(text);
});

test.each([...new Set(blocksOf("js").map(([page]) => page))])("the program of %s gives what is shown", (page) => {
  const program = programOf(page);
  const shownLine = /^(.*); \/\/ → (.*)$/gm;
  const run = runProgram(program.replace(shownLine, "console.log(JSON.stringify($1));"));
  expect(run.stderr).toBe("");
  const printed = run.stdout.split("\n");
  [...program.matchAll(shownLine)].forEach(([, , shown], i) =>
    expectShown({ value: [[JSON.parse(printed[i])]] }, shown),
  );
});
