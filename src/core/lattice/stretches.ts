// Integrals over a law that is found on a grid. Such a law has its stop-loss transform most exactly, whatever steps its
// probabilities have, and the transform's differences are the mean probabilities of cells. So an integral is a sum over
// cells, extrapolated in their width, and each probability is asked for only as exactly as it affects the result.
import type { Distribution } from "../distribution/distribution";
import { averaged, estimateOf, reportError, roughly } from "../numeric/context";
import { largest, logAdd, sum, sumOver } from "../numeric/elementary";
import type { Estimate } from "../numeric/estimate";
import { logSizeOf, type Scaled } from "../numeric/series";
import { timesExp } from "./circle";
import { eliminate } from "./refine";

/** A stretch's part of an integral. */
export type PartOn = (from: number, to: number, logAllowed: number) => Scaled & Estimate;

const TARGET = 1e-6;
/** The share of the result by which one stretch may be off. */
export const SHARE_OF_STRETCH = 2e-8;
const CELLS = 16;
const MOST_HALVINGS = 300;

/**
 * The limit of the sum of `termOf` over ever more cells, where a cell's mean probability is the fall of `premiumAt` across it.
 * The stretch is halved where the extrapolations differ most, until they agree within `allowed` or its own share.
 */
export function overCells(
  from: number,
  to: number,
  premiumAt: (x: number) => number,
  termOf: (from: number, to: number, meanProb: number) => number,
  allowed: number,
): Estimate {
  const known = new Map<number, number>();
  const partOn = (start: number, end: number): Estimate & { start: number; end: number } => {
    const edges = Array.from({ length: CELLS + 1 }, (_, i) =>
      i === CELLS ? end : start + ((end - start) * i) / CELLS,
    );
    const premiums = edges.map((x) => known.get(x) ?? known.set(x, premiumAt(x)).get(x)!);
    let sums = [8, 4, 2, 1].map((stride) =>
      sumOver(CELLS / stride, (i) => {
        const [a, b] = [i * stride, (i + 1) * stride];
        return termOf(edges[a], edges[b], (premiums[a] - premiums[b]) / (edges[b] - edges[a]));
      }),
    );
    for (const power of [2, 4]) sums = eliminate(sums, power);
    return { start, end, value: eliminate(sums, 6)[0], error: Math.abs(sums[1] - sums[0]) / 4 };
  };
  const parts = [partOn(from, to)];
  for (;;) {
    const [value, errors] = [sum(parts.map((part) => part.value)), parts.map((part) => part.error)];
    // The errors of many parts come from steps, and have no common sign.
    const error = Math.min(sum(errors), 3 * Math.hypot(...errors));
    if (!(error > Math.max(allowed, SHARE_OF_STRETCH * Math.abs(value))) || parts.length > MOST_HALVINGS)
      return { value, error };
    const [{ start, end }] = parts.splice(errors.indexOf(largest(errors)), 1);
    parts.push(partOn(start, (start + end) / 2), partOn((start + end) / 2, end));
  }
}

/** A sum of stretches, each in a unit of its own. */
export class OutwardSum {
  private readonly parts: (Scaled & Estimate)[] = [];

  /** `logSize` starts as the logarithm of what the result is known to hold besides. */
  constructor(private logSize = -Infinity) {}

  add(part: Scaled & Estimate): void {
    this.parts.push(part);
    this.logSize = logAdd(this.logSize, logSizeOf(part));
  }

  /** Adds a part that is told the logarithm of the error allowed, with any error that its solvers report. */
  addPart(compute: (logAllowed: number) => Scaled & Estimate): Scaled {
    let part!: Scaled & Estimate;
    const share = estimateOf(() => ((part = compute(this.logSize + Math.log(SHARE_OF_STRETCH))), 1)).error;
    this.add({ ...part, error: part.error + share * Math.abs(part.value) });
    return part;
  }

  /**
   * Adds the stretches between `edges`, in their order, until they have died out and `isLast` agrees.
   * Gives the last edge if they have not.
   */
  extend(
    edges: Iterable<number>,
    partOn: PartOn,
    isLast: (edge: number, logNegligible: number) => boolean,
  ): number | undefined {
    let [near, logBefore] = [NaN, Infinity];
    for (const far of edges) {
      const [from, to] = [Math.min(near, far), Math.max(near, far)];
      near = far;
      if (!(from < to)) continue;
      const logAllowed = this.logSize + Math.log(SHARE_OF_STRETCH);
      const part = this.addPart((allowed) => partOn(from, to, allowed));
      const logPart = logSizeOf(part);
      const logRest = logPart + Math.max(0, -Math.log(Math.expm1(logBefore - logPart)) || 0);
      if (
        (logPart === -Infinity || logPart < logBefore) &&
        logRest < logAllowed &&
        logBefore < Infinity &&
        isLast(far, logAllowed)
      )
        return undefined;
      logBefore = logPart;
    }
    return near;
  }

  /** The sum, with its error reported against the size of its terms. */
  get total(): Scaled {
    const logScale = this.logSize;
    if (!Number.isFinite(logScale)) return { value: Number(logScale > 0), logScale: Math.max(logScale, 0) };
    const total = (key: keyof Estimate): number =>
      sum(this.parts.map((part) => timesExp(part[key], part.logScale - logScale)));
    reportError(total("error"), TARGET);
    return { value: total("value"), logScale };
  }
}

/** Whether ln P(X > x) is above a level, at little cost. */
export function exceeds(law: Distribution, x: number, logLevel: number): boolean {
  return roughly(() => averaged(() => law.logSf(x), logLevel - 2)) > logLevel;
}
