// A law, capped, as weighted points: its atoms, and Gauss points for its density. Every grid takes its laws from here.
import { logContinuousProb } from "../distribution/combinators/combinator";
import type { Distribution } from "../distribution/distribution";
import { medianOf } from "../distribution/quantile";
import { AccuracyNotReached } from "../errors";
import { perObject } from "../numeric/cache";
import { averaged, roughly, spend } from "../numeric/context";
import { countAtMost, largest, logAdd, logSum, sortedUnique } from "../numeric/elementary";
import { gaussLegendre, legendre } from "../numeric/gauss";
import {
  cgfOf,
  concatenate,
  condense,
  highestTilted,
  LOG_NEGLIGIBLE,
  LOG_UNDERFLOW,
  logTiltedMass,
  type Nodes,
  nodesOf,
} from "./nodes";

interface Piece extends Nodes {
  readonly from: number;
  readonly to: number;
}

const POINTS = 16;
const RULE = gaussLegendre(POINTS);
const LOG_WEIGHTS = RULE.weights.map(Math.log);
/** Sixteen points integrate e^(iωx) over this many grid steps at every frequency that the inversion keeps. */
const STEPS_PER_PIECE = 16;
/** A piece is resolved when its last two Legendre coefficients are this small; Gauss's error is about its square. */
const RESOLVED = 1e-7;
const EVEN_PIECES = 12;
const MOST_PIECES = 2 ** 17;

const [ODD, EVEN] = [1, 2].map((back) => RULE.nodes.map((u) => legendre(POINTS - back, 2 * u - 1)[0]));

/** Whether halving the piece would change a tilted integral of size e^reference. */
function isRough(piece: Piece, tilt: number, reference: number): boolean {
  const highest = highestTilted(piece, tilt);
  if (piece.values.length < POINTS || !(highest > reference - 40)) return false;
  let mass = 0;
  let odd = 0;
  let even = 0;
  for (let i = 0; i < POINTS; i++) {
    const weight = Math.exp(piece.logProbs[i] + tilt * piece.values[i] - highest);
    mass += weight;
    odd += weight * ODD[i];
    even += weight * EVEN[i];
  }
  const rest = Math.abs(odd) + Math.abs(even);
  return rest > RESOLVED * mass && highest + Math.log(rest) > reference - 36;
}

/** The atoms of a law that has a largest value. Listing them can be most of the work on a small grid. */
const allAtomsOf = perObject((law: Distribution) => nodesOf(law.atoms()));

function atomsUpTo(law: Distribution, cap: number): Nodes {
  if (law.max === Infinity || law.atomicMass < 1 || law.latticeStep === 1 || law.accuracy > 0)
    return nodesOf(law.atoms(-Infinity, cap));
  const { values, logProbs } = allAtomsOf(law);
  const count = countAtMost(values, cap);
  return { values: values.subarray(0, count), logProbs: logProbs.subarray(0, count) };
}

/** The size of a typical value above `origin`: the mean excess, but for the rarest thousandth. */
export function typicalExcess(law: Distribution, origin: number): number {
  return roughly(() => {
    const above = law.sf(origin);
    return law.layerMean(origin, law.upperQuantile(Math.max(1e-3 * above, Number.MIN_VALUE))) / above;
  });
}

export class Points {
  /** The atoms, and one at the cap for all that lies beyond it. */
  readonly atoms: Nodes;

  private readonly pieces: readonly Piece[];
  /** Nothing is resolved on a scale below this. */
  private readonly sliver: number;
  #stock = new Float64Array(0);
  #used = 0;
  #cgf?: (tilt: number) => number;

