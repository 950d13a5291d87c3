// Next to a pole of the density, and across a law that is narrow and far from 0, the rounding of x changes the density
// by more than a quadrature can bear. Such a panel takes its probability from the distribution function, and the
// density only spreads it over a few points, which then count as atoms.
import { spend } from "../numeric/context";
import { sum } from "../numeric/elementary";
import { gaussLegendre } from "../numeric/gauss";
import type { Distribution } from "./distribution";
import { SMALLEST_RESOLVED } from "./mesh";

/** A panel becomes point masses if the tail beside it changes by a factor of e within this share of x. */
const CRAMPED = 1e-4;
const PARTS = 4;
const { nodes, weights } = gaussLegendre(10);

export interface PointMasses {
  readonly values: number[];
  readonly probs: number[];
}

function isCramped(law: Distribution, from: number, to: number): boolean {
  if (Math.max(-from, to) <= SMALLEST_RESOLVED) return true;
  const size = Math.min(Math.abs(from), Math.abs(to));
  if (!(to - from < 10 * CRAMPED * size)) return false;
  if (to - from < 4 * Number.EPSILON * size) return true;
  const nearerTail = Math.min(law.sf(from), law.cdf(to));
  return nearerTail > 1e-280 && CRAMPED * size * law.density(from + (to - from) / 2) > nearerTail;
}

function addMasses(law: Distribution, from: number, to: number, masses: PointMasses): void {
  const prob = law.probBetween(from, to) - sum(law.atoms(from, to).probs);
  if (!(prob > 0)) return;
  spend(600 * PARTS * nodes.length);
  const values = Array.from({ length: PARTS }, (_, part) =>
    Array.from(nodes, (node) => from + ((to - from) * (part + node)) / PARTS),
  ).flat();
  let shares = values.map((x, i) => weights[i % nodes.length] * (to - from) * law.density(x));
  if (!(sum(shares) > 0 && sum(shares) < Infinity)) shares = values.map((_, i) => weights[i % nodes.length]);
  const total = sum(shares);
  values.forEach((x, i) => {
    if (shares[i] === 0) return;
    masses.values.push(x);
    masses.probs.push(prob * (shares[i] / total));
  });
}

/** The point masses of the cramped panels between `edges`, and the runs of edges that are left, each on one side of 0. */
export function splitPanels(law: Distribution, edges: readonly number[]): PointMasses & { runs: number[][] } {
  const masses: PointMasses = { values: [], probs: [] };
  const runs = [[edges[0]]];
  for (let i = 1; i < edges.length; i++) {
    const isMassed = isCramped(law, edges[i - 1], edges[i]);
    if (isMassed) addMasses(law, edges[i - 1], edges[i], masses);
    else runs.at(-1)!.push(edges[i]);
    if (isMassed || edges[i] === 0) runs.push([edges[i]]);
  }
  return { ...masses, runs: runs.filter((run) => run.length > 1) };
}
