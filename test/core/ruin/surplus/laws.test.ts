// For any law: against Laplace transforms, the classical limits and other functions.
import { InfiniteResult, InvalidInput, NotDefined } from "../../../../src/core/errors";
import { solvePositive } from "../../../../src/core/numeric/bracket";
import { gaussLegendre } from "../../../../src/core/numeric/gauss";
import { integrate } from "../../../../src/core/numeric/quadrature";
import { findRoot } from "../../../../src/core/numeric/roots";
import { riskModel, RuinSeverity } from "../../../../src/core/ruin";
import { anyLaws, close, forModels, law, losses } from "../support";

const modelOf = (claims, loading = 0.2, arrivals = 1) =>
  riskModel({ claims: typeof claims === "string" ? law(claims) : claims, loading, arrivals });

describe.each([
  ["gamma(0.3, 0.3)", 1e-8],
  ["retained(pareto1(3.5, 0.7), 1.5, 1)", 1e-8],
  ["discrete([0, 0.7, 2.31], [0.1, 0.6, 0.3])", 1e-8],
  ["simulated losses", 1e-6],
])("%s", (text, tolerance) => {
  const claims = text.includes("(") ? law(text) : losses(50);
  const [model, c, discount, s] = [modelOf(claims), 1.2 * claims.mean, 0.02, 0.9];
  const exponent = (t) => c * t + claims.expect((x) => Math.expm1(-t * x));
  const rho = solvePositive((t) => exponent(t) - discount, 0.1);
  const kinks = [...claims.atoms(0).values, ...claims.breakPoints].filter((x) => x > 0 && x < 30).sort((a, b) => a - b);
  const transformOf = (f, end = 30) =>
    integrate((u) => Math.exp(-s * u) * f(u), [0, ...kinks, end], { tolerance: tolerance / 10, acceptable: tolerance });

  test("Gerber–Shiu has the Laplace transform of its integro-differential equation", () => {
    // ∫ e^(−tx)·x·(claim − x) dx up to the claim.
    const ofPenalty = (t) => claims.expect((x) => (t * x * (2 + Math.expm1(-t * x)) + 2 * Math.expm1(-t * x)) / t ** 3);
    const wanted = (ofPenalty(rho) - ofPenalty(s)) / (exponent(s) - discount);
    close(
      transformOf((u) => model.gerberShiu(u, discount, { penalty: "x*y" })),
      wanted,
      tolerance,
    );
  });

  test("a penalty of 1 gives the same by both routes, at every point", () => {
    for (const u of [0, ...kinks.slice(-3), 0.01, 1, 2.5, 40]) {
      close(model.gerberShiu(u, discount, { penalty: "1 + 0*x" }), model.gerberShiu(u, discount), tolerance);
    }
  });

  test("a straight line in y gives the same by quadrature as by its shortcut", () => {
    for (const u of [0, 1.3]) {
      const [general, line] = ["x*abs(y)", "x*y"].map((penalty) => model.gerberShiu(u, discount, { penalty }));
      close(general, line, tolerance);
    }
  });

  test("the dividends are proportional to the scale function, and rise at the rate 1 at the barrier", () => {
    const scale = (u) => model.dividends(u, 50, discount) / model.dividends(0, 50, discount) / c;
    close(transformOf(scale, 50), 1 / (exponent(s) - discount), tolerance);
    // c·V′(b) = (1 + δ)·V(b) − E V(b − X).
    const value = (u) => model.dividends(u, 4, discount);
    close(
      (1 + discount) * value(4) -
        claims.expect(
          (x) => value(4 - x),
          -1,
          4,
          kinks.map((x) => 4 - x),
        ),
      c,
      5 * tolerance,
    );
  });

  test("perturbed ruin has the transform of Pollaczek and Khinchine", () => {
    const wanted = 1 / s - (c - claims.mean) / (exponent(s) + 0.18 * s * s);
    close(
      transformOf((u) => model.perturbedRuinProbability(u, 0.6)),
      wanted,
      tolerance,
    );
  });

  test("the moments of the time of ruin have the transforms of their equations", () => {
    const first = (u) => model.ruinTimeMean(u) * model.ruinProbability(u);
    const second = (u) => (model.ruinTimeSd(u) ** 2 + model.ruinTimeMean(u) ** 2) * model.ruinProbability(u);
    const [margin, m2, m3] = [c - claims.mean, claims.moment(2), claims.moment(3)];
    const ofFirst = (m2 / (2 * margin) - (1 / s - margin / exponent(s))) / exponent(s);
    close(transformOf(first), ofFirst, tolerance);
    const wholeFirst = (m3 / (6 * margin) + (m2 / (2 * margin)) ** 2) / margin;
    close(transformOf(second), (2 * (wholeFirst - ofFirst)) / exponent(s), tolerance);
  });

  test("survival with interest solves the equation of Sundt and Teugels", () => {
    const survival = (u) => 1 - model.ruinProbabilityWithInterest(u, 0.03);
    const edges = [0, ...kinks.flatMap((x) => [x, 5 - x]).filter((x) => x > 0 && x < 5), 5].sort((a, b) => a - b);
    const earlier = integrate((t) => survival(t) * (0.03 + claims.sf(5 - t)), edges, { tolerance: 1e-8 });
    close((c + 0.15) * survival(5), c * survival(0) + earlier, 1e-6);
  });

  test("a vanishing discount, volatility or interest leaves ψ", () => {
    for (const u of [12]) {
      const psi = model.ruinProbability(u);
      expect([
        model.gerberShiu(u, 0),
        model.perturbedRuinProbability(u, 0),
        model.ruinProbabilityWithInterest(u, 0),
      ]).toEqual([psi, psi, psi]);
      close(model.gerberShiu(u, 1e-13), psi, tolerance);
      close(model.perturbedRuinProbability(u, 1e-5), psi, tolerance);
      close(model.ruinProbabilityWithInterest(u, 1e-13), psi, tolerance);
    }
  });

  test("without a discount the penalty has the law of the deficit", () => {
    const severity = new RuinSeverity(claims, 0.2);
    // min(y, 1) less min(y, 0.999) is the integral of P(ruin, deficit > y) between the two.
    const between = 0.001 * (model.ruinProbability(3) - severity.deficitCdf(3, 0.9995));
    close(model.gerberShiu(3, 0, { penalty: "min(y, 1) - min(y, 0.999)" }), between, 1e-5);
  });
});

