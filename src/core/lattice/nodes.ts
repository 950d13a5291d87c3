// Weighted points that stand for a law, and what an exponential tilt e^(θx) does to them.
import type { Atoms } from "../distribution/distribution";
import { spend } from "../numeric/context";
import { sum } from "../numeric/elementary";

/** Ascending values. The probabilities are logarithms, since a tilt can bring back one that underflows. */
export interface Nodes {
  readonly values: Float64Array;
  readonly logProbs: Float64Array;
}

/** A tilted probability below e to this power, against the largest, cannot show in a double, whatever the count. */
export const LOG_NEGLIGIBLE = -65;

export function nodesOf({ values, probs }: Atoms): Nodes {
  const logProbs = new Float64Array(probs.length);
  for (let i = 0; i < probs.length; i++)
    logProbs[i] = i > 0 && probs[i] === probs[i - 1] ? logProbs[i - 1] : Math.log(probs[i]);
  return { values, logProbs };
}

export function concatenate(lists: readonly Nodes[]): Nodes {
  const filled = lists.filter(({ values }) => values.length > 0);
  if (filled.length === 1) return filled[0];
  const length = lists.reduce((total, { values }) => total + values.length, 0);
  const all = { values: new Float64Array(length), logProbs: new Float64Array(length) };
  let next = 0;
  for (const { values, logProbs } of lists) {
    all.values.set(values, next);
    all.logProbs.set(logProbs, next);
    next += values.length;
  }
  return all;
}

/** The largest ln(p·e^(θx)). */
export function highestTilted({ values, logProbs }: Nodes, tilt: number): number {
  let highest = -Infinity;
  for (let i = 0; i < values.length; i++) highest = Math.max(highest, logProbs[i] + tilt * values[i]);
  return highest;
}

/** ln Σ p·e^(θx). */
export function logTiltedMass(nodes: Nodes, tilt: number): number {
  const highest = highestTilted(nodes, tilt);
  if (!Number.isFinite(highest)) return highest;
  const { values, logProbs } = nodes;
  let total = 0;
  for (let i = 0, lost = 0; i < values.length; i++) {
    const log = logProbs[i] + tilt * values[i] - highest;
    const term = log > LOG_NEGLIGIBLE ? Math.exp(log) + lost : lost;
    lost = term + (total - (total += term));
  }
  return highest + Math.log(total);
}

/**
 * θ ↦ ln E e^(θX) for nodes that make up a whole law, relatively accurate near 0. A count multiplies its error, so the
 * sums are compensated, and whatever the probabilities miss of 1 is divided out.
 */
export function cgfOf(nodes: Nodes): (tilt: number) => number {
  const { values, logProbs } = nodes;
  const probs = new Float64Array(values.length);
  for (let i = 0; i < probs.length; i++)
    probs[i] = i > 0 && logProbs[i] === logProbs[i - 1] ? probs[i - 1] : Math.exp(logProbs[i]);
  const mass = sum(probs) || 1;
  return (tilt) => {
    spend(30 * values.length);
    let rise = 0;
    for (let i = 0, lost = 0; i < values.length; i++) {
      const y = tilt * values[i];
      let term = lost;
      if (Math.abs(y) < 0.02)
        term +=
          probs[i] * y * (1 + y * (1 / 2 + y * (1 / 6 + y * (1 / 24 + y * (1 / 120 + y * (1 / 720 + y / 5040))))));
      else term += y < 1 ? probs[i] * Math.expm1(y) : Math.exp(logProbs[i] + y) - probs[i];
      lost = term + (rise - (rise += term));
    }
    return rise > -0.5 && rise < 1e300 ? Math.log1p(rise / mass) : logTiltedMass(nodes, tilt) - Math.log(mass);
  };
}

/** Fewer nodes with nearly the same cgf: a run of close ones becomes two with its mean and variance. */
export function condense(nodes: Nodes, bins = 512): Nodes {
  const { values, logProbs } = nodes;
  if (values.length <= 2 * bins) return nodes;
  const [low, high] = [values[0], values.at(-1)!];
  const points: number[] = [];
  const logs: number[] = [];
  for (let first = 0, end = 1; first < values.length; first = end++) {
    if (logProbs[first] === -Infinity) continue;
    // A strong tilt gathers the weight at an end, so runs shrink toward both.
    const span = Math.min(high - low, 32 * (values[first] - low), 32 * (high - values[first])) / bins;
    while (end < values.length && values[end] - values[first] <= span && logProbs[end] - logProbs[first] < 600) end++;
    let mass = 0;
    let offset = 0;
    let square = 0;
    for (let i = first; i < end; i++) {
      const weight = logProbs[i] === logProbs[first] ? 1 : Math.exp(logProbs[i] - logProbs[first]);
      const distance = (values[i] - values[first]) / (span || 1);
      mass += weight;
      offset += weight * distance;
      square += weight * distance * distance;
    }
    const mean = values[first] + (span * offset) / mass;
    const sd = span * Math.sqrt(Math.max(0, square / mass - (offset / mass) ** 2));
    points.push(mean - sd, mean + sd);
    const log = logProbs[first] + Math.log(mass / 2);
    logs.push(log, log);
  }
  return { values: Float64Array.from(points), logProbs: Float64Array.from(logs) };
}

/** e to this power is 0 as a double, with room to spare. */
export const LOG_UNDERFLOW = -760;
