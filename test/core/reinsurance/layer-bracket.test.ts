import fc from "fast-check";
import { parseDistribution as law } from "../../../src/core/laws/parse";
import { byBracket } from "../../../src/core/reinsurance/layer-bracket";
import { momentOn } from "../../../src/core/reinsurance/layer-readings";
import { panjerLayer } from "../../../src/core/reinsurance/layer-recursion";

const [PRIORITY, LIMIT] = [100, 1260];

/** E min((Z − from)⁺, to − from), from the sums of 0, 1, 2, … claims in whole units. */
function listedPremium(count, losses, from, to) {
  const parts = losses.map((loss) => Math.min(LIMIT, Math.max(0, loss - PRIORITY)));
  let [premium, sums] = [0, new Float64Array(to + 1).fill(1, 0, 1)];
  for (let n = 0; count.sf(n - 1) > 1e-14; n++) {
    const [next, weight] = [new Float64Array(to + 1), count.mass(n)];
    for (let z = 0; z <= to; z++) {
      if (sums[z] === 0) continue;
      premium += weight * sums[z] * Math.max(0, z - from);
      for (const part of parts) next[Math.min(to, z + part)] += sums[z] / parts.length;
    }
    sums = next;
  }
  return premium;
}

/** The premium in limits, with the half width of its bounds on each lattice that was tried. */
function readings(count, claims, stretch, side) {
  const seen = [];
  const read = (table) => seen[seen.push(momentOn(table, stretch, 1, side, undefined)) - 1];
  byBracket(panjerLayer(count, claims, PRIORITY, LIMIT), stretch, read, 1e-6);
  return seen;
}

// Amounts at and beside simple fractions of the limit have sums that meet the ends of the cover.
const nearFraction = fc
  .tuple(fc.integer({ min: 1, max: 6 }), fc.constantFrom(2, 3, 4, 5, 7, 10), fc.integer({ min: -2, max: 2 }))
  .map(([times, parts, off]) => PRIORITY + (times * LIMIT) / parts + off);

test("the true premium lies between the bounds of every lattice", () => {
  let tried = 0;
  fc.assert(
    fc.property(
      fc.array(fc.oneof(nearFraction, fc.integer({ min: 1, max: 1600 })), { minLength: 1, maxLength: 5 }),
      fc.constantFrom("poisson(0.02)", "poisson(1.5)", "poisson(9)", "negbin(2, 0.6)", "negbin(0.3, 0.7)"),
      fc.constantFrom(0, LIMIT / 2, LIMIT, 431),
      fc.integer({ min: 1, max: 3 }),
      fc.constantFrom(1, -1),
      (amounts, countText, from, limits, side) => {
        const [count, losses] = [law(countText), [...amounts, 1]];
        const above = listedPremium(count, losses, from, from + limits * LIMIT) / LIMIT;
        const stretch = [from / LIMIT, from / LIMIT + limits];
        for (const { value, noise, blur } of readings(count, law(`empirical([${losses}])`), stretch, side)) {
          expect(Math.abs(value - (side > 0 ? above : limits - above))).toBeLessThanOrEqual(blur + noise + 1e-13);
          tried++;
        }
      },
    ),
    { seed: 1, numRuns: 150 },
  );
  expect(tried).toBeGreaterThan(200);
});

test("with a density beside the atoms, the bounds hold the closed form for one claim or two", () => {
  // With Y the share of the limit, a claim is 0.3 or uniform on (0, 1), and E(Y₁ + Y₂ − 1)⁺ = (1/6 + 2·0.3²/2)/4.
  const claims = law(`mix(0.5, constant(${PRIORITY + 0.3 * LIMIT}), 0.5, uniform(${PRIORITY}, ${PRIORITY + LIMIT}))`);
  const count = law("poisson(0.0001)");
  const beyond = count.mass(2) * ((1 / 6 + 0.09) / 4);
  const seen = readings(count, claims, [0, 1], 1);
  for (const { value, blur } of seen)
    expect(Math.abs(value - (0.4 * count.mean - beyond))).toBeLessThanOrEqual(blur + 2 * count.sf(2));
  expect(seen.at(-1).blur).toBeLessThan(1e-6 * seen.at(-1).value);
});
