import fc from "fast-check";
import { convolveDirect, solveRecursion } from "../../../../src/core/numeric/kernels/dot";
import { evenTable, normalTable } from "../../../../src/core/numeric/kernels/cubics";
import { normalSf } from "../../../../src/core/numeric/normal";
import { tailTable } from "../../../../src/core/portfolio/elliptical";
import { Leave } from "../../../../src/core/numeric/kernels/kernels";
import { loadKernels } from "../../../../src/core/numeric/kernels/load";
import { constantPiece, Piecewise } from "../../../../src/core/numeric/kernels/piecewise";
import { ScalarKernels } from "../../../../src/core/numeric/kernels/scalar";
import { stepTable } from "../../../../src/core/numeric/kernels/steps";
import { VectorKernels } from "../../../../src/core/numeric/kernels/vector";
import { parseDistribution } from "../../../../src/core/laws/parse";
import { ladderHeights } from "../../../../src/core/simulation/ladder-heights";

const [vector, scalar] = [new VectorKernels(), new ScalarKernels()];
const BOTH = [
  ["vector", vector],
  ["scalar", scalar],
];
const { inverse, logTail } = ladderHeights(parseDistribution("lomax(2.5, 1)"), 1e6, -700);
const SEEDED = { seed: 1, numRuns: 60 };

function uniforms(kernels, seed, stream, count) {
  const [room] = kernels.reserve(count);
  kernels.seed(seed, stream);
  kernels.uniforms(room, count);
  return [...room];
}

function expectNear(actual, expected, tolerance = 1e-13) {
  expect(actual.length).toBe(expected.length);
  expect([...actual].filter((x, i) => !(Math.abs(x - expected[i]) <= tolerance * Math.abs(expected[i])))).toEqual([]);
}

test("the vector kernels are the ones that are loaded", () => {
  expect(loadKernels()).toBeInstanceOf(VectorKernels);
});

test("where WebAssembly is refused, the JavaScript kernels are loaded", () => {
  const refusal = jest.spyOn(WebAssembly, "Module").mockImplementation(() => {
    throw new WebAssembly.CompileError("refused by the security policy");
  });
  jest.isolateModules(() => {
    expect(jest.requireActual("../../../../src/core/numeric/kernels/load").loadKernels().constructor.name).toBe(
      "ScalarKernels",
    );
  });
  refusal.mockRestore();
});

test("both kernels draw the same uniforms for any seed and stream", () => {
  fc.assert(
    fc.property(fc.maxSafeInteger(), fc.nat(2e9), fc.integer({ min: 1, max: 40 }), (seed, stream, count) => {
      expect(uniforms(vector, seed, stream, count)).toEqual(uniforms(scalar, seed, stream, count));
    }),
    SEEDED,
  );
});

test("uniforms fill the unit square evenly, in pairs and across streams", () => {
  const [first, second] = [0, 1].map((stream) => uniforms(vector, 1, stream, 100_000));
  for (const partner of [(i) => first[(i + 1) % 1e5], (i) => first[(i + 2) % 1e5], (i) => second[i]]) {
    const cells = new Array(400).fill(0);
    first.forEach((x, i) => cells[20 * Math.floor(20 * x) + Math.floor(20 * partner(i))]++);
    const chiSquare = cells.reduce((total, seen) => total + (seen - 250) ** 2 / 250, 0);
    expect(Math.abs(chiSquare - 399)).toBeLessThan(4 * Math.sqrt(2 * 399));
  }
});

test("uniforms have 53 random bits, and small ones more", () => {
  const draws = uniforms(vector, 7, 0, 200_000);
  const shareOdd = (values, bit) => values.filter((x) => Math.floor(x * 2 ** bit) % 2 === 1).length / values.length;
  expect(shareOdd(draws, 53)).toBeCloseTo(0.5, 2);
  const small = draws.filter((x) => x < 2 ** -7);
  expect(shareOdd(small, 60)).toBeCloseTo(0.5, 1);
});

test.each(BOTH)("the %s kernels find each piece of a table, however close its knots", (_, kernels) => {
  const knots = [0, 1e-200, 1, 1 + 2 ** -52, 1 + 2 ** -51, 1.5, 7, 1e250];
  const table = Piecewise.of(knots.map((start, i) => constantPiece(start, i)));
  const probes = Float64Array.from([...knots, 1e-300, 1 - 2 ** -53, 1.2, 6.99, 1e300]);
  const [data, points] = kernels.reserve(table.data, probes);
  kernels.lookUp(data, points, points, points.length);
  expect([...points]).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 0, 1, 4, 5, 7]);
});

