import { parseDistribution } from "../../../src/core/laws/parse";
import { AccuracyNotReached, InvalidInput, NotDefined } from "../../../src/core/errors";
import { compareFits, fitDistribution } from "../../../src/core/fitting";
import { call } from "../../../src/core/numeric/context";
import { integrate } from "../../../src/core/numeric/quadrature";
import { cells, evaluate } from "../../support/formula";
import { expectClose } from "../distribution/battery";
import {
  expectParameters,
  expectPeak,
  familyOf,
  LAWS,
  LOSSES,
  parametersOf,
  plainLoglik,
  simulated,
  total,
} from "./support";

const COUNTS = [0, 0, 0, 1, 1, 2, 2, 3, 5, 8, 13];

describe("against R's fitdistrplus, run to a tolerance of 1e-16", () => {
  test.each([
    ["gamma", [1.35373476, 0.1884549453], [-35.35022446, 74.70044891, 75.67026221, 0.1676028547, 0.4651521881]],
    ["weibull", [1.086086923, 7.456997252], [-35.58390264, 75.16780528, 76.13761858, 0.1541567514, 0.463835783]],
    ["lomax", [10.52833787, 68.42591929], [-35.59995599, 75.19991198, 76.16972528, 0.1672629754, 0.4706214471]],
    ["loglogistic", [2.043802057, 4.503550432], [-34.0122878, 72.0245756, 72.9943889, 0.09873348945, 0.1354407942]],
    ["lognormal", [1.558983687, 0.8585620336], [-33.90511053, 71.81022105, 72.78003435, 0.1074319039, 0.1655998496]],
    ["invgauss", [7.183333311, 6.738032287], [-33.64236141, 71.28472282, 72.25453612, 0.103636944, 0.1572490939]],
  ])("%s has its parameters and statistics", (family, parameters, statistics) => {
    const fit = compareFits(LOSSES).find(({ distribution }) => familyOf(distribution) === family)!;
    const ours = [...parametersOf(fit.distribution), fit.loglik, fit.aic, fit.bic, fit.ks, fit.ad];
    [...parameters, ...statistics].forEach((wanted, i) => expectClose(`figure ${i}`, ours[i], wanted, 2e-6));
  });

  test.each([
    ["gamma", [2.067605245, 0.3591896802]],
    ["weibull", [1.480437273, 6.343918887]],
    ["lognormal", [1.511386547, 0.7726580569]],
    ["normal", [5.470071215, 3.602639593]],
  ])("%s has its parameters under a limit", (family, parameters) => {
    expectParameters(fitDistribution(LOSSES, family, { limit: 10 }), parameters, 1e-6);
  });

  test("negbin has its size and mean", () => {
    const law = fitDistribution(COUNTS, "negbin");
    expectClose("size", parametersOf(law)[0], 0.7759601932, 1e-6);
    expectClose("mean", law.mean, 35 / 11, 1e-9);
  });
});

