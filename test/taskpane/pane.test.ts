// The built add-in page, 320 px wide, in Microsoft's office.js, with a workbook in memory in place of Excel's.
import { FAMILIES } from "../../src/core/distribution/families/laws";
import { callToEnd } from "../../src/engine/dispatch";
import { catalogue } from "../../src/generated/catalogue";
import { formatNumber } from "../../src/taskpane/format";
import { calculate } from "../../src/workbook/calculate";
import { spilledRows } from "../../src/workbook/workbook";
import { parseArea } from "../../src/formula/address";
import { describeInBrowser, openSite } from "../support/browser";
import { longTest } from "../support/long";
import { mockExcel } from "../support/excel-mock";
import { cells } from "../support/formula";
import { openAddin } from "../support/office-host";
import { accessibilityViolations, button, figure, newPage, once, openTab, settled, shownPanel } from "../support/pages";

/** ψ(u) for exponential claims of mean 1. */
const psi = (u, loading) => Math.exp((-u * loading) / (1 + loading)) / (1 + loading);

describeInBrowser("the task pane in Excel", () => {
  let site, page, faults, excel;
  const book = () => page.evaluate(() => JSON.parse(JSON.stringify(window.book)));
  const field = (name) => shownPanel(page).getByLabel(name, { exact: true });
  const inserted = async (name) => {
    await settled(page);
    await button(page, name).click();
    const text = await page.locator(".rk-toast p").innerText();
    await button(page, "Dismiss").click();
    return text;
  };

  const enterPortfolio = once(async () => {
    await field("Claim size").fill("exp(1)");
    await field("Loading θ").fill("0.25");
    // Until then the suggested capital may change under the typing.
    await settled(page);
    await field("Capital u").fill("10");
  });
  const insertFit = once(async () => {
    await openTab(page, "Laws");
    await page.evaluate(() => (window.book.active = 0));
    await page.getByRole("radio", { name: "My losses" }).check();
    await button(page, "Use selection").click();
    await shownPanel(page).getByText("200 values read from Claims!B2:B201").waitFor();
    await page.getByRole("radio", { name: "lognormal" }).check();
    return inserted("Insert");
  });
  const addLoss = once(async () => {
    await insertFit();
    await page.evaluate(() => {
      window.book.sheets[0].cells.B202 = 50;
      window.book.fire("onChanged", { changeType: "RangeEdited", address: "B202" });
    });
  });

  beforeAll(async () => {
    site = await openSite();
    const allowed = ["https://appsforoffice.microsoft.com/lib/1/hosted/"];
    ({ page, faults } = await newPage(site, { viewport: { width: 320, height: 640 }, allowed }));
    excel = await openAddin(page, site.url);
    const losses = cells('=RISK.DIST_SAMPLE(200, "lognormal(3, 1)")').map(([loss], i) => [`B${i + 2}`, loss]);
    const start = { sheets: { Claims: { B1: "<img src=x> paid", ...Object.fromEntries(losses) } }, selection: "B7" };
    await page.evaluate(
      `{ const mock = (${mockExcel})(${JSON.stringify(start)}); Excel.run = mock.run; window.book = mock.book; }`,
    );
  });
  afterEach(() => expect(faults).toEqual([]));
  afterAll(() => site?.close());

  test("a portfolio shows the ruin probability of the closed form, its chart and reserve paths", async () => {
    await enterPortfolio();
    expect(await figure(page, "Ruin probability")).toBe(formatNumber(psi(10, 0.25)));
    expect(await figure(page, "Lundberg’s R")).toBe("0.2");
    await page.getByRole("img", { name: /logarithmic scale. It goes from 0.8 / }).waitFor();
    await page.getByRole("img", { name: /8 simulated paths/ }).waitFor();
  });

  /** The rows of a sheet that the pane added, with the results of its formulas. */
  function calculated({ cells }) {
    const rows = [];
    for (const [address, cell] of Object.entries(cells)) {
      const { top, left } = parseArea(address);
      (rows[top] ??= [])[left] = cell.formula ? cell : { value: cell };
    }
    return spilledRows(calculate({ title: "", sheets: [{ name: "S", rows: [...rows] }] }, callToEnd).sheets[0]);
  }

  test("it is inserted on a new sheet, as formulas that give the curve and a native chart with a log axis", async () => {
    await enterPortfolio();
    const before = (await book()).sheets[0];
    for (const name of ["Two-sided bounds", "De Vylder"]) await page.getByRole("checkbox", { name }).check();
    expect(await inserted("Insert formulas and chart")).toContain("Ruin curve");
    const [claims, added] = (await book()).sheets;
    expect(claims).toEqual(before);
    const grid = calculated(added);
    expect(added.formats).toMatchObject({
      B4: "0.0##%",
      A72: "[>=1000]#,##0;0.00",
      F72: expect.stringContaining("E+00"),
    });
    const [chart] = added.charts;
    expect(chart).toMatchObject({ type: "XYScatterLinesNoMarkers", axes: { valueAxis: { scaleType: "Logarithmic" } } });
    expect(chart.lines.map(({ name }) => name)).toEqual([
      "ψ(u)",
      "Lundberg bound",
      "Bound, upper",
      "Bound, lower",
      "De Vylder",
    ]);
    const [x, y] = [parseArea(chart.lines[0].x), parseArea(chart.lines[0].y)];
    expect([x.bottom - x.top, y.top, y.bottom]).toEqual([50, x.top, grid.length - 1]);
    for (const row of grid.slice(x.top)) expect(row[y.left].value / psi(row[x.left].value, 0.25)).toBeCloseTo(1, 8);
  });

  test("a horizon needs the claims a year, and reaches the figures and the inserted sheet with the target", async () => {
    await enterPortfolio();
    await field("Years").fill("2");
    expect(await page.getByRole("alert").innerText()).toContain("claims a year");
    await field("Claims a year").fill("5");
    await field("Target, %").fill("1");
    const [[ruin]] = cells('=RISK.RUIN_PROB(10, "exp(1)", 0.25, 1, 10)');
    const [[capital]] = cells('=RISK.RUIN_CAPITAL(0.01, "exp(1)", 0.25, 1, 10)');
    expect(await figure(page, "Ruin probability")).toBe(formatNumber(ruin));
    expect(await figure(page, "Capital for 1%")).toBe(formatNumber(capital));
    await page.getByText("for ruin within 2 years").waitFor();
    await inserted("Insert formulas and chart");
    const added = (await book()).sheets.at(-1);
    const grid = calculated(added);
    expect([grid[10][1].value, grid[11][1].value]).toEqual([expect.closeTo(ruin, 6), expect.closeTo(capital, 4)]);
    expect(added.charts[0].lines.map(({ name }) => name)).toEqual(["ψ(u)"]);
    expect(grid[21][1].value).toBeLessThan(0.95 * psi(0, 0.25));
    for (const name of ["Years", "Claims a year", "Target, %"]) await field(name).fill("");
  });

  test("a heavy tail's long curve has a logarithmic axis of capitals, on the inserted sheet too", async () => {
    await field("Claim size").fill("lomax(1.5, 1)");
    await page.getByRole("img", { name: /It goes from [\d.]+ at a capital of/ }).waitFor();
    await inserted("Insert formulas and chart");
    const added = (await book()).sheets.at(-1);
    const grid = calculated(added);
    const [first, middle, last] = [21, 46, 71].map((row) => grid[row][0].value);
    expect(added.charts[0].axes.categoryAxis.scaleType).toBe("Logarithmic");
    expect([first <= 2, (first * last) / middle ** 2, last / grid[6][1].value]).toEqual([
      true,
      expect.closeTo(1, 9),
      expect.closeTo(1, 9),
    ]);
  });

  test("a bound that does not exist is named, and wrong claims give their message and nothing to insert", async () => {
    await field("Claim size").fill("lomax(3, 2)");
    await page.getByText("Not drawn: Lundberg bound").waitFor();
    await field("Claim size").fill("gama(2, 1)");
    expect(await page.getByRole("alert").innerText()).toContain("gamma");
    expect(await button(page, "Insert formulas and chart").isDisabled()).toBe(true);
    await field("Claim size").fill("exp(1)");
  });

  longTest("every family starts with parameters that give a chart", async () => {
    await openTab(page, "Laws");
    for (const { name } of FAMILIES) {
      await field("Family").selectOption(name);
      await shownPanel(page)
        .locator("code", { hasText: new RegExp(`^${name}\\(`) })
        .waitFor();
      await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
      const drawn = [await shownPanel(page).locator("canvas").count(), await page.getByRole("alert").count()];
      expect([name, ...drawn]).toEqual([name, 1, 0]);
    }
  });

  test("one selected cell gives its column's losses, their count and their fits; a fit is inserted beside them", async () => {
    expect(await insertFit()).toBe("Inserted in D7.");
    await page.getByRole("radio", { name: "Mean excess" }).check();
    await page.getByRole("img", { name: "The mean excess of the distribution and the losses." }).waitFor();
    expect((await book()).sheets[0].cells.D7.formula).toBe(`=RISK.DIST_FIT('Claims'!$B$2:$B$2000, "lognormal")`);
  });

  test("a fit allows for a reporting threshold, is warned of for its tail, and has a QQ and a Hill plot", async () => {
    await insertFit();
    await page.getByRole("radio", { name: "QQ" }).check();
    await page.getByRole("img", { name: /quantiles of the losses against/ }).waitFor();
    await page.getByRole("radio", { name: "Hill" }).check();
    await page.getByRole("img", { name: /tail index/ }).waitFor();
    await field("Reporting threshold").fill("0.5");
    await shownPanel(page)
      .locator("code", { hasText: /^truncate\(lognormal.*, 0.5\)$/ })
      .waitFor();
    expect(await inserted("Insert")).toBe("Inserted in F7.");
    expect((await book()).sheets[0].cells.F7.formula).toBe(
      `=RISK.DIST("truncate", RISK.DIST_FIT('Claims'!$B$2:$B$2000, "lognormal", 0.5), 0.5)`,
    );
    await page.evaluate(() => delete window.book.sheets[0].cells.F7);
    await page.getByRole("button", { name: /^Show all/ }).click();
    await page.getByRole("radio", { name: "pareto1" }).check();
    await shownPanel(page).getByText("This fit has an infinite mean").waitFor();
    await page.getByRole("radio", { name: "lognormal" }).check();
    await field("Reporting threshold").fill("");
  });

  test("the losses are read again when their cells change", async () => {
    await addLoss();
    await shownPanel(page).getByText("201 values read from Claims!B2:B202").waitFor();
  });

  test("the losses stay while a cell is being edited, and are read when that ends", async () => {
    await addLoss();
    await shownPanel(page).getByText("201 values").waitFor();
    await page.evaluate(() => {
      Object.assign(window.book, { editing: true, delays: false }).sheets[0].cells.B203 = 60;
      window.book.fire("onChanged", { changeType: "RangeEdited", address: "B203" });
    });
    await page.waitForTimeout(1000);
    expect(await shownPanel(page).getByText("201 values read from Claims!B2:B202").count()).toBe(1);
    await page.evaluate(() => (window.book.editing = false));
    await shownPanel(page).getByText("202 values read from Claims!B2:B203").waitFor();
  });

  test("by keyboard alone, a function is found, its help read and its example inserted", async () => {
    await insertFit();
    await page.getByRole("tab", { name: "Laws" }).focus();
    for (const key of ["ArrowRight", "Tab"]) await page.keyboard.press(key);
    await page.keyboard.type("lundberg bounds");
    const focused = () => page.evaluate(() => document.activeElement.textContent);
    await page.waitForFunction(() => document.querySelectorAll(".rk-functions button").length < 20);
    for (let presses = 0; presses < 8 && !(await focused()).startsWith("LUNDBERG_BOUNDS"); presses++)
      await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.getByRole("cell", { name: "lundberg", exact: true }).waitFor();
    for (let presses = 0; presses < 6 && (await focused()) !== "Insert example"; presses++)
      await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await page.getByText("Inserted in F7.").waitFor();
    expect((await book()).sheets[0].cells.F7.formula).toBe(
      catalogue.find(({ name }) => name === "LUNDBERG_BOUNDS").example,
    );
    for (const key of ["Shift+Tab", "Escape"]) await page.keyboard.press(key);
    expect(await focused()).toMatch(/^LUNDBERG_BOUNDS/);
  });

  test("every function is listed, with its formula typeset", async () => {
    await openTab(page, "Functions");
    await page.getByRole("searchbox").fill("");
    const typeset = await page.evaluate(async () => {
      const names = [];
      for (const item of document.querySelectorAll(".rk-functions button")) {
        item.click();
        // The first waits for the typesetter to load.
        do await new Promise((resolve) => setTimeout(resolve));
        while (document.querySelector(".rk-math:empty"));
        if (document.querySelector(".rk-math math") && !document.querySelector(".temml-error")) {
          names.push(document.querySelector(".rk-title").textContent);
        }
      }
      return names;
    });
    expect(typeset).toEqual(catalogue.map(({ name }) => `RISK.${name}`));
  });

  test("running simulations show their intervals, and one or all can be stopped", async () => {
    await openTab(page, "Simulations");
    const [first, second] = await excel.invoke(...[50, 60].map((u) => ["RUIN_MC_ALGO3", [u, "lomax(2, 1)", 0.1, 1e9]]));
    const card = page.getByRole("listitem").filter({ hasText: "ψ(50)" });
    await card.getByRole("img", { name: /95% interval/ }).waitFor();
    await button(card, "Stop").click();
    const isStopped = ({ value }) => value[1].includes("stopped");
    expect((await excel.result(first, isStopped)).value[1][1]).toBeGreaterThan(0);
    expect((await excel.results(second)).some(isStopped)).toBe(false);
    await button(page, "Stop all").click();
    await excel.result(second, isStopped);
    await page.getByText("No simulation is running").waitFor();
  });

  test("a programme shows its retained quantile as it converges", async () => {
    await openTab(page, "Simulations");
    const [id] = await excel.invoke([
      "REINS_PROGRAMME",
      ["poisson(3)", "lomax(2.5, 1)", 5, 10, 1, null, null, null, null, 1e9],
    ]);
    const card = page.getByRole("listitem").filter({ hasText: "Quantile, retained" });
    await card.getByRole("img", { name: /95% interval/ }).waitFor();
    await button(card, "Stop").click();
    await excel.result(id, ({ value }) => value[3].includes("stopped"));
  });

  test("the check lists a slip as text, and selects its cell", async () => {
    await page.evaluate(() => (book.sheets[0].cells.F9 = { formula: '=RISK.LUNDBERG_R(B2:B50, 20%)&"<img src=x>"' }));
    await openTab(page, "Check");
    await page.getByRole("button", { name: /^Claims!F9.*<img src=x>.*continue in B51/ }).click();
    await page.waitForFunction(() => book.active === 0 && book.selection === "F9");
    await shownPanel(page)
      .locator("h2", { hasText: /cells? with warnings in \d+ formulas/ })
      .waitFor();
  });

  test.each([
    ["light", "#FFFFFF"],
    ["dark", "#262626"],
  ])("in Office's %s theme every tab fits 320 px, and axe finds no violation", async (theme, bodyBackgroundColor) => {
    await page.evaluate(
      (value) => {
        window.Office = Object.create(Office, { context: { value: { officeTheme: value } } });
        dispatchEvent(new Event("focus"));
      },
      { bodyBackgroundColor },
    );
    expect(await page.locator("html").getAttribute("data-theme")).toBe(theme);
    for (const tab of ["Ruin", "Laws", "Functions", "Simulations", "Check"]) {
      await openTab(page, tab);
      await settled(page);
      const overflowing = await page
        .locator("html, .rk-tabs, .rk-scroll, .rk-actions")
        .evaluateAll((all) => all.filter((e) => e.scrollWidth > e.clientWidth).length);
      expect([tab, overflowing, await accessibilityViolations(page)]).toEqual([tab, 0, []]);
    }
  });
});