describe.each(Object.entries(Leave))("sums of ladder heights that leave %s", (_, leave) => {
  const COUNTS = [0, 1, 2, 3.9, 0.5, 700, 5, 1, 12];

  function run(kernels, u) {
    const size = COUNTS.length;
    const memory = kernels.reserve(inverse.data, logTail.data, Float64Array.from(COUNTS), size, size, size, size);
    const [heightTable, tailTable, counts, sums, caps, weights, values] = memory;
    kernels.seed(3, 4);
    kernels.ladderSums(heightTable, leave, counts, { sums, caps, weights }, size);
    if (leave === Leave.none) return [...sums];
    kernels.score(tailTable, u, { sums, caps, weights }, values, size);
    return [...values];
  }

  /** The estimator's definition, on exact heights from the same uniforms. In mean claims B̄(y) = (1 + y/1.5)^−1.5. */
  function byDefinition(u) {
    const tail = (y) => (1 + Math.max(y, 0) / 1.5) ** -1.5;
    const heights = uniforms(scalar, 3, 4, 1000).map((q) => 1.5 * (q ** (-1 / 1.5) - 1));
    return COUNTS.map(Math.floor).map((k) => {
      if (k === 0) return 0;
      const drawn = heights.splice(0, leave === Leave.none || leave === Leave.largest ? k : k - 1);
      const kept = leave === Leave.largest ? drawn.sort((a, b) => a - b).slice(0, -1) : drawn;
      const [sum, most] = [kept.reduce((a, b) => a + b, 0), Math.max(0, ...kept)];
      if (leave === Leave.none) return sum;
      if (leave === Leave.last) return tail(u - sum);
      return tail(Math.max(u - sum, most)) * (leave === Leave.largest ? 1 / tail(most) : k);
    });
  }

  test.each([0, 5, 1e5])("follow their definition in both kernels at u = %d", (u) => {
    expectNear(run(vector, u), run(scalar, u));
    expectNear(run(vector, u), byDefinition(u), 1e-7);
  });
});

test("the vector exponential keeps 13 digits down to 1e-307, and is 0 below", () => {
  const line = Piecewise.of([{ start: 0, width: 1, coefficients: [0, -1] }, constantPiece(1000, -1e100)]);
  const depths = Float64Array.from({ length: 2001 }, (_, i) => i * 0.3537);
  const ones = depths.map(() => 1);
  const gaps = depths.map((depth) => -depth);
  const [table, sums, caps, values] = vector.reserve(line.data, gaps, ones, depths.length);
  vector.score(table, 0, { sums, caps, weights: caps }, values, depths.length);
  expectNear(values, gaps.map(Math.exp));
  vector.score(table, 709, { sums, caps, weights: caps }, values, depths.length);
  expect(Math.max(...values)).toBe(0);
});

test.each(BOTH)("the %s kernels count and take moments of values too small to square", (_, kernels) => {
  const [values] = kernels.reserve(Float64Array.of(1e-250, 3e-250, 8e-250, 9));
  expect(kernels.countAbove(values, 3, 1e-250)).toBe(2);
  expectNear(kernels.moments(values, 3), [4e-250, Math.sqrt(26) * 1e-250, 8e-250]);
});

const terms = fc.array(fc.integer({ min: -9, max: 9 }), { maxLength: 40 }).map((list) => Float64Array.from(list));

test.each(BOTH)("the %s kernels give any stretch of a convolution", (_, kernels) => {
  fc.assert(
    fc.property(terms, terms, fc.nat(50), fc.nat(50), (a, b, from, length) => {
      const expected = Array.from({ length }, (_, k) => a.reduce((sum, x, j) => sum + x * (b[from + k - j] ?? 0), 0));
      const [reversed, values, sums] = kernels.reserve(a.toReversed(), b, length);
      kernels.convolve(reversed, values, sums, from);
      expect([...sums]).toEqual(expected);
    }),
    SEEDED,
  );
});