  /** `detail` is the finest scale on which a tilt may gather the weight at an end. No density below `floor` is held. */
  constructor(
    readonly law: Distribution,
    readonly cap: number,
    detail = Infinity,
    floor = -Infinity,
  ) {
    const logBeyond = cap < law.max ? averaged(() => law.logSf(cap)) : -Infinity;
    const atCap = logBeyond > -Infinity ? [{ values: Float64Array.of(cap), logProbs: Float64Array.of(logBeyond) }] : [];
    this.atoms = concatenate([atomsUpTo(law, cap), ...atCap]);
    const edges = law.atomicMass < 1 ? this.edges(detail, floor) : [];
    // The first piece of a law without a least value may be wider than all its bulk by any factor.
    const widths = edges.slice(1, law.min > -Infinity ? 2 : undefined).map((to, i) => to - edges[i]);
    this.sliver = Math.max(1e-13 * Math.min(...widths), 1e-300);
    const pieces = (): Piece[] => edges.slice(1).map((to, i) => this.pieceOn(edges[i], to));
    this.pieces = averaged(() => this.resolve(pieces(), 0));
    const logBelow = floor > law.min ? averaged(() => logContinuousProb(law, -Infinity, floor)) : -Infinity;
    if (
      edges.length > 0 &&
      !(Math.abs(logAdd(logBelow, logTiltedMass(concatenate([this.atoms, ...this.pieces]), 0))) < 1e-6)
    ) {
      throw new AccuracyNotReached("The density of a law could not be integrated to six digits.");
    }
  }

  /** About the memory that it holds, with that of its `cgf`. */
  get bytes(): number {
    return 16 * this.atoms.values.length + 1200 * this.pieces.length + 2 ** 15;
  }

