import { AccuracyNotReached } from "../../../src/core/errors";
import { memoized } from "../../../src/core/numeric/cache";
import {
  Aborted,
  accuracyAsked,
  affords,
  call,
  estimateOf,
  report,
  roughly,
  sparingly,
  spend,
  WORK_LIMIT,
} from "../../../src/core/numeric/context";
import { rightDigits } from "../../../src/core/numeric/estimate";
import { Random } from "../../../src/core/numeric/random";

const rough = () => report({ value: 0.0249624, error: 3e-6 }, 1e-6);

describe("digits", () => {
  test("a result that meets its target keeps every digit", () => {
    expect(call(() => report({ value: 1 / 3, error: 1e-8 }, 1e-6))).toBe(1 / 3);
  });

  test("one that misses it is rounded, and the caller is told", () => {
    const onRounded = jest.fn();
    expect(call(rough, { onRounded })).toBe(0.02496);
    expect(onRounded).toHaveBeenCalledWith(4);
  });

  test("a step on the way is not rounded, only the result", () => {
    expect(call(() => 3 * rough())).toBe(0.0749);
  });

  test("with fewer than three digits it is refused, with the value and its error", () => {
    expect(() => call(() => report({ value: 0.5, error: 0.02 }, 1e-6))).toThrow(/0\.5 ± 0\.02/);
  });

  test("what only plans a grid does not round the result", () => {
    expect(call(() => (roughly(rough), 1 / 3))).toBe(1 / 3);
    expect(roughly(() => accuracyAsked(1e-6))).toBe(1e-2);
  });

  test("a stored value brings its error to every call that uses it", () => {
    const stored = memoized(rough);
    expect([call(() => stored(1)), call(() => stored(1))]).toEqual([0.02496, 0.02496]);
    expect(estimateOf(() => stored(1)).error).toBeCloseTo(3e-6, 12);
  });

  test("every value within the error is within one unit of the last digit shown", () => {
    const random = new Random(1);
    for (let run = 0; run < 2000; run++) {
      const value = 10 ** (20 * random.uniform() - 10);
      const error = value * 10 ** (-4 - 8 * random.uniform());
      const shown = rightDigits({ value, error });
      const unit = 10 ** (Math.floor(Math.log10(value)) + 1 - shown.digits);
      expect(Math.abs(shown.value - value) + error).toBeLessThanOrEqual(unit);
      expect(unit).toBeLessThan(25 * error);
    }
  });
});

describe("work", () => {
  const forever = () => {
    for (;;) spend(1e7);
  };

  test("the limit ends any call, however deep the loop lies", () => {
    expect(() => call(() => call(() => roughly(forever)))).toThrow(AccuracyNotReached);
  });

  test("a signal stops a call", () => {
    let looks = 0;
    const signal = {
      get aborted() {
        return ++looks > 3;
      },
    };
    expect(() => call(forever, { signal })).toThrow(Aborted);
    expect(looks).toBe(4);
  });

  test("a stored value costs each call the same, once", () => {
    const stored = memoized(() => spend(WORK_LIMIT / 4));
    const twice = () => call(() => (stored(0), stored(0), [0.6, 0.7].map((share) => affords(share * WORK_LIMIT))));
    expect([twice(), twice()]).toEqual([
      [true, false],
      [true, false],
    ]);
  });

  test("a part that outruns its share of work settles for fewer digits, but never for under three", () => {
    const askedAfter = (work, ahead) =>
      sparingly(1e6, () => (spend(work), accuracyAsked(1e-6, ahead), accuracyAsked(1e-6)), 0).value;
    expect([askedAfter(1e6, 0), askedAfter(1e6, 1e6), askedAfter(1e9, 0)]).toEqual([1e-6, 32e-6, 2e-4]);
  });
});