test.each([
  ...LAWS,
  "pareto1(1.3, 5)",
  "gpd(-0.3, 2)",
  "loglogistic(2, 5)",
  "invweibull(1.5, 5)",
  "trbeta(1, 3, 0.7, 10)",
  "loggamma(2, 3)",
  "pme(2)",
  "uniform(1, 4)",
  "poisson(3)",
  "geometric(0.3)",
  "binomial(12, 0.5)",
  "logarithmic(0.9)",
])("no neighbour of the fit to %s is more likely, where each claim has its threshold, limit and weight", (text) => {
  const truth = parseDistribution(text);
  const [thresholds, limits] = [
    [0.15, 0.02, 0.4],
    [0.95, 0.8],
  ].map((levels) => levels.map((p) => truth.quantile(p)));
  const claims = simulated(text, 500)
    .map((x, i) => ({ x, threshold: thresholds[i % 3], limit: limits[i % 2], weight: 1 + (i % 5) / 2 }))
    .filter(({ x, threshold }) => x > threshold);
  const [data, threshold, limit, weights] = ["x", "threshold", "limit", "weight"].map((key) =>
    claims.map((claim) => claim[key]),
  );
  const reporting = { threshold, limit, weights };
  const loglik = (law) => plainLoglik(law, data, reporting);
  const fit = fitDistribution(data, familyOf(truth), reporting);
  expect(loglik(fit)).toBeGreaterThanOrEqual(loglik(truth));
  // pareto1 and gpd start at the least threshold by definition.
  const free = [...parametersOf(fit).keys()].slice(0, /^(pareto1|gpd)/.test(text) ? -1 : undefined);
  expectPeak(fit, loglik, free);
  // Held at its estimate, a parameter leaves the others at theirs.
  for (const held of fit.text.match(/\w+=[^,)]+/g)) {
    const again = parametersOf(fitDistribution(data, `${familyOf(fit)}(${held})`, reporting));
    parametersOf(fit).forEach((wanted, i) => expectClose(`with ${held}, parameter ${i}`, again[i], wanted, 1e-7));
  }
});

test.each([1e-120, 1e6, 1e120])("a money unit of %d changes neither the ranking nor the fits", (unit) => {
  const data = simulated("burr(1.5, 2, 10)", 150).filter((x) => x > 2);
  const base = compareFits(data, { threshold: 2, limit: 30 });
  const scaled = compareFits(
    data.map((x) => x * unit),
    { threshold: 2 * unit, limit: 30 * unit },
  );
  expect(scaled.map((fit) => familyOf(fit.distribution))).toEqual(base.map((fit) => familyOf(fit.distribution)));
  base.forEach((fit, i) =>
    expectClose(fit.distribution.text, scaled[i].distribution.sf(20 * unit), fit.distribution.sf(20), 1e-6),
  );
});

test("condensed data give the fit of the whole: a gamma law's mean is the data's, and Weibull's score is 0", () => {
  const data = simulated("lognormal(3, 1.5)", 20000);
  const average = (f) => data.reduce((total, x) => total + f(x), 0) / data.length;
  expectClose(
    "mean",
    fitDistribution(data, "gamma").mean,
    average((x) => x),
    1e-9,
  );
  const [shape, scale] = parametersOf(fitDistribution(data, "weibull"));
  expectClose(
    "score",
    average((x) => Math.log(x / scale) * ((x / scale) ** shape - 1)),
    1 / shape,
    1e-8,
  );
});

test("the distances under a threshold and a limit follow their definitions", () => {
  const { distribution: law, ks, ad } = compareFits(LOSSES, { threshold: 1, limit: 10 })[0];
  const [cdf, share] = [(x) => 1 - law.sf(x) / law.sf(1), (x) => LOSSES.filter((loss) => loss <= x).length / 12];
  const edges = [1, ...LOSSES.filter((x) => x < 10), 10];
  const weighted = (x) => (((share(x) - cdf(x)) ** 2 / (cdf(x) * (1 - cdf(x)))) * law.density(x)) / law.sf(1);
  expectClose("ad", ad, 12 * integrate(weighted, edges), 1e-9);
  const gaps = edges.flatMap((x) => [x, x - 1e-12]).map((x) => Math.abs(share(x) - cdf(x)));
  expectClose("ks", ks, Math.max(...gaps), 1e-9);
});