  /** ln E e^(θ·min(X, cap)), good enough to plan a grid with. */
  get cgf(): (tilt: number) => number {
    return (this.#cgf ??= cgfOf(concatenate([condense(this.atoms), ...this.pieces])));
  }

  /** The same from a few dozen nodes, for a tilt that is weak on the scale of the law. */
  get roughCgf(): (tilt: number) => number {
    return cgfOf(concatenate([this.atoms, concatenate(this.pieces)].map((nodes) => condense(nodes, 16))));
  }

  /** The same from all the nodes, for a single tilt, to about 1e-14. */
  logMgf(tilt: number): number {
    spend(20 * (this.atoms.values.length + POINTS * this.pieces.length));
    return logSum([this.atoms, ...this.pieces].map((nodes) => logTiltedMass(nodes, tilt)));
  }

  /** The density below the cap, resolved for a grid of this step wherever the tilt leaves it any weight. */
  continuous(tilt: number, step: number): Nodes {
    const least = largest(this.pieces.map((piece) => highestTilted(piece, tilt))) + LOG_NEGLIGIBLE;
    const fine: Piece[] = [];
    const cut = (piece: Piece): void => {
      const { from, to } = piece;
      const wanted = Math.ceil((to - from) / (STEPS_PER_PIECE * step));
      if (wanted <= 1 || !(highestTilted(piece, tilt) > least)) return void fine.push(piece);
      if (fine.length > MOST_PIECES) throw new AccuracyNotReached("A part of the total is too wide for its grid.");
      // A long piece is cut in stages, since most of it may have no weight.
      const count = wanted > 64 ? 4 : wanted;
      const edge = (i: number): number => (i === count ? to : from + ((to - from) * i) / count);
      for (let i = 0; i < count; i++) cut(this.pieceOn(edge(i), edge(i + 1)));
    };
    averaged(() => this.pieces.forEach(cut));
    // The parts of a resolved piece stay so under a tilt that is weak across the whole range.
    return concatenate(
      Math.abs(tilt * (this.cap - this.law.min)) < 12 ? fine : averaged(() => this.resolve(fine, tilt)),
    );
  }

  /** Visits points that stand for the law above `from`. No rule straddles origin + k·step, or has under `fewest` points. */
  visit(from: number, origin: number, step: number, fewest: number, visitor: (x: number, prob: number) => void): void {
    const { law } = this;
    const visitAll = ({ values, logProbs }: Nodes): void => {
      spend(50 * values.length);
      for (let i = countAtMost(values, from); i < values.length; i++) visitor(values[i], Math.exp(logProbs[i]));
    };
    visitAll(this.atoms);
    for (const piece of this.pieces) {
      const start = Math.max(from, piece.from);
      let k = Math.floor((start - origin) / step) + 1;
      if (piece.values.length < POINTS || (start === piece.from && origin + k * step >= piece.to)) {
        visitAll(piece);
        continue;
      }
      const top = largest(piece.logProbs);
      if (!(top > LOG_UNDERFLOW)) continue;
      // A rule's error is below 1e-10 if the density's logarithm changes by no more than this across a cell.
      const change = (4 + top - Math.min(...piece.logProbs)) * Math.min(1, step / (piece.to - piece.from));
      const { nodes, weights } = gaussLegendre(
        Math.max(fewest, change < 0.02 ? 2 : change < 0.2 ? 3 : change < 1.5 ? 5 : POINTS),
      );
      spend((100 * nodes.length * Math.max(0, piece.to - start)) / step);
      for (let left = start; left < piece.to; k++) {
        const width = Math.min(piece.to, origin + k * step) - left;
        for (let i = 0; width > 0 && i < nodes.length; i++) {
          const x = left + width * nodes[i];
          visitor(x, weights[i] * width * law.density(x));
        }
        if (width > 0) left = Math.min(piece.to, origin + k * step);
      }
    }
  }

  private edges(detail: number, floor: number): number[] {
    const { law } = this;
    const low =
      Math.max(floor, law.min) > -Infinity
        ? Math.max(floor, law.min)
        : Math.max(
            -1e290,
            roughly(() => law.quantile(1e-300)),
          );
    const high = Math.min(law.max, this.cap);
    if (!(low < high)) return [];
    const range = high - low;
    const points = Array.from({ length: EVEN_PIECES - 1 }, (_, i) => low + (range / EVEN_PIECES) * (i + 1));
    const marks = law.landmarks.filter((x) => x > low && x < high);
    const nearest = Math.max(
      Math.min(detail, medianOf(law) - low || Infinity, marks.at(-1)! - low || Infinity),
      1e-300,
    );
    for (let gap = range / EVEN_PIECES / 3; gap > Math.min(nearest, range); gap /= 3) {
      points.push(low + gap);
      if (gap > detail) points.push(high - gap);
    }
    return sortedUnique([low, ...points, ...marks, high]);
  }

  /** Allocating a short array takes longer than filling it, so they are cut from a long one. */
  private room(): Float64Array {
    if (this.#used === this.#stock.length) [this.#stock, this.#used] = [new Float64Array(64 * POINTS), 0];
    return this.#stock.subarray(this.#used, (this.#used += POINTS));
  }

  private pieceOn(from: number, to: number): Piece {
    const width = to - from;
    // Beside a point where the density is infinite, the last sliver's probability comes from the cdf.
    if (width <= Math.max(this.sliver, 1e-11 * Math.abs(from))) {
      const logProb = logContinuousProb(this.law, from, to);
      return { from, to, values: Float64Array.of(from + width / 2), logProbs: Float64Array.of(logProb) };
    }
    spend(150 * POINTS);
    const [values, logProbs] = [this.room(), this.room()];
    const logWidth = Math.log(width);
    for (let i = 0; i < POINTS; i++) {
      values[i] = from + width * RULE.nodes[i];
      logProbs[i] = this.law.logDensity(values[i]) + LOG_WEIGHTS[i] + logWidth;
    }
    return { from, to, values, logProbs };
  }

  private resolve(pieces: readonly Piece[], tilt: number): Piece[] {
    const reference = largest(pieces.map((piece) => highestTilted(piece, tilt)));
    const resolved: Piece[] = [];
    const halve = (piece: Piece): void => {
      if (resolved.length > 2 * pieces.length + 2000 || !isRough(piece, tilt, reference))
        return void resolved.push(piece);
      const middle = piece.from + (piece.to - piece.from) / 2;
      halve(this.pieceOn(piece.from, middle));
      halve(this.pieceOn(middle, piece.to));
    };
    pieces.forEach(halve);
    return resolved;
  }
}
