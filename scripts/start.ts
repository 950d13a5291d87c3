// `npm start [-- --port N]`: builds and serves the add-in, and loads it into desktop Excel where there is one.
import { parseArgs } from "node:util";
import { logErrorMessage, parseNumber } from "office-addin-cli";
import { verifyCertificates } from "office-addin-dev-certs";
import * as local from "../src/hosting/local";
import { serveSite } from "../src/hosting/server";
import { builtSite } from "../src/hosting/site";
import { runNode } from "./build/run-node";
import { build } from "./build/targets";
import { hasDesktopExcel, sideload } from "./sideload";

/** The tool blocks while it waits for a password, so it runs in a process of its own and the server goes on. */
async function trustCertificate(): Promise<boolean> {
  if (verifyCertificates()) return true;
  console.log("Excel needs a trusted certificate for localhost. Making one may ask for your password.");
  await runNode("office-addin-dev-certs/cli.js", "install");
  return verifyCertificates();
}

async function start(): Promise<void> {
  const { values } = parseArgs({ options: { port: { type: "string" } } });
  const wanted = local.checkPort(parseNumber(values.port, "--port takes a number.") ?? local.DEFAULT_PORT);
  await build(["addin", "playground", "examples"]);
  const { port } = await serveSite(builtSite(), wanted, local.developmentCertificate);
  console.log(`\n${local.playgroundNotice(port)}\n`);

  // The playground needs nothing of what follows, so no failure from here on stops the server.
  if (!(await trustCertificate().catch(logErrorMessage))) {
    console.log(`\n${local.CERTIFICATE_NOTICE}`);
  } else if (await hasDesktopExcel()) {
    console.log("Opening Excel with the add-in. Type =RISK. in a cell.");
    await sideload(port).catch(logErrorMessage);
  }
  console.log(`\n${local.uploadNotice(port)}\n\n${local.STOP_NOTICE}`);
}

start().catch((error: unknown) => {
  logErrorMessage(error);
  process.exitCode = 1;
});
