import { dispatch } from "../../src/engine/dispatch";
import { findFunction } from "../../src/engine/lookup";
import { sharedRun } from "../../src/engine/output";

// The atoms of this total crowd so closely that only four digits of its quantile are known.
const CROWDED = "compound(poisson(60), empirical([1, 2.00001, 3.000003, 5.0000007, 7.0000011]))";
const ARGS = [CROWDED, 0.3, null, null, 100, null];
const WARNING = "In the column quantile, some results are rounded to the 4 digits that are right.";

test("a simulation's exact cell that is rounded warns in every report, and only where its column is shown", () => {
  const stream = dispatch("PORTFOLIO_CAPITAL", ARGS);
  const total = stream.runBlock(0);
  const [first, last] = [false, true].map((done) => stream.report(total, done));
  expect([first.warnings, last.warnings]).toEqual([[WARNING], [WARNING]]);
  expect(last.value[1][2]).toBe(dispatch("DIST_QUANTILE", [0.3, CROWDED]).value[0][0]);
  const column = (output) => sharedRun(findFunction("PORTFOLIO_CAPITAL"), [...ARGS, output]).select(last);
  expect(column("quantile").warnings).toEqual([WARNING]);
  expect(column("quantile_se")).not.toHaveProperty("warnings");
});
