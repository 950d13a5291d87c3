// The premiums of a tower of ten layers with reinstatements, beside actuar's recursion. Times are processor times.
// `npm run bench everyday` has the whole table of such a tower on every kind of portfolio.
import { Random } from "../src/core/numeric/random";
import { parseDistribution } from "../src/core/laws/parse";
import { call } from "../src/core/numeric/context";
import { towerYears } from "../src/core/reinsurance/tower";
import { median, numbersFromR, processorSeconds, report, reportRatio } from "./support/measure";

/** So many runs take about as long as each timing in R. */
const RUNS = 1500;
const PRIORITIES = [2, 3, 5, 7.5, 10, 15, 20, 30, 50, 75];
const LIMITS = [1, 2, 2.5, 2.5, 5, 5, 10, 20, 25, 25];
const REINSTATEMENTS = [3, 3, 3, 2, 2, 2, 1, 1, 1, 1];
const LAYERS = PRIORITIES.map((priority, i) => ({
  priority,
  limit: LIMITS[i],
  reinstatements: REINSTATEMENTS[i],
  rates: 1,
}));

/** 2,000 simulated losses from a Pareto law. */
const random = new Random(1);
const LOSSES = Array.from({ length: 2000 }, () => (random.uniform() ** (-1 / 1.3)).toFixed(6));

interface Model {
  readonly name?: string;
  readonly count: string;
  readonly claims: string;
  /** The same in R: the arguments of aggregateDist, and the limited expected value at x. */
  readonly frequency: string;
  readonly lev: string;
}

const MODELS: readonly Model[] = [
  { count: "poisson(10)", claims: "lomax(2.5, 2)", frequency: '"poisson", lambda = 10', lev: "levpareto(x, 2.5, 2)" },
  {
    count: "negbin(20, 0.4)",
    claims: "lognormal(0, 1.5)",
    frequency: '"negative binomial", size = 20, prob = 0.4',
    lev: "levlnorm(x, 0, 1.5)",
  },
  ...[10, 200].map((mean) => ({
    name: "2,000 simulated losses",
    count: `poisson(${mean})`,
    claims: `empirical([${LOSSES.join(", ")}])`,
    frequency: `"poisson", lambda = ${mean}`,
    lev: "sampled(x)",
  })),
];

function premiums({ count, claims }: Model): () => number[] {
  const model = { count: parseDistribution(count), claims: parseDistribution(claims), layers: LAYERS };
  return () => call(() => towerYears(model).map((year) => year.premium()));
}

/**
 * actuar's time, and the points to a limit that it needed. It is helped: each layer gets the coarsest unbiased lattice
 * that is right to 1e-4, found with hindsight, and the recursion stops at the end of the cover.
 */
function actuar({ frequency, lev }: Model, right: readonly number[]): number[] | undefined {
  return numbersFromR(`
    d <- c(${PRIORITIES}); l <- c(${LIMITS}); k <- c(${REINSTATEMENTS}); right <- c(${right})
    sampled <- elev(c(${LOSSES.join(",\n")}))
    premium <- function(i, m) {
      h <- l[i] / m
      x <- d[i] + h * (0:m)
      f <- -diff(c(1, diff(${lev}) / h, 0))
      total <- suppressWarnings(aggregateDist("recursive", model.sev = f, model.freq = ${frequency}, tol = 1e-14, maxit = m * (k[i] + 1)))
      above <- 1 - total(0:(m * (k[i] + 1) - 1))
      h * sum(above) / (1 + sum(above[1:(m * k[i])]) / m)
    }
    m <- sapply(1:10, function(i) { m <- 2; while (abs(premium(i, m) / right[i] - 1) > 1e-4) m <- m + 1; m })
    run <- function() for (j in 1:50) for (i in 1:10) premium(i, m[i])
    cat(median(replicate(5, system.time(run())[["user.self"]])) / 50, m)`);
}

for (const model of MODELS) {
  const run = premiums(model);
  const repeated = (): void => {
    for (let i = 0; i < RUNS; i++) run();
  };
  repeated();
  const own = median([1, 2, 3, 4, 5].map(() => processorSeconds(repeated))) / RUNS;
  report(`ten premiums to six digits for ${model.count} and ${model.name ?? model.claims}`, 1000 * own, "ms");
  const [time, ...points] = actuar(model, run()) ?? [];
  if (!time) continue;
  report(
    `actuar to four digits, with ${Math.min(...points)} to ${Math.max(...points)} points to a limit`,
    1000 * time,
    "ms",
  );
  reportRatio("faster than actuar", time / own, { atLeast: 20 });
}
