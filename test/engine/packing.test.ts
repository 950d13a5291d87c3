import fc from "fast-check";
import { ArgumentStore, pack, unpack } from "../../src/engine/packing";

const cell = fc.oneof(fc.double(), fc.string(), fc.boolean(), fc.constant({ error: "#N/A", message: "why" }));
const matrix = fc
  .integer({ min: 1, max: 4 })
  .chain((width) => fc.array(fc.array(cell, { minLength: width, maxLength: width }), { minLength: 1 }));

test("an argument comes out of its packing as it went in", () => {
  const property = fc.property(fc.oneof(cell, matrix), (argument) => {
    expect(unpack(pack(argument).content)).toEqual(argument);
  });
  fc.assert(property, { seed: 1 });
});

test("blanks and missing cells come out blank, and never as 0", () => {
  expect(unpack(pack([[null, 0], [""]]).content).flat()).toEqual(["", 0, "", ""]);
});

test("arguments that look alike have different keys", () => {
  const long = "x".repeat(5000);
  const cells = [
    1,
    "1",
    true,
    "true",
    null,
    "null",
    NaN,
    Infinity,
    "a,b",
    `${long}a`,
    `${long}b`,
    { error: "1", message: "" },
  ];
  const ranges = [[[1, 2]], [[2, 1]], [[1], [2]], [["a", "b"]], [["a", 1]], [[1, "a"]], [[0]], [[0, 0]]];
  const keys = [...cells, ...cells.map((one) => [[one]]), ...ranges].map((argument) => pack(argument).key);
  expect(new Set(keys).size).toBe(keys.length);
});

test("a change of any one bit of a range, or a swap of any two values, changes its key", () => {
  const values = Float64Array.from({ length: 41 }, (_, i) => 1 + i / 64);
  const keyOf = (numbers) => pack([[...numbers]]).key;
  const keys = [keyOf(values)];
  for (let i = 0; i < values.length; i++) {
    for (let bit = 0; bit < 62; bit++) {
      const changed = values.slice();
      new BigUint64Array(changed.buffer)[i] ^= 1n << BigInt(bit);
      keys.push(keyOf(changed));
    }
    for (let j = 0; j < i; j++) keys.push(keyOf(values.with(i, values[j]).with(j, values[i])));
  }
  expect(new Set(keys).size).toBe(keys.length);
});

test("a range that many calls share is kept once, until the last of them ends", () => {
  const store = new ArgumentStore();
  const [first, second] = [1, 2].map(() => store.hold(pack([[1, 2, 3]])));
  expect(second).toBe(first);
  store.release(first);
  expect(store.bytes).toBe(24);
  store.release(second);
  expect(store.bytes).toBe(0);
});
