import fc from "fast-check";
import { DEFAULT_CACHE_BYTES, setCacheLimit } from "../../../src/core/numeric/cache";
import { Gamma } from "../../../src/core/distribution/families/gamma";
import { parseDistribution as law } from "../../../src/core/laws/parse";
import { AccuracyNotReached } from "../../../src/core/errors";
import { Random } from "../../../src/core/numeric/random";
import { evaluate, value } from "../../support/formula";
import { expectClose } from "../distribution/battery";
import { IS_LONG_RUN } from "../../support/long";

const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const total = (terms) => terms.reduce((a, b) => a + b, 0);
const choose = (n, k) => range(1, k).reduce((ways, i) => (ways * (n - k + i)) / i, 1);

/** A sum of n gamma claims is gamma, so the total is a series over the count. */
function gammaSeries(count, shape, x) {
  const sums = { sf: 0, cdf: count.mass(0), density: 0, stopLoss: 0 };
  for (const n of range(Math.max(1, count.quantile(1e-22)), count.upperQuantile(1e-22 * count.sf(0)))) {
    const [prob, gamma] = [count.mass(n), new Gamma(n * shape, 1)];
    if (prob > 0) for (const name of Object.keys(sums)) sums[name] += prob * gamma[name](x);
  }
  return sums;
}

/** P(U1 + … + Un ≤ x) and its density for uniforms on (0, 1), by Irwin and Hall's formula. */
function irwinHall(n, x, derivative = 0) {
  if (x < 0 || x >= n) return derivative === 0 && x >= n ? 1 : 0;
  const factorial = range(1, n - derivative).reduce((a, b) => a * b, 1);
  return total(range(0, Math.floor(x)).map((k) => (-1) ** k * choose(n, k) * (x - k) ** (n - derivative))) / factorial;
}

describe("gamma claims agree with the series over the count, down to 1e-9 in both tails", () => {
  test.each([
    ["poisson(1e-12)", 1],
    ["poisson(0.01)", 2],
    ["poisson(1)", 0.1],
    ["poisson(1e6)", 0.5],
    ["negbin(0.2, mean=20)", 1],
    ["binomial(40, 0.95)", 1.5],
    ["logarithmic(0.9)", 2],
    ["zeromod(negbin(2, 0.2), 0)", 2],
    ["thin(empirical([5, 100]), 0.3)", 1],
    ["empirical([0, 3, 10, 200])", 2],
    ["mixedpoisson(uniform(0, 40))", 1],
    // Claims this narrow make the total a comb, with teeth closer than the first grid's step.
    ["poisson(1000)", 1e4],
  ])("%s with shape %d", (text, shape) => {
    const sum = law(`compound(${text}, gamma(${shape}, 1))`);
    const points = [sum.quantile(1e-9), ...[1e-3, 1e-9].map((q) => sum.upperQuantile(q * sum.sf(0)))];
    for (const x of points.filter((point) => point > 0)) {
      const wanted = gammaSeries(law(text), shape, x);
      for (const name of Object.keys(wanted)) expectClose(`${name}(${x})`, sum[name](x), wanted[name], 1e-7);
    }
    expectClose("the level", sum.sf(points[2]), 1e-9 * sum.sf(0), 1e-6);
  });
});

