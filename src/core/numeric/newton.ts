// Newton's method for the minimum of a smooth function of a few variables, with derivatives by differences. The
// differences are taken along the axes of the last Hessian, each with its own step, so that a long flat valley is
// measured as well as its steep sides.
import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";

type Objective = (point: readonly number[]) => number;

export interface Descent {
  readonly at: readonly number[];
  /** False if the descent ran on without end, into a wall of Infinity, or onto a plain. */
  readonly isMinimum: boolean;
  /** It came to rest where f has levelled off in some direction. If neither holds, it gave up. */
  readonly isPlain: boolean;
  /** At a minimum: for each axis, the farthest point at which that of g may lie. g is f, or is close to it. */
  readonly doubts?: (g: Objective) => number[][];
}

const MOST_ITERATIONS = 60;
/** The second difference that a step aims at, and the longest step of a difference and of the descent. */
const TARGET_RISE = 1e-5;
const WIDEST_DIFFERENCE = 0.03;
const LONGEST_MOVE = 2;
/** The last differences are so many times shorter. */
const POLISHING = 8;
/** A curvature below this cannot be told from none. */
const FLAT = 1e-10;

const moved = (point: readonly number[], axis: readonly number[], length: number): number[] =>
  point.map((x, i) => x + length * axis[i]);

interface Shape {
  /** The Hessian's eigenvectors, and the slope and the curvature along each. */
  readonly axes: number[][];
  readonly slopes: number[];
  readonly curvatures: number[];
}

const stepFor = (curvature: number): number =>
  Math.min(WIDEST_DIFFERENCE, Math.sqrt(TARGET_RISE / Math.abs(curvature)));

const riseOver = (f: Objective, at: readonly number[], axis: number[], step: number): number =>
  f(moved(at, axis, step)) - f(moved(at, axis, -step));

function slopeAlong(
  f: Objective,
  at: readonly number[],
  axis: number[],
  step: number,
  rise = riseOver(f, at, axis, step),
): number {
  return (8 * rise - riseOver(f, at, axis, 2 * step)) / (12 * step);
}

/** The step along an axis, with the first and second derivative; undefined against a wall. */
function probe(
  f: Objective,
  at: readonly number[],
  value: number,
  axis: number[],
  curvature: number,
): number[] | undefined {
  const widest = stepFor(curvature);
  for (let step = widest; step > 1e-14; step /= 8) {
    const [back, forth] = [-step, step].map((length) => f(moved(at, axis, length)) - value);
    if (!(Math.abs(back + forth) < 30 * TARGET_RISE)) continue;
    // So close to a wall, the second difference is rounding.
    if (step < widest && Math.abs(back + forth) < 1e-4 * TARGET_RISE) break;
    const slope = slopeAlong(f, at, axis, step, forth - back);
    if (Number.isFinite(slope)) return [step, slope, (back + forth) / (step * step)];
  }
  return undefined;
}

