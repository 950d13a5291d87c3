import { cells, value } from "../../support/formula";

const expectRatioOne = (a, b, digits) => expect(a / b).toBeCloseTo(1, digits);

describe("Bühlmann's bound", () => {
  // Bühlmann (1972), section 7: the bound is e^(−Ru)/c*, printed to three decimals.
  test.each([
    [0.5, 100, 1.1, 0.091],
    [1, 100, 1.1, 0.091],
    [1.5, 100, 1.075, 0.07],
    [2, 100, 1.049, 0.047],
    [2.5, 100, 1.024, 0.023],
    [0.5, 1000, 1.1, 0.091],
    [1, 1000, 1.1, 0.091],
    [1.5, 1000, 1.096, 0.088],
    [2, 1000, 1.092, 0.084],
    [2.5, 1000, 1.089, 0.082],
  ])("reproduces his table for lambda = %p and h = %p", (lambda, h, printedPremium, printedR) => {
    const [, [, premium, R, bound]] = cells(`=RISK.RUIN_EXPERIENCE_BOUND(10, "exp(1)", 0.1, 1, 1, ${lambda}, ${h})`);
    expect(premium).toBeCloseTo(printedPremium, 3);
    expect(Math.abs(R - printedR)).toBeLessThan(0.001);
    expectRatioOne(bound, Math.exp(-10 * R) / premium, 10);
  });

  test("has a form that is the same in years and in months", () => {
    const inUnit = (n) =>
      value(`=RISK.RUIN_EXPERIENCE_BOUND(10, "lomax(3, 2)", 0.1, 1, ${n}, 2/${n}, 100*${n}, "bound_unit_free")`);
    expectRatioOne(inUnit(12), inUnit(1), 10);
  });

  test("is 1, with no coefficient, once the bias eats the loading", () => {
    expect(cells('=RISK.RUIN_EXPERIENCE_BOUND(10, "exp(1)", 0.1, 1, 1, 5, 1)')[1].slice(2)).toEqual(["n/a", 1, 1]);
  });
});

describe("a rate that is drawn once", () => {
  // By mpmath's quadrature of the closed form for exponential claims.
  test.each([
    [0, 0.1, "gamma(0.5, 0.5)", 0.4969260282919456],
    [10, 0.1, "gamma(0.5, 0.5)", 0.3183715995415363],
    [1000, 0.1, "gamma(0.5, 0.5)", 0.2945075202444585],
    [200, 1, "uniform(0.5, 1.5)", (0.0075 - 0.00005) * Math.exp(-50)],
  ])("gives the average of ψ(%p) at a loading of %p over %s", (u, loading, structure, expected) => {
    expectRatioOne(value(`=RISK.RUIN_MIXED(${u}, "exp(1)", ${loading}, "${structure}")`), expected, 8);
  });

  test.each(["", 10])("averages over a table of rates, 0 included, with the horizon %j", (horizon) => {
    const given = (rate) => value(`=RISK.RUIN_PROB(5, "lomax(3, 2)", 1.5/${rate} - 1, ${rate}, ${horizon})`);
    const mixed = value(`=RISK.RUIN_MIXED(5, "lomax(3, 2)", 0.25, {0,0.2;1,0.4;2,0.4}, ${horizon})`);
    expectRatioOne(mixed, 0.4 * given(1) + 0.4 * given(2), 6);
  });

  test("agrees over a horizon with Simpson's rule", () => {
    const weights = [1, 4, 2, 4, 2, 4, 2, 4, 2, 4, 2, 4, 2, 4, 2, 4, 1];
    const given = (rate) => value(`=RISK.RUIN_PROB(3, "gamma(2, 2)", 1.1/${rate} - 1, ${rate}, 4)`);
    const simpson = weights.reduce((total, weight, i) => total + (weight / 48) * given(0.75 + i / 32), 0);
    expectRatioOne(value('=RISK.RUIN_MIXED(3, "gamma(2, 2)", 0.1, "uniform(0.75, 1.25)", 4)'), simpson, 6);
  });

  test("gives each reserve of a range the value that it has alone", () => {
    const at = (u) => cells(`=RISK.RUIN_MIXED(${u}, "exp(1)", 0.1, "gamma(25, 25)", 3)`).flat();
    expect(at("{0;5;7}")).toEqual([0, 5, 7].flatMap(at));
  });

  test("falls with the capital toward the chance that the rate exceeds the premium's", () => {
    const curve = cells('=RISK.RUIN_MIXED({-1;0;10;1000;1000000}, "lomax(3, 2)", 0.1, "gamma(4, 4)")').flat();
    expect(curve).toEqual(curve.toSorted((a, b) => b - a));
    expectRatioOne(curve.at(-1), value('=RISK.DIST_SF(1.1, "gamma(4, 4)")'), 4);
  });
});

describe("Ammeter's model", () => {
  test.each(["gamma(2, 0.5)", "lomax(2.5, 3)", "discrete([1, 3], [0.5, 0.5])"])(
    "has the same total after his transform, for %s",
    (claims) => {
      const [, [rate, cluster]] = cells(`=RISK.AMMETER_TRANSFORM("${claims}", 3, 0.5)`);
      const tail = (total) => cells(`=RISK.DIST_SF({0;10;100}, "${total}")`).flat();
      const direct = tail(`compound(negbin(3, 1/3), ${claims})`);
      tail(`compound(poisson(${rate}), ${cluster})`).forEach((value, i) => expectRatioOne(value, direct[i], 6));
    },
  );

  test("is ruined in one period when that period's total exceeds capital and premium", () => {
    const tail = value('=RISK.DIST_SF(10 + 7.5, "compound(negbin(3, 1/3), exp(1))")');
    expectRatioOne(value('=RISK.RUIN_AMMETER(10, "exp(1)", 0.25, 3, 0.5, 1)'), tail, 6);
  });

  test("is ruined for certain without a loading", () => {
    expect(value('=RISK.RUIN_AMMETER(10, "exp(0.7)", 0, 0.3, 0.7)')).toBe(1);
  });
});
