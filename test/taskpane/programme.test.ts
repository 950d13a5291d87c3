// The steps of pricing without a page: what the pane computes, and the sheet that it inserts.
import { SHEET_ROWS } from "../../src/cells/cell";
import { Random } from "../../src/core/numeric/random";
import { callToEnd } from "../../src/engine/dispatch";
import { candidatesIn, chosenOf } from "../../src/taskpane/losses/candidates";
import {
  columnsBeside,
  datesAmong,
  limitsAmong,
  weightsAmong,
  yearsFormula,
  yearsObserved,
} from "../../src/taskpane/losses/columns";
import { sortedLosses, weightedBy } from "../../src/taskpane/losses/events";
import { selectedLosses } from "../../src/taskpane/losses/selection";
import { tailMiss } from "../../src/taskpane/losses/tail-check";
import { exceedancePlot, leastCapital, sidesOf, yearEndsOf } from "../../src/taskpane/pricing/capital";
import { claimLawOf } from "../../src/taskpane/pricing/claim-law";
import { intervalsOf } from "../../src/taskpane/pricing/intervals";
import { pricesOf } from "../../src/taskpane/pricing/prices";
import { pricingSheet } from "../../src/taskpane/pricing/report";
import { layersOf } from "../../src/taskpane/pricing/terms";
import { calculate } from "../../src/workbook/calculate";
import { sheet } from "../../src/workbook/layout";
import { cells, value } from "../support/formula";
import { valuesAt } from "../workbook/files";

async function call(name, ...args) {
  const result = callToEnd(name, args);
  if (result.error) throw new Error(result.message);
  return result.value;
}

function dataIn(values, threshold?) {
  const block = { sheetName: "S", row: 0, column: 0, values };
  const losses = chosenOf(candidatesIn(block, SHEET_ROWS)).read();
  const columns = columnsBeside(block, losses);
  return {
    losses,
    dates: datesAmong(columns),
    limits: limitsAmong(columns),
    weights: weightsAmong(columns, undefined, datesAmong(columns).chosen !== undefined),
    threshold,
  };
}

const sample = (n, law) => cells(`=RISK.DIST_SAMPLE(${n}, "${law}")`).flat();
const near = (x, share = 1e-6) => expect.closeTo(x, -Math.log10(2 * share * Math.abs(x)));

describe("the columns beside the losses", () => {
  test.each([
    ["Year", [2019, 2021, 2020], 3],
    ["When", ["2019-05-01", "2021-01-31", "2020-12-01"], 3],
    // Every other month from July 2020 to May 2022 touches three calendar years.
    ["Date of loss", Array.from({ length: 12 }, (_, i) => 44_013 + 60.875 * i), 26 / 12],
  ])("%s gives the years observed, in the pane and in a formula", (heading, times, years) => {
    const rows = [[heading, "Paid"], ...times.map((time, i) => [time, 1.5 + i])];
    const { chosen } = dataIn(rows).dates;
    expect([yearsObserved(chosen), value(yearsFormula(chosen.kind, "A2:A50"), rows)]).toEqual([years, years]);
  });

  test("expenses are neither dates nor limits, a blank limit is none, and a row without a loss is passed over", () => {
    const { dates, limits, losses } = dataIn([
      ["Loss", "Expenses", "Policy limit"],
      [10, 40_000, 500],
      [null, 41_000, 700],
      [900, 42_000, null],
    ]);
    expect([dates.chosen, limits.chosen.argument]).toEqual([undefined, [[500, null]]]);
    expect([losses.reference, limits.chosen.reference]).toEqual(["'S'!$A$2:$A$2000", "'S'!$C$2:$C$2000"]);
  });

  test("a column of rates makes an event table, unless the losses have dates", () => {
    const rows = [
      ["Loss", "Rate", "Year"],
      [5, 0.1, 2020],
      [9, 0.02, 2021],
    ];
    const { weights } = dataIn(rows);
    expect([weights.chosen, weights.options.length]).toEqual([undefined, 1]);
    expect(dataIn(rows.map((row) => row.slice(0, 2))).weights.chosen.id).toBe("B");
  });

  test.each([null, -0.1, "n/a"])("an event whose rate is %p is refused", (rate) => {
    const { losses, weights } = dataIn([
      ["Loss", "Rate"],
      [5, 0.1],
      [9, rate],
    ]);
    expect(() => weightedBy(losses, weights.chosen)).toThrow("Column B has no rate of 0 or more for the loss of 9.");
  });
});

