// A few weighted nodes on which a smooth function has the same sum as on the data. On each panel the function is
// replaced by its polynomial through Chebyshev's nodes, whose sum over the data is a weighted sum over the nodes.
import { spend } from "../numeric/context";
import { type Kernels, PANEL_SUMS } from "../numeric/kernels/kernels";
import { loadKernels } from "../numeric/kernels/load";
import type { Tally } from "./observations";

export const NODES = PANEL_SUMS;
/**
 * A panel is at most this share of its distance from 0 and from both ends of the data, where a log-density may be
 * singular. The polynomial's error is then about 7.6^−NODES = 3e-11.
 */
const PANEL_WIDTH = 0.7;
/** The reciprocal of a smaller width could overflow. */
export const NARROWEST = 1e-290;
/** A rule of this degree on the same nodes shows how large the error is. */
const ROUGH_DEGREE = NODES - 3;
/** The values that the kernels take at a time. */
const CHUNK = 4096;

const ANGLES = Array.from({ length: NODES }, (_, j) => (Math.PI * (NODES - j - 0.5)) / NODES);
const PLACES = ANGLES.map(Math.cos);
/** The weight of node j is Σₖ SHARES[NODES·j + k]·(the sum of Tₖ over the data). */
const SHARES = Float64Array.from(
  ANGLES.flatMap((angle) => ANGLES.map((_, k) => ((k ? 2 : 1) * Math.cos(k * angle)) / NODES)),
);

/** One whose ends are equal is that value, kept as it is. */
export interface Panel {
  readonly from: number;
  readonly to: number;
}

/** How wide a panel that starts at x may be, for data with these ends and with the quartiles of a sorted `sample`. */
export function widestPanel(least: number, most: number, sample: Float64Array): (x: number) => number {
  const [low, median, high] = [1, 2, 3].map((quarter) => sample[(quarter * sample.length) >> 2]);
  return (x) => {
    const ahead = Math.min(most - x, x < 0 ? -x : Infinity) / (1 + PANEL_WIDTH);
    // A law also bends on the scale of its own spread.
    return PANEL_WIDTH * Math.min(Math.abs(x), x - least, ahead, Math.abs(x - median) + high - low);
  };
}

/** Finds the places on the panels, as `panelSums` takes them, of the values from `first` on. */
export interface Placer {
  readonly panels: number;
  readonly table: Float64Array | 0;
  fill(places: Float64Array, first: number, kernels: Kernels, table: Float64Array): void;
}

/** The sums on each panel, and the indices of the values that lie on none. Without weights, each value counts once. */
export function sumsOn(placer: Placer, size: number, weights?: Float64Array): { sums: Float64Array; others: number[] } {
  spend(10 * size);
  const [kernels, room] = [loadKernels(), Math.min(size, CHUNK)];
  const [table, sums, places, counts, misses] = kernels.reserve(placer.table, NODES * placer.panels, room, room, room);
  const others: number[] = [];
  if (!weights) counts.fill(1);
  for (let first = 0; first < size; first += room) {
    const length = Math.min(room, size - first);
    placer.fill(places.subarray(0, length), first, kernels, table);
    if (weights) counts.set(weights.subarray(first, first + length));
    const missed = kernels.panelSums(places, counts, sums, misses, length);
    for (let i = 0; i < missed; i++) others.push(first + misses[i]);
  }
  return { sums: sums.slice(), others };
}

/** The rule and the rough one, from the ascending panels with their `sums`, and the weight of each kept value. */
export function rulesOf(
  panels: readonly Panel[],
  sums: Float64Array,
  kept: ArrayLike<number>,
  total: number,
): [rule: Tally, rough: Tally] {
  const size = kept.length + NODES * (panels.length - kept.length);
  const all = new Float64Array(3 * size);
  for (let k = 0, at = 0, first = 0, next = 0; k < panels.length; k++) {
    const { from, to } = panels[k];
    if (from === to) {
      all[at] = from;
      all[size + at] = all[2 * size + at++] = kept[next++];
      continue;
    }
    for (let node = 0; node < NODES; node++, at++) {
      let weight = 0;
      for (let j = 0; j <= ROUGH_DEGREE; j++) weight += SHARES[node * NODES + j] * sums[first + j];
      all[2 * size + at] = weight;
      for (let j = ROUGH_DEGREE + 1; j < NODES; j++) weight += SHARES[node * NODES + j] * sums[first + j];
      all[size + at] = weight;
      all[at] = from + ((to - from) / 2) * (1 + PLACES[node]);
    }
    first += NODES;
  }
  const values = all.subarray(0, size);
  return [
    { values, counts: all.subarray(size, 2 * size), total },
    { values, counts: all.subarray(2 * size), total },
  ];
}
