// The time of ruin, Gerber–Shiu, dividends, diffusion and interest: each curve against that of RUIN_PROB, and single
// calls on ordinary portfolios against a plain simulation.
import { parseDistribution } from "../src/core/laws/parse";
import { call } from "../src/core/numeric/context";
import { Random } from "../src/core/numeric/random";
import { type RiskModel, riskModel } from "../src/core/ruin";
import { reportRatio, seconds } from "./support/measure";

const random = new Random(1);
const losses = (count: number): string =>
  `empirical([${Array.from({ length: count }, () => (random.uniform() ** -0.6).toFixed(5))}])`;

const PENALTIES = ["y", "sqrt(1 + y)", "min(y, 2)", "sqrt(x + y)", "x*y^2/(1 + y)", "max(y - x, 0)"];
const CURVES: Record<string, (model: RiskModel, u: number) => number> = {
  RUIN_TIME: (model, u) => model.ruinTimeMean(u) + (model.claims.tail.hasMoment(3) ? model.ruinTimeSd(u) : 0),
  RUIN_GERBER_SHIU: (model, u) => model.gerberShiu(u, 0.05),
  ...Object.fromEntries(
    PENALTIES.map((penalty) => [
      `RUIN_GERBER_SHIU, penalty ${penalty}`,
      (model: RiskModel, u: number) => model.gerberShiu(u, 0.05, { penalty }),
    ]),
  ),
  RUIN_DIVIDENDS: (model, u) => model.dividends(u, 50 * model.claims.mean, 0.05),
  RUIN_PERTURBED: (model, u) => model.perturbedRuinProbability(u, 5 * model.claims.mean),
  RUIN_INTEREST: (model, u) => model.ruinProbabilityWithInterest(u, 0.03),
};

/** The time for a new law and model, at reserves that are given in mean claims. */
function timeOf(
  text: string,
  arrivals: number,
  reserves: number[],
  at: (typeof CURVES)[string],
  budget: number,
): number {
  return seconds(() => {
    const model = riskModel({ claims: parseDistribution(text), loading: 0.2, arrivals });
    call(() => reserves.map((u) => at(model, u * model.claims.mean)));
  }, budget);
}

// The first timing would otherwise pay for compiling the solver.
timeOf("gamma(2, 1)", 20, [50], CURVES.RUIN_TIME, 1);

const reserves = Array.from({ length: 1000 }, (_, i) => (i + 1) / 20);
for (const [name, text] of Object.entries({
  "gamma(2.5, 1)": "gamma(2.5, 1)",
  "lomax(4, 3)": "lomax(4, 3)",
  "2,000 simulated losses": losses(2000),
})) {
  const plain = timeOf(text, 20, reserves, (model, u) => model.ruinProbability(u), 0.5);
  for (const [what, at] of Object.entries(CURVES)) {
    reportRatio(`${what}, 1,000 reserves, ${name}, against RUIN_PROB`, timeOf(text, 20, reserves, at, 0.5) / plain, {
      atMost: 10,
    });
  }
}

const yardstick = seconds(() => {
  const totals = new Float64Array(100_000);
  for (let claim = 0; claim < 100 * totals.length; claim++) {
    const normal = Math.sqrt(-2 * Math.log(1 - Math.random())) * Math.cos(2 * Math.PI * Math.random());
    totals[claim % totals.length] += Math.exp(normal);
  }
  totals.sort();
}, 0);
const PORTFOLIOS: [string, number][] = [
  ["lognormal(mean=4000, cv=5)", 3000],
  ["gamma(mean=4000, cv=3)", 40],
  ["burr(2, 2, 4000)", 0.5],
  ["layer(pareto1(1.1, 1300), 0, 400000)", 200],
  [`splice(${losses(300)}, pareto1(2.5, 7), 7, 0.95)`, 80],
  [losses(40), 15_000],
  [losses(2000), 200],
];
const CALLS = { ...CURVES, RUIN_DIVIDEND_BARRIER: (model: RiskModel) => model.dividendBarrier(0.05) };
for (const [what, at] of Object.entries(CALLS)) {
  const times = PORTFOLIOS.map(([text, arrivals]) => timeOf(text, arrivals, [5 + 4 * Math.sqrt(arrivals)], at, 0));
  reportRatio(`${what}, the slowest portfolio against 100,000 simulated years`, Math.max(...times) / yardstick, {
    atMost: 1,
  });
}