test.each([
  ["lomax", simulated("gamma(3, 1)", 100), {}, "exp"],
  ["gamma", simulated("pareto1(1.2, 1)", 300), { threshold: 1 }, "shape tends to 0"],
  ["burr", simulated("pareto1(1.2, 1)", 300), {}, "pareto1"],
  ["normal", [1.1, 1.2, 1.5, 2, 3, 12], { threshold: 1 }, "falls without end"],
  ["lognormal", [1.1, 1.2, 1.5, 2, 3, 12].map(Math.exp), { threshold: Math.E }, "power law"],
  ["weibull", [1.1, 1.2, 1.5, 2, 3, 12].map(Math.exp), { threshold: Math.E }, "power law"],
  ...["loglogistic", "invgamma", "invweibull"].map((name) => [
    name,
    [1.1, 1.2, 1.5, 2, 3, 12],
    { threshold: 1 },
    "power law",
  ]),
  ["invgauss", [1.1, 1.2, 1.5, 2, 3, 12], { threshold: 1 }, "shape tends to 0"],
  ["trgamma", LOSSES, {}, "lognormal"],
  // Held at 3, 30, …, 1e6, shape3 gives a likelihood that rises throughout.
  ["trbeta", simulated("lomax(1.5, 2)", 100, 2).filter((x) => x > 1.1748), { threshold: 1.1748 }, "fewer parameters"],
  ["gev", [1, 2, 3, 4, 4.5, 4.8, 5], {}, "runs into the data"],
  ["gpd", [1, 2, 3, 4, 5], {}, "−1"],
  ["negbin", [2, 3, 3, 4], {}, "poisson"],
  ["binomial", COUNTS, {}, "poisson"],
  ["poisson", [0, 0], {}, "least"],
  ["poisson", [1, 1], { threshold: 0 }, "least"],
  ["lognormal", [5, 5, 5], {}, "constant(5)"],
])("a %s fit without a maximum says so", (family, data, reporting, advice) => {
  const fit = () => fitDistribution(data, family, reporting);
  for (const part of [NotDefined, "edge of its parameter space", advice]) expect(fit).toThrow(part);
});

test.each([
  ["gamma", [0, 1, 2], {}, "values above 0"],
  ["poisson", [1, 2.5], {}, "whole numbers"],
  ["poisson", [0, 2], { threshold: 0 }, "lower threshold"],
  ["exp", LOSSES, { threshold: 2 }, "holds 2 below it"],
  ["exp", LOSSES, { threshold: 1, limit: 1 }, "above threshold"],
  ["exp", LOSSES, { limit: 1 }, "raise limit"],
  ["exp", [3, 4, 5], { threshold: [1, 2] }, "row 3 has no threshold"],
  ["exp", [3, 4, 5], { threshold: [1, 4.5, 1] }, "4 in row 2"],
  ["exp", [3, 4, 5], { weights: [1, 1, -1] }, "weights in row 3"],
  ["exp", [3, 4, 5], { weights: [0, 0, 0] }, "at least one row"],
  ["exp", [3, 4, 5], { limit: [9, 0, 9] }, "limit in row 2"],
  ["gamma(mean=3)", LOSSES, {}, "shape or rate"],
  ["gamma(shape=-1)", LOSSES, {}, "above 0"],
  ["gamma(rate=1, scale=1)", LOSSES, {}, "twice"],
  ["pareto1(min=2)", LOSSES, {}, "data holds 1.2"],
  ["binomial(size=5)", COUNTS, {}, "data holds 13"],
  ["zeromod(gamma)", LOSSES, { threshold: 1 }, "could be nil"],
  ["zeromod(gamma, 0)", [0, 1, 2], {}, "rule out"],
  ["zeromod", LOSSES, {}, "inside zeromod"],
  ["phasetype", LOSSES, {}, "no fit"],
  ["pareto", LOSSES, {}, "lomax"],
  ["lognorml", LOSSES, {}, "lognormal"],
])("%s on data that contradict it is refused", (family, data, reporting, reason) => {
  for (const part of [InvalidInput, reason]) expect(() => fitDistribution(data, family, reporting)).toThrow(part);
});

test("small whole numbers are compared as counts, and large ones as losses", () => {
  const familiesOf = (data) => compareFits(data).map((fit) => familyOf(fit.distribution));
  expect(familiesOf(COUNTS)).toEqual(["geometric", "negbin", "poisson"]);
  expect(familiesOf(LOSSES.map((x) => Math.round(1000 * x)))).toEqual(familiesOf(LOSSES));
});

