import { cpSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { quote } from "../core/errors";
import { ADDRESSED_FILES, builtSite, readSiteFile } from "../hosting/site";

function siteAddress(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "https:" || url.search || url.hash || url.username || url.password) {
    throw new Error(
      `Excel needs the plain https address of a folder, such as https://example.org/ruinkit/, not ${quote(text)}.`,
    );
  }
  return url.origin + url.pathname.replace(/\/?$/, "/");
}

function writeSite(text: string, folder: string): void {
  const [address, site] = [siteAddress(text), builtSite()];
  if (existsSync(folder) && readdirSync(folder).length > 0 && !existsSync(join(folder, "addin/licences.txt"))) {
    throw new Error(`${folder} holds other files, which the site could overwrite. Name a new or empty folder.`);
  }
  cpSync(site, folder, { recursive: true });
  for (const file of ADDRESSED_FILES.keys()) writeFileSync(join(folder, file), readSiteFile(site, file, address));
  console.log(`Wrote the site to ${folder}. Copy its files to ${address} and give Excel ${address}manifest.xml`);
}

export function siteCommand(): Command {
  const command: Command = new Command("site")
    .description("write the add-in, the playground and the help as a static site to host anywhere")
    .argument("<address>", "the https address at which it will stand")
    .argument("[folder]", "where to write it", "site")
    .action((address: string, folder: string) => {
      try {
        writeSite(address, folder);
      } catch (error) {
        command.error((error as Error).message);
      }
    });
  return command;
}
