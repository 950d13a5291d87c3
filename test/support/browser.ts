import { browserPath, NO_BROWSER } from "./chromium";

export { openSite } from "./chromium";

/** `describe`, where there is a browser. Without one the tests are skipped, which under CI is a failure. */
export function describeInBrowser(name, tests) {
  if (browserPath) return describe(name, tests);
  if (process.env.CI) {
    return test(name, () => {
      throw new Error(NO_BROWSER);
    });
  }
  process.stderr.write(`Skipped "${name}": ${NO_BROWSER}.\n`);
  return describe.skip(name, tests);
}
