import fc from "fast-check";
import { MAX_RUNNING_SIMULATIONS } from "../../src/engine/limits";
import { CALL, COLUMNS, fold, pass, rowOf, settled, SIMULATION, toyEngine, useToyClock } from "./toy-platform";

useToyClock();

const ENDLESS = 1e9;
const inOrder = (blocks) => ({ value: [COLUMNS, rowOf([...Array(blocks).keys()].reduce(fold), blocks, "done")] });
const cellOf = ({ value }, column) => value[1][COLUMNS.indexOf(column)];

function follow(engine, args) {
  const [updates, controller] = [[], new AbortController()];
  const onUpdate = (update) => updates.push({ ...update, time: Date.now() });
  const result = engine.call(SIMULATION, args, { onUpdate, signal: controller.signal });
  return { updates, result, cancel: () => controller.abort() };
}

function watch(engine) {
  const lists = [];
  engine.watchSimulations((running) => lists.push(running));
  return lists;
}

async function duration(promise) {
  const start = Date.now();
  await settled(promise);
  return Date.now() - start;
}

test("blocks are merged in order, whatever the workers, the blocks' times and a worker's death", async () => {
  const times = fc.array(fc.constantFrom(0, 0.1, 3, 30, 2000), { minLength: 1, maxLength: 30 });
  const property = fc.asyncProperty(
    fc.integer({ min: 1, max: 5 }),
    fc.integer({ min: 1, max: 300 }),
    times,
    fc.tuple(fc.nat(3000), fc.nat(4), fc.constantFrom(0, 50, 3000), fc.constantFrom(null, 1e8)),
    async (workers, blocks, ms, [deathTime, victim, prepareMs, n]) => {
      const { engine, living } = toyEngine({ workers, blockMs: (block) => ms[block % ms.length] });
      const results = Promise.all([0, 1].map((more) => engine.call(SIMULATION, [blocks + more, 0, prepareMs, n])));
      await pass(20 + deathTime);
      living()[victim]?.die();
      expect(await settled(results)).toEqual([inOrder(blocks), inOrder(blocks + 1)]);
      await engine.close();
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test("the first estimate comes after one block, and later ones at most twice a second", async () => {
  const { updates, result } = follow(toyEngine().engine, [4000, 2]);
  expect(await settled(result)).toEqual(inOrder(4000));
  expect(updates[0]).toMatchObject({ result: { value: [COLUMNS, rowOf(0, 1, "running")] }, progress: 1 / 4000 });
  const gaps = updates.slice(1).map(({ time }, i) => time - updates[i].time);
  expect(gaps.length).toBeGreaterThan(5);
  expect(gaps.filter((gap) => gap < 500 || gap > 600)).toEqual([]);
});

test("every worker takes a full share of a long simulation, and gets its arguments once", async () => {
  const { engine, all, log } = toyEngine({ workers: 4 });
  expect(await duration(engine.call(SIMULATION, [10_000, 1]))).toBeLessThan(1.03 * 2500);
  expect(all.map(({ requests }) => requests.filter(({ call }) => call).length)).toEqual([1, 1, 1, 1]);
  expect(all.map(({ requests }) => requests.at(-1).kind)).toEqual(Array(4).fill("forget"));
  expect(log.blocks).toBe(10_000);
});

test("a simulation that is quicker to run than to prepare is prepared once", async () => {
  const { engine, log } = toyEngine();
  await settled(Promise.all([engine.call(CALL, [50]), engine.call(CALL, [51])]));
  await settled(engine.call(SIMULATION, [100, 1, 1000]));
  expect(log.prepared).toBe(1);
});

test("a simulation with a large n is prepared by all workers side by side", async () => {
  const { engine, log } = toyEngine({ workers: 4 });
  expect(await duration(engine.call(SIMULATION, [4000, 1, 1000, 1e8]))).toBeLessThan(1.03 * 2000);
  expect(log).toMatchObject({ prepared: 4, blocks: 4000 });
});

test("fifty long simulations advance evenly, and an ordinary call waits for one slice at most", async () => {
  const { engine } = toyEngine();
  const all = Array.from({ length: 50 }, (_, i) => follow(engine, [ENDLESS + i, 2]));
  await pass(100);
  expect(all.filter(({ updates }) => updates.length === 0)).toEqual([]);
  await pass(5000);
  expect(await duration(engine.call(CALL, [1]))).toBeLessThanOrEqual(21);
  const blocks = all.map(({ updates }) => cellOf(updates.at(-1).result, "n"));
  expect(Math.min(...blocks)).toBeGreaterThan(0.7 * Math.max(...blocks));
});

test("a flood of ordinary calls does not starve a simulation", async () => {
  const { engine } = toyEngine();
  for (let i = 0; i < 1000; i++) void engine.call(CALL, [10, i]);
  const { updates } = follow(engine, [ENDLESS, 2]);
  await pass(1500);
  expect(updates.length).toBeGreaterThanOrEqual(3);
});

test("simulations past the limit wait for a place", async () => {
  const { engine } = toyEngine();
  const all = Array.from({ length: MAX_RUNNING_SIMULATIONS + 1 }, (_, i) => follow(engine, [ENDLESS + i, 2]));
  await pass(1000);
  expect(all.at(-1).updates).toEqual([]);
  all[0].cancel();
  await pass(50);
  expect(all.at(-1).updates).toHaveLength(1);
});

test("cancelling frees the workers after their slices, and keeps them", async () => {
  const { engine, all } = toyEngine();
  const { cancel, result } = follow(engine, [ENDLESS, 2]);
  await pass(300);
  cancel();
  expect(await result).toMatchObject({ error: "#N/A" });
  await pass(20);
  expect(all.map(({ alive, busy }) => alive && !busy)).toEqual([true, true]);
  expect(jest.getTimerCount()).toBe(0);
});

test("a second cell with the same call shares the run, and starts with its latest estimate", async () => {
  const { engine, log } = toyEngine({ workers: 1 });
  const first = follow(engine, [1000, 2]);
  await pass(700);
  const second = follow(engine, [1000, 2]);
  expect(second.updates.map(({ result }) => result)).toEqual([first.updates.at(-1).result]);
  first.cancel();
  expect(await settled(second.result)).toEqual(inOrder(1000));
  expect(log.blocks).toBe(1000);
});

test("one run serves the table and each of its columns, while it runs and from the cache", async () => {
  const { engine, log } = toyEngine({ workers: 1 });
  const withOutput = (output) => [1000, 2, null, undefined, null, output];
  const calls = [withOutput("estimate"), withOutput([["Status"]]), withOutput([[""]]), [1000, 2]];
  const [estimate, status, blank, table] = calls.map((args) => follow(engine, args));
  await pass(700);
  expect(status.updates.at(-1).result).toEqual({ value: [["running"]] });
  blank.cancel();
  expect(await settled(table.result)).toEqual(inOrder(1000));
  expect(await estimate.result).toEqual({ value: [[cellOf(inOrder(1000), "estimate")]] });
  expect(await engine.call(SIMULATION, withOutput("n"))).toEqual({ value: [[1000]] });
  expect(log).toMatchObject({ prepared: 1, blocks: 1000 });
});

test("a block that fails ends the simulation with its message", async () => {
  const result = await settled(toyEngine().engine.call(SIMULATION, [1000, 2, 0, 700]));
  expect(result).toEqual({ error: "#VALUE!", message: "A block failed." });
});

test("a watcher sees a simulation arrive, advance, finish and leave", async () => {
  const { engine } = toyEngine();
  const lists = watch(engine);
  await settled(engine.call(SIMULATION, [1000, 2, null, [[1], [2]], "text", undefined]));
  expect(lists[1]).toMatchObject([{ label: `RISK.${SIMULATION}(1000, 2, , {2×1}, "text")`, progress: 0 }]);
  expect(lists.at(-2)).toMatchObject([{ progress: 1, latest: inOrder(1000) }]);
  expect([lists[0], lists.at(-1)]).toEqual([[], []]);
});

test("a stopped simulation keeps its last estimate, says so, and is not taken for the final result", async () => {
  const { engine } = toyEngine();
  const lists = watch(engine);
  const { result, updates } = follow(engine, [1000, 2]);
  await pass(700);
  lists.at(-1)[0].stop();
  const [estimate, n] = ["estimate", "n"].map((column) => cellOf(updates.at(-1).result, column));
  expect(await result).toEqual({ value: [COLUMNS, rowOf(estimate, n, "stopped")] });
  expect(await settled(engine.call(SIMULATION, [1000, 2]))).toEqual(inOrder(1000));
});

test("a listener that throws does not stall the engine", async () => {
  const logged = jest.spyOn(console, "error").mockImplementation(() => {});
  const onUpdate = () => JSON.parse("{");
  expect(await settled(toyEngine().engine.call(SIMULATION, [100, 2], { onUpdate }))).toEqual(inOrder(100));
  expect(logged).toHaveBeenCalled();
});
