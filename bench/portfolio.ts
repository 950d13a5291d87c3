// REINS_PROGRAMME against C and PORTFOLIO_CAPITAL against R, in Node and in Chromium; their memory; and PORTFOLIO_ALLOCATE.
import { isError } from "../src/cells/cell";
import type { Distribution } from "../src/core/distribution/distribution";
import { Empirical } from "../src/core/distribution/families/empirical";
import { parseDistribution } from "../src/core/laws/parse";
import { Random } from "../src/core/numeric/random";
import { simulateCapital } from "../src/core/portfolio";
import { runToEnd } from "../src/core/simulation";
import { callToEnd } from "../src/engine/dispatch";
import { browserPath, NO_BROWSER } from "../test/support/chromium";
import { serveEngine } from "../test/support/engine-page";
import { type Gains, measureRates, measureWorkers, P, programme, type Rates, RUNS, SCENARIOS } from "./portfolio/rates";
import { capitalInR, programmeInC } from "./portfolio/rivals";
import { speedUp } from "./simulation/rates";
import { createBenchEngine } from "./support/engine";
import { report, reportRatio } from "./support/measure";

type Figures = [rates: Rates, workers: Gains];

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

const lognormal = (i: number, lines: number): string => `lognormal(0, ${0.3 + (0.9 * i) / (lines - 1)})`;
const layered = (i: number): string =>
  `compound(poisson(${1 + i / 2}), layer(lognormal(${1.1 + i / 10}, 1), ${1.5 + i / 2}, ${8.37 + 1.37 * i}))`;

/** The processor time of PORTFOLIO_ALLOCATE for so many different lines. */
function allocationSeconds(lines: number, lawOf = lognormal): number {
  const risks = Array.from({ length: lines }, (_, i) => [lawOf(i, lines)]);
  const start = processorSeconds();
  const result = callToEnd("PORTFOLIO_ALLOCATE", [risks, "wang", 0.5]);
  if (isError(result)) throw new Error(result.message);
  return processorSeconds() - start;
}

/** The processor time of the draws alone, for ten independent lines. All but so many `lines` are lognormal. */
function drawSeconds(lawOf: (i: number) => Distribution, lines = 10): number {
  const risks = Array.from({ length: 10 }, (_, i) => (i < lines ? lawOf(i) : parseDistribution(lognormal(i, 10))));
  const simulation = simulateCapital({ risks, p: P, n: SCENARIOS });
  const times = Array.from({ length: RUNS }, () => {
    const start = processorSeconds();
    runToEnd(simulation);
    return processorSeconds() - start;
  });
  return Math.min(...times);
}

function reportRawDraws(): void {
  const smooth = drawSeconds((i) => parseDistribution(lognormal(i, 10)));
  for (const size of [5000, 50_000, 1e6]) {
    const [random, lines] = [new Random(1), size < 1e6 ? 10 : 1];
    const raw = drawSeconds(
      () => new Empirical(Float64Array.from({ length: size }, () => Math.exp(random.normal()))),
      lines,
    );
    report(
      `A scenario of ten independent lines, ${lines} of ${size} raw losses, against lognormal ones`,
      raw / smooth,
      "times",
    );
  }
}

async function main(): Promise<void> {
  callToEnd(...programme(1e8));
  reportRatio("Peak memory after 10⁸ years, against 300 MB", process.resourceUsage().maxRSS / 1000 / 300, {
    atMost: 1,
  });
  const [, ten, forty] = [10, 10, 40].map((lines) => allocationSeconds(lines));
  report("PORTFOLIO_ALLOCATE, ten lognormal lines", ten, "s");
  report("  time for forty", forty / ten, "times");
  report("  six lines of a few layered claims", allocationSeconds(6, layered), "s");
  const [c, r] = [programmeInC(), capitalInR()];
  if (c) report("C, claim by claim", c.perSecond / 1e6, "million years a second");
  if (r) report("Vectorised R", r.perSecond / 1e6, "million scenarios a second");
  const node: Figures = [measureRates(processorSeconds), await measureWorkers(createBenchEngine)];
  for (const [host, figures] of Object.entries({ Node: node, Chromium: await inChromium() })) {
    if (!figures) continue;
    const [{ programme: years, capital, diluted, laws }, [twoWorkers, apart]] = figures;
    report(`${host}, REINS_PROGRAMME`, years.perSecond / 1e6, "million years a second");
    if (c) reportRatio(`${host} against C`, speedUp(years, c), { atLeast: 3 });
    reportRatio(`${host}, two workers against one`, twoWorkers, { atLeast: 1.7 });
    report("  two separate runs side by side", apart, "times");
    for (const [count, ratio] of Object.entries(diluted)) {
      reportRatio(`${host}, time with ten times the small claims, ${count}`, ratio, { atMost: 2 });
    }
    report(`${host}, PORTFOLIO_CAPITAL`, capital.perSecond / 1e6, "million scenarios a second");
    if (r) reportRatio(`${host} against R`, speedUp(capital, r), { atLeast: 5 });
    for (const [law, ratio] of Object.entries(laws))
      report(`${host}, time for ${law} against lognormal lines`, ratio, "times");
  }
  reportRawDraws();
}

void main();