describe("heavy tails", () => {
  // The inverse Gaussian law with a huge mean is Lévy's stable law of index ½, far beyond the points used here.
  test.each([3, 1e6])("%d claims with a tail index of ½ add up to the same law on another scale", (n) => {
    const sum = law(`compound(constant(${n}), invgauss(1e29, 1))`);
    for (const x of [0.05, 2, 1e3, 1e5])
      expectClose(`sf(${x})`, sum.sf(n * n * x), law("invgauss(1e29, 1)").sf(x), 1e-6);
  });

  test("two claims with an infinite mean follow their closed form, far past the grids", () => {
    const sum = law("sum(lomax(1, 1), lomax(1, 1))");
    for (const x of [0.01, 3, 1e4, 1e9, 1e100]) {
      expectClose(`sf(${x})`, sum.sf(x), 2 / (2 + x) + (2 * Math.log1p(x)) / (2 + x) ** 2, 1e-6);
    }
    expect([sum.mean, sum.stopLoss(5)]).toEqual([Infinity, Infinity]);
  });

  test("the density integrates to the exact mean for a million claims of infinite variance", () => {
    expectClose(
      "the mean",
      law("compound(poisson(1e6), lomax(1.5, 1))").expect((x) => x),
      2e6,
      1e-7,
    );
  });

  test("a heavy-tailed count of unit claims is that count", () => {
    const count = law("mixedpoisson(lomax(2.5, 30))");
    const sum = law(`compound(${count.text}, constant(1))`);
    for (const x of [0, 17, 400, 1e7]) {
      expectClose(`sf(${x})`, sum.sf(x), count.sf(x), 1e-7);
      expectClose(`stopLoss(${x})`, sum.stopLoss(x + 0.5), count.stopLoss(x + 0.5), 1e-7);
    }
  });
});

