import fc from "fast-check";
import { scale } from "../../../src/core/distribution/combinators/scale";
import { InvalidInput } from "../../../src/core/errors";
import { typicalExcess } from "../../../src/core/lattice/points";
import { integrate } from "../../../src/core/numeric/quadrature";
import { logGamma } from "../../../src/core/numeric/special";
import { ruinCurve } from "../../../src/core/ruin";
import { ruinProbability } from "../../../src/core/ruin/classical/probability";
import { onFinerLattices } from "../../../src/core/ruin/finite/by-seal";
import { byTransform } from "../../../src/core/ruin/finite/by-transform";
import { byTotal } from "../../../src/core/ruin/finite/limiting";
import { expectRelative, law, losses, psi } from "./simulated";

const poissonTerm = (n, mean) => (mean === 0 ? Number(n === 0) : Math.exp(n * Math.log(mean) - mean - logGamma(n + 1)));

/** The closed integral for claims exp(1), with `rate` claims and `time` counted per unit of premium. */
function exponentialClaims(u, loading, count) {
  const [rate, time] = [1 / (1 + loading), count * (1 + loading)];
  const root = Math.sqrt(rate);
  const integrand = (x) =>
    (rate *
      Math.exp(2 * root * time * Math.cos(x) - (1 + rate) * time + u * (root * Math.cos(x) - 1)) *
      (2 * Math.sin(u * root * Math.sin(x) + x) * Math.sin(x))) /
    ((1 - root) ** 2 + 4 * root * Math.sin(x / 2) ** 2);
  const edges = [0, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 2, Math.PI];
  return Math.min(1, rate * Math.exp(-(1 - rate) * u)) - integrate(integrand, edges) / Math.PI;
}

/** Claims of 1: follows the number of claims from each time at which the reserve is whole to the next. */
function unitClaims(u, loading, count) {
  let alive = [1];
  for (let [time, limit] = [0, Math.floor(u)]; time < count; limit++) {
    const next = Math.min(count, (limit + 1 - u) / (1 + loading));
    const before = alive;
    const added = Array.from({ length: limit + 1 }, (_, n) => poissonTerm(n, next - time));
    alive = added.map((_, n) => before.reduce((sum, prob, k) => sum + (k <= n ? prob * added[n - k] : 0), 0));
    time = next;
  }
  return 1 - alive.reduce((sum, prob) => sum + prob);
}

function modelOf(given, loading, count) {
  const claims = law(given);
  const income = (1 + loading) * count * claims.mean;
  return { claims, count, income, scale: typicalExcess(claims, 0) };
}

