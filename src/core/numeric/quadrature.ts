import { AccuracyNotReached } from "../errors";
import { averaged, report, roughly, spend } from "./context";
import { largest, sortedUnique, sumOver } from "./elementary";
import { gaussLegendre } from "./gauss";
import { minimize } from "./minimize";

type Integrand = (x: number) => number;

export interface QuadratureOptions {
  /** The error aimed at, relative to the integral of |f|. Default 1e-13. */
  readonly tolerance?: number;
  /** The largest such error that is returned when f is too noisy for `tolerance`. Default 1e-9. */
  readonly acceptable?: number;
  /** An absolute error that is small enough whatever the integral's size. */
  readonly negligible?: number;
  /** The width of the first panel toward an infinite end. Default: that of the panel beside it. */
  readonly scale?: number;
}

export interface LogQuadratureOptions extends QuadratureOptions {
  /** The logarithm of an absolute error that is small enough whatever the integral's size. */
  readonly logNegligible?: number;
}

interface Panel {
  readonly from: number;
  readonly to: number;
  readonly left: number;
  readonly right: number;
  readonly error: number;
}

const { nodes, weights } = gaussLegendre(10);
const MOST_SPLITS = 3000;
/** Twenty or thirty values of a law, each about as costly as a few logarithms. */
const PANEL_WORK = 5000;
/** Splitting stops when this many splits in a row have not halved an acceptable error: what is left is noise. */
const PATIENCE = 40;
/** Panels toward an infinite end grow by this factor, and end here; the rest is a geometric series. */
const GROWTH = 4;
const FARTHEST = 1e280;

function gauss(f: Integrand, from: number, to: number): number {
  let total = 0;
  for (let i = 0; i < nodes.length; i++) total += weights[i] * f(from + (to - from) * nodes[i]);
  return total * (to - from);
}

function panelOf(f: Integrand, from: number, to: number, whole = gauss(f, from, to)): Panel {
  spend(PANEL_WORK);
  const middle = from + (to - from) / 2;
  const [left, right] = [gauss(f, from, middle), gauss(f, middle, to)];
  return { from, to, left, right, error: Math.abs(left + right - whole) };
}

const valueOf = (panel: Panel): number => panel.left + panel.right;
const sizeOf = (panel: Panel): number => Math.abs(panel.left) + Math.abs(panel.right);

/** The signed width of the first panel beyond the first (direction −1) or last (+1) of the finite edges. */
function firstStep(finite: readonly number[], direction: number, scale?: number): number {
  const [edge, neighbour] = direction > 0 ? [finite.at(-1)!, finite.at(-2)] : [finite[0], finite[1]];
  const width = scale ?? (neighbour === undefined ? Math.abs(edge) || 1 : Math.abs(edge - neighbour));
  return direction * Math.max(width, 1e-13 * Math.abs(edge), 1e-300);
}

/** Adds growing panels from `start` until they no longer count. Returns what lies beyond them, with its error. */
function extendToInfinity(f: Integrand, panels: Panel[], start: number, step: number): [number, number] {
  let size = sumOver(panels.length, (i) => sizeOf(panels[i]));
  const values: number[] = [];
  for (let quiet = 0; quiet < 3; step *= GROWTH) {
    if (Math.abs(start + step) > FARTHEST && values.length > 2) {
      const [third, second, last] = values.slice(-3);
      const beyond = (ratio: number): number => (Math.abs(ratio) < 1 ? (last * ratio) / (1 - ratio) : Infinity);
      const rest = beyond(last / second);
      const drift = Math.abs(rest - beyond(second / third)) / (1 - last / second);
      return Number.isFinite(rest) ? [rest, drift] : [0, last === 0 ? 0 : Infinity];
    }
    const panel = panelOf(f, Math.min(start, start + step), Math.max(start, start + step));
    panels.push(panel);
    values.push(valueOf(panel));
    size += sizeOf(panel);
    if (!Number.isFinite(size)) break;
    quiet = sizeOf(panel) <= 1e-18 * size ? quiet + 1 : 0;
    start += step;
  }
  return [0, 0];
}

/**
 * ∫ f from the first to the last of the ascending `edges`, which may be infinite, by adaptive Gauss panels. Give an
 * edge at each kink and near each peak. Toward an infinite end, f is taken to have died out where it first seems to:
 * whether the integral converges is for the caller to know.
 */
export function integrate(f: Integrand, edges: readonly number[], options: QuadratureOptions = {}): number {
  return averaged(() => byPanels(f, edges, options));
}