test("the worksheet functions give text, a ranked table, and #N/A at an edge", () => {
  expect(cells('=RISK.DIST_FIT({2;4;6}, " Exponential ")')).toEqual([["exp(rate=0.25)"]]);
  const [header, ...rows] = cells(`=RISK.DIST_FIT_COMPARE({${LOSSES.join(";")}})`);
  expect(header).toEqual(["distribution", "loglik", "aic", "bic", "ks", "ad"]);
  rows.slice(1).forEach((row, i) => expect(row[2]).toBeGreaterThan((rows[i][2] as number) - 1e-9));
  expect(evaluate('=RISK.DIST_FIT({2;3;3;4}, "negbin")')).toMatchObject({ error: "#N/A" });
});

test("a normal law above a threshold has a maximum exactly where the excesses' cv is below 1", () => {
  for (let seed = 1; seed <= 40; seed++) {
    const excesses = simulated("exp(1)", 30, seed);
    const [first, second] = [1, 2].map((order) => total(excesses.map((x) => x ** order)) / 30);
    const fit = () =>
      fitDistribution(
        excesses.map((x) => x + 5),
        "normal",
        { threshold: 5 },
      );
    if (second >= 2 * first * first) expect(fit).toThrow("no maximum");
    else {
      let digits = Infinity;
      const law = call(fit, { onRounded: (right) => (digits = Math.min(digits, right)) });
      // Rounding the mean and the sd moves the mean excess, which is about sd²/(5 − mean), by as much.
      expectClose("the mean excess", Math.exp(law.logStopLoss(5) - law.logSf(5)), first, 1e-7 + 3 * 10 ** (1 - digits));
    }
  }
});

test("a search that gives up does not say that there is no maximum", () => {
  // The excesses' cv is a hair below 1, which puts the maximum a thousand standard deviations below the threshold.
  const fit = () => fitDistribution([1e-6, 1], "normal", { threshold: 0 });
  for (const part of [AccuracyNotReached, "may still have a maximum"]) expect(fit).toThrow(part);
});

test("a weight is that many equal claims", () => {
  const weights = LOSSES.map((_, i) => i % 4);
  const repeated = LOSSES.flatMap((x, i) => Array(weights[i]).fill(x));
  expect(compareFits(LOSSES, { weights, limit: 10 })).toEqual(compareFits(repeated, { limit: 10 }));
});

test.each([
  ["gamma(theta=4)", "gamma(rate=0.25)"],
  ["lognormal(sigma=2)", "lognormal(sdlog=2)"],
  ["Pareto(scale=3)", "lomax(theta=3)"],
  ["weibull(2)", "weibull(tau=2)"],
  ["exp(mean=4)", "exp(0.25)"],
])("%s holds what %s does", (one, other) =>
  expect(fitDistribution(LOSSES, one).text).toBe(fitDistribution(LOSSES, other).text),
);

test.each([
  "weibull(shape=20)",
  "weibull(scale=1e4)",
  "gamma(rate=100)",
  "gpd(shape=-0.4)",
  "gev(shape=0)",
  "burr(scale=1e-3, shape2=1)",
])("%s, held far from the data, still has its peak found", (family) => {
  const fit = fitDistribution(LOSSES, family, { limit: 20 });
  const names = fit.text.match(/\w+(?==)/g);
  const free = [...names.keys()].filter(
    (i) => !family.includes(`${names[i]}=`) && !(family.startsWith("gpd") && i === 2),
  );
  expectPeak(fit, (law) => total(LOSSES.map((x) => (x < 20 ? law.logDensity(x) : law.logSf(20)))), free);
});

