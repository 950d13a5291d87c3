// `npm run build [cli] [library] [addin] [playground] [examples]`: builds into dist/ what is out of date.
import { logErrorMessage } from "office-addin-cli";
import { build } from "./build/targets";

// npm runs `prepare` to pack the package or to install it from git, which need all of it. It also does so after
// `npm ci` in a clone, where the next command builds just what it needs.
if (process.env.npm_command !== "ci" || process.env.INIT_CWD !== process.cwd()) {
  build(process.argv.slice(2)).catch((error: unknown) => {
    logErrorMessage(error);
    process.exitCode = 1;
  });
}