function measure(f: Objective, at: readonly number[], value: number, { axes, curvatures }: Shape): Shape | undefined {
  const probes = axes.map((axis, i) => probe(f, at, value, axis, curvatures[i]));
  if (!probes.every((found) => found !== undefined)) return undefined;
  const hessian = Matrix.diag(probes.map(([, , curvature]) => curvature));
  for (let i = 0; i < axes.length; i++) {
    for (let j = 0; j < i; j++) {
      const [u, v] = [probes[i][0], probes[j][0]];
      const corner = (a: number, b: number): number => f(moved(moved(at, axes[i], a * u), axes[j], b * v));
      const mixed = (corner(1, 1) - corner(1, -1) - (corner(-1, 1) - corner(-1, -1))) / (4 * u * v);
      if (!Number.isFinite(mixed)) return undefined;
      hessian.set(i, j, mixed).set(j, i, mixed);
    }
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(hessian, { assumeSymmetric: true });
  const turn = eigenvectorMatrix.transpose();
  return {
    axes: turn.mmul(new Matrix(axes)).to2DArray(),
    slopes: turn.mmul(Matrix.columnVector(probes.map(([, slope]) => slope))).to1DArray(),
    curvatures: realEigenvalues,
  };
}

const unitShape = (at: readonly number[]): Shape => ({
  axes: Matrix.eye(at.length).to2DArray(),
  slopes: [],
  curvatures: at.map(() => 1),
});

/** The error of a long difference moves the minimum, most of all in a flat valley that bends. Shorter ones put it back. */
function polished(f: Objective, at: readonly number[], { axes, curvatures }: Shape): readonly number[] {
  for (let pass = 0; pass < 3; pass++) {
    const moves = axes.map((axis, i) => -slopeAlong(f, at, axis, stepFor(curvatures[i]) / POLISHING) / curvatures[i]);
    const length = Math.hypot(...moves);
    if (length < 0.05) at = axes.reduce((point, axis, i) => moved(point, axis, moves[i]), at);
    if (!(length > 1e-7 && length < 0.05)) break;
  }
  return at;
}

/** Differences with other steps than those that found the minimum have other errors, and so find a slope there. */
function doubtsAt(g: Objective, at: readonly number[], value: number, { axes, curvatures }: Shape): number[][] {
  return axes.map((axis, i) => {
    const step = stepFor(curvatures[i]) / POLISHING;
    const slopes = [2, 3].map((times) => Math.abs(slopeAlong(g, at, axis, step / times)));
    return moved(at, axis, (2 * Math.max(...slopes) + (Number.EPSILON * Math.abs(value)) / step) / curvatures[i]);
  });
}

/** A faint curvature may be the rounding of f on a plain. At a minimum, f also rises a long way off on both sides. */
function restAt(f: Objective, at: readonly number[], value: number, shape: Shape): Descent {
  const { axes, curvatures } = shape;
  const faint = axes.filter((_, i) => curvatures[i] < 1e4 * FLAT);
  const rises = faint.flatMap((axis) => [-1, 1].map((side) => f(moved(at, axis, side)) - value));
  const isPlain = rises.some((rise) => rise <= FLAT / 10);
  const isMinimum = !isPlain && rises.every(Number.isFinite);
  if (!isMinimum) return { at, isMinimum, isPlain };
  const best = polished(f, at, shape);
  return { at: best, isMinimum, isPlain, doubts: (g) => doubtsAt(g, best, value, shape) };
}

/** Descends from `start`. f and its variables should be of a size near 1; f is Infinity outside its domain. */
export function descend(f: Objective, start: readonly number[]): Descent {
  let [at, value] = [start, f(start)];
  let shape: Shape | undefined = unitShape(at);
  for (let iteration = 0; iteration < MOST_ITERATIONS && Number.isFinite(value); iteration++) {
    shape = measure(f, at, value, shape);
    if (!shape) break;
    const { axes, slopes, curvatures } = shape;
    const moves = slopes.map(
      (slope, i) => -slope / Math.max(Math.abs(curvatures[i]), Math.abs(slope) / LONGEST_MOVE, FLAT / 100),
    );
    const gain = -moves.reduce((total, move, i) => total + move * slopes[i], 0);
    const [length, isCurved] = [Math.hypot(...moves), Math.min(...curvatures) > FLAT];
    const along = (share: number): readonly number[] =>
      axes.reduce((point, axis, i) => moved(point, axis, share * moves[i]), at);
    if (gain < 1e-13 && !isCurved) return { at, isMinimum: false, isPlain: true };
    if (gain < 1e-13 && length < 1e-4) return restAt(f, along(1), value, shape);
    let [share, next] = [1, f(along(1))];
    while (!(next < value) && share > 1e-6) next = f(along((share /= 3)));
    // What is left to gain is within the rounding of f.
    if (!(next < value)) {
      if (gain < 1e-9 && isCurved && length < 0.05) return restAt(f, at, value, shape);
      return { at, isMinimum: false, isPlain: gain < 1e-11 };
    }
    [at, value] = [along(share), next];
  }
  return { at, isMinimum: false, isPlain: false };
}

/**
 * The inverse of the Hessian at a minimum of f, and its relative error; undefined if f is not curved there. Second
 * differences along the Hessian's own axes are extrapolated, with the step at which two such results agree best.
 */
export function inverseHessian(f: Objective, at: readonly number[]): { matrix: number[][]; error: number } | undefined {
  const value = f(at);
  let shape: Shape | undefined = unitShape(at);
  for (let pass = 0; pass < 3 && shape; pass++) shape = measure(f, at, value, shape);
  if (!shape || !(Math.min(...shape.curvatures) > FLAT)) return undefined;
  const { axes, curvatures } = shape;
  const units = axes.map((axis, i) => axis.map((x) => x / Math.sqrt(curvatures[i])));
  const differences = (size: number): Matrix => {
    const steps = curvatures.map(
      (curvature) => size * Math.min(Math.sqrt(TARGET_RISE), WIDEST_DIFFERENCE * Math.sqrt(curvature)),
    );
    const corner = (i: number, j: number, a: number, b: number): number =>
      f(moved(moved(at, units[i], a * steps[i]), units[j], b * steps[j]));
    const entry = (i: number, j: number): number =>
      (corner(i, j, 1, 1) - corner(i, j, 1, -1) - (corner(i, j, -1, 1) - corner(i, j, -1, -1))) /
      (4 * steps[i] * steps[j]);
    return new Matrix(units.map((_, i) => units.map((_, j) => entry(i, j))));
  };
  const plain = Array.from({ length: 9 }, (_, halvings) => differences(4 / 2 ** halvings));
  const better = plain.slice(1).map((fine, i) => Matrix.mul(fine, 4).sub(plain[i]).div(3));
  const errors = better
    .slice(1)
    .map((fine, i) => Matrix.sub(fine, better[i]).norm("frobenius"))
    .map((gap) => (gap >= 0 ? gap : Infinity));
  const error = Math.min(...errors);
  if (!(error < 0.1)) return undefined;
  const basis = new Matrix(units);
  return {
    matrix: basis
      .transpose()
      .mmul(inverse(better[errors.indexOf(error) + 1]))
      .mmul(basis)
      .to2DArray(),
    error,
  };
}
