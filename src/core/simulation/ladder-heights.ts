// The law of a ladder height Y, whose tail is B̄(y) = E(X − y)⁺/E X. Money is counted in mean claims throughout.
import { cached } from "../cache";
import type { Distribution } from "../distribution/distribution";
import { AccuracyNotReached, show } from "../errors";
import type { Piecewise } from "../kernels/piecewise";
import { countAtMost } from "../numeric/elementary";
import { gaussLegendre } from "../numeric/gauss";
import { doublingEdges, fitInverse, fitLogTail, LEAST_UNIFORM } from "./fit";

/** A capital of more mean claims than this leaves no room for sums of heights. */
export const MOST_CAPITAL = 1e305;
/** e^x is 0 below this, or has lost its digits. */
export const LOG_UNDERFLOW = -708;

export interface LadderHeights {
  /** ln B̄. */
  readonly logTail: Piecewise;
  /** The inverse of B̄, which turns a uniform into a height. */
  readonly inverse: Piecewise;
}

function tabulateLogTail(claims: Distribution, isFarEnough: (y: number, logTail: number) => boolean): Piecewise {
  const { mean } = claims;
  const logMean = Math.log(mean);
  const logTail = (y: number): number => (y > 0 ? Math.min(0, claims.logStopLoss(y * mean) - logMean) : 0);
  const most = Math.min(claims.max / mean, Number.MAX_VALUE / Math.max(2, 2 * mean));
  const edges = doublingEdges(most, (y) => isFarEnough(y, logTail(y)));
  const atoms = claims.atoms(0, edges.at(-1)! * mean).values;
  const kinks = new Float64Array(atoms.length + claims.breakPoints.length);
  kinks.set(atoms);
  kinks.set(claims.breakPoints, atoms.length);
  return fitLogTail(logTail, edges, [...new Set(kinks.map((x) => x / mean).sort())]);
}

/**
 * Tables that hold as far as `reach`, or until ln B̄ falls below `logLeast`. A height beyond their end is drawn as that
 * end: for a capital up to `reach` it only matters that it is larger.
 */
export function ladderHeights(claims: Distribution, reach: number, logLeast = LOG_UNDERFLOW): LadderHeights {
  const end = 2 ** Math.ceil(Math.log2(1.5 * Math.max(reach, 1)));
  const tabulate = (): LadderHeights => {
    const logTail = tabulateLogTail(claims, (y, logAbove) => y >= end || logAbove < logLeast);
    const { knots } = logTail;
    // The last knot belongs to the piece beyond the table, where B̄ counts as 0.
    return { logTail, inverse: fitInverse((y) => Math.exp(logTail.at(y)), knots) };
  };
  return cached(
    `ladder heights ${end} ${logLeast} ${claims.text}`,
    tabulate,
    ({ logTail, inverse }) => logTail.data.byteLength + inverse.data.byteLength,
  );
}

/** Lundberg's equation makes the tilted law's total 1; a table that misses it by more than this is refused. */
const MOST_MASS_ERROR = 1e-6;

/**
 * The inverse tail of a height under the Lundberg tilt, which has the density e^(Ry)·P(X > y)/((1 + θ)·E X). By parts,
 * (1 + θ) times its tail at y is e^(Ry)·B̄(y) + R∫ e^(Rz)·B̄(z) dz over z > y.
 */
export function tiltedLadderHeights(claims: Distribution, loading: number, tilt: number): Piecewise {
  const tabulate = (): Piecewise => {
    const logNegligible = 2 * Math.log(LEAST_UNIFORM) - Math.log1p(loading);
    const logTail = tabulateLogTail(claims, (y, logAbove) => tilt * y + logAbove < logNegligible || tilt * y > 1e9);
    const weighted = (y: number): number => Math.exp(tilt * y + logTail.at(y) - Math.log1p(loading));
    const { nodes, weights } = gaussLegendre(8);
    const integral = (from: number, to: number): number =>
      tilt *
      (to - from) *
      nodes.reduce((total, node, i) => total + weights[i] * weighted(from + node * (to - from)), 0);
    const edges = gentleEdges(logTail, tilt);
    const beyond = new Float64Array(edges.length);
    for (let i = edges.length - 2; i >= 0; i--) beyond[i] = beyond[i + 1] + integral(edges[i], edges[i + 1]);
    const tail = (y: number): number => {
      const next = countAtMost(edges, y);
      return next < edges.length ? weighted(y) + integral(y, edges[next]) + beyond[next] : 0;
    };
    const total = tail(0);
    if (!(Math.abs(total - 1) <= MOST_MASS_ERROR)) {
      throw new AccuracyNotReached(
        `The tilted claims could not be tabulated: their probabilities add up to ${show(total, 8)}. Try a smaller loading.`,
      );
    }
    return fitInverse((y) => tail(y) / total, edges);
  };
  return cached(`tilted ladder heights ${loading} ${claims.text}`, tabulate, ({ data }) => data.byteLength);
}

/** The table's knots, and enough points between them that e^(Ry)·B̄(y) changes gently from one to the next. */
function gentleEdges(logTail: Piecewise, tilt: number): number[] {
  const exponent = (y: number): number => Math.max(tilt * y + logTail.at(y), LOG_UNDERFLOW);
  const edges = [0];
  const reach = (from: number, to: number): void => {
    const middle = from + (to - from) / 2;
    const change = Math.abs(exponent(middle) - exponent(from));
    if (change < 0.5 || middle === from || middle === to) return void edges.push(to);
    reach(from, middle);
    reach(middle, to);
  };
  for (const knot of logTail.knots.slice(1)) reach(edges.at(-1)!, knot);
  return edges;
}
