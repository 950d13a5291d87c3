// REINS_PROGRAMME against C and PORTFOLIO_CAPITAL against R, in Node and in Chromium; their memory; and PORTFOLIO_ALLOCATE.
import { isError } from "../src/cells/cell";
import { callToEnd } from "../src/engine/dispatch";
import { browserPath, NO_BROWSER } from "../test/support/chromium";
import { serveEngine } from "../test/support/engine-page";
import { measureRates, measureWorkers, programme, type Rates } from "./portfolio/rates";
import { capitalInR, programmeInC } from "./portfolio/rivals";
import { speedUp } from "./simulation/rates";
import { createBenchEngine } from "./support/engine";
import { report, reportRatio } from "./support/measure";

type Figures = [rates: Rates, twoWorkers: number];

async function inChromium(): Promise<Figures | undefined> {
  if (!browserPath) return void console.log(`  skipped: ${NO_BROWSER}`);
  const contents = `
    import { createBrowserEngine } from "./src/engine/browser";
    import { measureRates, measureWorkers } from "./bench/portfolio/rates";
    window.measure = async () => [
      measureRates(() => performance.now() / 1000),
      await measureWorkers((workers) => createBrowserEngine({ workers, cacheBytes: 0 })),
    ];`;
  const { open, close } = await serveEngine("build/bench/web", contents);
  try {
    return await (await open()).evaluate<Figures>("window.measure()");
  } finally {
    await close();
  }
}

function processorSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The processor time of PORTFOLIO_ALLOCATE for so many different lognormal lines. */
function allocationSeconds(lines: number): number {
  const risks = Array.from({ length: lines }, (_, i) => [`lognormal(0, ${0.3 + (0.9 * i) / (lines - 1)})`]);
  const start = processorSeconds();
  const result = callToEnd("PORTFOLIO_ALLOCATE", [risks, "wang", 0.5]);
  if (isError(result)) throw new Error(result.message);
  return processorSeconds() - start;
}

async function main(): Promise<void> {
  callToEnd(...programme(1e8));
  reportRatio("Peak memory after 10⁸ years, against 300 MB", process.resourceUsage().maxRSS / 1000 / 300, {
    atMost: 1,
  });
  const [, ten, forty] = [10, 10, 40].map(allocationSeconds);
  report("PORTFOLIO_ALLOCATE, ten lognormal lines", ten, "s");
  report("  time for forty", forty / ten, "times");
  const [c, r] = [programmeInC(), capitalInR()];
  if (c) report("C, claim by claim", c.perSecond / 1e6, "million years a second");
  if (r) report("Vectorised R", r.perSecond / 1e6, "million scenarios a second");
  const node: Figures = [measureRates(processorSeconds), await measureWorkers(createBenchEngine)];
  for (const [host, figures] of Object.entries({ Node: node, Chromium: await inChromium() })) {
    if (!figures) continue;
    const [{ programme: years, capital, diluted, laws }, twoWorkers] = figures;
    report(`${host}, REINS_PROGRAMME`, years.perSecond / 1e6, "million years a second");
    if (c) reportRatio(`${host} against C`, speedUp(years, c), { atLeast: 3 });
    reportRatio(`${host}, two workers against one`, twoWorkers, { atLeast: 1.7 });
    for (const [count, ratio] of Object.entries(diluted)) {
      reportRatio(`${host}, time with ten times the small claims, ${count}`, ratio, { atMost: 2 });
    }
    report(`${host}, PORTFOLIO_CAPITAL`, capital.perSecond / 1e6, "million scenarios a second");
    if (r) reportRatio(`${host} against R`, speedUp(capital, r), { atLeast: 5 });
    for (const [law, ratio] of Object.entries(laws))
      report(`${host}, time for ${law} against lognormal lines`, ratio, "times");
  }
}

void main();
