import fc from "fast-check";
import { allLaws } from "../../../src/core/laws/build";
import { parseDistribution } from "../../../src/core/laws/parse";
import { attempt, InvalidInput, RuinkitError } from "../../../src/core/errors";

const canonical = (text) => parseDistribution(text).text;

test.each([
  "  Gamma ( 2.5 , 0.5 ) ",
  "GAMMA(Shape=2.5, Scale=2)",
  "gamma(2,5; 0,5)",
  "gamma(2.5; 0.5)",
  "gamma(2.5,0.5)",
  "gamma(shape = 2,5 ; rate = 50 %)",
  "gamma(rate=5E-1, 2.5)",
  "gamma(2.5,\u00a0\u200b0.5)",
  "gamma(5/2, 2^\u22121)",
  "gamma(3 \u2013 0.5, 1 × .5)",
  "gamma((1 + 4)/2, sqrt(0.25))",
  "gamma（2.5，0.5）",
  "gamma(2.5,\n\t0.5)",
  "=gamma(2.5, scale=2)",
])("%j is the same law as the clean form", (text) => {
  expect(canonical(text)).toBe("gamma(shape=2.5, rate=0.5)");
});

test.each([
  ["exp(1/1000)", "exp(rate=0.001)"],
  ["Exponential(mean=4)", "exp(rate=0.25)"],
  ["exp(0.7%)", "exp(rate=0.007)"],
  ["Log-Normal(ln(1), 2)", "lognormal(meanlog=0, sdlog=2)"],
  ["normal(-2^2, 1)", "normal(mean=-4, sd=1)"],
  ["gamma(2,5)", "gamma(shape=2, rate=5)"],
  ["pareto(shape=2, min=1)", "pareto1(shape=2, min=1)"],
  ["pareto(2, scale=1)", "lomax(shape=2, scale=1)"],
  ["scale(gamma(shape=2, rate=0.5); 1,5)", "scale(gamma(shape=2, rate=0.5), factor=1.5)"],
  ["layer(exp(1), 5,20)", "layer(exp(rate=1), priority=5, limit=20)"],
])("%s reads as %s", (text, expected) => {
  expect(canonical(text)).toBe(expected);
});

test.each([
  ["gamma(2,5, 0,5)", /decimal comma/],
  ["exp(0,5)", /decimal comma/],
  ["gpd(0,5, 2)", /decimal comma/],
  ["empirical([1,5, 2,5])", /decimal comma/],
  ["layer(exp(1), 1,000)", /thousands/],
  ["gamma(1.000; 0,5)", /1\.000 is ambiguous/],
  ["gpd(0,5; 2, 1)", /two ways/],
  ["gama(2, 1)", /Did you mean gamma\?/],
  ["gamma(shap=2, rate=1)", /Did you mean shape\?/],
  ["gamma(2)", /lacks rate/],
  ["gamma(2, sd=5)", /cannot be given by/],
  ["gamma(rate=2, rate=1)", /twice/],
  ["gamma", /needs its parameters/],
  ["gamma(A1, B1)", /must be a number, but is "A1"/],
  ["gamma(2, 1", /text ends/],
  ["gamma(2, 1) x", /character 13/],
  ["gamma(1/0, 1)", /shape of gamma must be a finite number/],
  ["exp(10²)", /character 7/],
  ["2*exp(1)", /scale\(d, factor\)/],
  ["mix(0.5, 0, 0.5, exp(1))", /constant\(0\)/],
  ["pareto(2, 1)", /pareto1.*lomax/],
  ["gamma(constructor=1)", /no parameter/],
])("%s is refused with its cause", (text, message) => {
  expect(() => parseDistribution(text)).toThrow(InvalidInput);
  expect(() => parseDistribution(text)).toThrow(message);
});

test("text nests 64 deep and no deeper", () => {
  const nested = (depth) => `${"shift(".repeat(depth - 1)}exp(1)${", 1)".repeat(depth - 1)}`;
  expect(parseDistribution(nested(64)).mean).toBeCloseTo(64, 10);
  for (const text of [nested(65), nested(50_000), `exp(${"(".repeat(50_000)}1`, "[".repeat(50_000)]) {
    expect(() => parseDistribution(text)).toThrow(/nests more than 64/);
  }
});

test.each(allLaws().map((law) => law.example))("the canonical text of %s reads back as itself", (example) => {
  expect(canonical(canonical(example))).toBe(canonical(example));
});

test("canonical text keeps every bit of a parameter", () => {
  const positive = fc.double({ min: 1e-100, max: 1e100, noNaN: true });
  const any = fc.double({ min: -1e100, max: 1e100, noNaN: true }).map((x) => x + 0);
  const property = fc.property(any, positive, fc.array(any, { minLength: 1 }), (mean, sd, data) => {
    expect(canonical(`normal(${mean}, ${sd})`)).toBe(`normal(mean=${mean}, sd=${sd})`);
    const law = parseDistribution(`empirical([${data.join(", ")}])`);
    expect(parseDistribution(law.text).atoms()).toEqual(law.atoms());
  });
  fc.assert(property, { seed: 1 });
});

test("mangled text gives a refusal, or a law whose canonical text reads back", () => {
  const piece = fc.constantFrom(
    ..."()[],;=%^-*/. 0",
    "",
    "1e400",
    "1e-400",
    "mean=",
    "exp(1)",
    "\u2212",
    "\0",
    "[[",
    "mix(",
  );
  const edits = fc.array(fc.tuple(fc.nat(60), fc.nat(2), piece), { maxLength: 3 });
  const property = fc.property(fc.constantFrom(...allLaws().map((law) => law.example)), edits, (example, changes) => {
    const text = changes.reduce(
      (t, [at, cut, put]) => t.slice(0, at % t.length) + put + t.slice((at % t.length) + cut),
      example,
    );
    const law = attempt(() => parseDistribution(text));
    if (law instanceof RuinkitError) expect(law.message).not.toMatch(/undefined|\[object/);
    else expect(canonical(law.text)).toBe(law.text);
  });
  fc.assert(property, { seed: 1, numRuns: 4000 });
});
