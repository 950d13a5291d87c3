import fc from "fast-check";
import { parseDistribution } from "../../../src/core/laws/parse";
import { normalQuantile, normalSf } from "../../../src/core/numeric/normal";
import { allocateDistortion, allocateDistortionByScenarios } from "../../../src/core/portfolio";
import { cells, value } from "../../support/formula";

const allocate = (texts, kind, parameter) =>
  allocateDistortion({ risks: texts.map((text) => parseDistribution(text)), kind, parameter });
const shares = ({ risks }) => risks.map(({ allocated }) => allocated);

function expectNear(actual, expected, tolerance = 1e-5) {
  expect(
    actual.map((x, i) => (Math.abs(x - expected[i]) <= tolerance * Math.abs(expected[i]) ? expected[i] : x)),
  ).toEqual(expected);
}

test("under Wang's distortion, normal risks share the loading by their variances", () => {
  expectNear(shares(allocate(["normal(10, 1)", "normal(0, 3)"], "wang", 0.5)), [
    10 + 0.5 / Math.sqrt(10),
    4.5 / Math.sqrt(10),
  ]);
});

// Given their total, such risks have means in proportion to their shapes.
test.each([
  ["gamma(#, 1)", "ph", 0.5],
  ["gamma(#, 1e-100)", "wang", -2],
  ["poisson(#)", "dual", 0.3],
  ["poisson(#)", "tvar", 0.99],
  ["compound(negbin(#, 0.5), exp(1))", "tvar", 0.9],
  ["compound(binomial(100 * #, 0.005), layer(lomax(2, 3), 1, 5))", "tvar", 0.9],
])("risks %s share the premium %s %d in proportion", (law, kind, parameter) => {
  const whole = value(`=RISK.PREMIUM_DISTORTION("${law.replace("#", 8)}", "${kind}", ${parameter})`);
  const sizes = [0.01, 7.99];
  const texts = sizes.map((size) => law.replace("#", size));
  expectNear(
    shares(allocate(texts, kind, parameter)),
    sizes.map((size) => (whole * size) / 8),
  );
});

test.each([
  ["tvar", 0.6],
  ["wang", 0.7],
])("discrete laws under %s have the shares of all their combinations as scenarios", (kind, parameter) => {
  const [first, second] = [
    [0, 0.1, 0.3, 1000],
    [0, 0, 0.2],
  ];
  const scenarios = first.flatMap((x) => second.map((y) => [x, y]));
  expectNear(
    shares(allocate([`empirical([${first}])`, `empirical([${second}])`], kind, parameter)),
    shares(allocateDistortionByScenarios({ scenarios, kind, parameter })),
  );
});

const lomax = (shape, scale) => ({
  text: `lomax(${shape}, ${scale})`,
  sf: (x) => (1 + x / scale) ** -shape,
  density: (x) => (shape / scale) * (1 + x / scale) ** (-shape - 1),
});
const lognormal = (mu, sigma) => ({
  text: `lognormal(${mu}, ${sigma})`,
  sf: (x) => normalSf((Math.log(x) - mu) / sigma),
  density: (x) => Math.exp(-(((Math.log(x) - mu) / sigma) ** 2) / 2) / (x * sigma * Math.sqrt(2 * Math.PI)),
});
const SLOPES = {
  wang: (lambda, prob) => Math.exp(-lambda * normalQuantile(Math.min(prob, 1 - 1e-16)) - lambda ** 2 / 2),
  ph: (r, prob) => r * prob ** (r - 1),
  dual: (k, prob) => k * (1 - prob) ** (k - 1),
};

