import { withFreeNames } from "../../src/playground/files/rename";
import { readStored, writeStored } from "../../src/playground/storage/stored-form";
import { describeInBrowser, openSite } from "../support/browser";
import { button, newPage, settled } from "../support/pages";
import { downloadBy, enter, openFile, savedCells, started } from "../support/playground";

test("the stored form has a version, and what is newer or damaged is refused", () => {
  const workbook = { sheetOrder: ["a"], sheets: { a: { name: "A" } } };
  expect(readStored(writeStored(workbook))).toEqual(workbook);
  expect(() => readStored(JSON.stringify({ version: 2, workbook }))).toThrow("newer");
  for (const damaged of ["{", "null", 7, writeStored({ ...workbook, sheets: {} })])
    expect(() => readStored(damaged)).toThrow("damaged");
});

test("an example whose sheet name is taken refers to its own sheet, and its quoted text is left alone", () => {
  const sheets = [
    { name: "Data", rows: [] },
    { name: "Price", rows: [[{ formula: `=Data!A1&'Data'!A2&"Data!"&Price!B1` }]] },
  ];
  const [data, price] = withFreeNames(sheets, ["data"]);
  expect([data.name, price.rows[0][0].formula]).toEqual(["Data (2)", `='Data (2)'!A1&'Data (2)'!A2&"Data!"&Price!B1`]);
});

describeInBrowser("the playground's storage", () => {
  let site, page, faults;
  /** Runs `use` on the page's object store, as another tab or another version would. */
  const inStore = (use) =>
    page.evaluate(`new Promise((resolve) => (indexedDB.open("ruinkit").onsuccess = ({ target }) => {
      const transaction = target.result.transaction("work", "readwrite");
      const request = (${use})(transaction.objectStore("work"));
      transaction.oncomplete = () => resolve(request.result);
    }))`);

  beforeAll(async () => {
    site = await openSite();
    ({ page, faults } = await newPage(site));
    page.on("dialog", (dialog) => dialog.accept());
    await page.goto(`${site.url}playground.html`);
    await started(page);
  });
  afterEach(() => expect(faults).toEqual([]));
  afterAll(() => site?.close());

  test("cells, spills and the pane's settings survive a reload", async () => {
    await openFile(page, "motor.csv", "Loss\n1\n2\n6\n");
    await page.getByText("3 values read").waitFor();
    await page.getByLabel("Loading θ", { exact: true }).fill("0.3");
    await enter(page, "C1", "=RISK.DIST_SF({1;2}, A1:A4)");
    await settled(page);
    await page.reload();
    await started(page);
    await page.getByText("3 values read from motor!A2:A4").waitFor();
    expect(await page.getByLabel("Loading θ", { exact: true }).inputValue()).toBe("0.3");
    expect((await savedCells(page, "motor")).map((row) => row[2])).toEqual([
      expect.closeTo(2 / 3),
      expect.closeTo(1 / 3),
      null,
      null,
    ]);
  });

  test("full storage is reported, until there is room again", async () => {
    await page.evaluate(() => {
      const { put } = IDBObjectStore.prototype;
      IDBObjectStore.prototype.put = function () {
        IDBObjectStore.prototype.put = put;
        Object.defineProperty(this.transaction, "error", { value: new DOMException("", "QuotaExceededError") });
        queueMicrotask(() => this.transaction.abort());
      };
    });
    await enter(page, "E1", "1");
    await page.getByText("The browser’s storage is full").waitFor();
    await enter(page, "E2", "2");
    await page.getByText("Stored in this browser").waitFor();
    expect(await page.getByRole("alert").count()).toBe(0);
  });

  test("another tab's work is not written over unless the user says so", async () => {
    await inStore((store) => (store.put("theirs", "current"), store.put(1000, "revision")));
    await enter(page, "E3", "3");
    await page.getByText("Another tab has stored").waitFor();
    expect(await inStore((store) => store.get("current"))).toBe("theirs");
    await button(page, "Store this tab’s work instead").click();
    await page.getByText("Stored in this browser").waitFor();
    expect(await inStore((store) => store.getAll())).toContain("theirs");
  });

  test("work that cannot be read is kept, and handed to the user", async () => {
    await inStore((store) => store.put('{"version":99}', "current"));
    await page.reload();
    await started(page);
    await page.getByText("a newer ruinkit stored it").waitFor();
    await enter(page, "E1", "1");
    await page.getByText("Not stored", { exact: false }).first().waitFor();
    expect(await inStore((store) => store.get("current"))).toBe('{"version":99}');
    expect(String(await downloadBy(page, "Download it and start afresh"))).toBe('{"version":99}');
    await page.getByText("Stored in this browser").waitFor();
    expect(await inStore((store) => store.getAll())).toContain('{"version":99}');
  });
});
