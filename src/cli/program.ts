import { Command } from "commander";
import project from "../../package.json";
import { evalCommand } from "./eval";
import { helpCommand } from "./help";
import { serveCommand } from "./serve";
import { siteCommand } from "./site";

export function createProgram(): Command {
  const program: Command = new Command("ruinkit")
    .description("Actuarial functions for Excel, in a terminal.")
    .version(project.version)
    .helpCommand(false);
  for (const command of [evalCommand(), helpCommand(program), serveCommand(), siteCommand()])
    program.addCommand(command);
  return program;
}