/** E[Xᵢ·g′(P(S > s))] as a double integral over the densities, by the trapezoid rule in ln s and in ln(x₁/x₂). */
function sharesByDensities(first, second, slopeAt) {
  const [step, found] = [0.4, [0, 0]];
  for (let log = -12; log < 90; log += step) {
    const s = Math.exp(log);
    let [prob, ofFirst, ofSecond] = [second.sf(s), 0, 0];
    for (let odds = -25 - Math.max(0, log); odds < 25 + Math.max(0, log); odds += step) {
      const [x, y] = [s / (1 + Math.exp(-odds)), s / (1 + Math.exp(odds))];
      const weight = ((step * x * y) / s) * second.density(y);
      const joint = weight * first.density(x);
      prob += weight * first.sf(x);
      ofFirst += joint * x;
      ofSecond += joint * y;
    }
    [ofFirst, ofSecond].forEach((mean, i) => (found[i] += step * s * slopeAt(prob) * mean));
  }
  return found;
}

test.each([
  [lomax(1.5, 1), lomax(1.6, 3), "wang", 0.3],
  [lomax(1.3, 1), lognormal(1, 2), "dual", 3],
  [lomax(3, 1), lognormal(0, 1), "ph", 0.5],
])("heavy tails %# have the shares that their densities give", (first, second, kind, parameter) => {
  const wanted = sharesByDensities(first, second, (prob) => SLOPES[kind](parameter, prob));
  expectNear(shares(allocate([first.text, second.text], kind, parameter)), wanted, 1e-6);
});

// From an FFT on lattices with the steps 0.01 and 0.005, which hold every atom, extrapolated to the step 0.
test("six lines of a few layered claims have the shares that a fine lattice gives", () => {
  const lines = [1, 2, 3, 4, 5, 6].map(
    (i) => `compound(poisson(${0.5 + i / 2}), layer(lognormal(${1 + i / 10}, 1), ${1 + i / 2}, ${7 + 1.37 * i}))`,
  );
  const wanted = [3.0420402, 4.87522487, 7.02446294, 9.58242476, 12.6534861, 16.3570154];
  expectNear(shares(allocate(lines, "wang", 0.5)), wanted, 1e-6);
});

test("twenty gamma risks of one rate share the premium by their shapes", () => {
  const shapes = Array.from({ length: 20 }, (_, i) => (i + 1) / 2);
  const whole = value('=RISK.PREMIUM_DISTORTION("gamma(105, 1)", "tvar", 0.99)');
  expectNear(
    shares(
      allocate(
        shapes.map((shape) => `gamma(${shape}, 1)`),
        "tvar",
        0.99,
      ),
    ),
    shapes.map((shape) => (whole * shape) / 105),
  );
});

test("a risk beside an infinite one keeps a finite share", () => {
  const [, heavy, light, total] = cells('=RISK.PORTFOLIO_ALLOCATE({"Line";"lomax(0.9, 1)";"exp(1)"}, "tvar", 0.99)');
  expect([heavy[3], total[3]]).toEqual(["infinite", "infinite"]);
  expect(light[3]).toBeGreaterThan(1);
  expect(light[3]).toBeLessThan(1.01);
});

test("scenarios whose totals differ by rounding alone share their weight", () => {
  const scenarios = [
    [0.1, 0.2],
    [0.3, 0],
    [0, 0],
  ];
  expectNear(shares(allocateDistortionByScenarios({ scenarios, kind: "tvar", parameter: 0.9 })), [0.2, 0.1], 1e-14);
});

test("the shares of scenarios add up, and none exceeds its premium alone", () => {
  const rows = fc.array(fc.array(fc.integer({ min: -3, max: 6 }), { minLength: 3, maxLength: 3 }), { minLength: 1 });
  const distortions = fc.constantFrom(["tvar", 0.7], ["wang", 0.4], ["ph", 0.5], ["dual", 3]);
  const property = fc.property(rows, distortions, (scenarios, [kind, parameter]) => {
    const { risks, total } = allocateDistortionByScenarios({ scenarios, kind, parameter });
    expect(shares({ risks }).reduce((a, b) => a + b)).toBeCloseTo(total.allocated, 10);
    for (const { allocated, standalone } of risks) expect(allocated).toBeLessThanOrEqual(standalone + 1e-12);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("the distortion tvar of an exponential risk is its quantile plus its mean", () => {
  expect(value('=RISK.PREMIUM_DISTORTION("exp(1)", "tvar", 0.99)')).toBeCloseTo(1 + Math.log(100), 10);
});
