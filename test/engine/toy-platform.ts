// Workers that live on the test's own thread, with made-up functions and a made-up clock. Nothing happens until the
// test lets time pass, so the order of events is exact and no test depends on the machine's speed.
import { InvalidInput } from "../../src/core/errors";
import { createEngine } from "../../src/engine/create";
import { findFunction } from "../../src/engine/lookup";
import { serveRequests } from "../../src/engine/runner";

export const CALL = "DIST_SF";
export const SIMULATION = "RUIN_MC_ALGO3";
const START_MS = 10;

export const COLUMNS = findFunction(SIMULATION).columns;
export const rowOf = (estimate, n, status) => COLUMNS.map((column) => ({ estimate, n, status })[column] ?? 0);

/** Not associative, so only one order of merging gives it. */
export const fold = (total, next) => (total * 31 + next) % 1_000_003;

/**
 * A call takes `[milliseconds, anything…]` and returns its arguments. A simulation takes
 * `[blocks, milliseconds a block, milliseconds to prepare, the block that fails]`. The engine reads the last as `n`.
 */
export function toyEngine({ workers = 2, starts = () => true, blockMs = (_block, ms) => ms, ...options } = {}) {
  const all = [];
  const log = { calls: [], prepared: 0, blocks: 0 };
  let spent = 0;
  const now = () => Date.now() + spent;
  jest.spyOn(performance, "now").mockImplementation(now);

  function stream([blocks, ms, prepareMs = 0, failing]) {
    log.prepared++;
    spent += prepareMs;
    return {
      blocks,
      runBlock(block) {
        if (block === failing) throw new InvalidInput("A block failed.");
        log.blocks++;
        spent += blockMs(block, ms);
        return Float64Array.of(block, 1);
      },
      merge: (total, next) => Float64Array.of(fold(total[0], next[0]), total[1] + next[1]),
      report: (total, done) => ({ value: [COLUMNS, rowOf(total[0], total[1], done ? "done" : "running")] }),
    };
  }

  function spawn(onMessage, onDeath) {
    const worker = { alive: true, busy: false, requests: [], die: () => ((worker.alive = false), onDeath("killed")) };
    const index = all.push(worker) - 1;
    const later = (ms, act) => setTimeout(() => worker.alive && act(), ms);
    const dispatch = (name, args) => {
      if (name === SIMULATION) return stream(args);
      log.calls.push({ worker: index, args });
      spent += args[0];
      return { value: [args] };
    };
    const serve = serveRequests(dispatch, (reply) => {
      worker.busy = true;
      later(spent, () => ((worker.busy = false), onMessage(reply)));
      spent = 0;
    });
    later(START_MS, () => (starts(index) ? onMessage({ kind: "ready" }) : worker.die()));
    return {
      post: (request) => (worker.requests.push(request), serve(request)),
      terminate: () => (worker.alive = false),
    };
  }

  const engine = createEngine({ cores: workers, spawn, fallback: options.withFallback && spawn }, options);
  return { engine, log, all, living: () => all.filter(({ alive }) => alive) };
}

export const pass = (ms) => jest.advanceTimersByTimeAsync(ms);

/** Lets time pass until the promise settles. */
export async function settled(promise) {
  let done = false;
  void promise.then(() => (done = true));
  while (await pass(0).then(() => !done)) {
    if (jest.getTimerCount() === 0) throw new Error("The call will never settle.");
    await jest.advanceTimersToNextTimerAsync();
  }
  return promise;
}

export function useToyClock() {
  beforeEach(() => jest.useFakeTimers({ doNotFake: ["queueMicrotask", "performance"] }));
  afterEach(() => {
    jest.useRealTimers();
    jest.restoreAllMocks();
  });
}
