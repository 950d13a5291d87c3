import { Command } from "commander";
import * as local from "../hosting/local";
import { serveSite } from "../hosting/server";
import { builtSite } from "../hosting/site";

async function serve(wantedPort: number): Promise<void> {
  const { port } = await serveSite(builtSite(), local.checkPort(wantedPort), local.developmentCertificate);
  const certificate = local.developmentCertificate() ? [] : [local.CERTIFICATE_NOTICE];
  console.log([local.playgroundNotice(port), local.uploadNotice(port), ...certificate, local.STOP_NOTICE].join("\n\n"));
}

export function serveCommand(): Command {
  const command: Command = new Command("serve")
    .description("serve the playground and the Excel add-in on localhost")
    .option("--port <number>", "the port, for both http and https", Number, local.DEFAULT_PORT)
    .action(({ port }: { port: number }) => serve(port).catch(({ message }: Error) => command.error(message)));
  return command;
}