test("the mean time of ruin is the integral of the probabilities of later ruin", () => {
  const model = modelOf("gamma(2, 2)", 1, 3);
  const [{ nodes, weights }, psi] = [gaussLegendre(16), model.ruinProbability(1)];
  // Time runs as 16·t³, by the end of which ruin has come or never will.
  const later = nodes.map(
    (t, i) => weights[i] * 48 * t * t * (1 - model.ruinProbability(1, { horizon: 16 * t ** 3 }) / psi),
  );
  close(
    later.reduce((a, b) => a + b),
    model.ruinTimeMean(1),
    1e-4,
  );
});

test("far along a heavy tail, a penalty on the reserve before ruin keeps its digits", () => {
  const claims = law("lomax(3, 2)");
  const severity = new RuinSeverity(claims, 0.2);
  for (const u of [10, 1e6]) {
    const wanted = integrate((x) => (2 - x) * severity.priorSurplusDensity(u, x), [0, 2], { tolerance: 1e-10 });
    close(modelOf(claims).gerberShiu(u, 0, { penalty: "max(0, 2 - x)" }), wanted, 1e-8);
  }
});

test.each([
  ["lomax(4, 3)", 1e-8],
  ["beta(1, 0.9)", 1e-8],
  ["layer(pareto1(1.1, 1), 0, 40)", 1e-8],
  ["sum(gamma(2, 1), gamma(3, 2))", 1e-6],
])("from 0, a penalty that bends in y is integrated against the tail of %s", (text, tolerance) => {
  const claims = law(text);
  // ∫ √y·P(X > y) dy/c.
  const wanted = claims.expect((x) => x ** 1.5 / 1.5) / (1.2 * claims.mean);
  close(modelOf(claims).gerberShiu(0, 0, { penalty: "sqrt(y)" }), wanted, tolerance);
});

