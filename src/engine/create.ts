// The engine over any kind of worker: a call is answered from the cache, joins an equal one in flight, or is queued.
import { type Argument, type Cell, isError, type Result } from "../cells/cell";
import type { ArgumentKind, FunctionInfo } from "../cells/signature";
import { writeError } from "../cells/write";
import { ByteCache } from "../core/numeric/cache";
import { InvalidInput } from "../core/errors";
import type { CallOptions, Engine, EngineOptions, RunningSimulation } from "./engine";
import { type Caller, Job, notify, unavailable } from "./job";
import { MAX_DEFAULT_WORKERS, MAX_QUEUED_BYTES, MAX_QUEUED_CALLS, RESULT_CACHE_BYTES } from "./limits";
import { findFunction } from "./lookup";
import { type SharedRun, sharedRun } from "./output";
import { ArgumentStore, pack, type PackedArgument } from "./packing";
import type { Spawn } from "./pool";
import { Scheduler } from "./scheduler";

export interface Platform {
  readonly cores: number;
  readonly spawn: Spawn;
  /** Takes over if no worker of `spawn` starts. */
  readonly fallback?: Spawn;
}

const CANCELLED = unavailable("The calculation was cancelled.");
const LAWS: readonly ArgumentKind[] = ["distribution", "arrivals", "sample"];
const [ROW_BYTES, CELL_BYTES] = [48, 16];

function bytesOf(result: Result): number {
  const ofCell = (cell: Cell): number =>
    CELL_BYTES + 2 * (isError(cell) ? cell.message.length : typeof cell === "string" ? cell.length : 0);
  if (isError(result)) return ofCell(result);
  return result.value.reduce((sum, row) => row.reduce<number>((part, cell) => part + ofCell(cell), sum + ROW_BYTES), 0);
}

const keyOf = (args: readonly PackedArgument[]): string => args.map(({ key }) => key).join();

class PooledEngine implements Engine {
  private readonly scheduler: Scheduler;
  private readonly results: ByteCache<Result>;
  private readonly jobs = new Map<string, Job>();
  private readonly store = new ArgumentStore();
  private readonly watchers = new Set<(running: readonly RunningSimulation[]) => void>();
  private announcing = false;
  private closed = false;

  constructor({ cores, spawn, fallback }: Platform, options: EngineOptions) {
    const { workers = Math.min(cores, MAX_DEFAULT_WORKERS), cacheBytes = RESULT_CACHE_BYTES } = options;
    if (!Number.isInteger(workers) || workers < 1) {
      throw new InvalidInput(`The number of workers must be a whole number from 1, not ${workers}.`);
    }
    this.results = new ByteCache(cacheBytes);
    this.scheduler = new Scheduler(workers, spawn, fallback, {
      onSimulationsChange: (final) => (final ? this.announce() : this.announceSoon()),
      onFailure: (reason) => this.abortAll(unavailable(`ruinkit could not start a worker to calculate in: ${reason}`)),
    });
  }

  async call(name: string, args: readonly Argument[], options: CallOptions = {}): Promise<Result> {
    if (this.closed || options.signal?.aborted) return CANCELLED;
    try {
      const info = findFunction(name);
      const run = sharedRun(info, args);
      const packed = run.args.map(pack);
      const key = `${info.name}(${keyOf(packed)})`;
      const known = this.results.get(key);
      if (known) return run.select(known);
      return this.follow(this.jobs.get(key) ?? this.start(key, info, packed), run, options);
    } catch (error) {
      return writeError(error);
    }
  }

  watchSimulations(listener: (running: readonly RunningSimulation[]) => void): () => void {
    this.watchers.add(listener);
    notify(listener, this.scheduler.running);
    return () => void this.watchers.delete(listener);
  }

  close(): Promise<void> {
    this.closed = true;
    this.abortAll(CANCELLED);
    return this.scheduler.close();
  }

  private start(key: string, info: FunctionInfo, packed: readonly PackedArgument[]): Job {
    const advice =
      "Give one formula a range of points in place of a formula for each, or recalculate when it is quiet.";
    if (this.jobs.size >= MAX_QUEUED_CALLS) {
      throw new InvalidInput(`${MAX_QUEUED_CALLS} calls are already waiting. ${advice}`);
    }
    if (this.store.bytes > MAX_QUEUED_BYTES) {
      throw new InvalidInput(`The waiting calls already hold ${MAX_QUEUED_BYTES / 2 ** 20} MB of ranges. ${advice}`);
    }
    const held = packed.map((argument) => this.store.hold(argument));
    const affinity = keyOf(held.filter((_, i) => LAWS.includes(info.parameters[i]?.kind)));
    const job: Job = new Job({ name: info.name, args: held.map(({ content }) => content) }, affinity, (lasting) => {
      this.jobs.delete(key);
      this.scheduler.remove(job);
      for (const argument of held) this.store.release(argument);
      if (lasting) this.results.set(key, lasting, bytesOf(lasting));
    });
    this.jobs.set(key, job);
    this.scheduler.add(job, info.streaming);
    return job;
  }

  private follow(job: Job, { select }: SharedRun, { signal, onUpdate }: CallOptions): Promise<Result> {
    return new Promise((resolve) => {
      const leave = (): void => job.leave(caller, CANCELLED);
      const caller: Caller = {
        onUpdate: onUpdate && (({ result, progress }) => onUpdate({ result: select(result), progress })),
        resolve: (result) => {
          signal?.removeEventListener("abort", leave);
          resolve(select(result));
        },
      };
      signal?.addEventListener("abort", leave);
      job.join(caller);
    });
  }

  private abortAll(result: Result): void {
    for (const job of [...this.jobs.values()]) job.abort(result);
  }

  private announce(): void {
    if (this.watchers.size === 0) return;
    const { running } = this.scheduler;
    for (const watcher of [...this.watchers]) notify(watcher, running);
  }

  /** Changes that come together, such as fifty cells starting at once, are announced once. */
  private announceSoon(): void {
    if (this.announcing) return;
    this.announcing = true;
    queueMicrotask(() => {
      this.announcing = false;
      this.announce();
    });
  }
}

export function createEngine(platform: Platform, options: EngineOptions = {}): Engine {
  return new PooledEngine(platform, options);
}