describe("atoms and kinks", () => {
  test("a sum of two uniforms is a triangle, at its peak and next to its ends too", () => {
    const sum = law("sum(uniform(0, 1), uniform(0, 1))");
    for (const x of [1e-5, 0.9999, 1, 1.00001, 1.99996]) {
      expectClose(`density(${x})`, sum.density(x), Math.min(x, 2 - x), 1e-6);
      expectClose(`sf(${x})`, sum.sf(x), x < 1 ? 1 - (x * x) / 2 : (2 - x) ** 2 / 2, 1e-6);
    }
  });

  test("a layer's total is right at and beside the multiples of its limit", () => {
    // Of the claims, 0.4 expected exhaust the layer, and 0.2 expected fall inside it, uniformly.
    const sum = law("compound(poisson(2), layer(uniform(0, 10), 7, 1))");
    const [full, partial] = [law("poisson(0.4)"), law("poisson(0.2)")];
    const over = (f) =>
      total(range(0, 25).flatMap((m) => range(0, 14).map((n) => full.mass(m) * partial.mass(n) * f(m, n))));
    for (const x of [0, 0.5, 1 - 1e-9, 1, 2, 2.001, ...(IS_LONG_RUN ? [5] : []), 8]) {
      expectClose(
        `sf(${x})`,
        sum.sf(x),
        over((m, n) => 1 - irwinHall(n, x - m)),
        1e-6,
      );
      expectClose(
        `density(${x})`,
        sum.density(x),
        over((m, n) => irwinHall(n, x - m, 1)),
        1e-6,
      );
    }
    expectClose("the atom at two limits", sum.mass(2), full.mass(2) * partial.mass(0), 1e-12);
    expect(sum.quantile((sum.cdf(1) + sum.cdf(1 - 1e-9)) / 2)).toBe(1);
  });

  test("just above the atom at 0 the density is that of one claim", () => {
    const sum = law("compound(poisson(3), lognormal(0, 1))");
    for (const x of [0, 1e-30, 1e-4, 0.005882448171]) {
      expectClose(`density(${x})`, sum.density(x), 3 * Math.exp(-3) * law("lognormal(0, 1)").density(x), 1e-6);
    }
  });

  test("a total on a lattice is exact, with decimal and negative values", () => {
    const sum = law("compound(poisson(5), discrete([-0.1, 0.1], [0.4, 0.6]))");
    const [down, up] = [law("poisson(2)"), law("poisson(3)")];
    for (const k of [-14, -1, 0, 3, 25]) {
      const mass = total(range(0, 60).map((n) => down.mass(n) * up.mass(n + k)));
      expectClose(`mass(${k / 10})`, sum.mass(k / 10), mass, 1e-11);
      expectClose(`sf(${k / 10})`, sum.sf(k / 10), total(range(0, 60).map((n) => down.mass(n) * up.sf(n + k))), 1e-11);
    }
    expect([sum.mass(0.15), sum.latticeStep, sum.quantile(0.85)]).toEqual([0, 0.1, 0.3]);
    expect(law("sum(binomial(2, 0.5), binomial(1, 0.5))").quantile(0.5)).toBe(1);
  });

  test("a Poisson mean of a million is exact on its lattice", () => {
    const [sum, count] = [law("compound(poisson(2e6), binomial(1, 0.5))"), law("poisson(1e6)")];
    for (const x of [994000, 1e6, 1006000]) {
      for (const name of ["sf", "cdf", "mass", "stopLoss"])
        expectClose(`${name}(${x})`, sum[name](x), count[name](x), 1e-9);
    }
  });

  test("values on no lattice give the right staircase", () => {
    const sum = law(`compound(poisson(4), discrete([1, ${Math.PI}], [0.75, 0.25]))`);
    for (const x of [2, 1 + Math.PI, 20, 40]) {
      const wanted = total(
        range(0, 40).map((n) => law("poisson(1)").mass(n) * law("poisson(3)").sf(x - n * Math.PI + 1e-9)),
      );
      expectClose(`sf(${x})`, sum.sf(x), wanted, 1e-7);
    }
  });

  test("a smoothed probability is rounded with a warning, also inside another law; rounded losses are exact", () => {
    const losses = range(1, 15).map((i) => [Math.min(30, Math.sqrt(i) ** 3 * 0.7)]);
    const tail = (claims) =>
      `=RISK.DIST_SF(170, RISK.DIST("shift", RISK.DIST("compound", "poisson(4)", ${claims}), 1))`;
    expect(evaluate(tail("A1:A15"), losses)).toEqual({
      value: [[Number(value(tail("A1:A15"), losses).toPrecision(5))]],
      warnings: [expect.stringContaining("digits")],
    });
    expect(evaluate(tail("ROUND(A1:A15, 1)"), losses)).toEqual({ value: [[expect.any(Number)]] });
  });

  test("raw losses agree with the exact lattice, to six digits for many claims and to three for few", () => {
    const random = new Random(7);
    const losses = range(1, 300).map(() => Math.round(300 * Math.exp(1.2 * random.normal())) + 1);
    // A nudge takes the losses off their lattice, and moves no total past a half.
    const nudged = losses.map((x, i) => x + 1e-5 * Math.sin(i));
    for (const [mean, tolerance] of [
      [60, 1e-6],
      [3, 1e-3],
    ]) {
      const [exact, raw] = [losses, nudged].map((data) => law(`compound(poisson(${mean}), empirical([${data}]))`));
      for (const q of [0.3, 1e-3, 1e-6]) {
        const x = exact.upperQuantile(q) + 0.5;
        expectClose(`sf(${x})`, raw.sf(x), exact.sf(x), tolerance);
        expectClose(`stopLoss(${x})`, raw.stopLoss(x), exact.stopLoss(x), tolerance / 10 + 1e-6);
      }
      expectClose(
        "the second moment",
        raw.expect((x) => x * x),
        raw.moment(2),
        1e-5,
      );
    }
  });
});