function byPanels(f: Integrand, edges: readonly number[], options: QuadratureOptions): number {
  const { tolerance = 1e-13, acceptable = Math.max(tolerance, 1e-9), negligible = 0, scale } = options;
  if (!(edges[0] < edges.at(-1)!)) return 0;
  const finite = edges.filter(Number.isFinite);
  if (finite.length === 0) finite.push(0);
  const panels = finite.slice(1).flatMap((to, i) => (to > finite[i] ? [panelOf(f, finite[i], to)] : []));
  let [rest, restError] = [0, 0];
  for (const direction of [-1, 1]) {
    const end = direction > 0 ? -1 : 0;
    if (Number.isFinite(edges.at(end))) continue;
    const [value, error] = extendToInfinity(f, panels, finite.at(end)!, firstStep(finite, direction, scale));
    rest += value;
    restError += error;
  }
  let [milestone, milestoneSplit] = [Infinity, 0];
  for (let split = 0; ; split++) {
    spend(5 * panels.length);
    let [size, error, worst] = [Math.abs(rest), 0, 0];
    for (let i = 0; i < panels.length; i++) {
      size += sizeOf(panels[i]);
      error += panels[i].error;
      if (panels[i].error > panels[worst].error) worst = i;
    }
    if (error < milestone / 2) [milestone, milestoneSplit] = [error, split];
    const good = error + restError <= acceptable * size + negligible;
    const stalled = good && split - milestoneSplit > PATIENCE + panels.length / 2;
    if (!(error > tolerance * size + negligible) || stalled || split === MOST_SPLITS) {
      const total = rest + sumOver(panels.length, (i) => valueOf(panels[i]));
      if (good || Math.abs(total) === Infinity) return total;
      if (error + restError < 1e-4 * Math.abs(total))
        return report({ value: total, error: 10 * (error + restError) }, 0);
      throw new AccuracyNotReached("An integral did not converge.");
    }
    const { from, to, left, right } = panels[worst];
    const middle = from + (to - from) / 2;
    panels[worst] = panelOf(f, from, middle, left);
    panels.push(panelOf(f, middle, to, right));
  }
}

/** Points from `start` outward, until x·f(x) has fallen far below the highest value seen. */
function scout(logF: Integrand, start: number, step: number): number[] {
  const points: number[] = [];
  let highest = -Infinity;
  // It leaves room for the panels from which the geometric series is read.
  for (let x = start + step; Math.abs(x) < 1e-20 * FARTHEST; step *= GROWTH, x += step) {
    const height = roughly(() => logF(x)) + Math.log(Math.abs(step));
    points.push(x);
    if (!(height > highest - 50)) break;
    highest = Math.max(highest, height);
  }
  return points;
}

/** Edges that close in on `peak` from `far`, until f is nearly level between them. */
function approach(logF: Integrand, peak: number, height: number, far: number): number[] {
  const points: number[] = [];
  for (let offset = (far - peak) / GROWTH; peak + offset !== peak; offset /= GROWTH) {
    points.push(peak + offset);
    if (logF(peak + offset) > height - 2) break;
  }
  return points;
}

/**
 * ln ∫ e^logF, for an integrand or a result beyond the range of a double. It finds the integrand's highest peak
 * itself, however narrow or far out; `edges` must still mark kinks and other peaks.
 */
export function logIntegrate(logF: Integrand, edges: readonly number[], options: LogQuadratureOptions = {}): number {
  const [first, last] = [edges[0], edges.at(-1)!];
  if (!(first < last)) return -Infinity;
  const finite = edges.filter(Number.isFinite);
  if (finite.length === 0) finite.push(0);
  const points = sortedUnique([
    ...(first === -Infinity ? scout(logF, finite[0], firstStep(finite, -1, options.scale)) : []),
    ...finite,
    ...(last === Infinity ? scout(logF, finite.at(-1)!, firstStep(finite, 1, options.scale)) : []),
  ]);
  const level = (x: number): number => {
    const height = averaged(() => logF(x));
    return height < Infinity ? height : -Infinity;
  };
  const probes = points.flatMap((x, i) => (i > 0 ? [points[i - 1] + (x - points[i - 1]) / 2, x] : [x]));
  const heights = probes.map(level);
  const top = heights.indexOf(largest(heights));
  const [before, after] = [probes[Math.max(top - 1, 0)], probes[Math.min(top + 1, probes.length - 1)]];
  const sharp = Math.min(level(before), level(after)) < heights[top] - 10;
  const inner = sharp ? minimize((x) => -level(x), before, after, 1e-13) : undefined;
  const [peak, height] = inner && -inner.value > heights[top] ? [inner.at, -inner.value] : [probes[top], heights[top]];
  if (height === -Infinity) return height;
  if (sharp) points.push(peak, ...[before, after].flatMap((far) => approach(level, peak, height, far)));
  // The rounding error of logF is a relative error of f.
  const noise = 8 * Number.EPSILON * Math.abs(height);
  if (noise > 1) return height;
  // In a unit of height times width, the integrand stays within range from the peak out to FARTHEST.
  const unit = height + Math.log(Math.min(1, Math.max(after - before, 1e-280)));
  const area = integrate((x) => Math.exp(level(x) - unit), sortedUnique([first, ...points, last]), {
    negligible: Math.exp((options.logNegligible ?? -Infinity) - unit),
    tolerance: Math.max(options.tolerance ?? 1e-13, noise),
    acceptable: Math.max(options.acceptable ?? 1e-9, options.tolerance ?? 0, 100 * noise),
  });
  return unit + Math.log(area);
}
