// The built site, dist/web. Its pages link to each other by relative addresses; only Excel needs absolute ones.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { DEVELOPMENT_URL } from "../workbook/addin";
import { escapeMarkup } from "../workbook/markup";

/** The files that name the site's address, and how each writes it. */
export const ADDRESSED_FILES: ReadonlyMap<string, (address: string) => string> = new Map([
  ["manifest.xml", escapeMarkup],
  ["functions.json", (address) => JSON.stringify(address).slice(1, -1)],
]);

/** This file runs from src/hosting or, bundled, from dist/node: both lie two folders below the package. */
export function builtSite(): string {
  const site = join(__dirname, "../../dist/web");
  if (!existsSync(join(site, "index.html"))) throw new Error("The add-in has not been built. Run: npm run build");
  return site;
}

/** A file of the site as it is at `address`, which ends in a slash. */
export function readSiteFile(site: string, file: string, address: string): Buffer | string {
  const content = readFileSync(join(site, file));
  const spell = ADDRESSED_FILES.get(file);
  return spell ? content.toString().replaceAll(DEVELOPMENT_URL, () => spell(address)) : content;
}
