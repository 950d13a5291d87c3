// Loads the add-in into Excel for Windows or Mac.
import { execFile } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { promisify } from "node:util";
import { builtSite, readSiteFile } from "../src/hosting/site";
import { runNode } from "./build/run-node";

const WINDOWS_EXCEL = String.raw`HKLM\SOFTWARE\Microsoft\Windows\CurrentVersion\App Paths\excel.exe`;

export async function hasDesktopExcel(): Promise<boolean> {
  if (process.platform !== "win32") return existsSync("/Applications/Microsoft Excel.app");
  return promisify(execFile)("reg", ["query", WINDOWS_EXCEL]).then(Boolean, () => false);
}

/** Microsoft's tool is fetched when it is first needed. Of its 400 peer packages it uses only semver for this. */
const FETCH = ["--yes", "--legacy-peer-deps", "--package=office-addin-dev-settings@4.0.0", "--package=semver@7"];

export async function sideload(port: number): Promise<void> {
  // Excel remembers this path.
  const manifest = resolve("build/manifest.xml");
  writeFileSync(manifest, readSiteFile(builtSite(), "manifest.xml", `https://localhost:${port}/`));
  const command = ["office-addin-dev-settings", "sideload", manifest, "desktop", "--app", "Excel"];
  await runNode(process.env.npm_execpath!, "exec", ...FETCH, "--", ...command);
}