describe("Poisson arrivals within a horizon", () => {
  test.each([
    [0, 0.1, 0.01],
    [3.7, 0.1, 10],
    [10, 0, 100],
    [20, -0.1, 200],
    [40, 0.05, 10_000],
    [100, 0, 10_000],
    [2, 50, 3],
    [1, -0.9, 2],
  ])("exponential claims have their closed form at u = %d, loading %d, %d claims", (u, loading, count) => {
    expectRelative(psi(u, "exp(1)", loading, 1, count), exponentialClaims(u, loading, count), 1e-6);
  });

  test.each([
    [0, 0.25, 4],
    [2.3, 0.1, 7.7],
    [5, -0.3, 20],
    [6.5, 0, 150],
  ])("claims of one size are exact at u = %d, loading %d, %d claims", (u, loading, count) => {
    expectRelative(psi(u / 10, "constant(0.1)", loading, 1, count), unitClaims(u, loading, count), 1e-9);
  });

  test.each([
    ["lognormal(0, 1)", 20, 0.1, 60],
    ["pareto1(1.5, 1)", 10, -0.1, 50],
    ["gamma(0.3, 1)", 0.4, 0, 200],
    ["layer(lognormal(0, 1), 0, 2)", 2, 0.2, 50],
    ["weibull(0.5, 1)", 600, 0.1, 300],
    [losses(300), 7, 0.1, 60],
  ])("Seal's formulas and the transform in time agree, case %#", (claims, u, loading, count) => {
    const [seal, transform] = [onFinerLattices, (model) => byTransform(model, 0)(3)].map((method) =>
      method(modelOf(claims, loading, count))(u),
    );
    expectRelative(seal.value, transform.value, 1e-6);
  });

  test.each(["gamma(2.5, 1)", "uniform(0, 3)", "weibull(0.7, 1)", "discrete([1, 2, 5], [0.5, 0.3, 0.2])", losses(40)])(
    "a long horizon approaches the infinite one, case %#",
    (claims) => expectRelative(psi(6, claims, 0.3, 1, 3000), ruinProbability(6, law(claims), 0.3), 1e-6),
  );

  test("the total's tail gives what Seal's lattice gives where the premium is small", () => {
    for (const [claims, u, loading, count] of [
      ["lomax(2, 1)", 5000, 0.1, 1],
      ["exp(1)", 10, -0.99976, 10],
    ]) {
      const [total, seal] = [byTotal, onFinerLattices].map((method) => method(modelOf(claims, loading, count))(u));
      expectRelative(total.value, seal.value, 1e-6);
    }
  });

  test("among many claims, a tiny ψ under a heavy tail is nearly that of one large claim", () => {
    // The claim must exceed the reserve as its drift has lifted it.
    const [claims, u] = [law("burr(2.67, 2.21, 1)"), 2000];
    const drift = 0.141 * claims.mean;
    const wanted = claims.layerMean(u, u + drift * 17_600) / drift;
    expectRelative(ruinCurve(claims, 0.141, 3520, 5)(u), wanted, 0.03);
  });

  test("a premium that outruns a second claim leaves the first, as long as that can ruin", () => {
    expectRelative(ruinCurve(law("exp(1)"), 1e100, 1, 1e-100)(0.5), 1e-100 * (Math.exp(-0.5) - Math.exp(-1.5)), 1e-6);
  });

  test("a ripple that is finer than the first lattices is not lost", () => {
    // By Seal's formula, summed over every total of these amounts.
    expectRelative(
      ruinCurve(law("empirical([10000, 10833.33, 13333.33, 15000])"), 0.207, 8, 1)(0),
      0.7732525611086335,
      1e-6,
    );
  });

  test("with no premium, ruin is a total above the reserve", () => {
    let tail = 0;
    for (let n = 1; n < 80; n++) for (let k = 0; k < n; k++) tail += poissonTerm(n, 10) * poissonTerm(k, 12);
    expectRelative(psi(12, "exp(1)", -1, 1, 10), tail, 1e-6);
  });

  test("a reserve that just covers the expected deficit is lost about half the time", () => {
    expect(psi(1800, "exp(1)", -0.9, 1, 2000)).toBeCloseTo(0.4975, 3);
  });

  test("a very short horizon leaves the first claim alone", () => {
    for (const count of [1e-300, 1e-9]) expectRelative(psi(10, "exp(1)", 0.1, 1, count), count * Math.exp(-10), 1e-6);
  });

  test("certain answers are numbers", () => {
    expect([psi(-1, "exp(1)", 0.1, 1, 5), psi(1, "exp(1)", 0.1, 1, 0), psi(1e300, "exp(1)", 0.1, 1, 5)]).toEqual([
      1, 0, 0,
    ]);
    expect(psi(10, "lomax(2, 1)", -0.5, 1, 1e15)).toBe(1);
  });

  test("a negative premium and an endless count are refused", () => {
    expect(() => psi(1, "exp(1)", -1.5, 1, 5)).toThrow(InvalidInput);
    expect(() => psi(1, "exp(1)", 0.1, 1, 1e20)).toThrow(/omit the horizon/);
  });

  test("a value does not depend on the points asked for before it", () => {
    const curve = ruinCurve(law("lognormal(0, 1)"), 0.1, 1, 20);
    [50, 0, 7].forEach(curve);
    expect(curve(6)).toBe(psi(6, "lognormal(0, 1)", 0.1, 1, 20));
  });

  test("ψ falls with the reserve, rises with time, and ignores the units of money and time", () => {
    const between = (min, max) => fc.double({ min, max, noNaN: true });
    const claims = fc.constantFrom("gamma(0.5, 1)", "lomax(2.5, 1)", "uniform(1, 2)").map(law);
    const property = (dist, u, loading, count, unit) => {
      const value = psi(u, dist, loading, 1, count);
      expect(psi(u + 1, dist, loading, 1, count)).toBeLessThan(value);
      expect(psi(u, dist, loading, 1, 2 * count)).toBeGreaterThan(value);
      expectRelative(psi(u * unit, scale(dist, unit), loading, 12, count / 12), value, 1e-6);
    };
    const units = fc.constantFrom(1e-100, 7, 1e100);
    fc.assert(fc.property(claims, between(0, 8), between(-0.3, 0.5), between(0.5, 20), units, property), {
      seed: 1,
      numRuns: 5,
    });
  });
});

test("a rare large claim, far beyond a small reserve, does not wrap around the transform's grid", () => {
  const claims = law("mix(0.999, exp(1), 0.001, lognormal(3, 0.001))");
  const model = { claims, count: 0.01, income: 0.012 * claims.mean, scale: typicalExcess(claims, 0) };
  expectRelative(byTransform(model, 0)(1)(8.5).value, onFinerLattices(model, 1e8)(8.5).value, 1e-6);
});
