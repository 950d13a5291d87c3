// The search for the highest likelihood, and the verdict on where it ended.
import { attempt, RuinkitError } from "../errors";
import { sum } from "../numeric/elementary";
import { descend } from "../numeric/newton";
import { logLikelihood, searchHeight } from "./likelihood";
import { type Chart, type Held, isFree, type Model, type Values } from "./model";
import { isDirect, type Observations, sizeOf } from "./observations";

export interface Outcome {
  readonly values: Values;
  /** By a closed form; on a peak; where the likelihood has levelled off toward an edge; or with nothing known. */
  readonly ending: "solved" | "peak" | "edge" | "lost";
  /** On a peak: how far each value may be from the peak for these observations, which are those searched or like them. */
  readonly errorsOn?: (seen: Observations) => Values;
}

/** Two log-likelihoods of one claim that are this close differ by rounding alone. */
const SAME_HEIGHT = 1e-10;
/** A search that ran toward a limit of the family came at least this close to its log-likelihood of one claim. */
const NEAR_LIMIT = 1e-2;
/** A search that passes this has met the end of what can be computed, and not a limit of the family. */
const LARGEST_WHOLE = 1e13;
const STRIDES = [0.5, 1, 2, 4, 8, 16].flatMap((stride) => [stride, -stride]);

function finiteOr(fallback: number, compute: () => number): number {
  const value = attempt(compute);
  return value instanceof RuinkitError || !Number.isFinite(value) ? fallback : value;
}

/** The log-likelihood of one claim; −∞ where the values are no law. */
export const heightOf = (model: Model, values: Values, seen: Observations): number =>
  finiteOr(-Infinity, () => logLikelihood(model.build(values), seen) / sizeOf(seen));

/** The free parameters' own axes, from these values. */
export function axesChart(model: Model, seen: Observations, held: Held, from: Values): Chart {
  const axes = Object.values(model.parameters).map(({ axis }, i) => (held[i] === undefined ? axis(seen) : undefined));
  return {
    start: axes.flatMap((axis) => (axis ? 0 : [])),
    valuesAt: (point) => {
      let next = 0;
      return axes.map((axis, i) => (axis ? axis.move(from[i], point[next++]) : held[i]!));
    },
  };
}

/** A better start, by long strides along each coordinate in turn. */
function strideFrom(cost: (point: readonly number[]) => number, start: readonly number[]): readonly number[] {
  let [best, least] = [start, cost(start)];
  for (let turn = 0; turn < 2 * start.length; turn++) {
    const [from, along] = [best, turn % start.length];
    for (const stride of STRIDES) {
      const point = from.with(along, from[along] + stride);
      const value = cost(point);
      if (value < least) [best, least] = [point, value];
    }
  }
  return best;
}

const costOn =
  (model: Model, seen: Observations, { valuesAt }: Chart) =>
  (point: readonly number[]): number =>
    finiteOr(Infinity, () => -searchHeight(model.build(valuesAt(point)), seen));

function climb(model: Model, seen: Observations, chart: Chart): Outcome {
  const { at, isMinimum, isPlain, doubts } = descend(costOn(model, seen, chart), chart.start);
  const values = chart.valuesAt(at);
  const errorsOn = (like: Observations): Values => {
    const others = doubts!(costOn(model, like, chart)).map(chart.valuesAt);
    return values.map((value, i) => sum(others.map((other) => Math.abs(other[i] - value))));
  };
  return {
    values,
    errorsOn: doubts && errorsOn,
    ending: isMinimum ? "peak" : isPlain || (at !== chart.start && model.isAtEdge?.(values)) ? "edge" : "lost",
  };
}

/** A search that was lost goes on along the parameters' own axes, on which another ridge runs straight. */
function resume(model: Model, seen: Observations, held: Held, lost: Outcome): Outcome {
  const chart = axesChart(model, seen, held, lost.values);
  const again = climb(model, seen, { ...chart, start: strideFrom(costOn(model, seen, chart), chart.start) });
  if (again.ending !== "lost" || !isFree(held) || !model.chartThrough) return again;
  return highest(model, seen, [again, climb(model, seen, model.chartThrough(seen, again.values))]);
}

function highest(model: Model, seen: Observations, outcomes: readonly Outcome[]): Outcome {
  const regular = outcomes.filter(({ values, ending }) => ending === "peak" || !model.isDegenerate?.(values, seen));
  const rivals = regular.length > 0 ? regular : outcomes;
  if (rivals.length === 1) return rivals[0];
  const bonus = { solved: 2, peak: 2, edge: 1, lost: 0 };
  const ranks = rivals.map(({ values, ending }) => heightOf(model, values, seen) + bonus[ending] * SAME_HEIGHT);
  return rivals[ranks.indexOf(Math.max(...ranks))];
}

