import { buildSync } from "esbuild";
import type { Engine } from "../../src/engine/engine";
import { createNodeEngine } from "../../src/engine/node";

/** The engine as the terminal runs it, with bundled workers, but with no cache of results. */
export function createBenchEngine(workers: number): Engine {
  const workerFile = "./build/bench/node-worker.js";
  buildSync({ entryPoints: ["src/engine/node-worker.ts"], outfile: workerFile, bundle: true, platform: "node" });
  return createNodeEngine({ workers, workerFile, cacheBytes: 0 });
}
