// The example workbooks. The playground opens them as they are; the build calculates them and writes .xlsx files.
// They refer to a spilled result by its range, since the playground's grid has no A1#.
import { classroom } from "./classroom";
import { experience } from "./experience";
import { heavyTails } from "./heavy-tails";
import type { Example } from "./layout";
import { pricing } from "./pricing";

export type { Example };

export const EXAMPLES: readonly Example[] = [pricing, heavyTails, experience, classroom];
