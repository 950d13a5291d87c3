// How soon the playground can be used over a slow line, and the memory that a large workbook takes to read.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { Random } from "../src/core/numeric/random";
import { readSheetFile } from "../src/files/read";
import { readWorkbook } from "../src/workbook/read";
import { writeXlsx } from "../src/workbook/xlsx";
import { browserPath, NO_BROWSER, openSite } from "../test/support/chromium";
import { processorSeconds, report, reportRatio } from "./support/measure";

const [BYTES_A_SECOND, LATENCY_MS] = [1_250_000, 20];
/** A new browser is busy with its own windows for so long. */
const BROWSER_START_MS = 1000;
const TARGET_SECONDS = 5;
const TARGET_MEGABYTES = 500;
const FILE = "build/bench/million.xlsx";

const READERS: Readonly<Record<string, (bytes: Uint8Array) => unknown>> = {
  values: readSheetFile,
  whole: readWorkbook,
};

/** Each reader has a process of its own, so that the peak of memory is its own. */
function measureReading(): void {
  const random = new Random(1);
  const rows = Array.from({ length: 1e6 }, () => [{ value: Math.round(100 * Math.exp(8 + random.normal())) / 100 }]);
  mkdirSync("build/bench", { recursive: true });
  writeFileSync(FILE, writeXlsx({ title: "", sheets: [{ name: "Losses", rows }] }));
  for (const reader of Object.keys(READERS)) {
    const { stdout, stderr, status } = spawnSync(process.execPath, [process.argv[1], reader], { encoding: "utf8" });
    if (status !== 0) throw new Error(stderr);
    const [seconds, megabytes] = JSON.parse(stdout) as number[];
    report(`a million rows of an .xlsx file, ${reader}`, seconds, `s of processor time, ${megabytes} MB`);
    reportRatio(`that memory against ${TARGET_MEGABYTES} MB`, megabytes / TARGET_MEGABYTES, { atMost: 1 });
  }
}

async function measureLoading(): Promise<void> {
  if (!browserPath) return console.log(`  skipped: ${NO_BROWSER}`);
  const site = await openSite("dist/web");
  const page = await site.browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(120_000);
  await page.waitForTimeout(BROWSER_START_MS);
  const tools = await page.context().newCDPSession(page);
  await tools.send("Performance.enable", { timeDomain: "threadTicks" });
  await tools.send("Network.enable");
  const line = { latency: LATENCY_MS, downloadThroughput: BYTES_A_SECOND, uploadThroughput: BYTES_A_SECOND };
  await tools.send("Network.emulateNetworkConditions", { offline: false, ...line });
  // By the page's own clock, at the first frame that has the element.
  const secondsUntil = async (selector: string): Promise<number> =>
    Number(
      await (
        await page.waitForFunction((css) => document.querySelector(css) && performance.now(), selector)
      ).jsonValue(),
    ) / 1000;
  for (const visit of ["first visit", "second visit"]) {
    await page.goto(`${site.url}playground.html`, { waitUntil: "commit" });
    const seconds = await secondsUntil("canvas[data-u-unit-id]");
    const complete = await secondsUntil(".pg-app:has([data-u-comp=headerbar] button) .rk-figures");
    const { metrics } = await tools.send("Performance.getMetrics");
    const bytes = await page.evaluate<number>(
      'performance.getEntriesByType("resource").reduce((sum, { transferSize }) => sum + transferSize, 0)',
    );
    report(`${visit} at 10 Mbit/s, until the grid is there`, seconds, "s");
    report("until the toolbar and the pane's figures are too", complete, "s");
    report("transferred", bytes / 1e6, "MB");
    report("processor time of the page", metrics.find(({ name }) => name === "TaskDuration")!.value, "s");
    reportRatio(`the wait against ${TARGET_SECONDS} s`, seconds / TARGET_SECONDS, { atMost: 1 });
  }
  await site.close();
}

const reader = READERS[process.argv[2]];
if (reader) {
  const seconds = processorSeconds(() => reader(readFileSync(FILE)));
  console.log(JSON.stringify([seconds, Math.round(process.resourceUsage().maxRSS / 1024)]));
} else {
  void measureLoading().then(measureReading);
}