test("an event table is priced by its rates, in the pane and on its sheet", async () => {
  const rows = [
    ["Loss", "Rate"],
    [10, 1.5],
    [100, 0.1],
    [30, 0.4],
    [500, 0],
  ];
  const found = dataIn(rows);
  const losses = weightedBy(found.losses, found.weights.chosen);
  const sorted = sortedLosses(losses);
  expect([sorted[0], sorted[200], sorted[1000], sorted.at(-1)]).toEqual([100, 30, 10, 10]);
  const [terms, layers] = [{ law: "data", tailFrom: 0 }, [{ priority: 20, limit: 50, rate: 0 }]];
  const model = { law: await claimLawOf(call, terms, { ...found, losses }), years: 1, rate: 2, layers };
  const [price] = await pricesOf(call, model, { ...found, losses });
  expect([losses.weights.total, price.premium, price.burning]).toEqual([2, near(0.1 * 50 + 0.4 * 10), undefined]);
  const capital = { horizon: 1, target: 0.01, loading: 0.2, reinsurerLoading: 0.3 };
  const programme = {
    losses: losses.reference,
    weights: losses.weights.reference,
    years: 1,
    law: terms,
    layers,
    capital,
  };
  const sheets = [sheet("S", { cells: { A1: [...rows, [60, 0.05]] } }), pricingSheet(programme)];
  const workbook = calculate({ title: "", sheets }, callToEnd);
  const at = (range) => valuesAt(workbook, "Pricing", range);
  expect([...at("B4:B6"), ...at("B23"), ...at("B36:C36")]).toEqual([5, 1, near(2.05), near(11), near(40), near(29)]);
  expect(at("A1:L90").filter((cell) => cell?.error)).toEqual([]);
});

describe("a selection", () => {
  const values = [
    ["Year", "Loss", null, "Notes"],
    [2020, 5.5, null, 1],
    [2021, 7, null, 2],
    [2021, 9, null, null],
  ];
  const lossesAt = (row, column, rows) =>
    selectedLosses({
      selection: async () => ({ row, column, rows, columns: 1 }),
      read: async (box) => ({
        ...box,
        values: values
          .slice(box.row, box.row + box.rows)
          .map((line) => line.slice(box.column, box.column + box.columns)),
      }),
    });

  test("of one cell brings its table, and of a year leaves the choice of the losses open", async () => {
    const area = { row: 0, column: 0, rows: SHEET_ROWS, columns: 2 };
    expect([await lossesAt(2, 1, 1), await lossesAt(2, 0, 1)]).toEqual([{ area, choice: "B" }, { area }]);
  });

  test("takes in added losses only if it reaches the last of them", async () => {
    expect([(await lossesAt(1, 1, 3)).area.rows, (await lossesAt(1, 1, 2)).area.rows]).toEqual([SHEET_ROWS - 1, 2]);
  });
});

test.each([
  ["lomax(2, 1)", undefined],
  ["exp(1)", /too low/],
  ["lomax(0.9, 1)", /too high/],
])("of a sample of lomax(2, 1), the tail check says of %s: %s", async (law, words) => {
  const data = dataIn(sample(1000, "lomax(2, 1)").map((loss) => [loss]));
  expect(await tailMiss(call, law, data)).toEqual(words && expect.stringMatching(words));
});

test("layers that overlap are refused", () => {
  const layer = (priority, limit) => ({ priority, limit, reinstatements: "", rate: "" });
  expect(() => layersOf([layer("10", "10"), layer("15", "5")])).toThrow("Layer 2 starts below the top of layer 1");
  expect(layersOf([layer("0.1", "0.2"), layer("0.3", "5")])).toHaveLength(2);
});

