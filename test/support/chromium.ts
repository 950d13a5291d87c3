// For tests and benchmarks that drive the built site in Chrome, Edge or Chromium.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { serveSite } from "../../src/hosting/server";
import { builtSite } from "../../src/hosting/site";

const { env } = process;

function findBrowser(): string | undefined {
  if (env.RUINKIT_BROWSER) return env.RUINKIT_BROWSER;
  const commands = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
  const mac = ["Google Chrome", "Microsoft Edge", "Chromium"];
  const windows = ["Google/Chrome/Application/chrome.exe", "Microsoft/Edge/Application/msedge.exe"];
  const programs = [env.PROGRAMFILES, env["PROGRAMFILES(X86)"], env.LOCALAPPDATA].flatMap((path) => path ?? []);
  return [
    ...(env.PATH ?? "").split(delimiter).flatMap((folder) => commands.map((command) => join(folder, command))),
    ...mac.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...programs.flatMap((folder) => windows.map((program) => join(folder, program))),
  ].find((path) => existsSync(path));
}

export const browserPath = findBrowser();
export const NO_BROWSER = "no Chrome, Edge or Chromium was found; install one, or give its path in RUINKIT_BROWSER";

/**
 * The first four are pages of the browser's own, which cost each new window 1.3 s of processor time. This list takes the
 * place of Playwright's, so the others are taken from that.
 */
const UNWANTED_FEATURES = [
  "WebUIOmniboxPopup",
  "WebUIOmniboxAimPopup",
  "WebUIOmniboxFullPopup",
  "PreloadTopChromeWebUI",
  "AvoidUnnecessaryBeforeUnloadCheckSync",
  "DestroyProfileOnBrowserClose",
  "HttpsUpgrades",
  "MediaRouter",
  "OptimizationHints",
  "PaintHolding",
  "ThirdPartyStoragePartitioning",
];

/** A headless browser that can resolve no name but localhost. */
export function launchBrowser(): Promise<Browser> {
  if (!browserPath) throw new Error(NO_BROWSER);
  // Without a graphics card, emulating one is slower than drawing directly.
  const args = ["--disable-gpu", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1"];
  return chromium.launch({ executablePath: browserPath, args: [...args, `--disable-features=${UNWANTED_FEATURES}`] });
}

/** Serves dist/web on a free loopback port and starts a browser. `url` ends in a slash. */
export async function openSite(
  folder = builtSite(),
): Promise<{ browser: Browser; url: string; close(): Promise<unknown> }> {
  const browser = await launchBrowser();
  const server = await serveSite(folder, 0);
  const close = (): Promise<unknown> => Promise.all([browser.close(), server.close()]);
  return { browser, url: `http://localhost:${server.port}/`, close };
}
