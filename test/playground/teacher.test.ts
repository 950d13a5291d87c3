// A teacher's way through the playground: opening, changing, saving and handing out workbooks.
import { readFileSync } from "node:fs";
import fc from "fast-check";
import { strToU8, unzipSync, zipSync } from "fflate";
import { EXAMPLES } from "../../examples/workbooks";
import { sheet } from "../../src/workbook/layout";
import { readWorkbook } from "../../src/workbook/read";
import { mapCells } from "../../src/workbook/workbook";
import { writeXlsx } from "../../src/workbook/xlsx";
import { describeInBrowser, openSite } from "../support/browser";
import { IS_LONG_RUN, longTest } from "../support/long";
import { accessibilityViolations, button, figure, newPage, settled } from "../support/pages";
import { answer, enter, goTo, openFile, openWorkbook, save, shown, started } from "../support/playground";
import { anyWorkbook } from "../workbook/any-workbook";
import { exampleFile, formulasOf, partsOf, valuesAt } from "../workbook/files";

describeInBrowser("a teacher in the playground", () => {
  let site, page, faults, firstVisit;
  const saved = async (kind) => readWorkbook(await save(page, kind)).workbook;
  /** The texts that the grid has painted, which no file can tell. */
  const painted = async () => (await settled(page), page.evaluate("[...painted]"));

  /** Gives the bytes that were transferred. */
  const visit = async () => {
    await page.goto(`${site.url}playground.html`);
    await started(page);
    return page.evaluate(() =>
      performance.getEntriesByType("resource").reduce((sum, { transferSize }) => sum + transferSize, 0),
    );
  };

  beforeAll(async () => {
    site = await openSite();
    ({ page, faults } = await newPage(site, {
      viewport: { width: 1440, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
    }));
    await page.addInitScript(() => {
      const { fillText } = CanvasRenderingContext2D.prototype;
      window.painted = new Set();
      CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
        window.painted.add(text);
        fillText.call(this, text, ...place);
      };
    });
    firstVisit = await visit();
  });
  afterEach(() => expect(faults).toEqual([]));
  afterAll(() => site?.close());

  test("the page shows progress before its script has come, which comes compressed, and from the cache the next time", async () => {
    const html = await (await fetch(`${site.url}playground.html`)).text();
    expect(html).toMatch(/<body>.*<progress/s);
    expect(html).not.toMatch(/<script(?! defer)/);
    // 2.5 MB take 2 s at 10 Mbit/s.
    expect(firstVisit).toBeLessThan(2_500_000);
    expect(await visit()).toBeLessThan(5000);
  });

  test("the Start sheet and the pane follow each other, and a number is rounded to fit its cell", async () => {
    await enter(page, "B5", "0.25");
    await page.getByLabel("Capital u", { exact: true }).fill("20000");
    const [, loading, capital, , ruin] = valuesAt(await saved(), "Start", "B4:B8");
    expect([loading, capital, await figure(page, "Ruin probability")]).toEqual([0.25, 20_000, ruin.toFixed(4)]);
    await enter(page, "D4", "=1/3");
    await enter(page, "D5", "=-10000/3");
    expect(await painted()).toEqual(
      expect.arrayContaining([expect.stringMatching(/^0\.3{6,}$/), expect.stringMatching(/^-3333\.3{3,}$/)]),
    );
  });

  test("=ruin completes, and semicolons may stand between arguments", async () => {
    await goTo(page, "D7");
    await page.keyboard.type("=ruin");
    await page.getByText(/^The probability that the reserve ever falls/).waitFor();
    await page.keyboard.press("Escape");
    await page.keyboard.press("Escape");
    await enter(page, "D8", '=RISK.RUIN_PROB(10; "exp(1)"; 0,25)');
    expect(valuesAt(await saved(), "Start", "D8")).toEqual([expect.closeTo(Math.exp(-2) / 1.25, 9)]);
  });

  longTest(
    "a CSV file's dates are dates, its rows can be sorted, and a chart can be made of them and undone",
    async () => {
      await openFile(
        page,
        "motor.csv",
        "Size,Share,Reported\n1000,0.0001,01/03/2024\n1,1,02/03/2024\n30,0.01,03/03/2024\n",
      );
      await answer(page, "The day comes first").click();
      await page.getByText(/values read from motor![AB]/).waitFor();
      await goTo(page, "A2:C4");
      await page.locator("canvas[data-u-unit-id]").click({ button: "right", position: { x: 80, y: 56 } });
      await page.getByRole("button", { name: "Sort", exact: true }).last().hover();
      await page.getByText("Ascending", { exact: true }).click();
      await goTo(page, "A1:B4");
      await button(page, "Chart").click();
      await page.getByLabel("Title", { exact: true }).fill("Tail <1>");
      await answer(page, "Insert").click();
      await page.getByRole("img", { name: /^Tail <1>/ }).waitFor();
      const [, { rows, charts }] = (await saved()).sheets;
      expect(rows.slice(1).map(([size, , date]) => [size.value, date.value, date.style.format])).toEqual(
        [
          [1, 45353],
          [30, 45354],
          [1000, 45352],
        ].map((row) => [...row, "yyyy-mm-dd"]),
      );
      expect(charts).toMatchObject([
        { x: { title: "Size", log: true }, y: { log: true }, series: [{ x: "A2:A4", y: "B2:B4" }] },
      ]);
      await goTo(page, "A1");
      await page.keyboard.press("Control+z");
      await page.getByRole("img", { name: /^Tail <1>/ }).waitFor({ state: "detached" });
    },
  );

  test("spills, names, tables, array constants and IF mean what they do in Excel, also after an edit", async () => {
    const results = {
      "=A1*{1;2}": 3,
      "=SUM(B1#)": 6,
      "=SUM(-Spill)": -6,
      "=A1#": "#REF!",
      "=-Three^2*Three": 27,
      "=SUM(T[y])": 35,
      "=SUM(T[z])": "#REF!",
      '=INDEX({"a,b";"c"},1)': "a,b",
      "=RISK.DIST_MEAN(IF(A1, B1#, 0))": 2,
      "=RISK.DIST_MEAN(IF(1>2, 0, B1:B2))": 1.5,
      "=RISK.DIST_MEAN(IF(A7:A8, B7:B8, 0))": 15,
      "=RISK.DIST_MEAN(IFERROR(1/0, B1#))": 2,
      '=IF(A1>1, "skipped", RISK.RUIN_MC_ALGO3(100, "lomax(2, 1)", 0.1, 1E9))': "skipped",
    };
    const cells = {
      A1: [2, "=SEQUENCE(A1)"],
      D1: Object.keys(results),
      A6: [
        ["x", "y"],
        [1, 10],
        [2, 20],
      ],
    };
    const names = [
      { name: "Three", formula: "=1+2" },
      { name: "Spill", formula: "=S!$B$1#" },
    ];
    const sheets = [sheet("S", { cells, tables: [{ name: "T", range: "A6:B8", columns: ["x", "y"] }] })];
    await openWorkbook(page, "syntax", writeXlsx({ title: "", sheets, names }));
    for (const [address, text] of [
      ["A1", "3"],
      ["B9", "5"],
      ["B6", "Paid"],
    ])
      await enter(page, address, text);
    const file = await saved();
    expect(valuesAt(file, "S", "D1:P1").map((value) => value.error ?? value)).toEqual(Object.values(results));
    expect([file.sheets[0].rows[0][8].formula, file.sheets[0].tables[0].range]).toEqual(["=SUM(T[Paid])", "A6:B9"]);
  });

  test.each(fc.sample(anyWorkbook(3), { seed: 2, numRuns: IS_LONG_RUN ? 3 : 1 }).map((workbook, i) => [i, workbook]))(
    "opening and saving random workbook %d loses nothing",
    async (i, workbook) => {
      await openWorkbook(page, `random ${i}`, writeXlsx(workbook));
      expect(await saved()).toEqual({ ...workbook, title: `random ${i}` });
    },
  );

  test("what cannot be kept is named first, and a result that differs from the file's is named after", async () => {
    const parts = unzipSync(
      writeXlsx({ title: "", sheets: [{ name: "S", rows: [[{ formula: "=1+1", stored: [[3]] }]] }] }),
    );
    const xml = Buffer.from(parts["xl/worksheets/sheet1.xml"]).toString();
    parts["xl/worksheets/sheet1.xml"] = strToU8(xml.replace("</sheetData>", "$&<conditionalFormatting/>"));
    await openFile(page, "rich.xlsx", zipSync(parts));
    await page.getByRole("dialog").getByText("conditional formats (S)").waitFor();
    expect((await accessibilityViolations(page)).filter((violation) => /pg-|rk-/.test(violation))).toEqual([]);
    await answer(page, "Open it without them").click();
    await page.getByText("not the one stored in the file for S!A1.").waitFor();
  });

  test("a workbook that LibreOffice saved without the add-in gets its values back", async () => {
    await openWorkbook(page, "libreoffice", readFileSync("test/samples/resaved/libreoffice.xlsx"));
    // The mean of 10, 20 and 60, and the share of them above 15.
    expect(valuesAt(await saved(), "Model", "B3:B4")).toEqual([expect.closeTo(30, 9), expect.closeTo(2 / 3, 9)]);
  });

  test.each(IS_LONG_RUN ? EXAMPLES : EXAMPLES.slice(-2))(
    "$id.xlsx opens whole, computes its own values, and is saved as it was or as values",
    async ({ id }) => {
      const { workbook } = readWorkbook(exampleFile(id));
      await openWorkbook(page, id, exampleFile(id));
      const close = (cell) => {
        if (typeof cell === "number") return expect.closeTo(cell, 8 - Math.log10(Math.abs(cell) + 1e-3));
        return typeof cell === "string" && /\d{9}/.test(cell) ? expect.stringContaining(cell.split(/\d/)[0]) : cell;
      };
      const nearly = (cell) => (cell.stored ? { ...cell, stored: cell.stored.map((row) => row.map(close)) } : cell);
      expect(await saved()).toEqual({
        ...workbook,
        title: id,
        sheets: workbook.sheets.map((one) => mapCells(one, nearly)),
      });
      const values = await saved("With values only");
      expect(formulasOf(values)).toEqual([]);
      for (const { name, charts } of workbook.sheets) {
        const filled = (book) => valuesAt(book, name, "A1:Z60").filter((value) => (value ?? "") !== "");
        expect(filled(values)).toEqual(filled(workbook).map(close));
        expect(values.sheets.find((one) => one.name === name).charts).toEqual(charts);
      }
      expect((await painted()).filter((text) => /\d{13}|^##/.test(text) && !text.includes("e+"))).toEqual([]);
    },
  );

  longTest(
    "losses in millions that are pasted into the pricing workbook, past the end of its table, are all priced",
    async () => {
      const losses = Array.from({ length: 1200 }, (_, i) => Number(((1201 / (i + 1)) ** 0.4).toFixed(6)));
      await button(page, "Examples").click();
      await answer(page, "From losses to price").click();
      await shown(page, "From losses to price");
      await goTo(page, "Losses!B2");
      await page.evaluate((text) => navigator.clipboard.writeText(text), losses.join("\n"));
      await page.keyboard.press("Control+v");
      await settled(page);
      for (const [address, text] of [
        ["Pricing!B16", "5"],
        ["Pricing!B17", "10"],
        ["Pricing!B5", "5"],
      ])
        await enter(page, address, text);
      const file = await saved();
      const paid = losses.reduce((sum, loss) => sum + Math.min(Math.max(loss - 5, 0), 10), 0);
      expect([...valuesAt(file, "Pricing", "B4"), ...valuesAt(file, "Pricing", "B22")]).toEqual([
        1200,
        expect.closeTo(paid / 5, 8),
      ]);
    },
  );

  test("the exercises are tried, handed out without solutions or answers, and opened by a student", async () => {
    await button(page, "Examples").click();
    await answer(page, "Classroom exercises").click();
    await shown(page, "Classroom exercises");
    await enter(page, "B9", "1/5");
    await enter(page, "B29", "x <= y");
    await enter(page, "B10", "0.5");
    const tried = await saved();
    expect(["C9", "C29", "C10"].flatMap((cell) => valuesAt(tried, "Exercises", cell))).toEqual([
      "right",
      "right",
      "not yet",
    ]);
    const handOut = await save(page, "To hand out");
    expect(Object.values(partsOf(handOut)).join()).not.toMatch(/Solutions|_xldudf|x &lt;= y|not yet/);
    await openWorkbook(page, "homework", handOut);
    await enter(page, "B4", "20261234");
    // The remainders by 11 and 13 are 4 and 6.
    expect(valuesAt(await saved(), "Exercises", "A8")[0]).toMatch(/μ = 1.4 .* θ = 0.31\./);
  });
});
