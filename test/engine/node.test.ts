import { callToEnd } from "../../src/engine/dispatch";
import { createNodeEngine } from "../../src/engine/node";

// The workers of the build, which `npm test` makes first.
const workerFile = "./dist/node/node-worker.js";

test("a seed gives one result on one thread and on any number of workers", async () => {
  const args = [[[10], [100]], "lomax(2.5, 1)", 0.1, 1_000_000, 7];
  const expected = callToEnd("RUIN_MC_ALGO3", args);
  expect(expected.value[1].at(-1)).toBe("done");
  for (const workers of [1, 3]) {
    const engine = createNodeEngine({ workers, workerFile });
    // Enough calls at once to start every worker.
    await Promise.all([1, 2, 3].map((seed) => engine.call("RUIN_MC_ALGO3", [10, "exp(1)", 0.1, 300_000, seed])));
    expect(await engine.call("RUIN_MC_ALGO3", args)).toEqual(expected);
    await engine.close();
  }
});

test("a worker whose program is missing gives an error, not a hang", async () => {
  const engine = createNodeEngine({ workerFile: "./no-such-worker.js" });
  expect(await engine.call("DIST_MEAN", ["exp(2)"])).toMatchObject({
    message: expect.stringMatching(/could not start/),
  });
  await engine.close();
});
