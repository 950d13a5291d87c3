import { parseDistribution } from "../../../src/core/laws/parse";
import { normalSf } from "../../../src/core/numeric/normal";
import { samplePortfolio } from "../../../src/core/portfolio";
import { quantilesOf } from "../../../src/core/simulation/quantiles";
import { cells, evaluate } from "../../support/formula";

const DATA = `empirical([${Array.from({ length: 3000 }, (_, i) => Math.exp(Math.sin(i) * 3))}])`;
const UNIFORM = parseDistribution("uniform(0, 1)");

test.each(
  [
    ["normal(-5, 2)", 1e-8],
    ["lomax(0.3, 1e-100)", 1e-8],
    ["gamma(0.05, 1)", 1e-8],
    ["layer(lognormal(0, 1), 1, 3)", 1e-8],
    ["negbin(2, 0.01)", 1e-12],
    [DATA, 1e-12],
    ["poisson(1e12)", 3e-5],
    [
      `compound(constant(8), empirical([${Array.from({ length: 300 }, (_, i) => (2 + 2 * Math.sin(i * i)).toFixed(4))}]))`,
      5e-5,
    ],
    ["compound(poisson(1000000), lognormal(0, 1))", 3e-5],
    ["compound(poisson(3), layer(lomax(1.5, 1), 2, 5))", 3e-5],
  ].map(([text, tolerance]) => [text.slice(0, 50), text, tolerance]),
)("the table of %s inverts its tail", (_, text, tolerance) => {
  const law = parseDistribution(text);
  const table = quantilesOf(law, 1e6);
  for (const level of [1e-6, 3e-4, 0.0052, 0.0631, 0.2101, 0.4501, 0.7001, 0.9501]) {
    const [x, allowed] = [table.at(level), tolerance * Math.sqrt(level)];
    expect(law.sf(x)).toBeLessThanOrEqual(level + allowed);
    expect(law.sf(x - 1e-12 * Math.abs(x) - Number.MIN_VALUE)).toBeGreaterThanOrEqual(level - allowed);
  }
});

test("the table of a total of a few raw losses keeps its heavy atoms, and has the tail that counting its outcomes gives", () => {
  const losses = [1000 * Math.SQRT2, 700 * Math.PI, 1900 * Math.E, 8111.37, 950.13, 12_000 * Math.LN2, 31_007.77];
  const table = quantilesOf(parseDistribution(`compound(poisson(2.1), empirical([${losses}]))`), 1e6);
  // Each loss comes a Poisson number of times by itself.
  let outcomes = [[0, 1]];
  for (const loss of losses) {
    outcomes = outcomes.flatMap(([total, prob]) => {
      const more = [];
      for (let k = 0, chance = prob * Math.exp(-0.3); chance > 1e-11; chance *= 0.3 / ++k)
        more.push([total + k * loss, chance]);
      return more;
    });
  }
  const sf = (x) => outcomes.reduce((tail, [total, prob]) => tail + (total > x ? prob : 0), 0);
  for (const level of [1e-4, 0.005, 0.05, 0.31, 0.6, 0.95]) {
    const [x, allowed] = [table.at(level), 0.1 * Math.sqrt(level / 1e6)];
    expect(sf(x * (1 + 1e-12))).toBeLessThanOrEqual(level + allowed);
    expect(sf(x * (1 - 1e-12) - 1e-9)).toBeGreaterThanOrEqual(level - allowed);
  }
  expect([table.at(0.95), table.at(sf(950) - 0.01)]).toEqual([0, expect.closeTo(950.13, 9)]);
});

const clayton = (theta) => (u, v) => Math.max(0, u ** -theta + v ** -theta - 1) ** (-1 / theta);
const gumbel = (theta) => (u, v) => Math.exp(-(((-Math.log(u)) ** theta + (-Math.log(v)) ** theta) ** (1 / theta)));
const frank = (theta) => (u, v) =>
  -Math.log1p((Math.expm1(-theta * u) * Math.expm1(-theta * v)) / Math.expm1(-theta)) / theta;

