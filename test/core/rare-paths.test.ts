// Methods that only unusual laws or far points reach, each against a closed form.
import { parseDistribution as law } from "../../src/core/laws/parse";
import { callToEnd } from "../../src/engine/dispatch";
import { close } from "./ruin/support";

function valueOf(name, ...args) {
  const result = callToEnd(name, args);
  expect([result.message, result.warnings]).toEqual([undefined, undefined]);
  return result.value[0][0];
}

/** A geometric number of exponential claims is 0 with probability ¼, and else exponential with mean 4. */
const GEOMETRIC_TOTAL = "compound(geometric(0.25), exp(1))";

test("a layer of a total, and a mixture of totals, have the quantiles of their exponential parts", () => {
  close(valueOf("DIST_QUANTILE", 0.9, `layer(${GEOMETRIC_TOTAL}, 2, 50)`), 4 * Math.log(7.5) - 2, 1e-6);
  close(valueOf("DIST_QUANTILE", 0.9, `mix(0.5, ${GEOMETRIC_TOTAL}, 0.5, exp(mean=4))`), 4 * Math.log(8.75), 1e-6);
});

test("beside its pole, the cgf of a retained claim is that of its three pieces", () => {
  const t = 1 - 1e-12;
  const below = -Math.expm1(-2 * (1 - t)) / (1 - t);
  const mgf = below + Math.exp(2 * t) * (Math.exp(-2) - Math.exp(-5)) + Math.exp(2 * t - 5) / (1 - t);
  close(law("retained(exp(1), 2, 3)").cgf(t), Math.log(mgf), 1e-12);
});

test("a rate of decay at the claims' pole costs a total none of its digits", () => {
  const claims = "retained(gamma(mean=15400, cv=2.66), 9000, 100000)";
  close(valueOf("DIST_MEAN", `compound(negbin(size=36.6, mean=1.64), ${claims})`), 1.64 * law(claims).mean, 1e-12);
});

test("a difference of two Pareto laws with atoms at 0 has the atom, density and variance of its parts", () => {
  const part = "mix(0.5, constant(0), 0.5, lomax(3, 1))";
  const difference = law(`sum(${part}, scale(${part}, -1))`);
  expect([...difference.atoms().probs, difference.mass(0), difference.mass(1)]).toEqual([0.25, 0.25, 0]);
  // ∫ 9·(1 + x)^−4·(2 + x)^−4 dx over x > 0, by partial fractions.
  const both = 9 * (111 / 8 - 20 * Math.LN2);
  close(difference.density(1), (3 / 16 + both) / 4, 1e-9);
  close(difference.variance, 2 * (0.5 - 1 / 16), 1e-12);
  close(difference.centralMoment(2), difference.moment(2), 1e-12);
});

test("a reflected table, and a law truncated in its gaps, keep their values", () => {
  expect(law("scale(empirical([1, 2, 2, 5]), -1)").quantile(0.75)).toBe(-2);
  close(law("truncate(scale(exp(1), -1), -3, -1)").mean, -(2 - 2 / Math.expm1(2)), 1e-12);
  const gapped = law(
    "truncate(maximum(constant(2), mix(0.5, uniform(0, 1), 0.25, uniform(2, 3), 0.25, constant(5))), 1.5, 4)",
  );
  close(gapped.min, 2, 1e-12);
  close(gapped.max, 3, 1e-12);
  close(gapped.cdf(2.5), (0.625 ** 2 - 0.25) / (0.75 ** 2 - 0.25), 1e-12);
});

test("ruin from a reserve of a billion claims is one large claim", () => {
  const asymptote = (1 + 1e9) ** -1.5 / 1.5 / (1 - 1 / 1.5);
  close(valueOf("RUIN_DISCRETE", 1e9, "lomax(2.5, 1)", 1), asymptote, 1e-6);
});

test("ruin within very many periods is ruin in unlimited time", () => {
  // For exponential claims ψ(u) = (1 − R)·e^(−Ru), where e^(−R·premium) = 1 − R.
  close(valueOf("RUIN_DISCRETE", 5, "exp(1)", 2 * Math.LN2, 1e6), 0.5 * Math.exp(-2.5), 1e-6);
});

test("a total of layers as the waiting time gives exponential claims their closed form", () => {
  const r = 0.4;
  const logLaplace = (s) => 3 * (-Math.expm1(-(1 + s)) / (1 + s) + Math.exp(-(1 + s)) - 1);
  let [low, high] = [0, 5];
  while (high - low > 1e-14)
    [low, high] = logLaplace((low + high) / 2) > Math.log(1 - r) ? [(low + high) / 2, high] : [low, (low + high) / 2];
  const loading = (low / r) * 3 * -Math.expm1(-1) - 1;
  const waits = "compound(poisson(3), layer(exp(1), 0, 1))";
  close(valueOf("RUIN_PROB", 10, "exp(1)", loading, waits), (1 - r) * Math.exp(-10 * r), 1e-6);
});

test("a total's far tail that does not count leaves ruin at year-ends its digits", () => {
  const total = "compound(negbin(size=72.6, mean=1640), weibull(mean=271000, cv=1.81))";
  const args = [45_300_000, total, 1.113 * 1640 * 271_000];
  close(valueOf("RUIN_DISCRETE", ...args), valueOf("RUIN_DISCRETE", ...args, 100), 2e-6);
});

test("an expectation over a total with no mean is that of its Lévy law", () => {
  // Two Lévy claims of scale 1 are one of scale 4, whose Laplace transform is e^(−√(8s)).
  close(
    law("compound(constant(2), invgamma(0.5, 0.5))").expect((x) => Math.exp(-x / 200)),
    Math.exp(-0.2),
    1e-6,
  );
});

test("under a tiny loading, Cramér and Lundberg's approximation is exact for exponential claims", () => {
  close(valueOf("RUIN_APPROX", 1e6, "exp(1)", 1e-6, "cramer-lundberg"), Math.exp(-1 / (1 + 1e-6)) / (1 + 1e-6), 1e-8);
});

test("the search for a loading passes through a premium at which ruin is certain", () => {
  const claims =
    "empirical([7649.04, 8872.88, 6119.23, 5346.19, 15043.11, 9178.85, 6083.54, 13258.33, 15298.08, 11091.1, 11033.49, 11370.8])";
  const loading = valueOf("RUIN_REQUIRED_LOADING", 0.005, 1_510_000, claims, 1670, 1);
  close(valueOf("RUIN_PROB", 1_510_000, claims, loading, 1670, 1), 0.005, 1e-5);
});
