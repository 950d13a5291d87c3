import { Empirical } from "../../../src/core/distribution/families/empirical";
import { Random } from "../../../src/core/numeric/random";

/** Simulated lognormal losses as a law. */
export function simulatedLosses(count) {
  const random = new Random(5);
  return new Empirical(Float64Array.from({ length: count }, () => Math.exp(1.2 * random.normal())));
}

/** Each estimate is within four of its standard errors of the exact value, and those are at most `precision` of it. */
export function expectUnbiased(estimates, exact, precision = 0.05) {
  const misses = estimates.flatMap(({ estimate, stdError }, i) =>
    Math.abs(estimate - exact[i]) <= 4 * stdError && stdError <= precision * exact[i]
      ? []
      : [{ estimate, stdError, exact: exact[i] }],
  );
  expect(misses).toEqual([]);
  expect(estimates.length).toBe(exact.length);
}
