// Screenshots of the built site for the guides.
import type { Page } from "playwright-core";
import { openSite } from "../../test/support/chromium";
import { entriesOf } from "./sheet";

async function screenshot(path: string, height: number, prepare?: (page: Page) => Promise<void>): Promise<Buffer> {
  const site = await openSite("dist/web");
  try {
    const page = await site.browser.newPage({ viewport: { width: 1100, height } });
    page.setDefaultTimeout(120_000);
    await page.goto(site.url + path);
    await prepare?.(page);
    return await page.screenshot();
  } finally {
    await site.close();
  }
}

async function select(page: Page, address: string): Promise<void> {
  await page.getByLabel("Go to cell").fill(address);
  await page.getByLabel("Go to cell").press("Enter");
  await page.locator('[data-u-comp="editor"]:focus').waitFor({ state: "attached" });
}

/** Takes the steps of the guide to teaching. */
async function drawLecture(page: Page): Promise<void> {
  const press = (name: string | RegExp): Promise<void> => page.getByRole("button", { name, exact: true }).click();
  const stored = (): Promise<void> => page.getByText(/^Ready · Stored/).waitFor();
  await press(/^Workbooks:/);
  await press("New workbook");
  await page.getByRole("tab", { name: "Sheet1" }).waitFor();
  await stored();
  for (const { address, typed } of entriesOf("docs/guides/teaching.md")) {
    await select(page, address);
    await page.keyboard.type(typed[0]);
    await page.keyboard.insertText(typed.slice(1));
    await page.keyboard.press("Enter");
  }
  await stored();
  await select(page, "C5:F16");
  await press("Chart");
  await page.getByLabel("Logarithmic y").check();
  await press("Insert");
  await press(/task pane/i);
  await select(page, "C1");
  for (const key of ["ArrowRight", ...Array<string>(5).fill("ArrowDown")]) await page.keyboard.press(key);
  // The chart is redrawn after the grid has changed its width.
  await page.waitForTimeout(3000);
}

export const lectureSheet = (): Promise<Buffer> => screenshot("playground.html", 680, drawLecture);
export const frontPage = (): Promise<Buffer> => screenshot("", 520);
