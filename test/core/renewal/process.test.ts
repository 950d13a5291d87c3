import fc from "fast-check";
import { InfiniteResult, InvalidInput } from "../../../src/core/errors";
import { parseExpression } from "../../../src/core/expression/expression";
import { gammaP } from "../../../src/core/numeric/incomplete-gamma";
import { RenewalProcess, renewalSolution } from "../../../src/core/renewal";
import { ruinProbability } from "../../../src/core/ruin";
import { anyLaws, between, close, law, losses } from "../ruin/support";
import { longTest } from "../../support/long";

const processOf = (text) => new RenewalProcess(law(text));
const solve = (forcing, waiting, mass, t) => renewalSolution(parseExpression(forcing), law(waiting), mass)(t);
const series = (term) => Array.from({ length: 3000 }, (_, k) => term(k + 1)).reduce((a, b) => a + b);

describe("the renewal function", () => {
  test.each([0.02, 0.3, 2.5, 200])("is the sum of gamma convolutions for the shape %d", (shape) => {
    const process = processOf(`gamma(${shape}, 1)`);
    for (const t of [1e-20, 0.9 * shape, 3.2 * shape])
      close(
        process.meanCount(t),
        series((k) => gammaP(k * shape, t)),
        1e-8,
      );
  });

  test("is right with a pole of the density away from 0", () => {
    const wanted = series((k) => (k < 3.05 ? gammaP(0.3 * k, 3.05 - k) : 0));
    close(processOf("shift(gamma(0.3, 1), 1)").meanCount(3.05), wanted, 1e-8);
  });

  test("counts an atom that falls on t, beside a density", () => {
    const process = processOf("mix(0.5, constant(0.1), 0.5, exp(1))");
    close(process.meanCount(0.3) - process.meanCount(0.3 - 1e-11), 1 / 8, 1e-8);
  });

  test("counts waits of 0", () =>
    close(processOf("mix(0.25, constant(0), 0.75, exp(1))").meanCount(3), 4 / 0.75 - 1, 1e-10));

  test("is exact on a lattice, however far out", () => {
    expect(processOf("constant(0.1)").meanCount(0.3)).toBe(3);
    expect(processOf("constant(1)").meanCount(1e12 + 0.5)).toBe(1e12);
    close(processOf("shift(geometric(0.25), 1)").meanCount(4e9), 1e9, 1e-14);
  });

  test("is exact for a few atoms on no lattice", () => {
    expect(processOf(`discrete([1, ${Math.SQRT2}], [0.5, 0.5])`).meanCount(1 + Math.SQRT2)).toBe(1.75);
  });

  test("follows its asymptote for data", () => {
    const waiting = losses(40);
    const t = 1e5 * waiting.mean;
    close(new RenewalProcess(waiting).meanCount(t) - 1e5, waiting.moment(2) / (2 * waiting.mean ** 2) - 1, 1e-5);
  });

  test("grows like √t for a tail of index 1/2", () =>
    close(processOf("pareto1(0.5, 1)").meanCount(1e30), 2e15 / Math.PI, 1e-9));

  test("is the mean of the count's law", () => {
    const process = processOf("uniform(0.5, 2)");
    close(
      [1, 2, 3, 4, 5, 6].reduce((mean, k) => mean + k * process.countProbability(k, 3.2), 0),
      process.meanCount(3.2),
      1e-6,
    );
  });
});

describe("the waits around t", () => {
  test("meet Wald's identity for random laws", () => {
    const wald = fc.property(anyLaws, between(0.1, 12), (text, means) => {
      const [process, { mean }] = [processOf(text), law(text)];
      close(process.residualMean(means * mean), (process.meanCount(means * mean) + 1 - means) * mean, 1e-7);
    });
    fc.assert(wald, { seed: 3, numRuns: 20 });
  });

  test("tend to the equilibrium law, with a singular density too", () => {
    const [process, equilibrium] = [processOf("gamma(0.3, 1)"), law("equilibrium(gamma(0.3, 1))")];
    for (const z of [1e-9, 0.15, 4]) {
      close(process.residualCdf(z, 3e9), equilibrium.cdf(z), 1e-8);
      close(process.ageCdf(z, 3e9), equilibrium.cdf(z), 1e-8);
      close(process.spreadCdf(z, 3e9), gammaP(1.3, z), 1e-8);
    }
  });

  test("are exact on a decimal lattice", () => {
    const process = processOf("discrete([0.1, 0.3], [0.5, 0.5])");
    expect(process.ageCdf(0, 0.3)).toBe(0.625);
    expect(process.ageCdf(0.1, 0.3)).toBe(0.75);
    expect(process.residualCdf(0.1, 0.2)).toBe(0.625);
    expect(process.spreadCdf(0.1, 0.2)).toBe(0.125);
  });

  longTest("meet Wald's identity for data with a fitted tail, and for a total", () => {
    for (const text of [
      `splice(${losses(300).text}, pareto1(3, 5), 5, 0.95)`,
      "compound(poisson(3), lognormal(0, 1))",
    ]) {
      const [process, { mean }] = [processOf(text), law(text)];
      close(process.residualMean(3 * mean), (process.meanCount(3 * mean) - 2) * mean, 1e-5);
    }
  });

  test("agree for data: no claim within z after t is an age above z at t + z", () => {
    const process = new RenewalProcess(losses(200));
    close(process.residualCdf(0.8, 4), process.ageCdf(0.8, 4.8), 2e-5);
  });
});

describe("a renewal equation", () => {
  test("that is defective gives ψ", () => {
    close(solve("0.8/(1+x)", "lomax(1, 1)", 0.8, 1e4), ruinProbability(1e4, law("lomax(2, 1)"), 0.25), 1e-9);
    close(solve("0.8*exp(-x)", "exp(1)", 0.8, 1000), 0.8 * Math.exp(-200), 1e-8);
  });

  test("that is excessive grows, until it is too large", () => {
    close(solve("1", "exp(1)", 2, 100), 2 * Math.exp(100) - 1, 1e-8);
    expect(solve("1", "constant(1)", 2, 9.5)).toBe(1023);
    for (const waiting of ["exp(1)", "constant(1)"]) expect(() => solve("1", waiting, 2, 5000)).toThrow(InfiniteResult);
  });

  test("takes a forcing with a kink, a change of sign or a pole", () => {
    close(solve("max(0, 1.3 - x)", "exp(1)", 1, 1e5), 1.3 ** 2 / 2, 1e-9);
    close(solve("x - 2", "exp(1)", 1, 3), -0.5, 1e-9);
    close(solve("1/sqrt(x)", "exp(1)", 1, 4), 4.5, 1e-9);
  });

  test("refuses a forcing that has no value", () =>
    expect(() => solve("ln(x - 1)", "exp(1)", 1, 3)).toThrow(InvalidInput));
});
