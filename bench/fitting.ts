// Fits beside R's fitdistrplus on the same simulated claims, and how they grow with the data. Times are CPU times.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { drawSample } from "../src/core/distribution/measures";
import { Random } from "../src/core/numeric/random";
import { bootstrapFits, fitDistribution } from "../src/core/fitting";
import { parseDistribution } from "../src/core/laws/parse";
import { median, numbersFromR, processorSeconds, report, reportRatio } from "./support/measure";

/** Each family with its name in R. Its claims are simulated from itself, in a unit that R's search copes with. */
const FAMILIES = [
  ["lognormal", "lnorm", "lognormal(1, 1.5)"],
  ["weibull", "weibull", "weibull(0.7, 5)"],
  ["gamma", "gamma", "gamma(0.8, 0.2)"],
  ["normal", "norm", "normal(20, 15)"],
  ["lomax", "pareto", "lomax(2, 8)"],
  ["loglogistic", "llogis", "loglogistic(1.5, 4)"],
  ["invgauss", "invgauss", "invgauss(8, 3)"],
  ["invgamma", "invgamma", "invgamma(1.5, 5)"],
  ["invweibull", "invweibull", "invweibull(1.2, 3)"],
  ["loggamma", "lgamma", "loggamma(3, 2)"],
  ["beta", "beta", "beta(0.8, 3)"],
].filter(([family]) => new RegExp(process.env.FAMILY ?? "").test(family));
const LIMITS = [10, 25, 50, 100];

/** R is judged by its faster run. Ours are short, and the first ten or so share the processor with the compiler. */
const [WARM_UPS, OUR_RUNS, RUNS_IN_R] = [12, 11, 2];
const cpuSeconds = (work: () => unknown): number =>
  median(Array.from({ length: WARM_UPS + OUR_RUNS }, () => processorSeconds(work)).slice(WARM_UPS));

/** The CPU seconds of `expression` in R, where the claims are `x` and their limits `limit`; then its value. */
function inR(losses: Float64Array, limits: Float64Array, setUp: string, expression: string): number[] | undefined {
  const folder = mkdtempSync(join(tmpdir(), "ruinkit-bench-"));
  try {
    const file = join(folder, "claims.bin");
    writeFileSync(file, Float64Array.from([...losses, ...limits]));
    return numbersFromR(
      `suppressMessages(library(actuar))
      all <- readBin(${JSON.stringify(file)}, "double", ${2 * losses.length})
      x <- head(all, ${losses.length}); limit <- tail(all, ${losses.length}); ${setUp}
      time <- Inf
      for (run in 1:${RUNS_IN_R}) time <- min(time, sum(system.time(value <- suppressWarnings(${expression}))[1:2]))
      cat(time, value)`,
      "fitdistrplus",
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function raceWithR([family, nameInR, law]: string[]): void {
  const named = `"${nameInR}"${family === "invgauss" ? ", start = list(mean = 5, shape = 2)" : ""}`;
  const losses = drawSample(parseDistribution(law), 1e5);
  const limit = losses.map((_, i) => LIMITS[i % LIMITS.length] / (family === "beta" ? 110 : 1));
  const censored = cpuSeconds(() => fitDistribution(losses, family, { limit }));
  report(`${family}, 100,000 claims under four limits`, censored, "s");
  const setUp = "claims <- data.frame(left = pmin(x, limit), right = ifelse(x < limit, x, NA))";
  const theirs = inR(losses, limit, setUp, `fitdistcens(claims, ${named})$estimate`);
  if (theirs) {
    const ours = fitDistribution(losses, family, { limit }).mean;
    const gap = Math.abs(parseDistribution(`${family}(${theirs.slice(1).join()})`).mean / ours - 1);
    report("  the relative gap between the two fits' means", gap);
    reportRatio("  speed against fitdistcens", theirs[0] / censored, { atLeast: 20 });
  }

  const few = losses.subarray(0, 2000);
  const bootstrap = cpuSeconds(() => bootstrapFits(few, family));
  report(`${family}, 200 bootstrap fits to 2,000 claims`, bootstrap, "s");
  const resampled = `bootdist(fit, bootmethod = "nonparam", niter = 200)$estim[1, 1]`;
  const [time] = inR(few, few, `fit <- fitdist(x, ${named})`, resampled) ?? [];
  if (time) reportRatio("  speed against bootdist", time / bootstrap, { atLeast: 20 });
}

/** The fit to claims that each have their own threshold. */
function truncatedFit(family: string, size: number): () => unknown {
  const [losses, threshold, random] = [new Float64Array(size), new Float64Array(size), new Random(1)];
  for (let i = 0; i < size; i += Number(losses[i] > threshold[i])) {
    [losses[i], threshold[i]] = [Math.exp(8 + 1.5 * random.normal()), 100 + 2900 * random.uniform()];
  }
  return () => fitDistribution(losses, family, { threshold });
}

/** The bytes that a fit allocates, in a process whose young generation is so large that nothing is collected. */
function memoryOfFit(family: string, size: number): number {
  const used = (): number => process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers;
  const fit = truncatedFit(family, size);
  fit();
  gc!();
  gc!();
  const before = used();
  fit();
  return used() - before;
}

function growth(family: string): void {
  const sizes = [2e4, 2e5];
  const [tenth, whole] = sizes.map((size) => cpuSeconds(truncatedFit(family, size)));
  report(`${family}, 200,000 claims, each with its own threshold`, whole, "s");
  reportRatio("  time for ten times the claims", whole / tenth, { atMost: 15 });
  const flags = ["--expose-gc", "--min-semi-space-size=512", "--max-semi-space-size=512"];
  const [less, more] = sizes.map((size) =>
    Number(execFileSync(process.execPath, [...flags, process.argv[1], family, String(size)])),
  );
  report("  memory", more / 2 ** 20, "MB");
  reportRatio("  memory for ten times the claims", more / less, { atMost: 15 });
}

if (process.argv.length > 2) console.log(String(memoryOfFit(process.argv[2], Number(process.argv[3]))));
else {
  FAMILIES.forEach(raceWithR);
  FAMILIES.slice(0, 2).forEach(([family]) => growth(family));
}
