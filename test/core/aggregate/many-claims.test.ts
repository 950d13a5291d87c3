// A count multiplies every rounding error of its claims, so totals of many claims are checked where that shows first:
// just before a tail becomes too small to take as 1 less a distribution function.
import { parseDistribution as law } from "../../../src/core/laws/parse";
import { call } from "../../../src/core/numeric/context";
import { gammaQ } from "../../../src/core/numeric/incomplete-gamma";
import { discreteRuinCurve } from "../../../src/core/ruin";
import { close } from "../ruin/support";

/** Σ P(N = n)·of(n) over twelve deviations to each side of the mean count. */
function overCount(count, of) {
  const reach = 12 * Math.sqrt(count.variance);
  let total = 0;
  for (let n = Math.max(1, Math.floor(count.mean - reach)); n < count.mean + reach; n++) total += count.mass(n) * of(n);
  return total;
}

test.each([
  [3000, 0.3],
  [15_000, 2],
  [60_000, 0.5],
])("the tail of %d gamma claims of shape %d is a sum of gamma tails", (mean, shape) => {
  const [count, total] = [`poisson(${mean})`, `compound(poisson(${mean}), gamma(${shape}, 1))`].map(law);
  for (const deviations of [4.3, 4.75, 5.1]) {
    const x = total.mean + deviations * Math.sqrt(total.variance);
    close(
      call(() => total.sf(x)),
      overCount(count, (n) => gammaQ(n * shape, x)),
      3e-7,
    );
  }
});

test.each([
  [13_400, 1.212, 1.5],
  [1090, 1.3, 0.5],
])(
  "with %d claims a year and a premium of %d times their mean, ruin is all but that of the first year",
  (mean, factor, cv) => {
    const [count, total] = [`poisson(${mean})`, `compound(poisson(${mean}), gamma(mean=1, cv=${cv}))`].map(law);
    const reserve = 4 * Math.sqrt(mean);
    const [first, second] = [1, 2].map((years) => {
      const counts = years === 1 ? count : law(`poisson(${2 * mean})`);
      let tail = 0;
      for (let n = years * mean; n < 2 * years * mean; n++)
        if (counts.mass(n) > 1e-90)
          tail += counts.mass(n) * gammaQ(n / cv ** 2, (reserve + years * factor * mean) / cv ** 2);
      return tail;
    });
    expect(second).toBeLessThan(1e-8 * first);
    for (const periods of [10, Infinity])
      close(
        call(() => discreteRuinCurve(total, factor * mean, periods)(reserve)),
        first,
        1e-6,
      );
  },
);

test("a heavy-tailed total on a fine lattice is a sum over that lattice, not an integral", () => {
  const count = law("mixedpoisson(lognormal(6.7, 0.1))");
  const total = law(`compound(${count.text}, binomial(1, 0.999))`);
  const thinned = law(`mixedpoisson(lognormal(${6.7 + Math.log(0.999)}, 0.1))`);
  for (const x of [900, 985, 985.4]) {
    close(
      call(() => total.sf(x)),
      thinned.sf(x),
      3e-7,
    );
    close(
      call(() => total.stopLoss(x)),
      thinned.stopLoss(x),
      3e-7,
    );
  }
});
