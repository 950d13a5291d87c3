import { fitDetails, fitDistribution } from "../../../src/core/fitting";
import { claimsOf } from "../../../src/core/fitting/claims";
import { sumOf } from "../../../src/core/fitting/observations";
import { sketch } from "../../../src/core/fitting/sketch";
import { summitOf, surfacesOf } from "../../../src/core/numeric/surface";
import { evaluate } from "../../support/formula";
import { expectClose } from "../distribution/battery";
import { expectParameters, expectPeak, parametersOf, plainLoglik, simulated, total } from "./support";

describe("claims that are too many to sort", () => {
  test.each(["lognormal(0, 3)", "normal(1, 2)", "normal(1e6, 1)", "gamma(0.05, 1e-100)"])(
    "a sketch of %s keeps the ends, and the sums of functions that are singular there",
    (text) => {
      const data = simulated(text, 6000);
      const weights = data.map((_, i) => 1 + (i % 3));
      const [least, most] = [Math.min(...data), Math.max(...data)];
      const { exact } = sketch(claimsOf(data, { weights }));
      expect(exact.values.length).toBeLessThan(data.length / 2);
      expect([exact.values[0], exact.values.at(-1), exact.total]).toEqual([least, most, 12_000]);
      for (const pole of [0, least, most]) {
        const f = (x) => Math.log(Math.abs(x - pole) || 1);
        expect(Math.abs(sumOf(exact, f) - total(data.map((x, i) => weights[i] * f(x)))) / 12_000).toBeLessThan(1e-10);
      }
    },
  );

  test("their fit is the peak of the plain likelihood, with nil claims and each claim's own threshold and limit", () => {
    const paid = simulated("lognormal(1, 1.5)", 7000);
    const reporting = {
      threshold: paid.map((x, i) => (i % 5 && x > 1 ? i / 7000 : -Infinity)),
      limit: paid.map((_, i) => 20 + i / 100),
    };
    const fit = fitDistribution(paid, "lognormal", reporting);
    expectPeak(fit, (law) => plainLoglik(law, paid, reporting) / 7000);
    const logs = paid.map(Math.log);
    const mean = total(logs) / 7000;
    const sd = Math.sqrt(total(logs.map((y) => (y - mean) ** 2)) / 7000);
    expectParameters(
      fitDistribution([...Array(1000).fill(0), ...paid], "zeromod(lognormal)"),
      [mean, sd, 0.125],
      1e-10,
    );
    expect(() => fitDistribution(paid.with(4321, -1), "lognormal")).toThrow("row 4322");
  });
});

test("on a flat ridge a parameter has only the digits that are right, and a warning says so", () => {
  // The likelihood equations of a normal law above 0, solved to 30 digits with mpmath.
  const [data, exact] = [
    [0.001, 1],
    [-247.2650678434, 11.14702502714],
  ];
  const { value, warnings } = evaluate(`=RISK.DIST_FIT({${data.join(";")}}, "normal", 0)`);
  expect(warnings[0]).toMatch(/rounded to the .* digits that are right/);
  const shown = [...value[0][0].matchAll(/=([^,)]+)/g)].map(([, text]) => text);
  shown.forEach((text, i) =>
    expect(Math.abs(Number(text) - exact[i])).toBeLessThanOrEqual(10 ** -(text.split(".")[1] ?? "").length),
  );
  const estimates = fitDetails(data, "normal", { threshold: 0 }).map(({ estimate }) => estimate);
  expect(estimates).toEqual(parametersOf({ text: value[0][0] }));
});

test("a weighted sum of tabulated functions has its peak found, or none outside the square", () => {
  // a·x − eˣ + b·(x + y) − e^(x + y) peaks at x = ln a and x + y = ln b.
  const sumFor = surfacesOf((x, y) => Float64Array.of(x, x + y, -Math.exp(x) - Math.exp(x + y)));
  const { x, y, error } = summitOf(sumFor(Float64Array.of(1.5, 0.9, 1)));
  expect(Math.hypot(x - Math.log(1.5), y - Math.log(0.6))).toBeLessThan(error);
  expectClose("x", x, Math.log(1.5), 1e-8);
  expect(summitOf(sumFor(Float64Array.of(3, 1, 1)))).toBeUndefined();
});
