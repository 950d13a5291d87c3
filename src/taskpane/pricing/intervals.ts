// The bootstrap interval of a layer's price. Each loss is drawn a Poisson number of times with mean 1, so that the
// fitted losses and the others are resampled independently, and their parts of the layer's expected loss add up.
import { type Cell, isError, type Matrix } from "../../cells/cell";
import { asColumn, type Call, numbersOf } from "../compute";
import type { Losses } from "../losses/candidates";
import { DATA, SPLICE } from "./choices";
import { countOf, type Model } from "./prices";
import type { Layer } from "./terms";

export const RESAMPLES = 200;
/** An interval from fewer would leave out too many of the resamples that have no fit. */
export const FEWEST_RESAMPLES = 190;
export const INTERVAL = [0.025, 0.975];
/** The fitted losses are resampled with the seed 1. */
export const SEED_OF_UNFITTED = 2;

/** Each resample has its own fit, and its own number of claims. */
async function resampledFits(call: Call, { law, rate }: Model, count: number): Promise<[Matrix, Matrix]> {
  const { args } = law.fitting!;
  const [fits, numbers] = await Promise.all([
    call("DIST_BOOTSTRAP", ...args, RESAMPLES),
    call("DIST_SAMPLE", RESAMPLES, countOf(args[0][0].length)),
  ]);
  const reported = (text: Cell): string => (args[2] ? `truncate(${text}, ${args[2]})` : String(text));
  const capped = (text: string): string => (law.cap ? `layer(${text}, 0, ${law.cap})` : text);
  return [
    numbers.map(([number]) => [countOf((Number(number) * rate) / count)]),
    fits.map(([fit]) => [isError(fit) ? "" : capped(reported(fit))]),
  ];
}

/** What the resamples of the losses that the law takes as they are cost the layer in a year. Their sum is compound. */
async function unfittedParts(call: Call, { law, rate }: Model, losses: Losses, layer: Layer): Promise<number[]> {
  const top = law.law === DATA ? Infinity : law.law === SPLICE ? law.tailFrom : -Infinity;
  const unfitted = (losses.argument[0] as number[]).filter((loss) => loss <= top);
  if (!unfitted.some((loss) => loss > layer.priority)) return Array<number>(RESAMPLES).fill(0);
  const capped = await call("DIST", "layer", [unfitted], 0, law.cap ?? unfitted.reduce((a, b) => Math.max(a, b)));
  const part = await call("DIST", "layer", capped, layer.priority, layer.limit);
  const total = await call("DIST", "compound", countOf(unfitted.length), part);
  const sums = await call("DIST_SAMPLE", RESAMPLES, total, SEED_OF_UNFITTED);
  return sums.map(([sum]) => (Number(sum) * rate) / losses.count);
}

/**
 * For each layer the ends of its price's interval, or why it has none. The price rises with the expected loss before any
 * annual limit, so each end is the price at the frequency that gives that end of the expected loss.
 */
export async function intervalsOf(call: Call, model: Model, losses: Losses): Promise<(number[] | string)[]> {
  const { law, layers } = model;
  if (losses.weights) return layers.map(() => "An event table is no sample, so there is no interval or burning cost.");
  const fits = law.fitting && (await resampledFits(call, model, losses.count));
  const intervalOf = async (layer: Layer): Promise<number[] | string> => {
    const { priority, limit, reinstatements, rate } = layer;
    const [[[expected]], unfitted, fitted] = await Promise.all([
      call("REINS_LAYER_PRICE", countOf(model.rate), law.argument, priority, limit),
      unfittedParts(call, model, losses, layer),
      fits && call("REINS_LAYER_PRICE", ...fits, priority, limit).then(numbersOf),
    ]);
    if (expected === 0) return "The law has no claim in this layer, so there is no interval.";
    const means = unfitted.flatMap((part, i) => (fitted?.[i] === null ? [] : part + (fitted?.[i] ?? 0)));
    if (means.length < FEWEST_RESAMPLES) return "Too many resamples have no fit for an interval.";
    const ends = await call("DIST_QUANTILE", asColumn(INTERVAL), asColumn(means));
    const priceAt = async ([end]: readonly Cell[]): Promise<number> => {
      const count = countOf((model.rate * Number(end)) / Number(expected));
      return Number(
        (await call("REINS_LAYER_PRICE", count, law.argument, priority, limit, reinstatements, rate))[0][0],
      );
    };
    return Promise.all(ends.map(priceAt));
  };
  return Promise.all(layers.map(intervalOf));
}
