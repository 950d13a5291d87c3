// The engine tells a simulation's latest estimate; the pane remembers the earlier ones, to show them converge.
import { useEffect, useState } from "preact/hooks";
import { isError } from "../../cells/cell";
import type { RunningSimulation } from "../../engine/engine";
import { recordsOf } from "../compute";
import { usePane } from "../context";

const MOST_ESTIMATES = 240;
const MOST_ENDED = 5;

export interface Estimate {
  readonly u: number;
  readonly n: number;
  readonly value: number;
  readonly low: number;
  readonly high: number;
}

export interface Watched {
  readonly simulation: RunningSimulation;
  readonly estimates: readonly Estimate[];
  readonly ended: boolean;
}

/** Of several capitals the largest, whose estimate is the slowest to settle. */
function estimateOf({ latest }: RunningSimulation): Estimate | undefined {
  if (!latest || isError(latest)) return undefined;
  const estimates = recordsOf(latest.value)
    .map((row) => ({ u: row.u, n: row.n, value: row.estimate, low: row.ci_low, high: row.ci_high }))
    .filter((row): row is Estimate => Object.values(row).every((cell) => typeof cell === "number"));
  return estimates.reduce<Estimate | undefined>((most, next) => (most && most.u >= next.u ? most : next), undefined);
}

function extended(estimates: readonly Estimate[], next: Estimate | undefined): readonly Estimate[] {
  if (!next || next.n === estimates.at(-1)?.n) return estimates;
  return [...(estimates.length < MOST_ESTIMATES ? estimates : estimates.filter((_, i) => i % 2 === 0)), next];
}

/** The running simulations, then the last few that were seen to converge before they ended. */
export function follow(before: readonly Watched[], running: readonly RunningSimulation[]): Watched[] {
  const known = new Map(before.map(({ simulation, estimates }) => [simulation.id, estimates]));
  const live = running.map((simulation) => ({
    simulation,
    estimates: extended(known.get(simulation.id) ?? [], estimateOf(simulation)),
    ended: false,
  }));
  const ids = new Set(running.map(({ id }) => id));
  const ended = before.filter(({ simulation, estimates }) => !ids.has(simulation.id) && estimates.length > 2);
  return [...live, ...ended.slice(0, MOST_ENDED).map((watched) => ({ ...watched, ended: true }))];
}

export function useSimulations(): readonly Watched[] {
  const { engine } = usePane();
  const [watched, setWatched] = useState<readonly Watched[]>([]);
  useEffect(() => engine.watchSimulations((running) => setWatched((before) => follow(before, running))), [engine]);
  return watched;
}