test.each([
  ["independent", (u, v) => u * v],
  ["comonotone", Math.min],
  ["clayton(tau=0.5)", clayton(2)],
  ["clayton(-0.5)", clayton(-0.5)],
  ["gumbel(3)", gumbel(3)],
  ["frank(tau=0.5)", frank(5.736283)],
  ["frank(-4)", frank(-4)],
  ["clayton(100000)", Math.min],
  ["gumbel(100000)", Math.min],
  ["frank(100000)", Math.min],
  ["gaussian(-1)", (u, v) => Math.max(0, u + v - 1)],
  ["t(1, 0.5)", Math.min],
])("samples of %s follow its formula", (copula, formula) => {
  const n = 20_000;
  const rows = samplePortfolio({ n, risks: [UNIFORM, UNIFORM], copula });
  for (const [u, v] of [
    [0.1, 0.1],
    [0.3, 0.7],
    [0.5, 0.5],
    [0.9, 0.9],
    [1, 0.2],
    [0.95, 1],
  ]) {
    const [share, exact] = [rows.filter(([x, y]) => x <= u && y <= v).length / n, formula(u, v)];
    expect(Math.abs(share - exact)).toBeLessThanOrEqual(4 * Math.sqrt((exact * (1 - exact)) / n));
  }
});

// Sheppard's formula, which holds for every elliptical law.
test.each([
  [{ copula: "gaussian(-0.4)" }, -0.4],
  [{ copula: "t(tau=0.5, 3)" }, Math.SQRT1_2],
  [{ copula: { family: "t", df: 4 }, correlation: [[1], [0.2, 1], [0.7, -0.3, 1]] }, 0.7],
])("with %j, two of three risks exceed their medians together as often as rho says", (dependence, rho) => {
  const rows = samplePortfolio({ n: 40_000, risks: [UNIFORM, UNIFORM, UNIFORM], ...dependence });
  const share = rows.filter(([x, , z]) => x > 0.5 && z > 0.5).length / rows.length;
  expect(Math.abs(share - 0.25 - Math.asin(rho) / (2 * Math.PI))).toBeLessThan(0.009);
});

test("a Gaussian copula gives each law's own quantile of the normal, atoms and data included", () => {
  const risks = ["normal(0, 1)", "poisson(4)", "layer(exp(1), 0.5, 1)", DATA].map((text) => parseDistribution(text));
  const rows = samplePortfolio({ n: 2000, risks, copula: "gaussian(1)" });
  const misses = rows.filter(([z, ...losses]) =>
    losses.some((loss, i) => Math.abs(loss - risks[i + 1].upperQuantile(normalSf(z))) > 1e-6),
  );
  expect(misses).toEqual([]);
  expect(rows.every(([, count]) => Number.isInteger(count))).toBe(true);
});

const sample = (copula, correlation = "") =>
  `=RISK.PORTFOLIO_SAMPLE(3, {"exp(1)";"exp(2)";"exp(3)"}, "${copula}", ${correlation})`;

test("a lower triangle under headers is read as the whole matrix", () => {
  const sheet = [
    [null, "Fire", "Motor", "Marine"],
    ["Fire", 1, null, null],
    ["Motor", 0.3, 1, null],
    ["Marine", 0.2, 0.5, 1],
  ];
  expect(cells(sample("gaussian", "A1:D4"), sheet)).toEqual(
    cells(sample("gaussian", "{1,0.3,0.2;0.3,1,0.5;0.2,0.5,1}")),
  );
});

test.each([
  ["gaussian", "{1,0.3,0.2;0.4,1,0.5;0.2,0.5,1}", /Row 2, column 1.*symmetric/],
  ["gaussian", "{1,0.9,-0.9;0.9,1,0.9;-0.9,0.9,1}", /positive semidefinite.*first 3 rows/],
  ["gaussian", "{1,0;0,1}", /3 rows and 3 columns/],
  ["clayton(2)", "{1,0,0;0,1,0;0,0,1}", /With a correlation matrix/],
  ["gaussian", "", /needs either rho or tau/],
  ["gaussian(-0.6)", "", /from -1\/2 to 1 for 3 risks/],
  ["t(0.5)", "", /lacks df/],
  ["frank(-1)", "", /from 0 .* for 3 risks/],
  ["gumbel(2, 3)", "", /too many/],
  ["claytn(2)", "", /Did you mean clayton/],
])("%s with the matrix %s is refused with the cause", (copula, correlation, message) => {
  expect(evaluate(sample(copula, correlation))).toEqual({ error: "#VALUE!", message: expect.stringMatching(message) });
});
