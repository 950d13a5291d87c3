import { dispatch } from "../../src/engine/dispatch";
import { cells, evaluate, value } from "../support/formula";

const HEADER = ["u", "estimate", "std_error", "ci_low", "ci_high", "efficiency", "n", "status"];

test("a simulation gives a row for each capital, and a capital that cannot be read fails alone", () => {
  const [header, ...rows] = cells('=RISK.RUIN_MC_ALGO3({5,-1;"x",0}, "exp(1)", 0.1, 2000)');
  expect(header).toEqual(HEADER);
  expect(rows.map((row) => row[0])).toEqual([5, -1, expect.objectContaining({ error: "#VALUE!" }), 0]);
  expect(rows[1]).toEqual([-1, 1, 0, 1, 1, "n/a", 0, "done"]);
  expect(rows[3]).toMatchObject({ 1: expect.closeTo(1 / 1.1, 1), 6: 2000, 7: "done" });
});

test("n is 100,000 and the seed is 1 unless they are given", () => {
  expect(cells('=RISK.RUIN_MC_AK(5, "exp(1)", 0.1)')).toEqual(cells('=RISK.RUIN_MC_AK(5, "exp(1)", 0.1, 100000, 1)'));
});

test("the first block of a long simulation is a running estimate", () => {
  const stream = dispatch("RUIN_MC_ALGO3", [5, "exp(1)", 0.1, 1e9]);
  const [, [, estimate, , , , , n, status]] = stream.report(stream.runBlock(0), false).value;
  expect([estimate, n < 1e6, status]).toEqual([expect.closeTo(Math.exp(-5 / 11) / 1.1, 2), true, "running"]);
});

test.each([
  'RUIN_MC_ALGO1(10, "exp(1)", 0, , , "estimate")',
  'RUIN_MC_AK(10, "exp(1)", -0.5, , , "ci_low")',
  'RUIN_MC_SIEGMUND(10, "lomax(2, 1)", 0, , , "estimate")',
  'RUIN_MC_PATHS(-1, "exp(1)", 0.1, 0, , , , "estimate")',
  'RUIN_MC_EXPERIENCE(10, "exp(1)", 0, 1, 1, 2, , , , "estimate")',
])("certain ruin is the number 1: %s", (call) => {
  expect(value(`=RISK.${call}`)).toBe(1);
});

test.each([
  ['RUIN_MC_ALGO3(10, "exp(1)", 0.1, 2e9)', "#VALUE!", /^n must be a whole number from 1 to 1000000000/],
  ['RUIN_MC_ALGO3(10, "exp(1)", 0.1, 10.5)', "#VALUE!", /^n must be a whole number/],
  ['RUIN_MC_ALGO3(10, "exp(1)", 0.1, 10, 0.5)', "#VALUE!", /^seed must be a whole number/],
  ['RUIN_MC_ALGO3(10, "exp(1)", 1e-9)', "#VALUE!", /^loading must be at least 0.00001/],
  ['RUIN_MC_ALGO3(10, "exp(1)", 0.0001, 1e8)', "#VALUE!", /Use an n of at most 1999/],
  ['RUIN_MC_ALGO3(SEQUENCE(10001), "exp(1)", 0.1)', "#VALUE!", /at most 10000/],
  ['RUIN_MC_ALGO3(1e300, "exp(1e300)", 0.1)', "#VALUE!", /^u must be at most .* mean claims/],
  ['RUIN_MC_ALGO3(10, "normal(1, 1)", 0.1)', "#VALUE!", /must not be negative/],
  ['RUIN_MC_ALGO3(10, "pareto1(1, 1)", 0.1)', "#N/A", /mean claim is infinite/],
  ['RUIN_MC_SIEGMUND(10, "weibull(0.5, 1)", 0.1)', "#N/A", /heavy-tailed.*RUIN_MC_AK/],
  ['RUIN_MC_SIEGMUND(1e8, "exp(1)", 1e-7)', "#VALUE!", /^u is too large/],
  ['RUIN_MC_PATHS(10, "exp(1)", 0.1, 1e9)', "#VALUE!", /^horizon is too long/],
  ['RUIN_MC_PATHS(10, "exp(1)", 0.1, 1, "gamma(1e-9, 1e-9)")', "#VALUE!", /^horizon is too long/],
  ['RUIN_MC_EXPERIENCE(10, "exp(1)", 0.1, 0, 1)', "#VALUE!", /^alpha must be above 0/],
  ['RUIN_MC_EXPERIENCE(10, "exp(1)", 0.0001, 1, 1)', "#VALUE!", /Give a horizon/],
  ['RUIN_PATH(10, "exp(1)", 0.1, 1e6)', "#VALUE!", /^horizon is too long/],
])("%s is refused with its reason", (call, error, message) => {
  expect(evaluate(`=RISK.${call}`)).toEqual({ error, message: expect.stringMatching(message) });
});

test("a path is a table for a chart, with n/a for a dual that does not exist", () => {
  expect(cells('=RISK.RUIN_PATH(3, "constant(2)", 0.5, 1.5, "constant(1)")')).toEqual([
    ["time", "reserve", "dual_time", "dual_reserve"],
    [0, 3, "n/a", "n/a"],
    [1, 6, "n/a", "n/a"],
    [1, 4, "n/a", "n/a"],
    [1.5, 5.5, "n/a", "n/a"],
  ]);
});