describe("structure", () => {
  test("claims of both signs agree with the series of normal laws", () => {
    const sum = law("compound(poisson(3), normal(-1, 2))");
    const series = (name, x) =>
      total(range(1, 60).map((n) => law("poisson(3)").mass(n) * law(`normal(${-n}, ${2 * Math.sqrt(n)})`)[name](x)));
    for (const x of [0, 4, 22]) expectClose(`sf(${x})`, sum.sf(x), series("sf", x), 1e-7);
    for (const x of [-45, -0.001]) expectClose(`cdf(${x})`, sum.cdf(x), series("cdf", x), 1e-7);
  });

  test("nested totals and sums agree with their flat forms", () => {
    const pairs = [
      ["compound(poisson(3), compound(logarithmic(0.5), exp(1)))", `compound(negbin(${3 / Math.LN2}, 0.5), exp(1))`],
      [
        "sum(compound(poisson(1), exp(1)), compound(poisson(3), lomax(3, 1)))",
        "compound(poisson(4), mix(0.25, exp(1), 0.75, lomax(3, 1)))",
      ],
    ];
    for (const [nested, flat] of pairs.map((pair) => pair.map((text) => law(text)))) {
      for (const x of [0.1, 5, 60]) expectClose(`sf(${x})`, nested.sf(x), flat.sf(x), 1e-8);
      expectClose("the fourth moment", nested.centralMoment(4), flat.centralMoment(4), 1e-8);
    }
  });

  test("the cumulants of a compound Poisson law are its mean count times the claim's moments", () => {
    const sum = law("compound(poisson(1e6), gamma(2, 1))");
    expectClose("the third", sum.centralMoment(3), 24e6, 1e-12);
    expectClose("the fourth", sum.centralMoment(4), 120e6 + 3 * 6e6 ** 2, 1e-12);
  });

  test("the tail class follows from the parts", () => {
    expect(law("compound(geometric(0.25), exp(2))").tail.mgfBound).toBeCloseTo(0.5, 13);
    expect(law("compound(poisson(3), uniform(0, 1))").tail.class).toBe("light");
    expect(law("compound(binomial(3, 0.5), uniform(0, 1))").tail.class).toBe("bounded");
    expect(law("compound(mixedpoisson(lomax(2, 1)), lomax(3, 1))").tail.index).toBe(2);
    expect(law("sum(exp(1), lognormal(0, 1))").tail.class).toBe("heavy");
  });

  test("a light tail keeps its logarithm past underflow, and is refused beyond the last grid", () => {
    const sum = law("compound(geometric(0.5), exp(1))");
    expectClose("logSf", sum.logSf(4000), -2000 - Math.LN2, 1e-9);
    expect([sum.sf(4000), sum.sf(1e300)]).toEqual([0, 0]);
    for (const name of ["TAIL_CUMULATIVE_HAZARD", "TAIL_HAZARD", "TAIL_MEAN_EXCESS", "TAIL_CONVOLUTION_RATIO"]) {
      expect(evaluate(`=RISK.${name}(1e6, "${sum.text}")`)).toMatchObject({ error: "#N/A" });
    }
    expect(() => law("compound(poisson(30), gamma(2, 0.01))").logExpect((x) => 0.009 * x)).toThrow(AccuracyNotReached);
  });

  test("no value depends on earlier calls or on the cache", () => {
    const text = "compound(poisson(7), lognormal(0, 1.2))";
    const points = [0.5, 9, 300, 1e7];
    const first = points.map((x) => law(text).sf(x));
    setCacheLimit(0);
    const again = law(text);
    expect(points.toReversed().map((x) => again.sf(x))).toEqual(first.toReversed());
    setCacheLimit(DEFAULT_CACHE_BYTES);
  });

  test("a change of money unit changes no probability", () => {
    const sf = (mean, unit, x) =>
      law(`compound(poisson(${mean}), layer(lomax(1.5, ${unit}), ${unit}, ${9 * unit}))`).sf(x * unit);
    const property = fc.property(
      fc.integer({ min: 1, max: 200 }),
      fc.integer({ min: -100, max: 100 }),
      fc.integer({ min: 0, max: 60 }),
      (mean, power, x) => expectClose("sf", sf(mean, 10 ** power, x + 0.3), sf(mean, 1, x + 0.3), 1e-6),
    );
    fc.assert(property, { seed: 1, numRuns: 8 });
  });

  test("the convolution ratio is 1 + x for two exponential claims, and tends to n in a heavy tail", () => {
    expectClose("exponential", value('=RISK.TAIL_CONVOLUTION_RATIO(900, "exp(1)")'), 901, 1e-7);
    expectClose("lognormal", value('=RISK.TAIL_CONVOLUTION_RATIO(1e12, "lognormal(0, 1)", 5)'), 5, 1e-7);
    expect(evaluate('=RISK.TAIL_CONVOLUTION_RATIO(2, "uniform(0, 1)")')).toMatchObject({ error: "#N/A" });
  });
});
