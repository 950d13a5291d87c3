// The playground, driven by mouse and keyboard. Its cells are painted on a canvas, so they are read from a saved file.
import { readFileSync } from "node:fs";
import { readSheetFile } from "../../src/files/read";
import { button, settled } from "./pages";

export async function started(page) {
  await page.locator("canvas[data-u-unit-id]").waitFor();
  await page.locator(".pg-state").waitFor();
  await settled(page);
}

export async function goTo(page, address) {
  const box = page.getByLabel("Go to cell");
  await box.fill(address);
  await box.press("Enter");
  await page.waitForFunction(() => document.activeElement.dataset.uComp === "editor");
}

export async function enter(page, address, text) {
  await goTo(page, address);
  await page.keyboard.type(text[0]);
  await page.keyboard.insertText(text.slice(1));
  await page.keyboard.press("Enter");
}

export async function openFile(page, name, content) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "Open your losses").click()]);
  await chooser.setFiles({ name, mimeType: "", buffer: Buffer.from(content) });
}

export async function downloadBy(page, name) {
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, name).click()]);
  return readFileSync(await download.path());
}

export async function save(page) {
  await settled(page);
  return downloadBy(page, "Save for Excel");
}

export const savedCells = async (page, worksheet) => readSheetFile(await save(page), { worksheet });
