// How soon the pane shows its new figures after an input has changed. BENCH_LOSSES names a CSV file to use.
import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { Random } from "../src/core/numeric/random";
import { browserPath, NO_BROWSER, openSite } from "../test/support/chromium";
import { report, reportRatio } from "./support/measure";

const TARGET_MS = 500;

/** In the likeness of the Danish fire losses: 2,167 in eleven years, from 1 on, with a tail index of 1.4. */
function simulatedLosses(): string {
  const random = new Random(1);
  const rows = Array.from({ length: 2167 }, (_, i) => [1980 + (i % 11), (random.uniform() ** (-1 / 1.4)).toFixed(6)]);
  return [["Year", "Loss"], ...rows].join("\n");
}

const LAWS = ["lognormal", "pareto1", "data", "splice"];

/** A step, the label of a field there, and the values that it is given in turn. The last one stays. */
const CHANGES: readonly (readonly [step: string, label: string, ...values: string[]])[] = [
  ["Law", "Tail from", "6", "15", "10"],
  ["Layers", "In excess of", "5", "30", "20"],
  ["Layers", "Limit", "20", "100", "50"],
  ["Capital", "Ruin probability, %", "1", "0.1", "0.5"],
  ["Capital", "Your loading, %", "5", "20", "15"],
  ["Capital", "Reinsurer’s loading, %", "20", "40", "25"],
  ["Capital", "Horizon, years", "5", "", "2", "1"],
  ["Layers", "Reinstatements", "0", "2", "1"],
  ["Layers", "Each at, % of price", "50", "100"],
  ["Capital", "Ruin probability, %", "2", "1", "0.4"],
  ["Capital", "Reinsurer’s loading, %", "35", "45", "30"],
];

/**
 * Runs in the page. The figures are there when nothing but an interval or a simulation is on its way, and
 * everything is when nothing is. Without a value, the control is clicked.
 */
function timeChange(field: HTMLInputElement, value?: string): Promise<number[]> {
  const start = performance.now();
  if (value === undefined) field.click();
  else field.value = value;
  for (const type of ["input", "change"]) field.dispatchEvent(new Event(type, { bubbles: true }));
  const waits = [":not(.rk-follows, .rk-follows *)", ""].map((unless) => ({ unless, ms: 0 }));
  return new Promise((resolve) => {
    const timer = setInterval(() => {
      const now = performance.now() - start;
      for (const wait of waits)
        if (document.querySelector(`.rk-panel:not([hidden]) [aria-busy=true]${wait.unless}`)) wait.ms = now + 10;
      if (now < waits[1].ms + 150) return;
      clearInterval(timer);
      resolve(waits.map(({ ms }) => ms));
    }, 10);
  });
}

async function openLosses(page: Page, url: string): Promise<void> {
  const { BENCH_LOSSES: file } = process.env;
  await page.goto(`${url}playground.html`);
  await page.getByRole("tab", { name: "Pricing" }).click();
  const buffer = file ? readFileSync(file) : Buffer.from(simulatedLosses());
  await page.locator("input[type=file]").setInputFiles({ name: "losses.csv", mimeType: "", buffer });
  await page
    .getByText(/values read from/)
    .first()
    .waitFor();
  await page.waitForTimeout(3000);
}

async function measure(): Promise<void> {
  if (!browserPath) return console.log(`  skipped: ${NO_BROWSER}`);
  const site = await openSite("dist/web");
  const page = await site.browser.newPage({ viewport: { width: 1440, height: 900 } });
  await openLosses(page, site.url);
  const panel = page.locator(".rk-panel:not([hidden])");
  const waits: number[] = [];
  const note = (what: string, times: readonly number[][]): void => {
    const [figures, all] = [0, 1].map((i) => Math.max(...times.map((time) => time[i])));
    report(what, figures, `ms at most, and ${Math.round(all)} ms with intervals and simulations`);
    waits.push(figures);
  };
  const open = (step: string): Promise<number[]> =>
    panel.getByRole("navigation").getByRole("button", { name: step }).evaluate(timeChange, undefined);
  const change = (label: string, value: string): Promise<number[]> =>
    panel.getByLabel(label, { exact: true }).evaluate(timeChange, value);
  for (const law of LAWS) {
    await open("Law");
    note(`the law ${law}: its plot`, [await change("Law of a claim", law)]);
    note("  its prices", [await open("Layers")]);
    note("  its capital and curves", [await open("Capital")]);
  }
  for (const [step, label, ...values] of CHANGES) {
    await open(step);
    const times: number[][] = [];
    for (const value of values) times.push(await change(label, value));
    note(`${step}: ${label}`, times);
  }
  reportRatio(`the longest wait for figures against ${TARGET_MS} ms`, Math.max(...waits) / TARGET_MS, { atMost: 1 });
  await site.close();
}

void measure();
