import { allLaws } from "../../src/core/laws/build";
import { worksheetFunction } from "../../src/formula/catalogue";
import { entryOfFunction, entryOfLaw, search } from "../../src/formula/search";
import { NAMES_WITH_TERMS } from "../../src/formula/trade-terms";
import { catalogue } from "../../src/generated/catalogue";

const first = (query) => search(catalogue, query, entryOfFunction)[0]?.name;

test("a function or a law is found first by its own name, however that is typed", () => {
  for (const { name } of catalogue) expect(first(`=risk.${name.toLowerCase()}(1`)).toBe(name);
  for (const law of allLaws()) expect(search(allLaws(), law.name.toUpperCase(), entryOfLaw)[0]).toBe(law);
});

test.each([
  ["buhlmann straub", "CREDIBILITY_BUHLMANN_STRAUB"],
  ["VaR", "DIST_QUANTILE"],
  ["value-at-risk", "DIST_QUANTILE"],
  ["variance", "DIST_VARIANCE"],
  ["prob", "RUIN_PROB"],
  ["attachment", "REINS_XL"],
  ["burning", "REINS_BURNING_COST"],
  ["Solvency", "RUIN_CAPITAL"],
  ["probability of ruin", "RUIN_PROB"],
  ["What is the VaR at 99.5%?", "DIST_QUANTILE"],
  ["1-in-200", "DIST_QUANTILE"],
  ["attachment points", "REINS_XL"],
  ["excess of loss", "REINS_XL"],
  ["ROL", "REINS_TOWER"],
  ["Lloyd’s curves", "REINS_EXPOSURE_CURVE"],
  ["motor burning cost", "REINS_BURNING_COST"],
])("%s finds %s first", (query, name) => expect(first(query)).toBe(name));

test.each([
  ["generalized Pareto", "gpd"],
  ["zero-inflated", "zeromod"],
  ["Pareto II", "lomax"],
])("%s finds the law %s first", (query, name) => expect(search(allLaws(), query, entryOfLaw)[0].name).toBe(name));

test("a short word is not found inside another, and an empty query keeps every function in its place", () => {
  expect(search(catalogue, "LER", entryOfFunction).map(({ name }) => name)).toEqual([
    "DIST_LEV",
    "REINS_EXPOSURE_CURVE",
  ]);
  expect(search(catalogue, " ", entryOfFunction)).toEqual(catalogue);
});

test("every term of the trade leads to a function or a law that exists", () => {
  const laws = allLaws().map(({ name }) => name);
  expect(NAMES_WITH_TERMS.filter((name) => !worksheetFunction(name) && !laws.includes(name))).toEqual([]);
});
