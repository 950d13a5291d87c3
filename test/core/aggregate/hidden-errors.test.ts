// Totals on which a grid and its half can agree and both be wrong: by a rounding that the count multiplies, by a lattice
// or ripple finer than the grid, or by what lies below its start. Each is checked against a closed form.
import { parseDistribution as law } from "../../../src/core/laws/parse";
import { averaged, call, estimateOf } from "../../../src/core/numeric/context";
import { gammaQ } from "../../../src/core/numeric/incomplete-gamma";
import { normalSf } from "../../../src/core/numeric/normal";
import { discreteRuinCurve } from "../../../src/core/ruin";
import { close } from "../ruin/support";

/** Σ P(N = n)·of(n) over twelve deviations and thirty claims to each side of the mean count. */
function overCount(count, of) {
  const reach = 12 * Math.sqrt(count.variance) + 30;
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

test("the lower tail of normal claims is whole, though rare large claims stretch their range", () => {
  const count = law("poisson(0.5)");
  const total = law("compound(poisson(0.5), mix(0.999, normal(1, 1.5), 0.001, shift(lognormal(5, 1), 100)))");
  for (const x of [-4, -2.4, -1]) {
    const wanted = overCount(count, (n) => 0.999 ** n * normalSf((n - x) / (1.5 * Math.sqrt(n))));
    close(
      call(() => total.cdf(x)),
      wanted,
      3e-7,
    );
  }
});

test("rare large claims in round amounts leave their ripple in the tail", () => {
  const total = law("sum(gamma(16, 0.33), mix(0.999, exp(1), 0.001, scale(geometric(0.005), 30)))");
  for (const x of [25_705, 25_720]) {
    let wanted = 0;
    for (let k = 800; k < 9000; k++) wanted += 5e-6 * 0.995 ** k * (x > 30 * k ? gammaQ(16, 0.33 * (x - 30 * k)) : 1);
    const { value, error } = call(() => estimateOf(() => total.sf(x)));
    expect(Math.abs(value - wanted)).toBeLessThan(Math.max(error, 1e-6 * wanted));
    expect(error).toBeLessThan(1e-4 * wanted);
  }
});

test("a mixed Poisson count keeps the digits of a tail near 1e-6", () => {
  const structure = "lognormal(mean=0.445, cv=0.0437)";
  const [count, total] = [`mixedpoisson(${structure})`, `compound(mixedpoisson(${structure}), gamma(1.35, 1))`].map(
    law,
  );
  for (const x of [14, 16, 17]) {
    const wanted = overCount(count, (n) => gammaQ(1.35 * n, x));
    close(
      call(() => total.sf(x)),
      wanted,
      1e-7,
    );
  }
});

test("a shortfall among kinks is the same where an absolute error is enough", () => {
  const total = law("compound(negbin(size=45.8, mean=8.17), retained(lognormal(mean=1.59, cv=0.627), 1, 10))");
  const x = 3.00002;
  const wanted = call(() => total.stopLoss(x)) + x - total.mean;
  close(
    call(() => averaged(() => total.shortfall(x), -24)),
    wanted,
    1e-6,
  );
});
