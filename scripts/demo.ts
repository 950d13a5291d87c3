// `npm run demo`: the headline functions on the bundled claims, through the built command.
import { spawnSync } from "node:child_process";
import { bin } from "../package.json";

const SHEET = "examples/claims.csv";
const STEPS = [
  ["The losses", "=RISK.DIST_SUMMARY(B:B)"],
  ["The probability of ruin with a capital of 200,000 and a loading of 20%", "=RISK.RUIN_PROB(200000, B:B, 20%)"],
  ["The same by Panjer's recursion", "=RISK.RUIN_PANJER(200000, B:B, 20%)"],
  ["The same by simulation", "=RISK.RUIN_MC_ALGO3(200000, B:B, 20%)"],
  ["The adjustment coefficient", "=RISK.LUNDBERG_R(B:B, 20%)"],
  ["The Esscher premium of one claim", "=RISK.PREMIUM_ESSCHER(B:B, 0.00001)"],
  [
    "Claims capped at 20,000 against the gross claims",
    '=RISK.STOPLOSS_COMPARE(RISK.DIST("retained", B:B, 20000), B:B)',
  ],
];

console.log(`${SHEET} holds 1,000 simulated losses in column B.`);
for (const [title, formula] of STEPS) {
  console.log(`\n${title}\n$ ruinkit eval '${formula}' --sheet ${SHEET}`);
  const { status } = spawnSync(process.execPath, [bin.ruinkit, "eval", formula, "--sheet", SHEET], {
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
