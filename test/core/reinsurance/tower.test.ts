import fc from "fast-check";
import { Compound } from "../../../src/core/aggregate";
import { layer } from "../../../src/core/distribution/combinators/layer";
import { component, Mixture } from "../../../src/core/distribution/combinators/mixture";
import { Profile } from "../../../src/core/distribution/combinators/profile";
import { scale } from "../../../src/core/distribution/combinators/scale";
import { parseDistribution as law } from "../../../src/core/laws/parse";
import { call, estimateOf } from "../../../src/core/numeric/context";
import { gammaP, gammaQ } from "../../../src/core/numeric/incomplete-gamma";
import { Random } from "../../../src/core/numeric/random";
import { exposureModel, priceTower } from "../../../src/core/reinsurance";
import { towerYears } from "../../../src/core/reinsurance/tower";
import { expectClose } from "../distribution/battery";

const yearOf = (count, claims, terms) => towerYears({ count: law(count), claims: law(claims), layers: [terms] })[0];
const total = (length, term) => Array.from({ length }, (_, i) => term(i)).reduce((a, b) => a + b, 0);

/** Each figure must be within its target, or within the error that it reports. */
function expectFigures(year, wanted) {
  for (const [name, right] of Object.entries(wanted)) {
    const { value, error } = call(() => estimateOf(() => year[name]()));
    expectClose(name, value, right, 1e-6, error);
    expect(error).toBeLessThanOrEqual(1e-3 * value);
  }
}

/** The figures of a layer from the probabilities of its total at 0, 1, 2, …, with all the rest at the end of its cover. */
function figuresOf(probs, { limit, reinstatements, aggregateDeductible }) {
  const over = (f) => probs.reduce((sum, prob, z) => sum + prob * f(Math.max(0, z - aggregateDeductible)), 0);
  const mean = over((paid) => paid);
  return {
    mean,
    sd: Math.sqrt(over((paid) => (paid - mean) ** 2)),
    probAttach: over((paid) => Number(paid > 0)),
    probExhaust: probs.at(-1),
    premium: mean / (1 + over((paid) => Math.min(paid, reinstatements * limit)) / limit),
  };
}

describe("a layer of raw losses", () => {
  test.each([
    "poisson(0.01)",
    "negbin(2, 0.3)",
    "binomial(6, 0.4)",
    "constant(3)",
    "zeromod(poisson(4), 0.5)",
    "discrete([0, 2, 9], [0.2, 0.5, 0.3])",
    "mixedpoisson(lognormal(0, 0.5))",
  ])("under %s has the figures of its totals listed one by one", (count) => {
    const losses = [3, 8, 10, 10, 17, 24, 40];
    const terms = { priority: 5, limit: 20, reinstatements: 1, rates: 1, aggregateDeductible: 10 };
    const probs = new Float64Array(51);
    for (let n = 0, sums = [1]; n < 150; n++) {
      const [next, weight] = [new Array(51).fill(0), law(count).mass(n)];
      sums.forEach((prob, z) => {
        probs[z] += weight * prob;
        for (const x of losses) next[Math.min(50, z + Math.min(20, Math.max(0, x - 5)))] += prob / losses.length;
      });
      sums = next;
    }
    expectFigures(yearOf(count, `empirical([${losses}])`, terms), figuresOf(probs, terms));
  });

  test.each([
    [1, 4, 0],
    [3, 10, 31_415],
    [8, 40, 99_991],
  ])("off every lattice is within its error, for %d claims from %d losses above %d", (rate, size, deductible) => {
    const random = new Random(size);
    const losses = Array.from({ length: size }, () => Math.ceil(130_000 * random.uniform() ** 1.5));
    const terms = { priority: 0, limit: 99_991, reinstatements: 1, rates: 1, aggregateDeductible: deductible };
    const [parts, probs] = [losses.map((x) => Math.min(x, terms.limit)), new Float64Array(deductible + 2 * 99_991 + 1)];
    probs[0] = Math.exp(-rate);
    for (let z = 1; z < probs.length - 1; z++) {
      for (const part of parts) if (part <= z) probs[z] += (rate / size / z) * part * probs[z - part];
    }
    probs[probs.length - 1] = 1 - probs.reduce((a, b) => a + b);
    expectFigures(yearOf(`poisson(${rate})`, `empirical([${losses}])`, terms), figuresOf(probs, terms));
  });
});

describe("a layer of exponential claims", () => {
  /** E[Z^order; Z ≤ x] for a total of n such claims, which up to the limit is a gamma law. */
  const below = (n, order, x) => (n === 0 ? Number(order === 0) : [1, n, n * (n + 1)][order] * gammaP(n + order, x));

  test.each([
    ["poisson(3)", 1, 2],
    ["negbin(2, 0.1)", 0, 40],
    ["poisson(1)", 25, 3],
    ["poisson(300)", 0, 5],
  ])("under %s from %d with one limit of %d has the figures of gamma laws", (count, priority, limit) => {
    const reaching = law(`thin(${count}, ${Math.exp(-priority)})`);
    const over = (f) => total(900, (n) => reaching.mass(n) * f(n));
    const lacking = over((n) => limit * below(n, 0, limit) - below(n, 1, limit));
    const squared = over((n) => limit ** 2 * below(n, 0, limit) - 2 * limit * below(n, 1, limit) + below(n, 2, limit));
    const probExhaust = over((n) => (n > 0 ? gammaQ(n, limit) : 0));
    const [mean, second] = [1, 2].map((order) => over((n) => below(n, order, limit)) + limit ** order * probExhaust);
    const variance = probExhaust > 0.5 ? squared - lacking ** 2 : second - mean ** 2;
    const year = yearOf(count, "exp(1)", { priority, limit, reinstatements: 0 });
    expectFigures(year, { mean, sd: Math.sqrt(variance), probExhaust });
  });

  test.each([
    [Infinity, 3],
    [Infinity, 25],
    [60, Math.PI],
    [60, 70],
  ])(
    "with a limit of %d that is never used up, over a deductible of %d, has an exponential tail",
    (limit, deductible) => {
      // Above 0 a geometric total is exponential with mean 2, and gets there with probability ½.
      const probAttach = Math.exp(-deductible / 2) / 2;
      const year = yearOf("geometric(0.5)", "exp(1)", { priority: 0, limit, aggregateDeductible: deductible });
      expectFigures(year, { probAttach, mean: 2 * probAttach, sd: Math.sqrt(8 * probAttach - 4 * probAttach ** 2) });
    },
  );
});

