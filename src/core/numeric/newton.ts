// Newton's method for the minimum of a smooth function of a few variables, with derivatives by differences. The
// differences are taken along the axes of the last Hessian, each with its own step, so that a long flat valley is
// measured as well as its steep sides.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";

type Objective = (point: readonly number[]) => number;

export interface Descent {
  readonly at: readonly number[];
  /** False if the descent ran on without end, into a wall of Infinity, or onto a plain. */
  readonly isMinimum: boolean;
}

const MOST_ITERATIONS = 150;
/** The second difference that a step aims at, and the longest step of a difference and of the descent. */
const TARGET_RISE = 1e-5;
const WIDEST_DIFFERENCE = 0.03;
const LONGEST_MOVE = 2;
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

/** The step along an axis, with the first and second derivative; undefined against a wall. */
function probe(
  f: Objective,
  at: readonly number[],
  value: number,
  axis: number[],
  curvature: number,
): number[] | undefined {
  for (let step = Math.min(WIDEST_DIFFERENCE, Math.sqrt(TARGET_RISE / Math.abs(curvature))); step > 1e-14; step /= 8) {
    const [back, forth] = [-step, step].map((length) => f(moved(at, axis, length)) - value);
    if (!(Math.abs(back + forth) < 30 * TARGET_RISE)) continue;
    const slope = (8 * (forth - back) - (f(moved(at, axis, 2 * step)) - f(moved(at, axis, -2 * step)))) / (12 * step);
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

/** Descends from `start`. f and its variables should be of a size near 1; f is Infinity outside its domain. */
export function descend(f: Objective, start: readonly number[]): Descent {
  let [at, value] = [start, f(start)];
  let shape: Shape | undefined = { axes: Matrix.eye(at.length).to2DArray(), slopes: [], curvatures: at.map(() => 1) };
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
    if (gain < 1e-13 && (length < 1e-4 || !isCurved)) return { at: isCurved ? along(1) : at, isMinimum: isCurved };
    let [share, next] = [1, f(along(1))];
    while (!(next < value) && share > 1e-6) next = f(along((share /= 3)));
    // What is left to gain is within the rounding of f.
    if (!(next < value)) return { at, isMinimum: isCurved && gain < 1e-9 && length < 0.05 };
    [at, value] = [along(share), next];
  }
  return { at, isMinimum: false };
}
