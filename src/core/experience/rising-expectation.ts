// E g(X) for rising functions g that are costly to evaluate, such as a ruin probability as a function of the claim rate.
// g is replaced by polynomials on panels, refined where their error weighs most; the law then integrates those.
import type { Distribution } from "../distribution/distribution";
import { memoized, once } from "../numeric/cache";
import { chebyshevAt, chebyshevPoint, interpolant } from "../numeric/chebyshev";
import { report, sparingly } from "../numeric/context";
import { sum, sumOver } from "../numeric/elementary";
import { type Estimate, isWithin } from "../numeric/estimate";

/** g at x, to a relative accuracy or else as closely as that much work allows. */
type Costly = (x: number, accuracy: number, work?: number) => Estimate;

/** The values of X in (from, to], with all about them that does not depend on g. */
export class Stretch {
  readonly prob: number;
  /** The number of values, if all are atoms. */
  readonly atoms = once(() => (this.law.atomicMass < 1 ? Infinity : this.law.atoms(this.from, this.to).values.length));
  /** The expectation over the stretch of Chebyshev's polynomial of a degree. */
  readonly moment = memoized((k) => {
    const { law, from, to, prob } = this;
    return k === 0 ? prob : law.expect((x) => 1 + chebyshevAt(k, from, to, x), from, to) - prob;
  });
  readonly halves = once(() => {
    const { law, from, to } = this;
    const middle = to === Infinity ? law.upperQuantile(law.sf(from) / 30) : chebyshevPoint(from, to, 1, 2);
    return [new Stretch(law, from, middle), new Stretch(law, middle, to)];
  });

  constructor(
    readonly law: Distribution,
    readonly from: number,
    readonly to: number,
  ) {
    this.prob = law.probBetween(from, to);
  }
}

/** A stretch's part of the expectation. */
interface Panel extends Estimate {
  readonly stretch: Stretch;
  /** Of the polynomial through g at Chebyshev's points, which doubling the degree keeps. */
  readonly degree: number;
  /** What the errors of g add. */
  readonly noise: number;
}

const [LOWEST_DEGREE, HIGHEST_DEGREE] = [4, 32];
const MOST_REFINEMENTS = 100;
/** Enough for the ends of a panel, which only enclose it. */
const ROUGH = 1e-2;

/** As g rises, its ends enclose it: a panel that hardly counts needs no more than those. */
function enclosed(g: Costly, stretch: Stretch): Panel {
  const { from, to, prob } = stretch;
  if (prob === 0) return { stretch, degree: 1, value: 0, error: 0, noise: 0 };
  const [low, high] = [g(from, ROUGH), g(to, ROUGH)];
  const width = Math.abs(high.value - low.value) + high.error + low.error;
  return { stretch, degree: 1, value: (prob * (low.value + high.value)) / 2, error: (prob * width) / 2, noise: 0 };
}

/** Halving costs one value of g and a higher degree many, so halve while either g or the law is lopsided. */
function isLopsided(g: Costly, { from, to, prob, halves }: Stretch): boolean {
  const [left] = halves();
  const [low, between, high] = [from, left.to, to].map((x) => g(x, ROUGH).value);
  return [left.prob / prob, (between - low) / (high - low)].some((share) => Math.abs(share - 0.5) > 0.49);
}

/** `allowed` is an error that does not count in the expectation. */
function refine(g: Costly, panel: Panel, allowed: number): Panel[] {
  const { stretch } = panel;
  const { law, from, to, prob } = stretch;
  const degree = Math.max(LOWEST_DEGREE, 2 * panel.degree);
  const isFew = to < Infinity && stretch.atoms() <= degree;
  if (!isFew && (to === Infinity || degree > HIGHEST_DEGREE || (panel.degree === 1 && isLopsided(g, stretch))))
    return stretch.halves().map((half) => enclosed(g, half));
  const most = prob * g(to, ROUGH).value;
  let [noise, share] = [0, 0];
  const at = (x: number): number => {
    const { value, error } = g(x, Math.min(ROUGH, allowed / most), isFew ? Infinity : undefined);
    [noise, share] = [Math.max(noise, prob * error), Math.max(share, error / value || 0)];
    return value;
  };
  const finer = (value: number, error: number): Panel[] => [
    { stretch, degree, value, error, noise: Math.min(noise, share * Math.abs(value)) },
  ];
  if (isFew) return finer(law.expect(at, from, to), 0);
  const polynomial = interpolant(at, from, to, degree);
  const value = sumOver(degree + 1, (k) => polynomial.coefficient(k) * stretch.moment(k));
  const error = Math.max(0, prob * polynomial.error - noise);
  // The integral converges faster than the polynomial. Its change tells its error, unless it is small by chance.
  const change = panel.degree === 1 ? Infinity : Math.max(Math.abs(value - panel.value), error / 100);
  return finer(value, Math.min(error, change) + 1e-13 * most);
}

/**
 * `known` + E[g(X); X in the stretch], to a relative `tolerance` of that total. g must be known at an infinite end.
 * Where its values take more than `workEach`, the result has fewer digits.
 */
export function risingExpectation(
  whole: Stretch,
  costly: (x: number) => number,
  { known, tolerance, workEach }: Record<"known" | "tolerance" | "workEach", number>,
): number {
  const values = new Map<number, Estimate & { asked: number }>();
  const g: Costly = (x, accuracy, work = workEach) => {
    const found = values.get(x);
    if (found && (found.asked <= accuracy || isWithin(found, accuracy))) return found;
    const asked = accuracy > tolerance ? accuracy : 0;
    return values.set(x, { ...sparingly(work, () => costly(x), asked), asked }).get(x)!;
  };
  const panels = [enclosed(g, whole)];
  for (let refinement = 0; ; refinement++) {
    const error = sum(panels.map((panel) => panel.error));
    const total = known + sum(panels.map((panel) => panel.value));
    const noise = sum(panels.map((panel) => panel.noise));
    if (error <= Math.max(tolerance * total - noise, noise / 2) || refinement === MOST_REFINEMENTS)
      return report({ value: total, error: error + noise }, tolerance);
    const least = known + sum(panels.map((panel) => Math.max(0, panel.value - panel.error)));
    const worst = panels.reduce((most, panel) => (panel.error > most.error ? panel : most));
    panels.splice(panels.indexOf(worst), 1, ...refine(g, worst, Math.max(0.03 * tolerance * least, noise / 4)));
  }
}
