// For tests that use the pane and the playground as a user does.
import { readFileSync } from "node:fs";

const AXE = readFileSync(require.resolve("axe-core/axe.min.js"), "utf8");

/** A page in a browser profile of its own. `faults` collects uncaught errors, and requests to anything but the site. */
export async function newPage(site, options = {}) {
  const context = await site.browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  context.setDefaultTimeout(40_000);
  const faults = [];
  const allowed = [site.url, `blob:${site.url}`, "data:", ...(options.allowed ?? [])];
  context.on(
    "request",
    (request) => allowed.some((start) => request.url().startsWith(start)) || faults.push(request.url()),
  );
  context.on("weberror", (failure) => faults.push(failure.error().stack));
  return { page: await context.newPage(), faults };
}

export async function accessibilityViolations(page) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(AXE);
  const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

/** Waits until the page has been computing and storing nothing for a moment. */
export function settled(page) {
  return page.evaluate(async () => {
    for (let quiet = 0; quiet < 6;) {
      await new Promise((resolve) => setTimeout(resolve, 50));
      const state = document.querySelector(".pg-state")?.textContent ?? "";
      quiet = state.includes("…") || document.querySelector("[aria-busy=true]") ? 0 : quiet + 1;
    }
  });
}

/** A step that several tests need: the first to ask for it takes it, so that each can run alone. */
export function once(step) {
  let taken;
  return () => (taken ??= step());
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const openTab = (page, name) => page.getByRole("tab", { name }).click();
export const shownPanel = (page) => page.locator(".rk-panel:not([hidden])");

/** One of the pane's key figures. */
export async function figure(page, label) {
  await settled(page);
  return shownPanel(page).locator(`dt:text-is("${label}") + dd`).innerText();
}
