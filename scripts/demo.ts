// `npm run demo`: the headline functions on the bundled claims, through the built command.
import { spawnSync } from "node:child_process";
import { bin } from "../package.json";

const SHEET = "examples/claims.csv";
const STEPS = [
  ["The losses", "=RISK.DIST_SUMMARY(Claims[Loss])"],
  [
    "The probability of ruin with a capital of 200,000 and a loading of 20%",
    "=RISK.RUIN_PROB(200000, Claims[Loss], 20%)",
  ],
  ["The same by simulation", "=RISK.RUIN_MC_ALGO3(200000, Claims[Loss], 20%)"],
  ["The capital that keeps that probability at 0.5%", "=RISK.RUIN_CAPITAL(0.5%, Claims[Loss], 20%)"],
  ["A lognormal law fitted to the losses", '=RISK.DIST_FIT_DETAILS(Claims[Loss], "lognormal")'],
  [
    "The 99.5% value at risk of a year with 200 expected claims",
    '=RISK.DIST_QUANTILE(99.5%, RISK.DIST("compound", "poisson(200)", Claims[Loss]))',
  ],
  [
    "The price of the layer 75,000 in excess of 25,000",
    '=RISK.REINS_LAYER_PRICE("poisson(200)", Claims[Loss], 25000, 75000)',
  ],
];

console.log(`${SHEET} holds 1,000 simulated losses under the header Loss.`);
console.log("Claims[Loss] is Excel's name for a table's column; the filled range B2:B1001 gives the same.");
console.log(`To type formulas of your own, run: npx ruinkit eval --sheet ${SHEET}`);
for (const [title, formula] of STEPS) {
  console.log(`\n${title}\n${formula}`);
  const { status } = spawnSync(process.execPath, [bin.ruinkit, "eval", formula, "--sheet", SHEET], {
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
