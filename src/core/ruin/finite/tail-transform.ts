import type { Distribution } from "../../distribution/distribution";
import { nodesOf } from "../../lattice/nodes";
import { Points } from "../../lattice/points";
import { splineSpread, type Spread, spreadAt } from "../../lattice/spline-transform";
import { type Complex, over, scaleComplex } from "../../numeric/complex";
import { roughly, spend } from "../../numeric/context";
import { storeOf } from "./model";

/** The step of the grid, times the largest rate. */
const STEP = 0.5;
/** So many Gauss points integrate e^(−ρy) over twice as many steps. */
const POINTS = 16;
/** The integral ends where e^(−ρy) has fallen to e^(−this). */
const DEPTH = 32;

/**
 * ρ ↦ ∫ e^(−ρy) P(X > origin + y) dy over y ≥ 0, for Re ρ ≥ `leastRate` and |ρ| ≤ `mostRate`. The excess over `origin`
 * is spread over a grid, so the cost does not depend on the number of atoms.
 */
export function tailTransform(
  law: Distribution,
  origin: number,
  leastRate: number,
  mostRate: number,
): (rho: Complex) => Complex {
  const step = STEP / mostRate;
  const tabulate = (): Spread => {
    const level = Math.max(1e-18 * law.sf(origin), Number.MIN_VALUE);
    const end = law.tail.class === "heavy" ? Infinity : roughly(() => law.upperQuantile(level));
    const cap = Math.max(origin, Math.min(origin + DEPTH / leastRate, end)) + step;
    // A node at 0 adds nothing to the integral, and makes the grid start there.
    const [values, probs] = [[0], [level + law.sf(origin)]];
    new Points(law, cap).visit(origin, origin, 2 * POINTS * step, POINTS, (y, prob) => {
      values.push(y - origin);
      probs.push(prob);
    });
    const nodes = nodesOf({ values: Float64Array.from(values), probs: Float64Array.from(probs) });
    return splineSpread([nodes], 0, step, false);
  };
  const spread = storeOf(law)(`tail ${origin} ${leastRate} ${mostRate}`, tabulate, ({ tails }) => tails.byteLength);
  const mass = Math.exp(spread.cgf);
  return (rho) => {
    const counted = spread.spline.length + Math.ceil(DEPTH / (Math.max(rho.re, leastRate) * step));
    const length = Math.min(spread.tails.length, counted);
    spend(600 + 2 * length);
    return over(scaleComplex(spreadAt(spread, scaleComplex(rho, -step), length), -mass), rho);
  };
}
