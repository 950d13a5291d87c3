// How soon the playground can be used over a slow line, and the memory that a large workbook takes to read.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { Random } from "../src/core/numeric/random";
import { readSheetFile } from "../src/files/read";
import { readWorkbook } from "../src/workbook/read";
import { writeXlsx } from "../src/workbook/xlsx";
import { browserPath, NO_BROWSER, openSite } from "../test/support/chromium";
import { median, processorSeconds, report, reportRatio } from "./support/measure";

const [BYTES_A_SECOND, LATENCY_MS] = [1_250_000, 20];
/** A new browser is busy with its own windows for so long. */
const BROWSER_START_MS = 1000;
const RUNS = 3;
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

interface Visit {
  readonly grid: number;
  readonly complete: number;
  readonly megabytes: number;
  readonly processor: number;
}

/** A first visit, in a browser profile of its own, and the next. */
async function visitTwice({ browser, url }: Awaited<ReturnType<typeof openSite>>): Promise<Visit[]> {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  page.setDefaultTimeout(120_000);
  await page.waitForTimeout(BROWSER_START_MS);
  const tools = await page.context().newCDPSession(page);
  await tools.send("Performance.enable", { timeDomain: "threadTicks" });
  await tools.send("Network.enable");
  const line = { latency: LATENCY_MS, downloadThroughput: BYTES_A_SECOND, uploadThroughput: BYTES_A_SECOND };
  await tools.send("Network.emulateNetworkConditions", { offline: false, ...line });
  // By the page's own clock, at the first frame that has the element.
  const secondsUntil = async (selector: string): Promise<number> => {
    const time = await page.waitForFunction((css) => document.querySelector(css) && performance.now(), selector);
    return Number(await time.jsonValue()) / 1000;
  };
  const visit = async (): Promise<Visit> => {
    await page.goto(`${url}playground.html`, { waitUntil: "commit" });
    const [grid, complete] = await Promise.all(
      ["canvas[data-u-unit-id]", ".pg-app:has([data-u-comp=headerbar] button) .rk-figures"].map(secondsUntil),
    );
    const { metrics } = await tools.send("Performance.getMetrics");
    const bytes = await page.evaluate<number>(
      'performance.getEntriesByType("resource").reduce((sum, { transferSize }) => sum + transferSize, 0)',
    );
    return {
      grid,
      complete,
      megabytes: bytes / 1e6,
      processor: metrics.find(({ name }) => name === "TaskDuration")!.value,
    };
  };
  const visits = [await visit(), await visit()];
  await page.close();
  return visits;
}

async function measureLoading(): Promise<void> {
  if (!browserPath) return console.log(`  skipped: ${NO_BROWSER}`);
  const site = await openSite("dist/web");
  const runs: Visit[][] = [];
  while (runs.length < RUNS) runs.push(await visitTwice(site));
  await site.close();
  ["first visit", "second visit"].forEach((visit, i) => {
    const all = (key: keyof Visit): number[] => runs.map((run) => run[i][key]);
    const slowest = Math.max(...all("grid"));
    report(
      `${visit} at 10 Mbit/s, until the grid is there`,
      median(all("grid")),
      `s, the slowest of ${RUNS} ${slowest.toFixed(2)} s`,
    );
    report("until the toolbar and the pane's figures are too", median(all("complete")), "s");
    report("transferred", median(all("megabytes")), "MB");
    report("processor time of the page", median(all("processor")), "s");
    reportRatio(`the slowest wait against ${TARGET_SECONDS} s`, slowest / TARGET_SECONDS, { atMost: 1 });
  });
}

const reader = READERS[process.argv[2]];
if (reader) {
  const seconds = processorSeconds(() => reader(readFileSync(FILE)));
  console.log(JSON.stringify([seconds, Math.round(process.resourceUsage().maxRSS / 1024)]));
} else {
  void measureLoading().then(measureReading);
}