describe("the pane and its sheet", () => {
  const rows = [
    ["Year", "Loss", "Limit"],
    ...sample(150, "truncate(lomax(2.5, 3), 0.5)").map((loss, i) => [
      2020 + (i % 5),
      Math.min(loss, i % 2 ? 12 : Infinity),
      i % 2 ? 12 : undefined,
    ]),
  ];
  const data = dataIn(rows, 0.5);
  const layers = [
    { priority: 4, limit: 4, rate: 0 },
    { priority: 10, limit: 5, reinstatements: 1, rate: 1 },
  ];
  const capital = { horizon: 1, target: 0.01, loading: 0.2, reinsurerLoading: 0.3 };
  /** The curves take long, and are drawn in the browser's test. */
  const withoutCurves = (name, args) =>
    /RUIN_PROB|EXCEEDANCE|PROGRAMME|DETAILS/.test(name) ? { value: [[0], [0]] } : callToEnd(name, args);
  const inserted = (law, losses = rows, evaluate = withoutCurves, terms = layers) => {
    const programme = { losses: data.losses.reference, dates: data.dates.chosen, limits: data.limits.chosen.reference };
    const sheets = [
      sheet("S", { cells: { A1: losses } }),
      pricingSheet({ ...programme, threshold: 0.5, law, layers: terms, capital }),
    ];
    const workbook = calculate({ title: "", sheets }, evaluate);
    return (range) => valuesAt(workbook, "Pricing", range);
  };

  test.each([
    { law: "splice", tailFrom: 4.5 },
    { law: "lognormal", tailFrom: 3.5, cap: 50.5 },
    { law: "data", tailFrom: 3.5 },
  ])("give the same figures for $law", async (terms) => {
    const model = { law: await claimLawOf(call, terms, data), years: 5, rate: 30, layers };
    const [prices, intervals, sides] = [
      await pricesOf(call, model, data),
      await intervalsOf(call, model, data.losses),
      await sidesOf(call, model, capital),
    ];
    const at = inserted(terms);
    expect(at("B21:C23")).toEqual(
      ["mean", "burning", "premium"].flatMap((key) => prices.map((price) => near(price[key]))),
    );
    expect(at("B24:C25")).toEqual([0, 1].flatMap((end) => intervals.map((ends) => near(ends[end]))));
    expect(at("B39:C39")).toEqual(sides.map((side) => near(side.capital, 1e-5)));
    expect([intervals[0][0] < prices[0].premium, prices[0].premium < intervals[0][1]]).toEqual([true, true]);
  });

  test("a splice's price is that of its Pareto tail, and the net claims lack just the layers", async () => {
    const law = await claimLawOf(call, { law: "splice", tailFrom: 3.5 }, data);
    const [shape, scale] = law.fitting.text.match(/-?\d[\d.e-]*/g).map(Number);
    const excess = (x) => (scale / (1 - shape)) * (1 + (shape * (x - 3.5)) / scale) ** (1 - 1 / shape);
    const perYear = rows.filter(([, loss]) => loss > 3.5).length / 5;
    const model = { law, years: 5, rate: 30, layers };
    const [[price], [gross, net]] = [await pricesOf(call, model, data), await sidesOf(call, model, capital)];
    expect(price.premium).toEqual(near(perYear * (excess(4) - excess(8))));
    const [[kept]] = await call("DIST_MEAN", net.law);
    expect(gross.expected - 30 * kept).toEqual(near(perYear * (excess(4) - excess(8) + excess(10) - excess(15))));
  });

  const losses = rows.slice(1).map(([, loss]) => loss);
  const quantile = (values, p) => Float64Array.from(values).sort()[Math.floor(p * values.length)];

  test.each([
    { law: "data", tailFrom: 3.5 },
    { law: "splice", tailFrom: 3.5 },
  ])("the interval for $law is that of pricing 200 resamples of the losses one by one", async (terms) => {
    const layer = { priority: 2, limit: 10, reinstatements: 3, rate: 0.5 };
    const model = { law: await claimLawOf(call, terms, data), years: 5, rate: 30, layers: [layer] };
    const random = new Random(7);
    const prices = [];
    while (prices.length < 200) {
      const drawn = [rows[0]];
      for (let time = random.exponential(); time < 150; time += random.exponential())
        drawn.push(rows[1 + Math.floor(150 * random.uniform())]);
      const law = await claimLawOf(call, terms, dataIn(drawn)).catch(() => undefined);
      const count = `poisson(${(drawn.length - 1) / 5})`;
      if (law) prices.push((await call("REINS_LAYER_PRICE", count, law.argument, ...Object.values(layer)))[0][0]);
    }
    const [ends] = await intervalsOf(call, model, data.losses);
    // Each end has a standard error of a twentieth of the width.
    const misses = [0.025, 0.975].map((p, i) => Math.abs(ends[i] - quantile(prices, p)) / (ends[1] - ends[0]));
    expect(Math.max(...misses)).toBeLessThan(0.15);
  });

  test("the net figures are those of years that are followed claim by claim, in the pane and on the sheet", async () => {
    const [terms, layer] = [
      { law: "data", tailFrom: 1 },
      { priority: 4, limit: 4, reinstatements: 2, rate: 1 },
    ];
    const model = { law: await claimLawOf(call, terms, data), years: 5, rate: 30, layers: [layer] };
    const [[{ premium }], sides] = [await pricesOf(call, model, data), await sidesOf(call, model, capital)];
    const income = (1.2 * losses.reduce((a, b) => a + b)) / 5 - 1.3 * premium;
    const random = new Random(3);
    const years = Array.from({ length: 40_000 }, () => {
      let [gross, used, net, worst] = [0, 0, 0, 0];
      for (let time = random.exponential() / 30; time < 1; time += random.exponential() / 30) {
        const loss = losses[Math.floor(150 * random.uniform())];
        gross += loss;
        used += Math.min(Math.max(loss - 4, 0), 4);
        net = gross - Math.min(used, 12) + (1.3 * premium * Math.min(used, 8)) / 4;
        worst = Math.max(worst, net - income * time);
      }
      return { net, worst };
    });
    const [nets, ruin] = [
      years.map(({ net }) => net),
      quantile(
        years.map(({ worst }) => worst),
        0.99,
      ),
    ];
    const [ends, { series }] = [
      await yearEndsOf(call, model, sides, capital),
      await exceedancePlot(call, model, sides, capital),
    ];
    const least = leastCapital(sides[1], capital, ends[1]);
    expect(sides[1].premium - sides[1].expected).toBeCloseTo(income - nets.reduce((a, b) => a + b) / nets.length, 0);
    expect([ends[1].capital + income, series[1].y[3]]).toEqual([0.99, 0.9].map((p) => near(quantile(nets, p), 0.015)));
    expect([sides[1].capital < least, least < ruin]).toEqual([true, true]);
    const at = inserted(terms, rows, (name, args) => (/RUIN_PROB/.test(name) ? withoutCurves : callToEnd)(name, args), [
      layer,
    ]);
    expect([...at("C39"), ...at("B40:C40"), ...at("C46:C56")]).toEqual(
      [least, ...ends.map((end) => end.capital), ...series[1].y].map((x) => near(x, 1e-5)),
    );
  });

  test("the sheet follows a loss of a new year that is added below the others", () => {
    const withoutRuin = (name, args) => (name === "RUIN_CAPITAL" ? { value: [[1]] } : withoutCurves(name, args));
    const at = inserted({ law: "data", tailFrom: 1 }, [...rows, [2025, 7]], withoutRuin);
    const paid = rows.slice(1).reduce((sum, [, loss]) => sum + Math.min(Math.max(loss - 4, 0), 4), 3);
    expect([...at("B4:B6"), ...at("B21:B22")]).toEqual([151, 6, near(151 / 6), near(paid / 6), near(paid / 6)]);
  });
});
