// One running simulation: it deals its blocks out to workers in short slices, and has their summaries merged in order.
import { isError, type Result } from "../cells/cell";
import type { RunningSimulation } from "./engine";
import { type Job, unavailable } from "./job";
import { labelOf } from "./label";
import { findFunction } from "./lookup";
import { isRange } from "./packing";
import type { Assignment, Member } from "./pool";
import type { Call, Slice, SliceReply, Span } from "./protocol";

/** Long enough that messages cost little, short enough that an ordinary call hardly waits. */
const SLICE_MS = 20;
/** Excel shows no more than two updates a second, and each one recalculates the sheet. */
const REPORT_INTERVAL_MS = 500;
/** Bounds the memory of summaries that wait behind a slow slice. */
const MAX_UNMERGED_SLICES = 64;
/** Less work than this is over before a new worker has started. */
const WORTH_A_WORKER_MS = 100;
/** What a replication is taken to cost until a block has been timed. Few models are quicker. */
const REPLICATION_MS = 4e-5;

function guessedMs({ name, args }: Call): number {
  const given = args[findFunction(name).parameters.findIndex((parameter) => parameter.name === "n")];
  const n = Number(isRange(given) ? given.numbers[0] : given);
  return Number.isFinite(n) ? n * REPLICATION_MS : 0;
}

function markStopped(result: Result): Result {
  if (isError(result)) return result;
  return { ...result, value: result.value.map((row) => row.map((cell) => (cell === "running" ? "stopped" : cell))) };
}

export class Simulation {
  /** The workers that have been sent its arguments. */
  readonly holders = new Set<Member>();
  private readonly label: string;
  private readonly guessedMs: number;
  /** The first slice finds out the real number. */
  private blocks = 1;
  private dealt = 0;
  private readonly lost: Span[] = [];
  /** The summaries of finished slices, by their first block. */
  private readonly unmerged = new Map<number, readonly Float64Array[]>();
  private total?: Float64Array;
  private merged = 0;
  private merging = false;
  private sliceBlocks = 1;
  private blockMs?: number;
  private prepareMs = 0;
  private latest?: { readonly table: Result; readonly progress: number; readonly time: number };

  constructor(
    readonly id: number,
    private readonly job: Job,
    private readonly onReport: (final: boolean) => void,
  ) {
    this.label = labelOf(job.call);
    this.guessedMs = guessedMs(job.call);
  }

  /** Whether a turn would give it its first estimate or its final result. */
  get urgent(): boolean {
    return !this.latest || this.dealt === this.blocks;
  }

  /** How many more workers it could keep busy. */
  get demand(): number {
    const waiting = this.lost.length > 0 || (!this.merging && this.unmerged.has(this.merged));
    const unattended = this.dealt < this.blocks && !this.attended;
    return Math.max(Number(waiting || unattended), Math.floor(this.remainingMs / (WORTH_A_WORKER_MS + this.prepareMs)));
  }

  get view(): RunningSimulation {
    const { id, label, job, latest } = this;
    return { id, name: job.call.name, label, progress: latest?.progress ?? 0, latest: latest?.table, stop: this.stop };
  }

  /** Its next slice, if it has one for this worker, which is one of `workers`. */
  assignmentFor(worker: Member, workers: number): Assignment | undefined {
    const fresh = !this.holders.has(worker);
    if (fresh && this.remainingMs < this.prepareMs && this.attended) return undefined;
    const span = this.lost.pop() ?? this.deal(workers);
    const merge = this.merging ? undefined : this.nextMerge();
    // A long run is prepared by several workers side by side, before its number of blocks is known.
    const prepares = fresh && this.remainingMs > WORTH_A_WORKER_MS * this.holders.size && !this.latest;
    if (span.from === span.to && !prepares && !(merge && merge.upTo > this.merged)) return undefined;
    this.merging ||= merge !== undefined;
    this.holders.add(worker);
    const task: Slice = { kind: "slice", simulation: this.id, ...span, merge, call: fresh ? this.job.call : undefined };
    return {
      task,
      owner: this.job,
      onReply: (reply) => {
        if (reply.kind === "result") this.job.finish(reply.result);
        else if (!this.job.ended) this.receive(task, reply);
      },
      onLoss: (reason, hung) => {
        if (!this.job.survives(reason, hung)) return;
        if (span.from < span.to) this.lost.push(span);
        if (merge) this.merging = false;
      },
    };
  }

  private readonly stop = (): void => {
    const { latest } = this;
    this.job.abort(
      latest ? markStopped(latest.table) : unavailable("The simulation was stopped before its first estimate."),
    );
  };

  private get remainingMs(): number {
    return this.blockMs === undefined ? this.guessedMs : (this.blocks - this.dealt) * this.blockMs;
  }

  /** Whether a worker that has prepared it is free or at work on it. */
  private get attended(): boolean {
    return [...this.holders].some(({ alive, assignment }) => alive && (!assignment || assignment.owner === this.job));
  }

  private deal(workers: number): Span {
    const from = this.dealt;
    const share = Math.ceil((this.blocks - from) / workers);
    if (this.unmerged.size < MAX_UNMERGED_SLICES) this.dealt += Math.min(this.sliceBlocks, share);
    return { from, to: this.dealt };
  }

  private nextMerge(): Slice["merge"] {
    const summaries = this.total ? [this.total] : [];
    let upTo = this.merged;
    for (let next; (next = this.unmerged.get(upTo)); upTo += next.length) summaries.push(...next);
    return { summaries, upTo, report: !this.latest || performance.now() - this.latest.time >= REPORT_INTERVAL_MS };
  }

  private receive({ from, to, call }: Slice, { blocks, summaries, merged, prepareMs, runMs }: SliceReply): void {
    this.blocks = blocks;
    if (call) this.prepareMs = prepareMs;
    if (to > from) {
      this.blockMs = runMs / (to - from);
      // A browser's clock is coarse, so a slice grows gradually.
      this.sliceBlocks = Math.min(4 * (to - from), Math.ceil(SLICE_MS / this.blockMs));
    }
    if (summaries.length > 0) this.unmerged.set(from, summaries);
    if (!merged) return;
    this.merging = false;
    this.total = merged.total;
    this.merged = merged.upTo;
    for (const first of this.unmerged.keys()) if (first < this.merged) this.unmerged.delete(first);
    if (!merged.report) return;
    const [done, progress] = [this.merged >= blocks, Math.min(1, this.merged / blocks)];
    this.latest = { table: merged.report, progress, time: performance.now() };
    this.onReport(done);
    if (done) this.job.finish(merged.report);
    else this.job.update({ result: merged.report, progress });
  }
}
