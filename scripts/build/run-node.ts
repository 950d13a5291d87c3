import { spawn } from "node:child_process";
import { once } from "node:events";
import { createRequire } from "node:module";

/** Runs a program, named as for `require`, in a Node process of its own. All that it prints goes to standard error. */
export async function runNode(program: string, ...args: string[]): Promise<void> {
  const file = createRequire(__filename).resolve(program);
  const [code] = await once(spawn(process.execPath, [file, ...args], { stdio: ["inherit", 2, 2] }), "exit");
  if (code !== 0) throw new Error(`${[program, ...args].join(" ")} failed.`);
}
