// What a host sees of the engine.
import type { Argument, Result } from "../cells/cell";

export interface Update {
  /** The estimate so far. */
  readonly result: Result;
  /** From 0 to 1. */
  readonly progress: number;
}

export interface CallOptions {
  /** Aborting stops the work; the call then resolves with an error that says so. */
  readonly signal?: AbortSignal;
  /** Called by a simulation with its first estimate, and then at most twice a second. */
  readonly onUpdate?: (update: Update) => void;
}

export interface RunningSimulation {
  readonly id: number;
  readonly name: string;
  /** The call as a short formula, for display. */
  readonly label: string;
  readonly progress: number;
  /** The whole latest table with its header, whatever `output` the call asked for. */
  readonly latest?: Result;
  /** Ends it early: its call resolves with the estimate so far, whose status is "stopped". */
  stop(): void;
}

export interface Engine {
  /**
   * Runs a function off the main thread. Always resolves; a simulation with its final result.
   * Equal calls share their result, so a host must not change it.
   */
  call(name: string, args: readonly Argument[], options?: CallOptions): Promise<Result>;
  /** Calls `listener` now and at each change. Returns a function that ends the subscription. */
  watchSimulations(listener: (running: readonly RunningSimulation[]) => void): () => void;
  close(): Promise<void>;
}

export interface EngineOptions {
  /** At most so many workers, started as they are needed. By default one for each core, within a limit. */
  readonly workers?: number;
  /** What finished results may hold; 0 turns their cache off. */
  readonly cacheBytes?: number;
}