// From 0, x and y have the density e^(−x − y)/1.2 for claims exp(1).
const PEAK = Math.sqrt(Math.PI * 1e-6) * Math.exp(-3 + 0.25e-6);
test.each([
  ["1 + exp(-1e6*(y - 3)^2)", 1 + PEAK],
  ["y^2*(1 + exp(-1e6*(x - 3)^2))", 2 + 2 * PEAK],
  ["y^5 + 1e5*exp(-1e5*y)", 120 + 1 / (1 + 1e-5)],
  ["y^-0.5*x^2", 2 * Math.sqrt(Math.PI)],
  ["max(y - x, 0)^2", 1],
  ["max(0, 0.01 - abs(y - 5))", 4 * Math.sinh(0.005) ** 2 * Math.exp(-5)],
])("the penalty %s keeps its peaks, layers, poles and kinks", (penalty, mean) => {
  close(modelOf("exp(1)").gerberShiu(0, 0, { penalty }), mean / 1.2, 1e-9);
});

test("a kink of the penalty that moves across raw losses keeps six digits", () => {
  const claims = losses(400);
  // ∫ min(y, 2)·P(X > y) dy/c.
  const wanted = claims.expect((x) => (x < 2 ? (x * x) / 2 : 2 * x - 2)) / (1.2 * claims.mean);
  close(modelOf(claims).gerberShiu(0, 0, { penalty: "min(y, 2)" }), wanted, 1e-7);
});

test("a count with thousands of values is ruined about as late as its continuous limit", () => {
  const [count, limit] = ["negbin(2, 0.001)", "gamma(mean=1998, cv=0.70746)"].map((claims) => modelOf(claims));
  close(count.ruinTimeMean(20_000), limit.ruinTimeMean(20_000), 1e-5);
  close(count.ruinTimeSd(20_000), limit.ruinTimeSd(20_000), 1e-5);
});

test("a penalty counts where it is due, though the discount leaves nothing of it at 0", () => {
  // For claims exp(1), ω(x) = (x − 30)·e^(−x) above 30, and the resolvent has the density k·e^((k − 1)x).
  const rho = solvePositive((s) => 1.2 * s - s / (1 + s) - 100, 80);
  const [k, a] = [1 / (1.2 * (1 + rho)), 1 + rho];
  const forcing = (x) => (x < 30 ? Math.exp(rho * (x - 30) - 30) / a : (x - 30 + 1 / a) * Math.exp(-x)) * k;
  const later = integrate((x) => k * Math.exp((k - 1) * (32 - x)) * forcing(x), [29, 30, 32]);
  close(modelOf("exp(1)").gerberShiu(32, 100, { penalty: "max(0, x - 30)" }), forcing(32) + later, 1e-8);
});

test("a volatility beyond any notice leaves ψ, but for a reserve as small as its own reach", () => {
  const model = modelOf("discrete([1, 2.7], [0.5, 0.5])");
  close(model.perturbedRuinProbability(3, 1e-200), model.ruinProbability(3), 1e-8);
  close(model.perturbedRuinProbability(1e-18, 1e-9), 1 / 1.2 + Math.exp(-2 * 1.2 * 1.85) / 6, 1e-8);
});

