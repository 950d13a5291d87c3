// The speed of the two simulations, from their arguments to their results. This file also runs in a browser.
import { type Argument, isError, type Result } from "../../src/cells/cell";
import { setCacheLimit } from "../../src/core/numeric/cache";
import { Random } from "../../src/core/numeric/random";
import { callToEnd } from "../../src/engine/dispatch";
import type { Engine } from "../../src/engine/engine";
import type { Rate } from "../simulation/rates";

export const YEARS = 5_000_000;
export const SCENARIOS = 2_000_000;
/** Every contestant is judged by the fastest of so many runs. */
export const RUNS = 3;
export const P = 0.995;

/** Ten lognormal lines, whose correlations fall with the distance between them. */
export const SIGMAS = Array.from({ length: 10 }, (_, i) => (3 + i) / 10);
export const NEIGHBOURS = 0.5;
const CORRELATION = SIGMAS.map((_, i) => SIGMAS.map((_, j) => NEIGHBOURS ** Math.abs(i - j)));

const SMALL = "truncate(lomax(2.5, 1), 0, 5)";
/** As many claims above the priority as `lomax(2.5, 1)` gives to 100, among 1,000. */
const DILUTED = `mix(0.1, lomax(2.5, 1), 0.9, ${SMALL})`;

type Call = [name: string, args: Argument[]];

export const programme = (years: number, count = "poisson(100)", claims = "lomax(2.5, 1)"): Call => [
  "REINS_PROGRAMME",
  [count, claims, 5, 10, 1, null, null, null, P, years],
];

export const capital = (scenarios: number, risks = SIGMAS.map((sigma) => `lognormal(0, ${sigma})`)): Call => [
  "PORTFOLIO_CAPITAL",
  [risks.map((risk) => [risk]), P, "gaussian", CORRELATION, scenarios],
];

function rowsOf(result: Result): number[][] {
  if (isError(result)) throw new Error(result.message);
  return result.value as number[][];
}

function fastest(call: Call, seconds: () => number): { rows: number[][]; time: number } {
  let rows: number[][] = [];
  const times = Array.from({ length: RUNS }, () => {
    const start = seconds();
    rows = rowsOf(callToEnd(...call));
    return seconds() - start;
  });
  return { rows, time: Math.min(...times) };
}

export interface Rates {
  readonly programme: Rate;
  readonly capital: Rate;
  /** The time with ten times the small claims, relative to that without them, for each count. */
  readonly diluted: Record<string, number>;
  /** The time of PORTFOLIO_CAPITAL for other laws, relative to that for lognormal ones. */
  readonly laws: Record<string, number>;
}

/** On one thread, by the clock `seconds`. */
export function measureRates(seconds: () => number): Rates {
  setCacheLimit(0);
  const years = fastest(programme(YEARS), seconds);
  const lines = fastest(capital(SCENARIOS), seconds);
  const timeOf = (call: Call): number => fastest(call, seconds).time;
  const [[, mean, sd], total] = [years.rows[2], lines.rows.at(-1)!];
  const random = new Random(1);
  const losses = (): string =>
    `empirical([${Array.from({ length: 5000 }, () => Math.exp(random.normal()).toPrecision(6))}])`;
  const laws = {
    "totals of a million claims": SIGMAS.map(() => "compound(poisson(1000000), lognormal(0, 1))"),
    "the same 5,000 raw losses": Array<string>(SIGMAS.length).fill(losses()),
    "5,000 raw losses each": SIGMAS.map(losses),
  };
  return {
    programme: { estimate: mean, stdError: sd / Math.sqrt(YEARS), perSecond: YEARS / years.time },
    capital: { estimate: total[4], stdError: total[6], perSecond: SCENARIOS / lines.time },
    diluted: {
      Poisson: timeOf(programme(YEARS, "poisson(1000)", DILUTED)) / years.time,
      "negative binomial":
        timeOf(programme(YEARS, "negbin(size=10, mean=1000)", DILUTED)) /
        timeOf(programme(YEARS, "negbin(size=10, mean=100)")),
    },
    laws: Object.fromEntries(
      Object.entries(laws).map(([name, risks]) => [name, timeOf(capital(SCENARIOS, risks)) / lines.time]),
    ),
  };
}

/** Against one worker: two on one run of REINS_PROGRAMME, and two that have a run each, which is all the machine gives. */
export type Gains = readonly [together: number, apart: number];

export async function measureWorkers(create: (workers: number) => Engine): Promise<Gains> {
  const [one, other, two] = [1, 1, 2].map((workers) => create(workers));
  const best = [Infinity, Infinity, Infinity];
  // They take turns, so that a change in the machine's load meets all. The first round starts the workers.
  for (let round = 0; round <= RUNS; round++) {
    for (const [i, engines] of [[one], [two], [one, other]].entries()) {
      const start = performance.now();
      (await Promise.all(engines.map((engine) => engine.call(...programme(4 * YEARS))))).forEach(rowsOf);
      best[i] = Math.min(best[i], performance.now() - start);
    }
  }
  await Promise.all([one, other, two].map((engine) => engine.close()));
  return [best[0] / best[1], (2 * best[0]) / best[2]];
}
