// From simulated losses to an inserted sheet: in Excel's pane, 320 px wide, and in the playground.
import { readSheetFile } from "../../src/files/read";
import { formatNumber } from "../../src/taskpane/format";
import { describeInBrowser, openSite } from "../support/browser";
import { mockExcel } from "../support/excel-mock";
import { cells } from "../support/formula";
import { openAddin } from "../support/office-host";
import { accessibilityViolations, button, figure, newPage, once, openTab, settled, shownPanel } from "../support/pages";
import { downloadBy, enter, openFile, save, started } from "../support/playground";
import { longTest } from "../support/long";

const LOSSES = cells('=RISK.DIST_SAMPLE(200, "pareto1(1.7, 1000)")').map(([loss], i) => [
  2020 + (i % 5),
  Math.round(loss),
]);
const ROWS = [["Year", "Loss"], ...LOSSES];
const burnt = (losses) => losses.reduce((sum, [, loss]) => sum + Math.min(Math.max(loss - 5000, 0), 10_000), 0) / 5;

describeInBrowser("pricing a programme", () => {
  let site, page, faults;
  const field = (name) => shownPanel(page).getByLabel(name, { exact: true });
  const openStep = async (name) => {
    await shownPanel(page).getByRole("navigation").getByRole("button", { name }).click();
    await settled(page);
  };
  const enterLayer = async () => {
    await openStep("Layers");
    await field("Limit").fill("10000");
    await field("In excess of").fill("5000");
    expect(await figure(page, "Burning cost")).toBe(formatNumber(burnt(LOSSES)));
    return page.getByText(/^95% interval of the price/).innerText();
  };
  const capitals = () =>
    page
      .getByRole("row", { name: /^Capital/ })
      .getByRole("cell")
      .allInnerTexts();

  beforeAll(async () => (site = await openSite()));
  afterEach(() => expect(faults).toEqual([]));
  afterAll(() => site?.close());

  describe("in Excel", () => {
    const layerEntered = once(enterLayer);
    const enterTerms = once(async () => {
      await layerEntered();
      await openStep("Capital");
      await field("Ruin probability, %").fill("1");
    });
    beforeAll(async () => {
      const allowed = ["https://appsforoffice.microsoft.com/lib/1/hosted/"];
      ({ page, faults } = await newPage(site, { viewport: { width: 320, height: 700 }, allowed }));
      await openAddin(page, site.url);
      const Claims = Object.fromEntries(
        ROWS.flatMap(([year, loss], i) => [
          [`A${i + 1}`, year],
          [`B${i + 1}`, loss],
        ]),
      );
      await page.evaluate(
        `{ const mock = (${mockExcel})(${JSON.stringify({ sheets: { Claims }, selection: "B7" })}); Excel.run = mock.run; window.book = mock.book; }`,
      );
      await openTab(page, "Pricing");
      await button(page, "Use selection").click();
    });
    afterEach(async () => {
      await settled(page);
      const overflowing = await page
        .locator("html, .rk-tabs, .rk-steps, .rk-scroll")
        .evaluateAll((all) => all.filter((element) => element.scrollWidth > element.clientWidth).length);
      expect([overflowing, await accessibilityViolations(page)]).toEqual([0, []]);
    });

    test("one cell gives the losses, their years, the claims a year and the reporting threshold", async () => {
      const found = ["Dates or years", "Policy limits", "Years observed", "Claims a year", "Reporting threshold"];
      expect(await Promise.all(found.map((name) => field(name).inputValue()))).toEqual(["A", "", "5", "40", "1000"]);
    });

    test("a fit that misses the tail says so, and a splice's threshold is dragged on the chart", async () => {
      await button(page, "Next: law").click();
      await field("Law of a claim").selectOption("exp");
      await page.getByText(/misses the data’s tail.*too low/).waitFor();
      await field("Law of a claim").selectOption("splice");
      await settled(page);
      const before = Number(await field("Tail from").inputValue());
      const { x, y, width } = await page.locator(".rk-marker").boundingBox();
      await page.mouse.move(x + width / 2, y + 50);
      await page.mouse.down();
      await page.mouse.move(x + width / 2 + 15, y + 50);
      await page.mouse.up();
      await settled(page);
      const after = await field("Tail from").inputValue();
      expect(Number(after)).toBeGreaterThan(before);
      expect(await shownPanel(page).locator("code").innerText()).toContain(`location=${after}`);
    });

    test("the fits lie over one another in four plots, which can be enlarged and saved", async () => {
      await openStep("Law");
      for (const name of ["QQ", "Mean excess", "Hill", "Log-log"]) {
        await page.getByRole("radio", { name }).check();
        await settled(page);
        expect([name, await shownPanel(page).locator(".rk-legend li").count()]).toEqual([name, 4]);
      }
      await button(page, "Enlarge").click();
      const picture = await downloadBy(page, button(page.getByRole("dialog"), "Save as picture"));
      expect([picture.toString("latin1", 1, 4), picture.readUInt32BE(20) > 400]).toEqual(["PNG", true]);
      await page.keyboard.press("Escape");
    });

    test("a layer's price lies in its interval, beside its burning cost; a layer that overlaps it is refused", async () => {
      const [low, high] = (await layerEntered())
        .replaceAll(",", "")
        .match(/\d+(?= to|\.$)/g)
        .map(Number);
      const price = Number((await figure(page, "Model price")).replaceAll(",", ""));
      expect([low < price, price < high]).toEqual([true, true]);
      await button(page, "Add a layer").click();
      await field("In excess of").last().fill("6000");
      expect(await page.getByRole("alert").innerText()).toContain("starts below the top of layer 1");
      await button(page, "Remove layer 2").click();
    });

    test("the capital is given gross and net, with both curves, and says what it is", async () => {
      await enterTerms();
      await page.getByText("the chance of ruin within a year is 1%").waitFor();
      expect(await capitals()).toEqual([expect.stringMatching(/^[\d,]+$/), expect.stringMatching(/^[\d,]+$/)]);
      for (const name of [/total claims of a year/, /ruin probability by capital/])
        await page.getByRole("img", { name }).waitFor();
    });

    test("the sheet has the inputs, two native charts, and prints one page wide", async () => {
      await enterTerms();
      await openStep("Sheet");
      await button(page, "Insert the sheet").click();
      await page.getByText("Inserted on the new sheet “Pricing”").waitFor();
      const { cells, charts, print } = await page.evaluate(() => JSON.parse(JSON.stringify(book.sheets[1])));
      expect(cells).toMatchObject({
        B7: 1000,
        B16: 5000,
        B32: 0.01,
        B4: { formula: expect.stringContaining("$B$2:$B$2000") },
      });
      expect([charts.map(({ lines }) => lines.length), print.zoom.horizontalFitToPages]).toEqual([[2, 2], 1]);
    });
  });

  describe("in the playground", () => {
    const saved = async () => readSheetFile(await save(page), { worksheet: "Pricing" });
    beforeAll(async () => {
      await page?.close();
      ({ page, faults } = await newPage(site));
      await page.goto(`${site.url}playground.html`);
      await started(page);
      await openFile(page, "fire.csv", ROWS.join("\n"));
      await button(page, "Price").click();
    });

    const insert = once(async () => {
      const [interval, price] = [await enterLayer(), await figure(page, "Model price")];
      await openStep("Capital");
      const shown = await capitals();
      await openStep("Sheet");
      await button(page, "Insert the sheet").click();
      await page.getByRole("img", { name: /^Ruin probability in the horizon/ }).waitFor();
      return { interval, price, shown };
    });

    test("the inserted sheet has the pane's figures", async () => {
      const { interval, price, shown } = await insert();
      const rows = await saved();
      expect([rows[22][1], rows[38][1], rows[38][2]].map((x) => formatNumber(x))).toEqual([price, ...shown]);
      expect(interval).toContain([23, 24].map((i) => formatNumber(Number(rows[i][1].toPrecision(3)))).join(" to "));
    });

    longTest("it follows an added loss", async () => {
      await insert();
      await openTab(page, "fire");
      await enter(page, "A202", "2024");
      await enter(page, "B202", "9000");
      const later = await saved();
      expect([later[3][1], later[21][1]]).toEqual([201, expect.closeTo(burnt([...LOSSES, [2024, 9000]]), 6)]);
    });
  });
});
