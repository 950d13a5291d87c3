import fc from "fast-check";
import { discreteRuinCurve } from "../../../../src/core/ruin";
import { Discrete } from "../../../../src/core/distribution/families/discrete";
import { Empirical } from "../../../../src/core/distribution/families/empirical";
import { findRoot } from "../../../../src/core/numeric/roots";
import { logGamma } from "../../../../src/core/numeric/special";
import { expectRelative, law, losses } from "../simulated";

const phi = (u, claims, premium, periods = Infinity) => discreteRuinCurve(law(claims), premium, periods)(u);

/** Follows every total of the claims, in whole numbers where ties matter. */
function countPaths(u, values, probs, premium, periods) {
  let [alive, ruin] = [new Map([[0, 1]]), 0];
  for (let n = 1; n <= periods; n++) {
    const next = new Map();
    for (const [total, prob] of alive) {
      values.forEach((value, i) => {
        if (total + value > u + n * premium) ruin += prob * probs[i];
        else next.set(total + value, (next.get(total + value) ?? 0) + prob * probs[i]);
      });
    }
    alive = next;
  }
  return ruin;
}

/** For claims exp(1), ruin comes in period n with the probability (u + π)·(u + nπ)^(n − 2)·e^(−u − nπ)/(n − 1)!. */
function exponentialSeries(u, premium, periods) {
  let total = 0;
  for (let n = 1; n <= periods; n++) {
    const level = u + n * premium;
    total += (u + premium) * Math.exp((n - 2) * Math.log(level) - level - logGamma(n));
  }
  return total;
}

describe("claims on a lattice", () => {
  test("a lattice of 0.1 is exact, also where a reserve lands on zero", () => {
    const whole = (min, max) => fc.integer({ min, max });
    const values = fc.uniqueArray(whole(-5, 25), { minLength: 2, maxLength: 4 });
    const property = (tenths, u, premium, periods) => {
      const probs = tenths.map(() => 1 / tenths.length);
      const claims = new Discrete(
        tenths.map((x) => x / 10),
        probs,
      );
      const expected = countPaths(u, tenths, probs, premium, periods);
      expect(Math.abs(phi(u / 10, claims, premium / 10, periods) - expected)).toBeLessThanOrEqual(1e-12 * expected);
    };
    fc.assert(fc.property(values, whole(0, 30), whole(-2, 15), whole(1, 12), property), { seed: 1, numRuns: 200 });
  });

  test.each([
    [1, Math.SQRT2, 40],
    [2.6, 1.1 * Math.log(4), 40],
    [0, 2.000001, 25],
  ])("a premium off the lattice is exact at u = %d", (u, premium, periods) => {
    const expected = countPaths(u, [0, 1, 3], [0.5, 0.2, 0.3], premium, periods);
    expectRelative(phi(u, "discrete([0, 1, 3], [0.5, 0.2, 0.3])", premium, periods), expected, 1e-12);
  });

  test("so it is over unlimited time", () => {
    const expected = countPaths(2, [0, 1, 3], [0.5, 0.2, 0.3], Math.sqrt(3), 400);
    expectRelative(phi(2, "discrete([0, 1, 3], [0.5, 0.2, 0.3])", Math.sqrt(3)), expected, 1e-10);
  });

  test("the gambler's ruin is (p/q)^(u + 1), far into the tail", () => {
    for (const u of [0, 3.5, 1000]) {
      expectRelative(phi(u, "discrete([0, 2], [0.6, 0.4])", 1), (2 / 3) ** (Math.floor(u) + 1), 1e-9);
    }
  });

  test("constant claims ruin at a known period", () => {
    expect([3, 4].map((periods) => phi(0.3, "constant(0.8)", 0.7, periods))).toEqual([0, 1]);
    expect(phi(0, "constant(1)", 1)).toBe(0);
  });
});