test.each(BOTH)("the %s kernels' recursion gives a geometric count of tens", (_, kernels) => {
  // P(N = n) = 2^−(n + 1) has a = ½ and b = 0, and P′ has the terms (n + 1)·2^−(n + 2).
  const [plain, sized, probs, others] = kernels.reserve(10, 10, 41, 41);
  [plain[0], sized[0], probs[0], others[0]] = [1, 10, 1 / 2, 1 / 4];
  kernels.panjer(plain, sized, 1 / 2, 1 / 2, probs, others);
  expect([...probs]).toEqual(Array.from({ length: 41 }, (_, k) => (k % 10 === 0 ? 2 ** -(k / 10 + 1) : 0)));
  expect(others[40]).toBe(5 / 64);
});

test("a convolution outlives the next call, even one that makes the memory grow", () => {
  const product = convolveDirect(Float64Array.of(1, 2, 3), Float64Array.of(1, 10));
  expect(convolveDirect(new Float64Array(1e6).fill(1), Float64Array.of(2), 999_999)).toEqual(Float64Array.of(2));
  expect([...product]).toEqual([1, 12, 23, 30]);
});

test("a recursion gives Fibonacci's numbers", () => {
  const forcing = new Float64Array(12).fill(1, 0, 1);
  expect([...solveRecursion(forcing, Float64Array.of(9, 1, 1))]).toEqual([1, 1, 2, 3, 5, 8, 13, 21, 34, 55, 89, 144]);
});

describe.each(BOTH)("the %s kernels on columns", (_, kernels) => {
  test("normals have their uniforms as their tails", () => {
    const levels = uniforms(kernels, 3, 0, 2001);
    const [table, room] = kernels.reserve(normalTable(), 2001);
    kernels.seed(3, 0);
    kernels.normals(table, room, 2001);
    expectNear(room.map(normalSf), levels, 1e-8);
  });

  test("an even table gives its function, and lists the points that it lacks", () => {
    const table = evenTable(
      (x) => (x < 1 ? x ** 3 : 9),
      2,
      (error) => error < 1e-9,
    );
    const [own, values, misses] = kernels.reserve(table, Float64Array.of(-1.3, 1.001, 0.7, -50, 3), 5);
    expect([...misses.subarray(0, kernels.lookUpEven(own, values, misses, 5))]).toEqual([1, 3, 4]);
    expectNear(values, [-2.197, 1.001, 0.343, -50, 3]);
  });

  test("each place adds its Chebyshev polynomials to its panel, or is listed", () => {
    const given = [Float64Array.of(2.25, -1, 0.9, 3, -1), Float64Array.of(1, 1, 2, 3, 1)];
    const [places, weights, sums, misses] = kernels.reserve(...given, 24, 5);
    expect([...misses.subarray(0, kernels.panelSums(places, weights, sums, misses, 5))]).toEqual([1, 4]);
    const at = (u) => Array.from({ length: 12 }, (_, k) => Math.cos(k * Math.acos(u)));
    expectNear(sums, [...at(0.8).map((t) => 2 * t), ...at(-0.5).map((t) => t + 3)], 1e-12);
  });

  test("a step table gives the value after the edges that a point has reached, however they cluster", () => {
    const edge = fc.oneof(fc.double({ min: -3, max: 3, noNaN: true }), fc.constantFrom(0.5, 0.5001, -Infinity));
    const property = fc.property(fc.array(edge, { maxLength: 40 }), fc.array(edge), (given, others) => {
      const [edges, points] = [Float64Array.from(given).sort(), Float64Array.from([...given, ...others])];
      const values = Float64Array.from({ length: edges.length + 1 }, (_, k) => 10 * k);
      const [table, found] = kernels.reserve(stepTable(values, edges, -1, 2), points);
      kernels.lookUpSteps(table, found, found.length);
      expect([...found]).toEqual([...points].map((x) => 10 * given.filter((own) => own <= x).length));
    });
    fc.assert(property, SEEDED);
  });

  test("columns combine in place", () => {
    const [weights, all] = kernels.reserve(
      Float64Array.of(2, -1),
      new Float64Array(28).map((_, i) => i),
    );
    kernels.combine(weights, all, 14, all, 14);
    expect([...all.subarray(0, 14)]).toEqual(Array.from({ length: 14 }, (_, i) => i - 14));
  });

  test("a symmetric tail is mirrored below 0", () => {
    const points = new Float64Array(301).map((_, i) => (i - 150) / 20);
    const [table, values] = kernels.reserve(tailTable().data, points);
    kernels.symmetricTail(table, values, 301);
    expectNear(values, points.map(normalSf), 2e-9);
  });
});
