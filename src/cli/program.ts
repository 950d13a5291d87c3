import { Command } from "commander";
import { version } from "../../package.json";
import { evalCommand } from "./eval";
import { helpCommand } from "./help";

export function createProgram(): Command {
  const program: Command = new Command("ruinkit")
    .description("Actuarial functions for Excel, in a terminal.")
    .version(version)
    .helpCommand(false);
  return program.addCommand(evalCommand()).addCommand(helpCommand(program));
}
