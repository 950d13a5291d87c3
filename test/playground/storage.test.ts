import { readFileSync } from "node:fs";
import { readStored, writeStored } from "../../src/playground/storage/stored-form";
import { readWorkbook } from "../../src/workbook/read";
import { describeInBrowser, openSite } from "../support/browser";
import { button, newPage, settled } from "../support/pages";
import {
  answer,
  downloadBy,
  enter,
  goTo,
  openFile,
  save,
  savedCells,
  shown,
  started,
  workbooksButton,
} from "../support/playground";
import { longTest } from "../support/long";

test("the stored form has a version, and what is newer or damaged is refused", () => {
  const workbook = { sheetOrder: ["a"], sheets: { a: { name: "A" } } };
  expect(readStored(writeStored(workbook))).toEqual(workbook);
  expect(() => readStored(JSON.stringify({ version: 3, workbook }))).toThrow("newer");
  for (const damaged of ["{", "null", 7, writeStored({ ...workbook, sheets: {} })])
    expect(() => readStored(damaged)).toThrow("damaged");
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
    // What the first release stored is put in place from another page of the site.
    const { indexedDB: records, localStorage: items } = JSON.parse(
      readFileSync("test/samples/format-1/store.json", "utf8"),
    );
    await page.goto(`${site.url}index.html`);
    await page.evaluate(
      ([records, items]) =>
        new Promise((resolve) => {
          Object.assign(localStorage, items);
          const opening = indexedDB.open("ruinkit");
          opening.onupgradeneeded = () => {
            const store = opening.result.createObjectStore("work");
            for (const [key, value] of Object.entries(records)) store.put(value, key);
          };
          opening.onsuccess = () => resolve(opening.result.close());
        }),
      [records, items],
    );
    await page.goto(`${site.url}playground.html`);
    await shown(page, "My workbook");
  });
  afterEach(() => expect(faults).toEqual([]));
  afterAll(() => site?.close());

  test("the work of the first release opens whole: every cell of the file that it saved, and what that left out", async () => {
    await page.getByText("3 values read from fire!C2:C5").waitFor();
    expect(await page.getByLabel("Loading θ", { exact: true }).inputValue()).toBe("0.3");
    const [before, now] = [readFileSync("test/samples/format-1/saved.xlsx"), await save(page)].map(
      (file) => readWorkbook(file).workbook,
    );
    const contents = ({ sheets }) =>
      sheets.map(({ name, rows, charts }) => ({
        name,
        charts,
        cells: rows.flatMap((cells = [], i) =>
          cells.flatMap(({ value, formula, style } = {}, j) =>
            (value ?? formula) === undefined ? [] : [[i, j, value, formula, { ...style, borders: undefined }]],
          ),
        ),
      }));
    expect(contents(now)).toEqual(contents(before));
    const fire = now.sheets[1];
    expect([now.active, fire.merges, fire.rows[7][0].style.borders.top.line]).toEqual([4, ["A8:C8"], "thin"]);
    expect([fire.rows[0][4].stored, fire.rows[4][6].stored]).toEqual([[[1], [expect.closeTo(1 / 3, 12)]], [[12]]]);
  });

  longTest("a finished simulation is not run again after a reload", async () => {
    await page.addInitScript(() => {
      const { postMessage } = Worker.prototype;
      window.requests = [];
      Worker.prototype.postMessage = function (request) {
        window.requests.push(JSON.stringify(request));
        postMessage.call(this, request);
      };
    });
    const before = await savedCells(page, "Premiums");
    await page.reload();
    await started(page);
    expect(await savedCells(page, "Premiums")).toEqual(before);
    const requests = String(await page.evaluate("requests"));
    // The pane's own calls are made again.
    expect([requests.includes("RUIN_CAPITAL"), requests.includes("RUIN_MC_EXPERIENCE")]).toEqual([true, false]);
  });

  longTest("workbooks are started, named, changed between and deleted, each with its own cells and pane", async () => {
    await workbooksButton(page).click();
    await answer(page, "New workbook").click();
    await shown(page, "New workbook");
    expect(await page.getByLabel("Loading θ", { exact: true }).inputValue()).toBe("0.1");
    await enter(page, "A1", "7");
    await workbooksButton(page).click();
    await page.getByLabel("Name of this workbook").fill("Week <1>");
    await answer(page, "Rename").click();
    await shown(page, "Week <1>");
    await page.reload();
    await shown(page, "Week <1>");
    expect(await savedCells(page)).toEqual([[7]]);
    await workbooksButton(page).click();
    await answer(page, "Delete").click();
    await answer(page, "Delete it from this browser").click();
    await shown(page, "My workbook");
    expect(await page.getByLabel("Loading θ", { exact: true }).inputValue()).toBe("0.3");
    expect(await inStore((store) => store.getAllKeys())).toEqual(["current", "results of current", "revision"]);
  });

  test("cells, spills, names and the pane's settings survive a reload", async () => {
    await openFile(page, "motor.csv", "Loss\n1\n2\n6\n");
    await page.getByText("3 values read from motor").waitFor();
    await page.getByLabel("Loading θ", { exact: true }).fill("0.4");
    await goTo(page, "A1:A4");
    await goTo(page, "Motor_losses");
    await enter(page, "C1", "=RISK.DIST_SF({1;2}, Motor_losses)");
    await settled(page);
    await page.reload();
    await started(page);
    await page.getByText("3 values read from motor!A2:A4").waitFor();
    expect(await page.getByLabel("Loading θ", { exact: true }).inputValue()).toBe("0.4");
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
    await workbooksButton(page).click();
    await answer(page, "New workbook").click();
    await page.getByText("Its latest changes could not be stored").waitFor();
    await answer(page, "Cancel").click();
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
    expect(String(await downloadBy(page, button(page, "Download it and start afresh")))).toBe('{"version":99}');
    await page.getByText("Stored in this browser").waitFor();
    expect(await inStore((store) => store.getAll())).toContain('{"version":99}');
  });
});
