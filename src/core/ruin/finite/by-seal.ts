// Seal's formulas for any law: on its own lattice, or on ever finer ones.
import { inSteps } from "../../lattice/discretize";
import { type Method, refined, type Refinement, shared } from "../../lattice/refine";
import { entriesFor, FIRST_POINTS, interpolate } from "../../lattice/spread";
import { memoized } from "../../numeric/cache";
import { clamp } from "../../numeric/elementary";
import { claimTails, type PoissonModel, rippleOf, stopLosses, TOLERANCE } from "./model";
import { sealWork, solveSeal } from "./seal";

/** Among more atoms than this the irregular errors cancel. */
const FEW_ATOMS = 32;

function workAt({ claims, count, income }: PoissonModel, reach: number, step: number): number {
  const atom = Math.min(claims.sf(0), claims.mean / step);
  return sealWork(entriesFor(reach / step), income / step, (count * atom * step) / income);
}

/** Exact for claims on a lattice, wherever one solution takes no more than `mostWork`. */
export function onOwnLattice(model: PoissonModel, mostWork: number): Method {
  const { claims, count, income, scale } = model;
  const step = claims.latticeStep;
  if (step === undefined) return () => undefined;
  return shared(Math.max(4 * scale, income / 8), TOLERANCE, (reach) => {
    if (!(workAt(model, reach, step) <= mostWork)) return () => undefined;
    const [reserves, horizon] = [Math.floor(reach / step) + 2, inSteps(income, step)];
    const tails = claimTails(model, step, reserves + Math.ceil(horizon) + 2, true);
    const solutionAt = memoized((fraction) => solveSeal({ tails, rate: count / horizon, horizon, fraction, reserves }));
    return (u) => {
      const position = inSteps(u, step);
      const k = Math.floor(position);
      const { values, noise } = solutionAt(position - k);
      return { value: values[k], error: noise(k), noisy: true };
    };
  });
}

function sealPlan(model: PoissonModel, reach: number): Refinement {
  const { claims, count, income, scale } = model;
  const isIrregular = claims.atomicMass > 0.5 && claims.max < Infinity && claims.atoms().values.length < FEW_ATOMS;
  const window = reach + income;
  const firstStep = clamp(2 * scale, window / FIRST_POINTS.most, window / FIRST_POINTS.least);
  const stepsAt = (level: number): number => Math.ceil(income / firstStep) * 2 ** level;
  return {
    work: (level) => workAt(model, reach, income / stepsAt(level)),
    isIrregular,
    solve(level) {
      const horizon = stepsAt(level);
      const [step, rate] = [income / horizon, count / horizon];
      const reserves = entriesFor(reach / step);
      const last = reserves + horizon + 2;
      const tails = claimTails(model, step, last);
      const { values, survival, noise } = solveSeal({ tails, rate, horizon, fraction: 0, reserves });
      // Ruin by a single claim has a kink wherever u or u + income meets an atom. It is taken out before the
      // interpolation, and put back from the law itself.
      const kinks = (stopLoss: (k: number) => number, k: number): number =>
        rate * (survival * stopLoss(k) - Math.exp(-count) * stopLoss(k + horizon));
      const onLattice = stopLosses(tails);
      const smooth = values.map((value, k) => value - kinks((i) => onLattice[i], k));
      // All lattices that are too coarse for a ripple agree without it.
      const hidden = isIrregular ? (Math.sqrt(count) / 4) * rippleOf(model, 2 / step) : 0;
      const trueStopLoss = (k: number): number => claims.layerMean(k * step, last * step) / step;
      return (u) => {
        const { value, roughness } = interpolate(smooth, u / step);
        return {
          value: value + kinks(trueStopLoss, u / step),
          noise: noise(u / step),
          blur: (isIrregular ? roughness : 0) + hidden * values[Math.floor(u / step)],
        };
      };
    },
  };
}

export function onFinerLattices(model: PoissonModel, mostWork: number): Method {
  const least = Math.max(Math.min(4 * model.scale, 16 * model.income), model.income / 8);
  return shared(least, TOLERANCE, (reach) => refined(sealPlan(model, reach), TOLERANCE, mostWork));
}
