import { AccuracyNotReached } from "../../../src/core/errors";
import { logSum, runningSums, sum } from "../../../src/core/numeric/elementary";
import { convolve } from "../../../src/core/numeric/fft";
import { gaussLegendre } from "../../../src/core/numeric/gauss";
import { minimize } from "../../../src/core/numeric/minimize";
import { descend } from "../../../src/core/numeric/newton";
import { integrate, logIntegrate } from "../../../src/core/numeric/quadrature";
import { Random } from "../../../src/core/numeric/random";
import { findRoot, leastWhere, previousDouble, solveRising } from "../../../src/core/numeric/roots";
import { sumSeries } from "../../../src/core/numeric/series";
import { expectClose } from "../distribution/battery";

describe("sums", () => {
  test("keep what rounding would lose", () => {
    expect(sum([1e100, 1, -1e100])).toBe(1);
    expect(runningSums(1e5, () => 0.1).at(-1)).toBe(10000);
    expectClose("ln Σ", logSum([-1000, -1000]), Math.LN2 - 1000, 1e-15);
  });

  const seriesOf = (...args: Parameters<typeof sumSeries>) => {
    const { value, logScale } = sumSeries(...args);
    return value * Math.exp(logScale);
  };

  test("reach the zeta function, however slowly its series converges", () => {
    expectClose(
      "ζ(2)",
      seriesOf((k) => -2 * Math.log(k), 1, Infinity),
      Math.PI ** 2 / 6,
      1e-12,
    );
    // ζ(1 + ε) = 1/ε + γ − γ₁·ε + γ₂·ε²/2 − …, with Stieltjes's constants.
    const zeta = 1000 + 0.5772156649015329 + 0.0728158454836767e-3 - 0.00969036319287e-6 / 2;
    expectClose(
      "ζ(1.001)",
      seriesOf((k) => -1.001 * Math.log(k), 1, Infinity),
      zeta,
      1e-9,
    );
  });

  test("cover a long finite range to its last term", () => {
    const n = 123456789;
    expectClose(
      "Σ k",
      seriesOf(
        () => 0,
        1,
        n,
        [],
        (k) => k,
      ),
      (n * (n + 1)) / 2,
      1e-14,
    );
  });

  test("find terms that begin late", () => {
    const late = (k) => (k < 1000 ? -Infinity : (1000 - k) * Math.LN2);
    expectClose("Σ 2^−j", seriesOf(late, 0, Infinity), 2, 1e-14);
  });

  test("find a narrow peak that no mark shows", () => {
    const bell = (k) => -(((k - 7654321) / 5) ** 2) / 2;
    expectClose("Σ bell", seriesOf(bell, 0, Infinity), 5 * Math.sqrt(2 * Math.PI), 1e-13);
  });
});

describe("quadrature", () => {
  test("a Gauss rule of n points is exact below degree 2n", () => {
    const { nodes, weights } = gaussLegendre(12);
    expectClose("∫ x²³", sum(nodes.map((x, i) => weights[i] * x ** 23)), 1 / 24, 1e-14);
  });

  test("copes with a pole, infinite ends and an empty range", () => {
    expectClose(
      "∫ 1/√x",
      integrate((x) => 1 / Math.sqrt(x), [0, 1]),
      2,
      1e-11,
    );
    expectClose(
      "∫ 1/(1 + x²)",
      integrate((x) => 1 / (1 + x * x), [-Infinity, Infinity]),
      Math.PI,
      1e-13,
    );
    expectClose(
      "∫ x^−1.01",
      integrate((x) => x ** -1.01, [1, Infinity]),
      100,
      1e-10,
    );
    expect([integrate(Math.exp, [2, 2]), logIntegrate(Math.exp, [2, 2])]).toEqual([0, -Infinity]);
  });

  test("finds a peak beyond the range of a double, and a slow tail in a tiny unit", () => {
    const logBell = (x) => 5000 - (x - 1e4) ** 2 / 2;
    expectClose("ln ∫", logIntegrate(logBell, [0, Infinity]), 5000 + Math.log(2 * Math.PI) / 2, 1e-14);
    const logPower = (x) => -1.01 * Math.log(x);
    expectClose("ln ∫", logIntegrate(logPower, [1e-60, Infinity]), Math.log(100 * 1e-60 ** -0.01), 1e-10);
  });

  test("refuses what it cannot integrate", () => {
    expect(() => integrate((x) => 1 / x, [1, Infinity])).toThrow(AccuracyNotReached);
    expect(() => integrate((x) => Math.sin(1e9 * x) ** 2, [0, 1])).toThrow(AccuracyNotReached);
  });
});

describe("searches", () => {
  test("find a root to the last digit at any scale and of either sign", () => {
    expectClose(
      "√2",
      findRoot((x) => x * x - 2, 0, 2),
      Math.SQRT2,
      3e-16,
    );
    for (const root of [-1e200, -3, 1e-250, 7e250]) {
      expectClose(
        "root",
        solveRising((x) => x - root, -Infinity, Infinity),
        root,
        5e-16,
      );
    }
    expect(() => findRoot((x) => x * x + 1, 0, 2)).toThrow(AccuracyNotReached);
  });

  test("find the first double at which a condition holds", () => {
    expect(previousDouble(leastWhere((x) => x > 0.1, -Infinity, Infinity))).toBe(0.1);
  });

  test("find the minimum of one variable, and of Rosenbrock's valley", () => {
    expectClose("at", minimize((x) => Math.abs(x - 0.3), 0, 1).at, 0.3, 1e-9);
    const { at, isMinimum } = descend(([x, y]) => (1 - x) ** 2 + 100 * (y - x * x) ** 2, [-1.2, 1]);
    expect(isMinimum).toBe(true);
    for (const coordinate of at) expectClose("coordinate", coordinate, 1, 1e-7);
  });

  test("tell a valley that falls for ever, and a wall, from a minimum", () => {
    expect(descend(([x, y]) => Math.exp(-x - y) + (x - y) ** 2, [0, 1]).isMinimum).toBe(false);
    expect(descend(([x]) => (x > 0 ? x : Infinity), [1]).isMinimum).toBe(false);
  });
});

test("a convolution by FFT multiplies polynomials", () => {
  const product = convolve(Float64Array.of(1, 2, 3), Float64Array.of(4, 5));
  [4, 13, 22, 15].forEach((wanted, i) => expectClose("coefficient", product[i], wanted, 1e-14));
});

test("random numbers depend on the seed and the stream alone, and are uniform", () => {
  const first = (seed, stream) => new Random(seed, stream).uniform();
  expect(first(1, 0)).toBe(first(1, 0));
  expect(new Set([first(1, 0), first(0, 1), first(1, 1), first(1 + 2 ** 32, 0), first(0, 0)]).size).toBe(5);
  const mean = sum(Array.from({ length: 10000 }, (_, stream) => first(1, stream))) / 10000;
  expectClose("the mean of the streams' first draws", mean, 0.5, 0, 4 / Math.sqrt(12 * 10000));
});
