import { InvalidInput } from "../../../src/core/errors";
import { ruinByPanjer, ruinProbability } from "../../../src/core/ruin";
import { close, law, losses } from "./support";

/** The recursion term by term, for heights moved up. */
function plainRecursion(claims, loading, step, length) {
  const tails = Float64Array.from({ length }, (_, k) => claims.stopLoss(k * step) / claims.mean);
  const z = new Float64Array(length);
  for (let k = 0; k < length; k++) {
    let total = tails[k];
    for (let j = 1; j <= k; j++) total += (tails[j - 1] - tails[j]) * z[k - j];
    z[k] = total / (1 + loading);
  }
  return z;
}

test.each([
  ["gamma(2, 1)", 2, 0.1],
  ["lomax(2, 1)", 0.1, 100],
  ["lomax(60, 59)", 0.5, 0.2],
  ["weibull(0.5, 1)", 0.5, 20],
  ["weibull(3, 1)", 50, 0.003],
  ["constant(1)", 1e6, 0.0008],
  ["constant(1)", 1e30, 0.0005],
  ["mix(0.999999, exp(1), 0.000001, constant(300))", 1e30, 0.1],
  ["mix(0.999999, exp(1), 0.000001, constant(300))", 1, 0.1],
])("the fast recursion keeps the relative accuracy of the plain one for %s", (text, loading, step) => {
  const plain = plainRecursion(law(text), loading, step, 6000);
  const points = Array.from({ length: 60 }, (_, i) => 100 * i + 99);
  const fast = ruinByPanjer(
    points.map((k) => k * step),
    law(text),
    loading,
    step,
    "upper",
  );
  points.forEach((k, i) => close(fast[i], plain[k], 1e-9));
});

test("a fine grid gives the closed form of rounded exponential heights at 1e-150", () => {
  const [step, steps, rho] = [0.01, 100_000, 2 / 3];
  const wanted = rho * (1 + (1 - rho) * Math.expm1(-step)) ** steps;
  close(ruinByPanjer([step * steps], law("exp(1)"), 0.5, step, "upper")[0], wanted, 1e-9);
});

test.each([law("gamma(0.5, 1)"), law("lomax(3, 2)"), losses(300)])(
  "with no step each method has four digits",
  (claims) => {
    const reserves = [0, 0.01, 3, 40];
    const [lower, rounded, upper] = (["lower", "rounding", "upper"] as const).map((method) =>
      ruinByPanjer(reserves, claims, 0.2, undefined, method),
    );
    reserves.forEach((u, i) => {
      const exact = ruinProbability(u, claims, 0.2);
      for (const values of [lower, rounded, upper]) close(values[i], exact, 1e-4);
      expect(lower[i] <= exact && exact <= upper[i]).toBe(true);
    });
  },
);

test("0.3 is three steps of 0.1, and a reserve past the limit fails alone", () => {
  const [atThree, beyondThree, far] = ruinByPanjer([0.3, 0.35, 1e9], law("exp(1)"), 0.1, 0.1);
  expect(atThree).toBe(beyondThree);
  expect(far).toBeInstanceOf(InvalidInput);
});
