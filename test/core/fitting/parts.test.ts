import { InvalidInput } from "../../../src/core/errors";
import { fitDistribution, fitGrouped, fitTail } from "../../../src/core/fitting";
import { parseDistribution } from "../../../src/core/laws/parse";
import { expectClose } from "../distribution/battery";
import { expectParameters, expectPeak, familyOf, LAWS, LOSSES, parametersOf, simulated, total } from "./support";

describe("counts in bands", () => {
  test.each([...LAWS, "binomial(30, 0.5)"])(
    "the expected counts of %s above a threshold give that law back",
    (text) => {
      const truth = parseDistribution(text);
      const lower = [0.1, 0.3, 0.5, 0.7, 0.9, 0.99].map((p) => truth.quantile(p));
      const upper = [...lower.slice(1), undefined];
      const counts = lower.map((from, i) => 1000 * truth.probBetween(from, upper[i] ?? Infinity));
      expectParameters(fitGrouped({ lower, upper, counts }, familyOf(truth)), parametersOf(truth), 1e-7);
    },
  );

  test("pareto1 starts at the least band, and nil claims have a band of their own", () => {
    const bands = { lower: [1, 2], upper: [2, undefined], counts: [3, 1] };
    expectClose("shape", parametersOf(fitGrouped(bands, "pareto1"))[0], 2, 1e-8);
    const law = fitGrouped({ lower: [-1, 0, 1], upper: [0, 1, undefined], counts: [6, 3, 1] }, "zeromod(exp)");
    [0.4, 0.1].forEach((wanted, x) => expectClose(`sf(${x})`, law.sf(x), wanted, 1e-8));
  });

  test.each([
    [{ lower: [0, 5], upper: [5, 5], counts: [1, 1] }, "upper in row 2"],
    [{ lower: [0, 5], upper: [5, 9], counts: [1, -1] }, "counts in row 2"],
    [{ lower: [0, 5], upper: [5, undefined], counts: [1, 1] }, "at least 3 bands"],
    [{ lower: [-9, 0, 1], upper: [0, 1, 2], counts: [1, 1, 1] }, "row 1 holds claims"],
    [{ lower: [0, 5], upper: [5, 9], counts: [1] }, "row 2 has no counts"],
  ])("%j is refused", (bands, reason) => {
    for (const part of [InvalidInput, reason]) expect(() => fitGrouped(bands, "gamma")).toThrow(part);
  });
});

describe("a body and a tail", () => {
  const data = simulated("burr(1, 2, 10)", 400);
  const [below, above] = [data.filter((x) => x <= 20), data.filter((x) => x > 20)];

  test("the data stay as they are up to the threshold, and the fitted tail has their share above it", () => {
    const [law, tail] = [fitTail(data, { threshold: 20 }), fitDistribution(above, "gpd", { threshold: 20 })];
    expectClose("body", law.cdf(7), data.filter((x) => x <= 7).length / 400, 1e-14);
    expectClose("tail", law.sf(90), (tail.sf(90) * above.length) / 400, 1e-14);
  });

  test.each(["lognormal", "gamma", "weibull", "loglogistic"])("a %s body is fitted as cut off there", (body) => {
    const fit = parseDistribution(/^splice\((.*?\))/.exec(fitTail(data, { threshold: 20, body }).text)[1]);
    expectPeak(fit, (law) => total(below.map((x) => Math.log(law.density(x) / law.cdf(20)))));
  });

  test("nil claims in the body keep their share of all claims", () => {
    const law = fitTail([...Array(100).fill(0), ...data], { threshold: 20, body: "zeromod(lognormal)" });
    expectClose("share", law.mass(0), 0.2, 1e-12);
  });

  test("a threshold above every loss is refused", () => {
    expect(() => fitTail(LOSSES, { threshold: 40 })).toThrow("below the largest loss, 31.4");
  });
});
