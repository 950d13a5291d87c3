import { NotDefined } from "../../../src/core/errors";
import { bootstrapFits, fitDetails, fitDistribution } from "../../../src/core/fitting";
import { Random } from "../../../src/core/numeric/random";
import { cells } from "../../support/formula";
import { expectClose } from "../distribution/battery";
import { expectParameters, LOSSES, parametersOf, plainLoglik, simulated, total } from "./support";

/** Half the 95% quantile of the chi-squared law with one degree of freedom. */
const FALL = 1.920729410347062;

test("a lognormal fit has the closed forms of a normal sample", () => {
  const [meanlog, sdlog] = fitDetails(LOSSES, "lognormal");
  const sd = sdlog.estimate;
  expectClose("meanlog", meanlog.stdError, sd / Math.sqrt(12), 1e-8);
  expectClose("sdlog", sdlog.stdError, sd / Math.sqrt(24), 1e-8);
  expectClose("upper end", meanlog.ciHigh - meanlog.estimate, sd * Math.sqrt(Math.expm1(FALL / 6)), 1e-8);
  for (const end of [sdlog.ciLow, sdlog.ciHigh]) {
    expectClose("fall", 12 * (Math.log(end / sd) + ((sd / end) ** 2 - 1) / 2), FALL, 1e-8);
  }
});

test.each(["gamma(2, 0.01)", "weibull(0.6, 100)", "gpd(-0.2, 2)", "gev(0.3, 2, 10)", "negbin(2, 0.1)"])(
  "at each end of an interval for %s, the best fit is less likely by the critical amount",
  (text) => {
    const family = text.split("(")[0];
    const data = simulated(text, 300);
    const reporting = { limit: data.toSorted((a, b) => b - a)[20] };
    const best = plainLoglik(fitDistribution(data, family, reporting), data, reporting);
    for (const { parameter, estimate, stdError, ciLow, ciHigh } of fitDetails(data, family, reporting)) {
      const fallAt = (value) =>
        best - plainLoglik(fitDistribution(data, `${family}(${parameter}=${value})`, reporting), data, reporting);
      for (const end of [ciLow, ciHigh]) expectClose(`${parameter} at ${end}`, fallAt(end), FALL, 1e-7);
      // The profile's curvature is the inverse of the variance.
      const falls = [-0.02, 0.02].map((step) => fallAt(estimate + step * stdError));
      expectClose(`the curvature in ${parameter}`, total(falls), 0.0004, 1e-4);
    }
  },
);

test("an interval is open where the family's limit is not rejected", () => {
  const [shape, scale] = fitDetails(LOSSES, "lomax");
  expect([shape.ciHigh, scale.ciHigh]).toEqual([Infinity, Infinity]);
  const [size, prob] = fitDetails([1, 2, 3, 2, 2, 4], "binomial");
  expect([size.ciHigh, prob.ciLow]).toEqual([Infinity, 0]);
  const [meanlog, sdlog] = fitDetails(LOSSES.slice(3), "lognormal", { threshold: 2.5 });
  expect([meanlog.ciLow, sdlog.ciHigh]).toEqual([-Infinity, Infinity]);
  expect(cells(`=RISK.DIST_FIT_DETAILS({${LOSSES.join(";")}}, "lomax", , , , "ci_high")`)).toEqual([
    ["infinite"],
    ["infinite"],
  ]);
});

test("an end of the support and a whole parameter have an interval, but no standard error", () => {
  const [min, max] = fitDetails([2, 3, 7, 12], "uniform");
  expect([min.stdError, min.ciHigh, max.ciLow]).toEqual([undefined, 2, 12]);
  expectClose("upper end", max.ciHigh, 2 + 10 * Math.exp(FALL / 4), 1e-8);
  const data = simulated("erlang(6, 1)", 60);
  const [whole, real] = ["erlang", "gamma"].map((family) => fitDetails(data, family)[0]);
  expect([whole.stdError, whole.ciLow, whole.ciHigh]).toEqual([
    undefined,
    Math.ceil(real.ciLow),
    Math.floor(real.ciHigh),
  ]);
});

test("the rows are the fitted parameters, with the share of nil claims last", () => {
  const rows = fitDetails([0, 0, 0, 0, ...LOSSES], "zeromod(gpd)");
  expect(rows.map((row) => row.parameter)).toEqual(["shape", "scale", "p0"]);
  const { stdError, ciLow, ciHigh } = rows[2];
  expectClose("std error", stdError, Math.sqrt(3) / 16, 1e-14);
  for (const p of [ciLow, ciHigh])
    expectClose("fall", 4 * Math.log(0.25 / p) + 12 * Math.log(0.75 / (1 - p)), FALL, 1e-9);
});

test.each(["loglogistic", "weibull", "lognormal", "gpd(location=1)", "zeromod(gamma)", "negbin"])(
  "a bootstrap of %s fits whole claims, drawn again",
  (family) => {
    const recorded = { "zeromod(gamma)": (x, i) => (i % 9 ? x : 0), negbin: Math.ceil }[family] ?? Number;
    const data = simulated("lognormal(3, 1)", 600).map((x, i) => recorded(x + 2, i));
    const [threshold, limit] = [
      data.map(
        (x, i) => Math.min(family === "negbin" ? x - 1 : x, 1 + (i % 7)) * Number(family !== "zeromod(gamma)" || i % 2),
      ),
      data.map((_, i) => 50 + i),
    ];
    bootstrapFits(data, family, { threshold, limit, n: 3, seed: 7 }).forEach((fit, stream) => {
      const random = new Random(7, stream);
      const rows = data.map(() => Math.floor(random.uniform() * data.length));
      const [losses, thresholds, limits] = [data, threshold, limit].map((column) => rows.map((row) => column[row]));
      const plain = parametersOf(fitDistribution(losses, family, { threshold: thresholds, limit: limits }));
      expectParameters(fit, plain, 1e-8);
    });
  },
);

test("a resample without a fit keeps its row, and a Pareto law keeps its start", () => {
  const fits = bootstrapFits(LOSSES, "lomax", { n: 20 });
  expect(fits).toHaveLength(20);
  expect(fits.some((fit) => fit instanceof NotDefined)).toBe(true);
  const threshold = LOSSES.map((_, i) => (i === 0 ? 1 : 1.5));
  expect(bootstrapFits(LOSSES, "pareto1", { threshold, n: 20 }).map((fit) => fit.min)).toEqual(Array(20).fill(1));
});