describe("claims with a density", () => {
  test.each([
    [0, 1.2, 3],
    [5.5, 0.8, 20],
    [200, 1.2, 10],
    [20, 1.05, 2000],
    [30, 1, 10_000],
  ])("exponential claims have their series at u = %d, premium %d, %d periods", (u, premium, periods) => {
    expectRelative(phi(u, "exp(1)", premium, periods), exponentialSeries(u, premium, periods), 1e-6);
  });

  test("a symmetric walk stays below zero with Sparre Andersen's probability", () => {
    const stays = Math.exp(logGamma(101) - 2 * logGamma(51) - 100 * Math.LN2);
    for (const claims of ["normal(3, 2)", "uniform(1, 5)"]) expectRelative(phi(0, claims, 3, 50), 1 - stays, 1e-6);
  });

  test("normal claims have Spitzer's value at u = 0", () => {
    let series = 0;
    for (let n = 1; n < 2000; n++) series += law("normal(0, 1)").sf(0.2 * Math.sqrt(n)) / n;
    expectRelative(phi(0, "normal(-1, 1)", -0.8), -Math.expm1(-series), 1e-7);
  });

  test("bounded claims keep their relative accuracy near the largest possible loss", () => {
    expectRelative(phi(9.5, "uniform(0, 3)", 2, 10), (0.5 / 3) ** 10 / 3_628_800, 1e-6);
    expect(phi(10, "uniform(0, 3)", 2, 10)).toBe(0);
  });

  test.each([
    ["layer(exp(0.5), 0, 3)", 1.5, 2],
    ["layer(exp(0.5), 0, 3)", 1, 2],
    ["pareto1(0.9, 1)", 10, 5],
    ["pareto1(2.5, 1)", 1e6, 2],
    ["lomax(3, 1)", 3e5, 0.2],
    ["compound(poisson(2), gamma(2, 1))", 3, 4.5],
  ])("two periods of %s at u = %d are an integral over the first", (text, u, premium) => {
    const claims = law(text);
    const kinks = [...claims.landmarks, 3].map((x) => u + 2 * premium - x);
    const second = claims.expect((x) => claims.sf(u + 2 * premium - x), -Infinity, u + premium, kinks);
    expectRelative(phi(u, claims, premium, 2), claims.sf(u + premium) + second, 1e-6);
  });

  test("many periods approach unlimited time", () => {
    for (const claims of ["layer(exp(0.5), 0, 3)", "gamma(0.8, 1)"]) {
      expectRelative(phi(2, claims, 2, 250), phi(2, claims, 2), 1e-6);
    }
  });

  test("ruin is certain with an infinite mean or without a margin", () => {
    expect([phi(1e9, "pareto1(0.9, 1)", 50), phi(5, "exp(1)", 1), phi(-1, "exp(1)", 9, 3)]).toEqual([1, 1, 1]);
  });

  test("periods must be whole", () => {
    expect(() => phi(1, "exp(1)", 2, 2.5)).toThrow(/periods must be a whole number/);
  });
});

describe("raw data", () => {
  test.each([
    [8, 5],
    [60, 3],
  ])("%d values over %d periods agree with counting every path", (count, periods) => {
    const claims = losses(count);
    const expected = countPaths(1, [...claims.values], claims.probs, 1.1 * claims.mean, periods);
    expectRelative(phi(1, claims, 1.1 * claims.mean, periods), expected, 1e-6);
  });

  test("over unlimited time, values just off a lattice give what the lattice gives", () => {
    const rounded = [...losses(40).values].map((x) => Math.round(100 * x) / 100);
    const [on, off] = [0, 1e-10].map((size) => new Empirical(rounded.map((x, i) => x - size * Math.sqrt(i))));
    expectRelative(phi(1.005, off, 2), phi(1.005, on, 2), 1e-6);
  });
});

test("gains with a heavy tail are allowed within a number of periods", () => {
  // After a first amount X ≤ 6, ruin needs a claim above 7 − X.
  const gain = Math.exp(law("lomax(3, 2)").cgf(-1));
  const wanted = 0.8 * Math.exp(-6) + 0.8 * Math.exp(-7) * (0.8 * 6 + 0.2 * gain);
  expectRelative(phi(5, "mix(0.8, exp(1), 0.2, scale(lomax(3, 2), -1))", 1, 2), wanted, 1e-6);
});

test("and for ever, where claims exp(1) leave ψ = (1 − R)·e^(−Ru) whatever the gains are", () => {
  const gains = law("lomax(3, 2)");
  const r = findRoot((t) => 0.8 / (1 - t) + 0.2 * Math.exp(gains.cgf(-t)) - Math.exp(t), 0.01, 0.99);
  expectRelative(phi(5, "mix(0.8, exp(1), 0.2, scale(lomax(3, 2), -1))", 1), (1 - r) * Math.exp(-5 * r), 1e-6);
});
