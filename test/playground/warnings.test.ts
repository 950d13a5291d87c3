import { describeInBrowser, openSite } from "../support/browser";
import { accessibilityViolations, button, newPage, openTab, settled, shownPanel } from "../support/pages";
import { enter, goTo, started } from "../support/playground";
import { longTest } from "../support/long";

describeInBrowser("warnings in the playground", () => {
  let site, page, faults;

  /** Whether the grid shows the colour of a mark. */
  const isMarked = async () => {
    await settled(page);
    return page.locator("canvas[data-u-unit-id]").evaluate((canvas) => {
      const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      return new Uint32Array(data.buffer).includes(0xff0070e0);
    });
  };

  beforeAll(async () => {
    site = await openSite();
    ({ page, faults } = await newPage(site));
    // Each result of 0.0625 comes from its worker with a warning, as a rounded one does.
    await page.addInitScript(() => {
      const { get } = Object.getOwnPropertyDescriptor(MessageEvent.prototype, "data");
      Object.defineProperty(MessageEvent.prototype, "data", {
        get() {
          const data = get.call(this);
          if (data?.result?.value?.[0][0] === 0.0625) data.result.warnings = ["Three digits are right."];
          return data;
        },
      });
    });
    await page.goto(`${site.url}playground.html`);
    await started(page);
    await button(page, "Add a sheet").click();
  });
  afterEach(() => expect(faults).toEqual([]));
  afterAll(() => site?.close());

  test("a number typed below a range marks the formula, which says why when it is selected", async () => {
    for (const [address, text] of [
      ["A1", "2"],
      ["A2", "4"],
      ["C1", "=RISK.DIST_MEAN(A1:A2)"],
    ])
      await enter(page, address, text);
    expect(await isMarked()).toBe(false);
    await enter(page, "A3", "9");
    expect(await isMarked()).toBe(true);
    await goTo(page, "C1");
    await page.getByText(/^RISK.DIST_MEAN: dist reads A1:A2, but the numbers continue in A3/).waitFor();
    await page
      .locator(".pg-status")
      .getByText(/^C1 has a warning/)
      .waitFor();
    await enter(page, "C1", "=RISK.DIST_MEAN(A1:A3)");
    expect(await isMarked()).toBe(false);
  });

  longTest("the pane's check lists the slips of all sheets, and goes to their cells", async () => {
    await enter(page, "E1", "2024-03-01");
    await enter(page, "E2", "2024-03-09");
    await enter(page, "C2", "=RISK.DIST_MEAN(E:E)");
    await enter(page, "C300", '=RISK.LUNDBERG_R(exp(1), 0.1, RISK.DIST("poisson", 3))');
    await enter(page, "C3", '=SUMSQ(RISK.DIST_SF(RISK.DIST_MEAN("exp(16)"), "exp(1)"))');
    await button(page, "Add a sheet").click();
    await settled(page);
    await openTab(page, "Check");
    await shownPanel(page)
      .getByRole("button", { name: /!C3 .*RISK.DIST_MEAN: Three digits/ })
      .waitFor();
    await shownPanel(page)
      .getByText(/^3 cells with warnings/)
      .waitFor();
    await shownPanel(page)
      .getByRole("button", { name: /!C2 .*dates/ })
      .waitFor();
    await shownPanel(page)
      .getByRole("button", { name: /!C300.*quotes.*waiting/ })
      .click();
    await page
      .locator(".pg-status")
      .getByText(/^C300 has a warning/)
      .waitFor();
    expect(await isMarked()).toBe(true);
    expect((await accessibilityViolations(page)).filter((violation) => violation.includes("rk-"))).toEqual([]);
  });
});
