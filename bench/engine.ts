// The engine's own costs: how a simulation scales over workers, and what a call waits for. Chromium needs a browser.
import { mkdirSync, writeFileSync } from "node:fs";
import { buildSync } from "esbuild";
import { browserPath, NO_BROWSER, openSite } from "../test/support/chromium";
import { createBenchEngine } from "./support/engine";
import { type EngineFigures, measureEngine } from "./support/engine-figures";
import { report, reportRatio } from "./support/measure";

function print(
  place: string,
  { oneWorker, twoWorkers, firstEstimatesMs, answerMs, callsPerSecond }: EngineFigures,
): void {
  report(`${place}: algorithm 3 on one worker`, oneWorker / 1e6, "million replications a second");
  reportRatio(`${place}: two workers against one`, twoWorkers / oneWorker, { atLeast: 1.7 });
  report(`${place}: until each of 50 long simulations has an estimate`, firstEstimatesMs, "ms");
  report(`${place}: an ordinary call while they run, slowest of 20`, answerMs, "ms");
  report(`${place}: 40,000 small calls at once`, callsPerSecond, "calls a second");
}

async function inChromium(): Promise<EngineFigures> {
  const outdir = "build/bench/web";
  mkdirSync(outdir, { recursive: true });
  const contents = `
    import { createBrowserEngine } from "./src/engine/browser";
    import { measureEngine } from "./bench/support/engine-figures";
    window.figures = measureEngine((workers) => createBrowserEngine({ workers, cacheBytes: 0 }));`;
  buildSync({ stdin: { contents, resolveDir: "." }, outfile: `${outdir}/main.js`, bundle: true, format: "esm" });
  writeFileSync(`${outdir}/index.html`, '<script type="module" src="main.js"></script>');
  const { browser, url, close } = await openSite(outdir);
  try {
    const page = await browser.newPage();
    // esbuild leaves the worker's address as the source has it.
    const [worker] = buildSync({
      entryPoints: ["src/engine/browser-worker.ts"],
      bundle: true,
      write: false,
    }).outputFiles;
    await page.route("**/browser-worker.ts", (route) =>
      route.fulfill({ body: worker.text, contentType: "text/javascript" }),
    );
    await page.goto(url);
    return await page.evaluate<EngineFigures>("window.figures");
  } finally {
    await close();
  }
}

async function main(): Promise<void> {
  print("Node", await measureEngine(createBenchEngine));
  if (browserPath) print("Chromium", await inChromium());
  else console.log(`  skipped: ${NO_BROWSER}`);
}

void main();
