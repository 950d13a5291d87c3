import fc from "fast-check";
import { betaI, logBetaI } from "../../../src/core/numeric/incomplete-beta";
import { gammaP, gammaQ, logGammaP } from "../../../src/core/numeric/incomplete-gamma";
import { logNormalSf, normalQuantile, normalQuantileOfLogSf } from "../../../src/core/numeric/normal";
import {
  expm1MinusX,
  log1pMinusX,
  logBeta,
  logGammaRatio,
  logPoissonTerm,
  logRatio,
} from "../../../src/core/numeric/special";
import { expectClose } from "../distribution/battery";

test.each([
  // Version 0.3.1 of the library gets this one wrong.
  ["P(1000, 1003.162)", gammaP(1000, 1003.162), 0.5439636093824597],
  ["ln P(500, 1)", logGammaP(500, 1), -2612.3284604654614],
  ["ln P(1e12, 5 sd below the mean)", logGammaP(1e12, 1e12 - 5e6), -15.065039886176757],
  ["ln I(1e-5; 300, 2.5)", logBetaI(300, 2.5, 1e-5, 1 - 1e-5), -3445.6004274454413],
  ["ln Γ(1e12 + ½)/Γ(1e12)", logGammaRatio(1e12, 0.5), 13.81551055796415],
  ["ln B(1e10, ½)", logBeta(1e10, 0.5), -10.940560522033028],
  ["ln P(N = 1e9) at a mean of 1e9", logPoissonTerm(1e9, 1e9), -11.280571451761212],
  ["ln P(Z > 40)", logNormalSf(40), -804.6084420137538],
  ["ln P(Z > 1e5)", logNormalSf(1e5), -5000000012.431864],
  ["the normal quantile at 1e-300", normalQuantile(1e-300), -37.0470962993612],
])("%s agrees with mpmath", (what, actual, wanted) => expectClose(what, actual, wanted, 1e-13));

test("the elementary differences follow their Taylor series near 0", () => {
  expectClose("ln(1 + x) − x", log1pMinusX(1e-9), -0.5e-18 + 1e-27 / 3, 1e-15);
  expectClose("e^x − 1 − x", expm1MinusX(-1e-9), 0.5e-18 - 1e-27 / 6, 1e-15);
  expectClose("ln(1e300/1e-300)", logRatio(1e300, 1e-300), 600 * Math.LN10, 1e-15);
});

test("the normal quantile inverts the log tail past underflow", () => {
  for (const z of [-8, 0.3, 20, 45, 1e4, 1e12]) expectClose("z", normalQuantileOfLogSf(logNormalSf(z)), z, 1e-13);
});

const size = (least, most) => fc.integer({ min: 100 * least, max: 100 * most }).map((power) => 10 ** (power / 100));

test("the incomplete gamma function keeps its recurrence wherever its method changes", () => {
  const holds = fc.property(size(-3, 6), fc.integer({ min: -90, max: 400 }), (a, tenths) => {
    const x = Math.abs(a + (tenths / 10) * Math.sqrt(a + 1));
    expectClose("P + Q", gammaP(a, x) + gammaQ(a, x), 1, 1e-14);
    expectClose("Q(a + 1, x)", gammaQ(a + 1, x), gammaQ(a, x) + Math.exp(logPoissonTerm(a, x)), 1e-11, 1e-300);
  });
  fc.assert(holds, { seed: 1, numRuns: 400 });
});

test("the incomplete beta function keeps its recurrence wherever its method changes", () => {
  const holds = fc.property(size(-2, 4), size(-2, 4), size(-2, 2), (a, b, odds) => {
    const [x, y] = [(a * odds) / (a * odds + b), b / (a * odds + b)];
    const raised = (a * betaI(a + 1, b, x, y) + b * betaI(a, b + 1, x, y)) / (a + b);
    expectClose("I(x; a, b)", betaI(a, b, x, y), raised, 1e-10, 1e-300);
  });
  fc.assert(holds, { seed: 1, numRuns: 400 });
});