/** The likelihood is unimodal in a whole parameter: doubling encloses its peak, and cutting off thirds finds it. */
function searchWhole(model: Model, seen: Observations, held: Held, index: number): Outcome {
  const { least, most } = model.wholeRange!(seen, held);
  const at = (whole: number): Outcome => search(model, seen, held.with(index, whole));
  const height = (whole: number): number => finiteOr(-Infinity, () => heightOf(model, at(whole).values, seen));
  let [low, high] = [least, 2 * least];
  for (; height(2 * high) > height(high); high *= 2) {
    if (high > most) return { ...at(high), ending: high > LARGEST_WHOLE ? "lost" : "edge" };
  }
  for (high *= 2; low < high;) {
    const third = Math.floor((high - low) / 3);
    if (height(low + third) >= height(high - third)) high -= third + 1;
    else low += third + 1;
  }
  return at(low);
}

export interface Hints {
  /** The observations for a search, where closed forms take them in full. */
  readonly condensed?: () => Observations;
  /** The fit of a similar problem. If it leads to a peak, no other start is tried. */
  readonly near?: Values;
}

/** The likeliest values that were found for the parameters that are not held. */
export function search(model: Model, seen: Observations, given: Held, { condensed, near }: Hints = {}): Outcome {
  const parameters = Object.values(model.parameters);
  const anchored = model.anchor?.(seen, given) ?? given;
  const settled = model.settle?.(seen, anchored) ?? anchored;
  const held = parameters.map((_, i) => settled[i]);
  if (!held.includes(undefined)) return { values: held as Values, ending: "solved" };
  const solved = isDirect(seen) ? model.solve?.((model.iterates && condensed?.()) || seen, held) : undefined;
  if (solved) return { values: solved, ending: "solved" };
  const working = condensed?.() ?? seen;
  const whole = parameters.findIndex(({ kind }, i) => kind === "whole" && held[i] === undefined);
  if (whole >= 0) return searchWhole(model, working, held, whole);
  const warm = near && climb(model, working, axesChart(model, working, held, near));
  if (warm?.ending === "peak") return warm;
  const charts =
    model.charts?.(working, held) ?? model.guesses(working, held).map((from) => axesChart(model, working, held, from));
  const best = highest(model, working, [
    ...(warm ? [warm] : []),
    ...charts.map((chart) => climb(model, working, chart)),
  ]);
  return best.ending === "lost" && !model.isDegenerate?.(best.values, working)
    ? resume(model, working, held, best)
    : best;
}

/** The highest log-likelihood of one claim among the limits of the family. */
export function limitHeight(model: Model, seen: Observations): number {
  const heights = (model.limits?.(seen) ?? []).flatMap(([limit, held]) => [
    finiteOr(-Infinity, () => heightOf(limit, search(limit, seen, held).values, seen)),
    isFree(held) ? limitHeight(limit, seen) : -Infinity,
  ]);
  return Math.max(-Infinity, ...heights);
}

/** Whether an outcome is the maximum, shows that there is none, or shows nothing. */
export function verdictOn(
  model: Model,
  seen: Observations,
  held: Held,
  outcome: Outcome,
): "found" | "none" | "unknown" {
  const { values, ending } = outcome;
  if (ending === "solved") return "found";
  if (isFree(held) && isDirect(seen) && model.hasMaximum?.(seen)) return ending === "peak" ? "found" : "unknown";
  if (ending === "edge" || (ending === "lost" && isFree(held) && model.isDegenerate?.(values, seen))) return "none";
  const hasLimits = isFree(held) && model.limits;
  const height = hasLimits || model.pushed ? heightOf(model, values, seen) : 0;
  const gap = hasLimits ? limitHeight(model, seen) - height : -Infinity;
  if (ending === "peak") return gap > -SAME_HEIGHT ? "none" : "found";
  const keepsHeld = (far: Values): boolean => held.every((value, i) => value === undefined || value === far[i]);
  const pushed = model.pushed?.(seen, values).filter(keepsHeld) ?? [];
  const gaps = [gap, ...pushed.map((far) => heightOf(model, far, seen) - height)];
  return gaps.some((rise) => rise > -SAME_HEIGHT && rise < NEAR_LIMIT) ? "none" : "unknown";
}
