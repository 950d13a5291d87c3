// Ruin within a horizon against simulating its paths, and how its time and memory grow with the horizon.
import { mixedRuinCurve } from "../src/core/experience/mixed";
import { parseDistribution } from "../src/core/laws/parse";
import { call } from "../src/core/numeric/context";
import { ruinCurve } from "../src/core/ruin";
import { report, reportRatio, seconds } from "./support/measure";

const [CLAIMS, LOADING, RESERVE, HORIZON, PATHS] = ["lognormal(0, 1)", 0.1, 50, 1000, 100_000];

const solve = (horizon: number): number => ruinCurve(parseDistribution(CLAIMS), LOADING, 1, horizon)(RESERVE);

/** The share of paths that are ruined, by a plain loop that takes both normals of the polar method. */
function simulate(): number {
  const premium = (1 + LOADING) * Math.exp(0.5);
  let [ruined, spare] = [0, NaN];
  for (let path = 0; path < PATHS; path++) {
    for (let paid = 0, time = -Math.log(1 - Math.random()); time <= HORIZON; time -= Math.log(1 - Math.random())) {
      let normal = spare;
      spare = NaN;
      while (Number.isNaN(normal)) {
        const x = 2 * Math.random() - 1;
        const y = 2 * Math.random() - 1;
        const square = x * x + y * y;
        if (square >= 1) continue;
        const factor = Math.sqrt((-2 * Math.log(square)) / square);
        normal = x * factor;
        spare = y * factor;
      }
      paid += Math.exp(normal);
      if (paid > RESERVE + premium * time) {
        ruined++;
        break;
      }
    }
  }
  return ruined / PATHS;
}

/** The megabytes of arrays that a solution has allocated and not yet freed when it ends; the median of five. */
function megabytes(horizon: number): number {
  const sizes = Array.from({ length: 5 }, () => {
    globalThis.gc?.();
    const before = process.memoryUsage().arrayBuffers;
    solve(horizon);
    return (process.memoryUsage().arrayBuffers - before) / 2 ** 20;
  });
  return sizes.sort((a, b) => a - b)[2];
}

const one = seconds(() => solve(HORIZON));
report(`RUIN_PROB, ${CLAIMS}, u = ${RESERVE}, 1,000 expected claims`, 1e3 * one, "ms");
const start = performance.now();
const estimate = simulate();
const simulated = (performance.now() - start) / 1000;
report("100,000 simulated paths", 1e3 * simulated, "ms");
report("their relative error", Math.abs(estimate / solve(HORIZON) - 1));
reportRatio("RUIN_PROB against them", simulated / one, { atLeast: 1 });
report("its arrays", megabytes(HORIZON), "MB");
report("at 10,000 expected claims", 1e3 * seconds(() => solve(10 * HORIZON)), "ms");
report("its arrays", megabytes(10 * HORIZON), "MB");

const mixed = (reserves: number[]): number =>
  seconds(() => {
    const curve = mixedRuinCurve(parseDistribution("exp(1)"), 0.1, parseDistribution("gamma(1, 1)"), 100);
    call(() => reserves.map(curve));
  });
const alone = mixed([50]);
report("RUIN_MIXED, exp(1), gamma(1, 1), horizon 100, u = 50", 1e3 * alone, "ms");
report("100 reserves up to there, in such times", mixed(Array.from({ length: 100 }, (_, i) => (i + 1) / 2)) / alone);