test.each([
  ["poisson(4)", "pareto1(0.6, 1)", 2, 5],
  ["negbin(3, 0.2)", "splice(lognormal(0, 1), pareto1(1.5, 3), 3.3, 0.9)", 1, 6],
  ["poisson(6)", "layer(lomax(2, 3), 0, 7)", 2, 10],
  ["binomial(20, 0.3)", "gamma(0.3, 0.2)", 0, 4],
  ["poisson(1e-3)", "lognormal(0, 2)", 1, 3],
])("%s claims of %s have the figures that the general method gives", (count, claims, priority, limit) => {
  const year = yearOf(count, claims, { priority, limit, reinstatements: 2, rates: [1, 0.5], aggregateDeductible: 1.7 });
  const whole = new Compound(law(count), layer(law(claims), priority, limit));
  const [first, second, third] = [0, 1, 2].map((j) => whole.layerMean(1.7 + j * limit, 1.7 + (j + 1) * limit));
  const mean = first + second + third;
  expectFigures(year, {
    mean,
    premium: mean / (1 + (first + 0.5 * second) / limit),
    probAttach: whole.sf(1.7),
    probExhaust: whole.sf(1.7 + 3 * limit),
  });
});

test("a tower's figures keep their order, and scale with the money unit", () => {
  const claims = fc.constantFrom(
    "lomax(0.8, 2)",
    "weibull(0.7, 3)",
    "swissre(2)",
    "discrete([1, 4, 9], [0.5, 0.3, 0.2])",
  );
  const whole = (min, max) => fc.integer({ min, max });
  const terms = fc.tuple(whole(0, 3), whole(1, 8), whole(0, 3), whole(0, 5));
  const property = fc.property(
    claims,
    terms,
    fc.constantFrom(1e-100, 0.37, 1e100),
    (text, [from, width, k, v], unit) => {
      const [one, other] = [1, unit].map((factor) => {
        const [priority, limit, aggregateDeductible] = [from / 4, width / 2, v / 2].map((amount) => amount * factor);
        const layers = [{ priority, limit, reinstatements: k, rates: 1, aggregateDeductible }];
        return priceTower({ count: law("negbin(4, 0.5)"), claims: scale(law(text), factor), layers })[0];
      });
      const cover = (k + 1) * one.limit;
      const chain = [cover * one.probExhaust, one.mean, cover * one.probAttach];
      expect(chain[0] <= chain[1] * (1 + 1e-6) && chain[1] <= chain[2] * (1 + 1e-6) && one.premium <= one.mean).toBe(
        true,
      );
      for (const name of ["mean", "sd", "premium"]) expectClose(name, other[name] / unit, one[name], 2e-6);
      for (const name of ["probAttach", "probExhaust"]) expectClose(name, other[name], one[name], 2e-6);
    },
  );
  fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 8) });
});

test("a layer without a limit has an infinite price where the claims have no mean", () => {
  const [priced] = priceTower({ count: law("poisson(2)"), claims: law("lomax(0.9, 1)"), layers: [{ priority: 5 }] });
  expect(priced).toMatchObject({ mean: Infinity, premium: Infinity, probExhaust: 0, rateOnLine: undefined });
});

test("the claims of a long profile are the plain sum over its policies", () => {
  const random = new Random(1);
  const curves = ["swissre(1.5)", "swissre(8)", "mbbefd(3, 50)", "swissre(4)", "swissre(0)"].map((text) => law(text));
  const profile = Array.from({ length: 150 }, (_, i) => ({
    sumInsured: Math.round(1000 * 500 ** random.uniform()),
    expectedLoss: 1,
    curve: curves[i % 5],
  }));
  const { claims } = exposureModel(profile);
  expect(claims).toBeInstanceOf(Profile);
  const plain = new Mixture(
    claims.parts.map(({ law, weight }) => component(law, weight)),
    () => "",
  );
  for (const x of [0, 1e-3, 5, 999, ...profile.slice(0, 30).map(({ sumInsured }) => sumInsured), claims.max, 1e6]) {
    for (const name of ["sf", "cdf", "density", "mass"])
      expectClose(`${name}(${x})`, claims[name](x), plain[name](x), 1e-11);
    for (const to of [1.001 * x, 1.7 * x + 1]) {
      expectClose(`layerMean(${x}, ${to})`, claims.layerMean(x, to), plain.layerMean(x, to), 1e-11);
      expectClose(`probBetween(${x}, ${to})`, claims.probBetween(x, to), plain.probBetween(x, to), 1e-10);
      const [own, right] = [claims, plain].map((mixture) => Math.exp(mixture.logContinuousProb(x, to)));
      expectClose(`continuous part of (${x}, ${to}]`, own, right, 1e-9);
    }
  }
  expectClose("E √X", claims.expect(Math.sqrt), plain.expect(Math.sqrt), 1e-10);
  expectClose("the median", claims.quantile(0.5), plain.quantile(0.5), 1e-10);
});
