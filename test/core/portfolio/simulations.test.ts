import { measureCoverage, MODELS } from "../../../bench/portfolio/coverage";
import { tailValueAtRisk } from "../../../src/core/distribution/measures";
import { parseDistribution } from "../../../src/core/laws/parse";
import {
  allocateDistortionByScenarios,
  samplePortfolio,
  simulateCapital,
  simulateProgramme,
} from "../../../src/core/portfolio";
import { runToEnd } from "../../../src/core/simulation";
import { cells, evaluate } from "../../support/formula";

const laws = (...texts) => texts.map((text) => parseDistribution(text));
const errorsOff = ({ value, stdError }, exact) => Math.abs(value - exact) / stdError;

test.each([
  [["gamma(2, 0.2)", "lognormal(2, 0.8)"], 0.99],
  [["scale(poisson(3), 0.1)", "scale(poisson(2), 0.2)"], 0.9],
])("the capital of %j is that of its whole sample, sorted", (texts, p) => {
  const options = { risks: laws(...texts), copula: "gaussian(0.3)", n: 70_000, seed: 5 };
  const { quantile, allocated } = runToEnd(simulateCapital({ ...options, p }));
  const scenarios = samplePortfolio(options);
  expect(quantile.value).toBeCloseTo(Float64Array.from(scenarios, ([x, y]) => x + y).sort()[options.n * p - 1], 10);
  const { risks } = allocateDistortionByScenarios({ scenarios, kind: "tvar", parameter: p });
  expect(allocated.map(({ value }) => value)).toEqual(risks.map((risk) => expect.closeTo(risk.allocated, 8)));
});

test("the summary of a long run stays small, and its quantile right", () => {
  const simulation = simulateCapital({ risks: laws("exp(1)"), p: 0.5, n: 4_000_000 });
  let total = simulation.runBlock(0);
  for (let block = 1; block < simulation.blocks; block++) total = simulation.merge(total, simulation.runBlock(block));
  expect(total.byteLength).toBeLessThan(100_000);
  expect(errorsOff(simulation.estimates(total).quantile, Math.LN2)).toBeLessThan(3);
});

test.each([1e-200, 1e200])("results scale with a money unit of %d", (unit) => {
  const figures = (factor) => {
    const [count, claims] = laws("negbin(2, 0.2)", `lomax(2.5, ${factor})`);
    const { tvar } = runToEnd(simulateCapital({ risks: [claims, claims], p: 0.9, n: 2000 }));
    const layers = [{ priority: factor, limit: 3 * factor, reinstatements: 1, reinstatementPremium: factor }];
    const { retained } = runToEnd(simulateProgramme({ count, claims, layers, p: 0.9, n: 2000 }));
    return [tvar.value, tvar.stdError, retained.sd, retained.tvar.value, retained.tvar.stdError].map((x) => x / factor);
  };
  expect(figures(unit)).toEqual(figures(1).map((x) => expect.closeTo(x, 5)));
});

// The small claims come from tables here, and with these counts their total depends on the number of large ones.
test.each(["poisson(300)", "negbin(size=3, mean=300)", "binomial(300, 0.9)"])(
  "under %s the parties have the laws of their compound totals",
  (countText) => {
    const [count, claims] = laws(countText, "gamma(2, 1)");
    const result = runToEnd(simulateProgramme({ count, claims, layers: [{ priority: 6, limit: 2 }], n: 400_000 }));
    const parts = {
      gross: claims.text,
      retained: `retained(${claims.text}, 6, 2)`,
      ceded: `layer(${claims.text}, 6, 2)`,
    };
    for (const [party, part] of Object.entries(parts)) {
      const law = parseDistribution(`compound(${countText}, ${part})`);
      expect(errorsOff(result[party].tvar, tailValueAtRisk(law, 0.995))).toBeLessThan(4);
      expect(Math.abs(result[party].sd / Math.sqrt(law.variance) - 1)).toBeLessThan(0.007);
    }
  },
);

test("each layer of a tower applies its own terms", () => {
  // Three claims of 20. The first layer has Z = 15, pays 10 and takes 2 back; the second has Z = 30, pays 26 and takes 5.2.
  const terms = '{5;10}, {5;10}, {1;"unlimited"}, {0;4}, {0.5;1}, 2';
  const means = cells(`=RISK.REINS_PROGRAMME("constant(3)", "constant(20)", ${terms}, , 1000, , "mean")`).flat();
  expect(means).toEqual([60, 35.2, 24.8].map((x) => expect.closeTo(x, 10)));
});

test.each([
  ['"poisson(2)", "lomax(0.9, 1)", 5, 10', ["mean sd tvar tvar_se", "mean sd tvar tvar_se", ""]],
  ['"poisson(2)", "lomax(1.5, 1)", 5, "unlimited"', ["sd tvar_se", "", "sd tvar_se"]],
  ['"mixedpoisson(lomax(1.8, 1))", "exp(1)", 1, 2, 1', ["sd tvar_se", "sd tvar_se", ""]],
])("for %s, the laws decide what is infinite", (args, expected) => {
  const [header, ...rows] = cells(`=RISK.REINS_PROGRAMME(${args}${", ".repeat(args.endsWith(", 1") ? 5 : 6)}2000)`);
  expect(rows.map((row) => header.filter((_, j) => row[j] === "infinite").join(" "))).toEqual(expected);
});

test("a risk with an infinite mean or variance says so, and leaves the others their numbers", () => {
  const [header, ...rows] = cells('=RISK.PORTFOLIO_CAPITAL({"lomax(0.9, 1)";"lomax(1.5, 1)";"exp(1)"}, 0.9, , , 2000)');
  const all = "mean tvar allocated allocated_se";
  expect(rows.map((row) => header.filter((_, j) => row[j] === "infinite").join(" "))).toEqual([
    all,
    "allocated_se",
    "",
    all,
  ]);
});

test("a run with no scenario beyond its quantile is refused", () => {
  expect(evaluate('=RISK.PORTFOLIO_CAPITAL("exp(1)", 0.995, , , 100)').message).toMatch(/too small for p/);
});

test.each([MODELS[0], MODELS.at(-1)])("the standard errors of $name cover the exact values", (model) => {
  for (const { coverage } of Object.values(measureCoverage(model, 0.995, 2000, 100)))
    expect(coverage).toBeGreaterThanOrEqual(0.9);
});

test("a quantile of 0 is found where most years, the first among them, cede nothing", () => {
  const formula = '=RISK.REINS_PROGRAMME("poisson(1)", "exp(1)", 3, 1, 1, 0, 1, 0, 0.5, 100000, 1, "quantile")';
  expect(cells(formula).flat()).toContain(0);
});

test("simulations that take turns on one thread give what each gives alone", () => {
  const risks = laws("empirical([1, 2, 2, 7])", "lognormal(0, 1)");
  const [count, claims] = laws("poisson(3)", "exp(1)");
  const both = () => [
    simulateCapital({ risks, p: 0.9, n: 200_000 }),
    simulateProgramme({ count, claims, layers: [{ priority: 1, limit: 2 }], n: 60_000 }),
  ];
  const runs = both();
  const totals = runs.map((run) => run.runBlock(0));
  expect(Math.min(...runs.map(({ blocks }) => blocks))).toBeGreaterThan(2);
  for (let block = 1; runs.some(({ blocks }) => block < blocks); block++) {
    for (const [i, run] of runs.entries())
      if (block < run.blocks) totals[i] = run.merge(totals[i], run.runBlock(block));
  }
  expect(runs.map((run, i) => run.estimates(totals[i]))).toEqual(both().map((run) => runToEnd(run)));
});
