import { strFromU8, unzipSync } from "fflate";
import { readSheetFile } from "../../src/files/read";
import { formatNumber } from "../../src/taskpane/format";
import { describeInBrowser, openSite } from "../support/browser";
import { value } from "../support/formula";
import { accessibilityViolations, button, figure, newPage, once, openTab, settled, shownPanel } from "../support/pages";
import { enter, goTo, openFile, save, savedCells, started } from "../support/playground";
import { longTest } from "../support/long";

describeInBrowser("the playground", () => {
  let site, page, faults;
  const status = () => page.locator(".pg-status");
  const newSheet = async () => {
    await button(page, "Add a sheet").click();
    const name = `Sheet${++added}`;
    await page.getByRole("tab", { name, selected: true }).waitFor();
    return name;
  };
  let added = 0;
  const openLosses = once(async () => {
    await openFile(page, "fire.csv", "No,Note,<b>Loss</b>\n1,=1+1,10\n2,<img src=x>,\n3,@SUM(A1),30.5\n4,x,2\n");
    await page.getByText("3 values read from fire!C2:C5").waitFor();
  });
  const insertCurve = once(async () => {
    await openLosses();
    await button(page, "Insert formulas and chart").click();
    await page.getByRole("img", { name: "Ruin probability: ψ(u) against Capital u." }).waitFor();
  });

  beforeAll(async () => {
    site = await openSite();
    ({ page, faults } = await newPage(site, { permissions: ["clipboard-read", "clipboard-write"] }));
    await page.goto(`${site.url}playground.html`);
    await started(page);
  });
  afterEach(() => expect(faults).toEqual([]));
  afterAll(() => site?.close());

  test("opening a CSV file is all it takes to see its ruin curve, and its text stays text", async () => {
    await openLosses();
    await page.getByRole("img", { name: /^The ruin probability/ }).waitFor();
    const capital = await page.getByLabel("Capital u", { exact: true }).inputValue();
    expect(await figure(page, "Ruin probability")).toBe(
      formatNumber(value(`=RISK.RUIN_PROB(${capital}, {10;30.5;2}, 0.1)`)),
    );
    expect(await page.getByLabel("Losses in column").locator("option:checked").innerText()).toBe("C: <b>Loss</b>");
    await goTo(page, "B2");
    for (const key of ["F2", "Enter"]) await page.keyboard.press(key);
    const file = await save(page);
    expect(readSheetFile(file, { worksheet: "fire" }).map((row) => row[1])).toEqual([
      "Note",
      "=1+1",
      "<img src=x>",
      "@SUM(A1)",
      "x",
    ]);
    expect(strFromU8(unzipSync(file)["xl/worksheets/sheet2.xml"])).not.toContain("<f");
  });

  test("the inserted curve has a chart, follows the losses, and is saved with live formulas", async () => {
    await insertCurve();
    await openTab(page, "fire");
    await enter(page, "C3", "100");
    await page.getByText("4 values read").waitFor();
    const file = await save(page);
    const [u, psi] = readSheetFile(file, { worksheet: "Ruin curve" }).at(-1);
    expect(psi / value(`=RISK.RUIN_PROB(${u}, {10;100;30.5;2}, 0.1)`)).toBeCloseTo(1, 9);
    const parts = unzipSync(file);
    expect(strFromU8(parts["xl/worksheets/sheet3.xml"])).toContain("_xldudf_RISK_RUIN_PROB");
    expect(Object.keys(parts).filter((path) => /charts\/chart/.test(path))).toHaveLength(1);
  });

  test("a file that reads in two ways is settled by the user, and takes no sheet's place", async () => {
    await openLosses();
    await openFile(page, "fire.csv", 'Loss\n"1,250"\n"2,750"\n');
    await page.getByRole("button", { name: /A decimal comma/ }).click();
    await page.getByText("2 values read from fire (2)!A2:A3").waitFor();
    expect(await savedCells(page, "fire (2)")).toEqual([["Loss"], [1.25], [2.75]]);
    await openFile(page, "empty.csv", "\n");
    expect(await page.getByRole("alert").innerText()).toMatch(/empty.csv was not opened.*is empty/);
  });

  test("a dropped file in UTF-16, with a title, semicolons and decimal commas, gives its losses", async () => {
    const bytes = [
      ...Buffer.from("\ufeffSchäden;2024\r\nOrt;Höhe\r\nKöln;1.234,5\r\nUlm;20,25\r\nHof;7\r\n", "utf16le"),
    ];
    await page.evaluate((bytes) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], "feuer.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, bytes);
    await page.getByText("3 values read from feuer!B3:B5").waitFor();
    expect((await savedCells(page, "feuer"))[2]).toEqual(["Köln", 1234.5]);
  });

  test("a function is completed as it is typed; blanks are no zeros; an error's message can be read", async () => {
    const sheet = await newSheet();
    await enter(page, "A1", "2");
    await enter(page, "A3", "4");
    await goTo(page, "B1");
    await page.keyboard.type("=RISK.DIST_ME");
    await page.getByText("The mean of a distribution.").waitFor();
    await page.keyboard.press("Tab");
    // The completion is applied a moment later, and then the arguments are shown.
    await page.getByText("dist", { exact: true }).first().waitFor();
    await page.keyboard.insertText("A1:A30000)");
    // Univer looks for suggestions a moment after each change, and until then it gives Enter to its last list.
    await page.waitForTimeout(600);
    await page.keyboard.press("Enter");
    await enter(page, "C1", '=RISK.DIST_QUANTILE({0.5;2}, "exp(1)")');
    await enter(page, "E1", '=RISK.PREMIUM_ALLOCATE({"gamma(2, 1)";"exp(1)"}, 6, , "mean")');
    await enter(page, "D1", '=RISK.DIST_MEAN("gama(2, 1)")');
    await status()
      .getByText(/^D1 is #VALUE! .*gamma/)
      .waitFor();
    await enter(page, "D2", "=RISK.DIST_MEAN(gamma(2,1))");
    await status()
      .getByText(/^D2 is #.*quotes/)
      .waitFor();
    await goTo(page, "C2");
    await status()
      .getByText(/^C2 is #VALUE! p /)
      .waitFor();
    const [[, mean, median, , firstMean]] = await savedCells(page, sheet);
    expect([mean, median, firstMean]).toEqual([3, expect.closeTo(Math.LN2, 14), 2]);
  });

  longTest(
    "a change runs through a chain of spills, RAND() as an argument settles, and a spill can be copied",
    async () => {
      const sheet = await newSheet();
      const formulas = [
        "1",
        "={1;2}*A1",
        "=B2*{1;2}",
        "={1;2}*C2",
        "={1;2}*D2",
        "=RAND()",
        '=RISK.DIST_QUANTILE(F1, "uniform(0, 2)")',
      ];
      for (const [i, formula] of formulas.entries()) await enter(page, `${"ABCDEFG"[i]}1`, formula);
      await enter(page, "A1", "10");
      const [first] = await savedCells(page, sheet);
      expect(first).toEqual([10, 10, 20, 40, 80, first[5], expect.closeTo(2 * first[5], 12)]);
      await goTo(page, "E2");
      await page.keyboard.press("Control+c");
      await page.waitForFunction(async () => (await navigator.clipboard.readText()) === "160");
    },
  );

  test("a simulation streams, can be stopped and started again, and is cancelled when its cell is edited", async () => {
    const sheet = await newSheet();
    await openTab(page, "Simulations");
    await enter(page, "A2", '=RISK.RUIN_MC_ALGO3(100, "lomax(2, 1)", 0.1, 1000000000)');
    await page.getByRole("img", { name: /95% interval/ }).waitFor();
    await button(page, "Stop all").click();
    expect((await savedCells(page, sheet))[2].at(-1)).toBe("stopped");
    await goTo(page, "A2");
    for (const key of ["F2", "Enter"]) await page.keyboard.press(key);
    await button(page, "Stop").waitFor();
    await enter(page, "A2", "=1+1");
    await page.getByText("No simulation is running").waitFor();
    expect((await savedCells(page, sheet)).slice(1)).toEqual([[2]]);
  });

  test("the pane inserts beside the user's cells, never over them", async () => {
    const sheet = await newSheet();
    await enter(page, "A2", "2");
    await goTo(page, "A1");
    await openTab(page, "Functions");
    await page.getByRole("searchbox").fill("dist_summary");
    await shownPanel(page)
      .getByRole("button", { name: /^DIST_SUMMARY/ })
      .click();
    await button(page, "Insert example").click();
    await page.getByText("Inserted in C1.").waitFor();
    const [header, values] = await savedCells(page, sheet);
    expect([header[2], values[0]]).toEqual(["mean", 2]);
  });

  test("axe finds no violation, in light and dark, and F6 leads out of the grid", async () => {
    await openTab(page, /^Ruin$/);
    for (const theme of ["light", "dark"]) {
      await settled(page);
      expect(await page.locator("html").getAttribute("data-theme")).toBe(theme);
      expect(await accessibilityViolations(page)).toEqual([]);
      await button(page, "Dark theme").click();
    }
    await goTo(page, "A1");
    await page.keyboard.press("Control+F6");
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe("Ruin");
  });

  // After axe: Univer's context menu has unlabelled fields, and stays in the page once it has been opened.
  test("the chart follows its table when a row is inserted above it", async () => {
    await insertCurve();
    await openTab(page, "Ruin curve");
    await goTo(page, "A2");
    await page.locator("canvas[data-u-unit-id]").click({ button: "right", position: { x: 20, y: 56 } });
    await page.locator("button", { hasText: "rows above" }).click({ position: { x: 12, y: 12 } });
    const parts = unzipSync(await save(page));
    expect(strFromU8(parts[Object.keys(parts).find((path) => /charts\/chart/.test(path))])).toContain("$B$23:$B$73");
  });
});
