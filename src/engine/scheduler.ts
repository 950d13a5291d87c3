// Decides what a free worker does next. Ordinary calls go first, in order; simulations take turns in what is left.
import type { RunningSimulation } from "./engine";
import type { Job } from "./job";
import { MAX_RUNNING_SIMULATIONS } from "./limits";
import { type Member, Pool, type Spawn } from "./pool";
import { Simulation } from "./simulation";

/** Under a flood of ordinary calls, the simulations still get a slice this often. */
const LONGEST_PAUSE_MS = 100;
const REMEMBERED_AFFINITIES = 16;

/** First in, first out, with removal from anywhere, all in constant time. */
class Queue<T> extends Set<T> {
  // A set's iterator sees later additions; a new one would pass over every gap that removals have left.
  private readonly cursor = this.values();

  shift(): T {
    const first = this.cursor.next().value!;
    this.delete(first);
    return first;
  }
}

export interface SchedulerEvents {
  /** A `final` report is about to leave the list. */
  onSimulationsChange(final?: boolean): void;
  onFailure(reason: string): void;
}

export class Scheduler {
  private readonly pool: Pool;
  private readonly calls = new Queue<Job>();
  private readonly simulations = new Map<Job, Simulation>();
  private readonly waiting = new Queue<Simulation>();
  /** The running simulations, the one that has waited longest first. */
  private readonly turns = new Set<Simulation>();
  private readonly served = new WeakMap<Member, string[]>();
  private lastSlice = 0;
  private nextId = 1;

  constructor(
    workers: number,
    spawn: Spawn,
    fallback: Spawn | undefined,
    private readonly events: SchedulerEvents,
  ) {
    this.pool = new Pool(workers, spawn, fallback, { onChange: () => this.run(), onFailure: events.onFailure });
    this.pool.grow(1);
  }

  get running(): RunningSimulation[] {
    return [...this.simulations.values()].map(({ view }) => view);
  }

  add(job: Job, streaming: boolean): void {
    if (streaming) {
      const simulation = new Simulation(this.nextId++, job, this.events.onSimulationsChange);
      this.simulations.set(job, simulation);
      this.waiting.add(simulation);
      this.events.onSimulationsChange();
    } else {
      this.calls.add(job);
    }
    this.run();
  }

  remove(job: Job): void {
    this.calls.delete(job);
    this.pool.abandon(job);
    const simulation = this.simulations.get(job);
    if (!simulation) return;
    this.simulations.delete(job);
    this.waiting.delete(simulation);
    this.turns.delete(simulation);
    for (const worker of simulation.holders) this.pool.forget(worker, simulation.id);
    this.events.onSimulationsChange();
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private run(): void {
    while (this.waiting.size > 0 && this.turns.size < MAX_RUNNING_SIMULATIONS) this.turns.add(this.waiting.shift());
    if (performance.now() - this.lastSlice > LONGEST_PAUSE_MS && this.calls.size > this.pool.size) {
      this.pool.idle.some((worker) => this.giveSlice(worker));
    }
    while (this.calls.size > 0 && this.pool.idle.length > 0) this.giveCall(this.calls.shift());
    for (const worker of this.pool.idle) this.giveSlice(worker);
    if (this.pool.idle.length > 0 || !this.pool.hasRoom) return;
    this.pool.grow([...this.turns].reduce((sum, { demand }) => sum + demand, this.calls.size));
  }

  private giveCall(job: Job): void {
    const { idle } = this.pool;
    const worker = idle.find((member) => this.served.get(member)?.includes(job.affinity)) ?? idle[0];
    const earlier = (this.served.get(worker) ?? []).filter((affinity) => affinity !== job.affinity);
    this.served.set(worker, [job.affinity, ...earlier].slice(0, REMEMBERED_AFFINITIES));
    this.pool.assign(worker, {
      task: { kind: "call", call: job.call },
      owner: job,
      onReply: (reply) => reply.kind === "result" && job.finish(reply.result),
      onLoss: (reason, hung) => job.survives(reason, hung) && this.calls.add(job),
    });
  }

  private giveSlice(worker: Member): boolean {
    const turns = [...this.turns];
    for (const simulation of [...turns.filter(({ urgent }) => urgent), ...turns]) {
      const assignment = simulation.assignmentFor(worker, this.pool.size);
      if (!assignment) continue;
      this.turns.delete(simulation);
      this.turns.add(simulation);
      this.lastSlice = performance.now();
      this.pool.assign(worker, assignment);
      return true;
    }
    return false;
  }
}
