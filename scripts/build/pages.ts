// The files of the site that are not bundles: the manifest, the metadata, the icons and the help.
import { copyFileSync, cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { catalogue } from "../../src/generated/catalogue";
import { helpPage, homePage } from "./help";

export function writePages(site: string): void {
  for (const folder of ["help", "assets"]) rmSync(join(site, folder), { recursive: true, force: true });
  mkdirSync(join(site, "help"), { recursive: true });
  cpSync("assets", join(site, "assets"), { recursive: true });
  copyFileSync("manifest.xml", join(site, "manifest.xml"));
  copyFileSync("src/generated/functions.json", join(site, "functions.json"));
  for (const info of catalogue) writeFileSync(join(site, "help", `${info.name}.html`), helpPage(info));
  writeFileSync(join(site, "index.html"), homePage(catalogue));
}