describe("the best barrier", () => {
  test("is where W″ changes its sign, for raw losses", () => {
    // In thousandths. c·W(x) = Σ E[(S_n − x)^n·e^(a(x − S_n)); S_n ≤ x]/(c^n·n!) for sums S_n, with a = (1 + δ)/c.
    const amounts = [...losses(45).atoms().values].map((x) => Math.round(700 + 300 * x));
    const model = modelOf(`empirical([${amounts.map((x) => x / 1000)}])`, 0.2);
    const c = 1.2 * model.claims.mean;
    const a = 1.005 / c;
    const bend = (x) => {
      let [probs, total] = [Float64Array.from({ length: 1000 * x + 1 }, (_, k) => Number(k === 0)), 0];
      for (let n = 0, factor = 1; n <= x / 0.7; factor /= -c * ++n) {
        const term = (d) => d ** (n - 2) * ((a * d + n) ** 2 - n) * Math.exp(a * d);
        probs.forEach((prob, k) => prob > 0 && (total += factor * prob * term(x - k / 1000)));
        probs = probs.map((_, k) => amounts.reduce((sum, m) => sum + (m <= k ? probs[k - m] / 45 : 0), 0));
      }
      return total;
    };
    const barrier = model.dividendBarrier(0.005);
    expect([1 - 1e-6, 1 + 1e-6].map((share) => Math.sign(bend(share * barrier)))).toEqual([-1, 1]);
  });

  // For Erlang claims W is a sum of three exponentials, and W′ has a minimum at 0 and another near 10.
  test.each([
    [21.4, false],
    [21.82, true],
  ])("is the lower of two minima, for a premium rate of %f", (c, isInner) => {
    const equation = (s) => (c * s - 10.1) * (1 + s) ** 2 + 10;
    const roots = [
      [-3, -1],
      [-1, 0],
      [0, 1],
    ].map(([a, b]) => findRoot(equation, a, b));
    const derivative = (order, x) =>
      roots.reduce((total, s) => total + (s ** order * Math.exp(s * x)) / (c - 20 / (1 + s) ** 3), 0);
    const inner = findRoot((x) => derivative(2, x), 6, 30);
    expect(derivative(2, 0)).toBeGreaterThan(0);
    expect(derivative(1, inner) < derivative(1, 0)).toBe(isInner);
    close(modelOf("gamma(2, 1)", c / 20 - 1, 10).dividendBarrier(0.1), isInner ? inner : 0, 1e-8);
  });

  test.each([
    ["constant(1)", 0.5, 0.1],
    ["discrete([1, 6.3], [0.9, 0.1])", 0.3, 0.02],
    ["mix(0.5, uniform(0.9, 1), 0.5, uniform(4, 4.2))", 0.6, 0.05],
    [losses(60), 0.3, 0.03],
  ])("pays at least as much as any barrier on a grid, %#", (claims, loading, discount) => {
    const model = modelOf(claims, loading);
    const most = model.dividends(0, model.dividendBarrier(discount), discount);
    for (let barrier = 0; barrier < 16; barrier += 0.25) {
      expect(model.dividends(0, barrier, discount)).toBeLessThanOrEqual(most * (1 + 1e-7));
    }
  });
});

test.each([
  ["lomax(2, 1)", "y", 0],
  ["lomax(2, 1)", "x", 0],
  ["lomax(2, 1)", "y^2", 0.1],
  ["lomax(3, 1)", "x*y", 0],
  ["lognormal(0, 0.5)", "exp(0.001*y)", 0.1],
  ["exp(1)", "exp(y)", 0.1],
  ["exp(1)", "exp(1.5*x)", 0.01],
  ["uniform(0, 1)", "1/y", 0.1],
  ["uniform(0, 1)", "1/x^2", 0.1],
])("for %s the penalty %s has no finite mean at a discount of %f", (claims, penalty, discount) => {
  expect(() => modelOf(claims).gerberShiu(1, discount, { penalty })).toThrow(InfiniteResult);
});

test("a penalty that only just has a mean gets it", () => {
  // From 0, the deficit has the density P(X > y)/c.
  const claims = law("lomax(2.1, 1)");
  close(modelOf(claims).gerberShiu(0, 0, { penalty: "y" }), claims.moment(2) / (2.4 * claims.mean), 1e-8);
  expect(modelOf("lomax(2, 1)").gerberShiu(1, 0.1, { penalty: "x^5*y" })).toBeGreaterThan(0);
  const severity = new RuinSeverity(law("exp(1)"), 0.2);
  const inverse = integrate((x) => severity.priorSurplusDensity(2, x) / x, [0, 2, Infinity], { tolerance: 1e-10 });
  close(modelOf("exp(1)").gerberShiu(2, 0, { penalty: "1/x" }), inverse, 1e-8);
  expect(() => modelOf("exp(1)").gerberShiu(0, 0, { penalty: "1/x" })).toThrow(InfiniteResult);
});

