import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { builtSite } from "../../src/hosting/site";
import { describeInBrowser, openSite } from "../support/browser";
import { accessibilityViolations, newPage } from "../support/pages";

const PAGES = new Map(
  ["index.html", ...readdirSync(join(builtSite(), "help"), { recursive: true }).map((file) => join("help", file))]
    .filter((file) => file.endsWith(".html"))
    .map((file) => [file, readFileSync(join(builtSite(), file), "utf8")]),
);

test("every link, picture and script of the help site leads to a file of the site, and to a heading there", () => {
  const broken = [...PAGES].flatMap(([page, html]) =>
    [...html.matchAll(/ (?:href="(?!https?:)|src=")([^"#]*)#?([^"]*)"/g)].flatMap(([link, file, anchor]) => {
      const target = join(dirname(page), file);
      const found = anchor ? PAGES.get(target)?.includes(` id="${anchor}"`) : existsSync(join(builtSite(), target));
      return found ? [] : page + link;
    }),
  );
  expect(broken).toEqual([]);
});

test("no mathematics is left as it was typed", () => {
  const isRaw = (html) => /\$\$|\\[a-z]{2}/.test(html.replace(/<code[^]*?<\/code>/g, ""));
  expect([...PAGES.keys()].filter((page) => isRaw(PAGES.get(page)))).toEqual([]);
});

describeInBrowser("the help site", () => {
  let site, page, faults;
  beforeAll(async () => {
    site = await openSite();
    ({ page, faults } = await newPage(site, { allowed: [pathToFileURL(builtSite()).href] }));
  });
  afterEach(async () => expect([...faults, ...(await accessibilityViolations(page))]).toEqual([]));
  afterAll(() => site?.close());

  async function find(query, from = site.url) {
    await page.goto(from);
    await page.getByRole("searchbox").fill(query);
    return page.locator("#found a");
  }

  test("a search leads to a law", async () => {
    await (await find("splice")).first().click();
    expect(await page.locator(":target + p + pre").innerText()).toContain("splice(body, tail, threshold, weight)");
  });

  test("a function's page shows the result of its example", async () => {
    await find("ruin_prob");
    await page.keyboard.press("Enter");
    // ψ(100) for lomax(2, 1) claims and a loading of 0.1.
    await page.getByRole("cell", { name: "0.164859" }).waitFor();
  });

  test("a word of the trade finds a function, and a section of the page that is open", async () => {
    const links = await find("attachment point", `${site.url}help/reference/glossary.html`);
    expect(await links.first().innerText()).toBe("REINS_XL");
    expect(await accessibilityViolations(page)).toEqual([]);
    await links.getByText("Glossary › Priority").click();
    await page.getByRole("heading", { name: "Priority, attachment point" }).waitFor();
  });

  test("on a phone the search box can be read, and long addresses do not widen a page", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await page.goto(`${site.url}help/getting-started.html`);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    expect((await page.getByRole("searchbox").boundingBox()).width).toBeGreaterThan(250);
    await page.setViewportSize({ width: 1280, height: 800 });
  });

  test("the search works on pages that are opened from a disk", async () => {
    await (await find("VaR", pathToFileURL(join(builtSite(), "index.html")).href)).first().click();
    await page.getByRole("heading", { name: "RISK.DIST_QUANTILE" }).waitFor();
  });
});
