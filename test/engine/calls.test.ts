import { MAX_QUEUED_CALLS, TASK_TIME_LIMIT_MS } from "../../src/engine/limits";
import { CALL, pass, settled, toyEngine, useToyClock } from "./toy-platform";
import { longTest } from "../support/long";

useToyClock();

const failure = (words) => ({ error: expect.any(String), message: expect.stringContaining(words) });

describe("sharing", () => {
  test("equal calls are computed once, whether in flight or finished", async () => {
    const { engine, log } = toyEngine();
    const call = (name) => engine.call(name, [5, [[1], [2]]]);
    const results = await settled(Promise.all([call(CALL), call(`risk.${CALL.toLowerCase()}`)]));
    expect([...results, await call(CALL)]).toEqual(Array(3).fill({ value: [[5, [[1], [2]]]] }));
    expect(log.calls).toHaveLength(1);
  });

  test("the cache of results drops the oldest when its bytes are used up", async () => {
    const { engine, log } = toyEngine({ cacheBytes: 50_000 });
    const call = (letter) => settled(engine.call(CALL, [1, letter.repeat(10_000)]));
    for (const letter of "abcca") await call(letter);
    expect(log.calls.map(({ args }) => args[1][0]).join("")).toBe("abca");
  });

  test("a call goes to the worker that has seen its distribution", async () => {
    const { engine, log } = toyEngine();
    await settled(Promise.all([engine.call(CALL, [50, "first"]), engine.call(CALL, [50, "second"])]));
    for (const law of ["second", "first"]) await settled(engine.call(CALL, [1, law]));
    expect(log.calls.map(({ worker }) => worker)).toEqual([0, 1, 1, 0]);
  });

  test("a range is copied when the call is made", async () => {
    const { engine } = toyEngine();
    const range = [[1, 2]];
    const call = engine.call(CALL, [1, range]);
    range[0][0] = 9;
    expect(await settled(call)).toEqual({ value: [[1, [[1, 2]]]] });
  });
});

describe("the queue", () => {
  test("workers start only as there is work for them, up to the pool's size", async () => {
    const { engine, all } = toyEngine({ workers: 4 });
    await settled(engine.call(CALL, [100]));
    expect(all).toHaveLength(1);
    await settled(Promise.all(Array.from({ length: 20 }, (_, i) => engine.call(CALL, [100, i]))));
    expect(all).toHaveLength(4);
  });

  longTest("a call past the queue's limit is refused at once, with advice", async () => {
    const { engine } = toyEngine();
    for (let i = 0; i < MAX_QUEUED_CALLS; i++) void engine.call(CALL, [1, i]);
    expect(await engine.call(CALL, [1, "one more"])).toEqual(failure("a range of points"));
  });

  test("an unknown name is an error that suggests the right one", async () => {
    expect(await toyEngine().engine.call("DIST_SG", [])).toEqual(failure("DIST_SF"));
  });

  test("closing settles what waits and what runs, and ends the workers", async () => {
    const { engine, living } = toyEngine({ workers: 1 });
    const calls = [engine.call(CALL, [1000]), engine.call(CALL, [1001])];
    await pass(20);
    await engine.close();
    expect(await Promise.all([...calls, engine.call(CALL, [1])])).toEqual(Array(3).fill(failure("cancelled")));
    await pass(1000);
    expect([living().length, jest.getTimerCount()]).toEqual([0, 0]);
  });

  test("a number of workers that makes no sense is refused", () => {
    for (const workers of [0, 1.5, NaN]) expect(() => toyEngine({ workers })).toThrow("number of workers");
  });
});

describe("cancelling", () => {
  const cancellable = (engine, args) => {
    const controller = new AbortController();
    return { result: engine.call(CALL, args, { signal: controller.signal }), cancel: () => controller.abort() };
  };

  test("a cancelled call that still waits is never computed", async () => {
    const { engine, log } = toyEngine({ workers: 1 });
    const calls = [1, 2, 3].map((ms) => cancellable(engine, [ms]));
    calls[1].cancel();
    await settled(calls[2].result);
    expect(await calls[1].result).toEqual(failure("cancelled"));
    expect(log.calls.map(({ args }) => args[0])).toEqual([1, 3]);
  });

  test("a long call that is cancelled gives up its worker", async () => {
    const { engine, all } = toyEngine({ workers: 1 });
    const long = cancellable(engine, [60_000]);
    await pass(20);
    long.cancel();
    const start = Date.now();
    expect(await settled(engine.call(CALL, [1]))).toEqual({ value: [[1]] });
    expect(Date.now() - start).toBeLessThan(200);
    expect(all.map(({ alive }) => alive)).toEqual([false, true]);
  });

  test("a short call that is cancelled keeps its worker", async () => {
    const { engine, all } = toyEngine({ workers: 1 });
    const short = cancellable(engine, [50]);
    await pass(20);
    short.cancel();
    await pass(1000);
    expect(all.map(({ alive }) => alive)).toEqual([true]);
  });

  test("a cancel that arrives after the replacing call leaves that call running", async () => {
    const { engine, log } = toyEngine();
    const [old, replacing] = [cancellable(engine, [1000]), cancellable(engine, [1000])];
    await pass(20);
    old.cancel();
    expect(await settled(replacing.result)).toEqual({ value: [[1000]] });
    expect(log.calls).toHaveLength(1);
  });
});

describe("workers that fail", () => {
  test("a call whose worker dies is computed by the next one", async () => {
    const { engine, living } = toyEngine({ workers: 1 });
    const call = engine.call(CALL, [1000]);
    await pass(20);
    living()[0].die();
    expect(await settled(call)).toEqual({ value: [[1000]] });
  });

  test("a call that loses two workers ends with an error, which is not kept", async () => {
    const { engine, living } = toyEngine({ workers: 1 });
    const call = engine.call(CALL, [1000]);
    for (let death = 0; death < 2; death++) await pass(20).then(() => living()[0].die());
    expect(await call).toEqual(failure("died twice"));
    expect(await settled(engine.call(CALL, [1000]))).toEqual({ value: [[1000]] });
  });

  test("a call that hangs is stopped, and the next is answered", async () => {
    const { engine } = toyEngine({ workers: 1 });
    const calls = Promise.all([engine.call(CALL, [10 * TASK_TIME_LIMIT_MS]), engine.call(CALL, [1])]);
    expect(await settled(calls)).toEqual([failure("no answer within 120 seconds"), { value: [[1]] }]);
  });

  test("if no worker starts, calls say so and a later one tries again", async () => {
    const { engine } = toyEngine({ starts: (index) => index > 0 });
    expect(await settled(engine.call(CALL, [1]))).toEqual(failure("could not start a worker"));
    expect(await settled(engine.call(CALL, [1]))).toEqual({ value: [[1]] });
  });

  test("if only one worker starts, it does all the work and no more are tried", async () => {
    const { engine, all } = toyEngine({ workers: 3, starts: (index) => index === 0 });
    const results = await settled(Promise.all([1, 2, 3, 4, 5, 6].map((i) => engine.call(CALL, [100, i]))));
    expect(results.map(({ value }) => value[0][1])).toEqual([1, 2, 3, 4, 5, 6]);
    expect(all).toHaveLength(3);
  });
});