test("a moment of the time of ruin is finite just if the claims have the next one", () => {
  expect(() => modelOf("lomax(2, 1)").ruinTimeMean(1)).toThrow(InfiniteResult);
  expect(() => modelOf("lomax(3, 1)").ruinTimeSd(1)).toThrow(InfiniteResult);
  expect(() => modelOf("exp(1)", 0).ruinTimeMean(1)).toThrow(InfiniteResult);
  const claims = law("lomax(2.01, 1)");
  close(modelOf(claims).ruinTimeMean(0), claims.moment(2) / (0.4 * claims.mean ** 2), 1e-8);
  expect(modelOf("lomax(1.5, 1)", -0.2).ruinTimeSd(1)).toBeLessThan(Infinity);
});

test("what is too rare or too flat to find is refused with the cause", () => {
  expect(() => modelOf("lomax(80, 79)").ruinTimeMean(1e5)).toThrow(/too rare to condition on/);
  expect(() => modelOf("exp(1)").dividendBarrier(1e-200)).toThrow(/discount is too small/);
});

test("a reserve below 0 is ruined at once", () => {
  const model = modelOf("exp(1)");
  expect([model.ruinTimeMean(-2), model.ruinTimeSd(-2), model.dividends(-2, 3, 0.1)]).toEqual([0, 0, 0]);
  expect([model.perturbedRuinProbability(-2, 1), model.ruinProbabilityWithInterest(-2, 1)]).toEqual([1, 1]);
  expect(model.gerberShiu(-2, 0.1, { penalty: "y^2" })).toBe(4);
  expect(() => model.gerberShiu(-2, 0.1, { penalty: "x" })).toThrow(NotDefined);
});

test.each([
  [(model) => model.gerberShiu(1, -0.1), /discount must be 0 or more/],
  [(model) => model.gerberShiu(1, 0.1, { penalty: "z" }), /may use x and y/],
  [(model) => model.gerberShiu(1, 0.1, { penalty: "sqrt(y - 1)" }), /penalty has no value/],
  [(model) => model.dividends(1, -1, 0.1), /barrier must be 0 or more/],
  [(model) => model.gerberShiu(1, 1e12), /discount is too large/],
  [(model) => model.dividendBarrier(0), /discount must be above 0/],
  [(model) => model.perturbedRuinProbability(1, -1), /volatility/],
  [(model) => model.ruinProbabilityWithInterest(1, -1), /force/],
  [() => modelOf("exp(1)", -1).ruinProbabilityWithInterest(1, 0.1), /above −1/],
  [() => modelOf("exp(1)", 0.2, law("gamma(2, 1)")).ruinTimeMean(1), /Poisson arrivals/],
])("bad input is named, %#", (ask, message) => {
  expect(() => ask(modelOf("exp(1)"))).toThrow(InvalidInput);
  expect(() => ask(modelOf("exp(1)"))).toThrow(message);
});

test("the results are ordered around ψ, and follow a change of the units of money and time", () => {
  forModels(anyLaws, 4, (claims, loading, u) => {
    const valuesOf = (money, time) => {
      const model = modelOf(`scale(${claims.text}, ${money})`, loading, time);
      return [
        model.gerberShiu(u * money, 0.03 * time),
        model.ruinProbabilityWithInterest(u * money, 0.03 * time),
        model.perturbedRuinProbability(u * money, claims.mean * money * Math.sqrt(time)),
        model.dividends(u * money, 2 * u * money, 0.03 * time) / money,
      ];
    };
    const [values, psi] = [valuesOf(1, 1), modelOf(claims, loading).ruinProbability(u)];
    expect(Math.max(values[0], values[1])).toBeLessThan(psi);
    expect(values[2]).toBeGreaterThan(psi);
    valuesOf(3e40, 365).forEach((value, i) => close(value, values[i], 2e-8));
  });
});
