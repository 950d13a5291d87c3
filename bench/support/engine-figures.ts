// Runs in Node and in a browser.
import { type Argument, isError } from "../../src/cells/cell";
import type { Engine } from "../../src/engine/engine";

export interface EngineFigures {
  /** Replications a second. */
  readonly oneWorker: number;
  readonly twoWorkers: number;
  readonly firstEstimatesMs: number;
  readonly answerMs: number;
  readonly callsPerSecond: number;
}

const [REPLICATIONS, ROUNDS, SIMULATIONS, CALLS] = [10_000_000, 5, 50, 40_000];

const algorithm3 = (n: number, seed = 1): [string, Argument[]] => [
  "RUIN_MC_ALGO3",
  [100, "lomax(2.5, 1)", 0.1, n, seed],
];

async function milliseconds(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function succeed(engine: Engine, name: string, args: Argument[]): Promise<void> {
  const result = await engine.call(name, args);
  if (isError(result)) throw new Error(result.message);
}

async function underLoad(engine: Engine): Promise<Pick<EngineFigures, "firstEstimatesMs" | "answerMs">> {
  const controllers = Array.from({ length: SIMULATIONS }, () => new AbortController());
  const firstEstimate = ({ signal }: AbortController, seed: number): Promise<unknown> =>
    new Promise((onUpdate) => engine.call(...algorithm3(1e9, seed), { onUpdate, signal }));
  const firstEstimatesMs = await milliseconds(() => Promise.all(controllers.map(firstEstimate)));
  const waits: number[] = [];
  for (let x = 0; x < 20; x++) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    waits.push(await milliseconds(() => succeed(engine, "DIST_SF", [x, "exp(1)"])));
  }
  for (const controller of controllers) controller.abort();
  return { firstEstimatesMs, answerMs: Math.max(...waits) };
}

export async function measureEngine(create: (workers: number) => Engine): Promise<EngineFigures> {
  const engines = [1, 2].map((workers) => create(workers));
  const times: number[][] = [[], []];
  // The two take turns, so that a change in the machine's load meets both. The first round starts the workers.
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [i, engine] of engines.entries()) {
      times[i].push(await milliseconds(() => succeed(engine, ...algorithm3(REPLICATIONS))));
    }
  }
  const [oneWorker, twoWorkers] = times.map(
    (all) => (1000 * REPLICATIONS) / all.slice(1).sort((a, b) => a - b)[ROUNDS >> 1],
  );
  const loaded = await underLoad(engines[1]);
  const small = (_: unknown, x: number): Promise<void> => succeed(engines[1], "DIST_SF", [x, "lomax(2, 1)"]);
  const callsMs = await milliseconds(() => Promise.all(Array.from({ length: CALLS }, small)));
  await Promise.all(engines.map((engine) => engine.close()));
  return { oneWorker, twoWorkers, ...loaded, callsPerSecond: (1000 * CALLS) / callsMs };
}
