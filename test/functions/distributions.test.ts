import { expectClose } from "../core/distribution/battery";
import { cells, evaluate, value } from "../support/formula";

const summaryOf = (text) => {
  const [header, row] = cells(`=RISK.DIST_SUMMARY("${text}")`);
  return Object.fromEntries(header.map((name, i) => [name, row[i]]));
};

test.each([1e-200, 1, 1e200])("the summary of an exponential law with mean %d is right", (mean) => {
  const summary = summaryOf(`exp(mean=${mean})`);
  const wanted = {
    mean,
    sd: mean,
    cv: 1,
    skewness: 2,
    median: mean * Math.LN2,
    q99: mean * Math.log(100),
    q995: mean * Math.log(200),
    tvar99: mean * (1 + Math.log(100)),
  };
  expect(Object.keys(summary)).toEqual(Object.keys(wanted));
  for (const name in wanted) expectClose(name, summary[name], wanted[name], 1e-11);
});

test("a summary says which figures are infinite and which do not exist", () => {
  expect(summaryOf("lomax(2.5, 1)")).toMatchObject({ skewness: "infinite" });
  expect(summaryOf("lomax(1.5, 1)")).toMatchObject({
    mean: expect.closeTo(2),
    sd: "infinite",
    cv: "infinite",
    skewness: "n/a",
  });
  expect(summaryOf("lomax(1, 1)")).toMatchObject({ mean: "infinite", cv: "n/a", tvar99: "infinite" });
  expect(summaryOf("constant(0)")).toMatchObject({ mean: 0, sd: 0, cv: "n/a", skewness: "n/a", tvar99: 0 });
});

test.each([
  ['DIST_PDF(20, "layer(pareto1(2, 1), 5, 20)")', 1 / 625],
  ['DIST_PDF(0.5, "poisson(2)")', 0],
  ['DIST_TVAR(0, "gamma(2, 0.5)")', 4],
  ['DIST_TVAR(1, "uniform(0, 3)")', 3],
  ['DIST_TVAR(0.5, "normal(0, 1)")', Math.sqrt(2 / Math.PI)],
  ['DIST_TVAR(0.25, "uniform(-4, 0)")', -1.5],
  ['DIST_MOMENT(-1, "gamma(3, 2)")', 1],
  ['DIST_LEV(1, "exp(1)", 2)', 2 - 4 / Math.E],
  ['DIST_LEV(0, "normal(0, 1)")', -1 / Math.sqrt(2 * Math.PI)],
  ['DIST_MGF(0.625, "invgauss(2, 5)")', Math.exp(2.5)],
  ["DIST_VARIANCE({1;2;3;6})", 3.5],
])("%s has its textbook value", (call, wanted) => expectClose(call, value(`=RISK.${call}`), wanted, 1e-13));

test.each([
  ['DIST_VARIANCE("pareto1(2, 1)")', "#N/A", "order below 2"],
  ['DIST_MOMENT(500, "exp(1)")', "#N/A", "finite, but too large"],
  ['DIST_MOMENT(-1, "exp(1)")', "#N/A", "near 0"],
  ['DIST_MOMENT(0.5, "normal(0, 1)")', "#N/A", "negative values"],
  ['DIST_MGF(0.1, "lognormal(0, 1)")', "#N/A", "heavy"],
  ['DIST_MGF(2, "exp(2)")', "#N/A", "from 2 on"],
  ['DIST_QUANTILE(1, "exp(1)")', "#N/A", "no largest value"],
  ['DIST_QUANTILE(99.5, "exp(1)")', "#VALUE!", "from 0 to 1"],
  ['DIST_PDF(0, "gamma(0.5, 1)")', "#N/A", "infinite"],
  ['DIST_SAMPLE(2.5, "exp(1)")', "#VALUE!", "whole number"],
])("%s is %s", (call, error, reason) => {
  expect(evaluate(`=RISK.${call}`)).toEqual({ error, message: expect.stringContaining(reason) });
});

test("a seed fixes the draws, and a longer sample starts with the shorter one", () => {
  const draws = (n, seed) => cells(`=RISK.DIST_SAMPLE(${n}, "gamma(2, 1)", ${seed})`);
  expect(draws(9, 1).slice(0, 4)).toEqual(cells('=RISK.DIST_SAMPLE(4, "gamma(2, 1)")'));
  expect(draws(4, 2)).not.toEqual(draws(4, 1));
});