describe("nil claims", () => {
  const data = [0, 0, 0, 0, ...LOSSES];

  test("every family of losses gets their share, and keeps its rank", () => {
    const [plain, withNil] = [compareFits(LOSSES).filter(({ family }) => family !== "normal"), compareFits(data)];
    expect(withNil.map((fit) => fit.distribution.text)).toEqual(
      plain.map((fit) => `zeromod(${fit.distribution.text}, p0=0.25)`),
    );
    withNil.forEach((fit, i) => {
      expectClose("aic", fit.aic, plain[i].aic + 2 - 2 * (4 * Math.log(0.25) + 12 * Math.log(0.75)), 1e-12);
      expectClose("ks", fit.ks, 0.75 * plain[i].ks, 1e-12);
      expect(fitDistribution(data, fit.family).text).toBe(fit.distribution.text);
    });
  });

  test("a claim with a deductible says nothing of their share", () => {
    const threshold = data.map((x) => (x > 5 ? 1 : 0));
    expect(fitDistribution(data, "zeromod(exp)", { threshold }).mass(0)).toBeCloseTo(4 / 11, 14);
  });

  test("a zero-modified Poisson law has the data's zeros and mean", () => {
    const law = fitDistribution(COUNTS, "zeromod(poisson)");
    expectClose("zeros", law.mass(0), 3 / 11, 1e-14);
    expectClose("mean", law.mean, 35 / 11, 1e-9);
  });
});

test("whole numbers of which one equals the threshold are losses, and ad leaves that one out", () => {
  const data = [2, 3, 3, 4, 5, 6, 8, 9, 14, 27, 45, 130];
  const fits = compareFits(data, { threshold: 2 });
  expect(fits.map((fit) => fit.family)).toContain("pareto1");
  for (const { distribution: law, ad } of fits.filter(({ family }) => family !== "uniform")) {
    const u = data.slice(1).map((x) => 1 - law.sf(x) / law.sf(2));
    expectClose("ad", ad, -11 - total(u.map((p, i) => (2 * i + 1) * Math.log(p * (1 - u[10 - i])))) / 11, 1e-9);
  }
});

test("ks takes each claim given its own threshold, by Kaplan and Meier's estimate", () => {
  // On the clock x − threshold the claims are 1, 2 (censored), 3 and 6, so the estimate steps to 1/4, 5/8 and 1.
  const reporting = { threshold: [0, 5, 1, 2], limit: [undefined, 7, 9, 9], families: "exp(0.1)" };
  const [{ ks, ad, aic, loglik }] = compareFits([1, 7, 4, 8], reporting);
  expectClose("ks", ks, Math.exp(-0.6), 1e-14);
  const edges = [0, ...[0.1, 0.3, 0.6].map((hazard) => -Math.expm1(-hazard)), 1];
  const areas = [0, 1 / 4, 5 / 8, 1].map((share, i) =>
    integrate((u) => (share - u) ** 2 / (u * (1 - u)), edges.slice(i, i + 2)),
  );
  expectClose("ad", ad, 4 * total(areas), 1e-9);
  expect(aic).toBe(-2 * loglik);
});

test("the five later families are compared only on request", () => {
  const namesOf = (families) => compareFits(LOSSES, { families }).map((fit) => fit.family);
  expect(namesOf(undefined)).not.toContain("invgamma");
  expect(namesOf(["Losses", "gamma"]).sort()).toEqual([...namesOf(undefined), "gev", "invgamma", "invweibull"].sort());
});

test("ranges beside the losses pair off by row, under their headers and with blanks for none", () => {
  const fit = (limits) => evaluate(`=RISK.DIST_FIT({"Loss";2;4;6;12}, "exp", , ${limits})`);
  expect(fit('{"Limit";"";4;"";""}').value).toEqual([["exp(rate=0.125)"]]);
  expect(fit('{2;"";"";""}').value).toEqual([["exp(rate=0.125)"]]);
  expect(fit("{9;9}").message).toMatch(/limit has 2 rows.*4 rows of data/);
  expect(evaluate('=RISK.DIST_FIT({"Loss";2;"";6;8}, "exp", {"";1;"";7;1})').message).toContain("6 in row 4");
  expect(evaluate('=RISK.DIST_FIT({2;6;8}, "exp", , , {1;"";1})').message).toMatch(/weights has a blank in row 2/);
});
