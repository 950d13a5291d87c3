// `npm run pictures [guide…]`: redraws the pictures of the guides, from the built product.
import { writeFileSync } from "node:fs";
import { parse } from "node:path";
import { libraryChart, SHEET_GUIDES, sheetChart } from "./manual/charts";
import { frontPage, lectureSheet } from "./manual/screenshots";
import { transcript } from "./manual/transcript";

const PICTURES: Readonly<Record<string, () => string | Promise<Buffer>>> = {
  ...Object.fromEntries(SHEET_GUIDES.map((guide) => [`${guide}.svg`, () => sheetChart(guide)])),
  "library.svg": libraryChart,
  "terminal.svg": transcript,
  "teaching.png": lectureSheet,
  "hosting.png": frontPage,
};

async function redraw(guides: readonly string[]): Promise<void> {
  const files = new Map(Object.keys(PICTURES).map((file) => [parse(file).name, file]));
  for (const guide of guides.length > 0 ? guides : files.keys()) {
    const file = files.get(guide);
    if (!file) throw new Error(`There is no picture "${guide}". Choose from: ${[...files.keys()].join(", ")}.`);
    writeFileSync(`docs/images/${file}`, await PICTURES[file]());
  }
}

redraw(process.argv.slice(2)).catch((error: unknown) => {
  console.error(error);
  process.exitCode = 1;
});
