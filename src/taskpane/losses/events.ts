// An event table: losses beside how often each occurs.
import { InvalidInput } from "../../core/errors";
import { sum } from "../../core/numeric/elementary";
import { formulaOf, literal } from "../sheet/formulas";
import type { Losses } from "./candidates";
import type { Column } from "./columns";

const TYPICAL_LOSSES = 2000;

export function weightedBy(losses: Losses, { id, argument, reference }: Column): Losses {
  const rates = argument[0].map((cell) => (typeof cell === "number" ? cell : NaN));
  const total = sum(rates);
  const wrong = rates.findIndex((rate) => !(rate >= 0));
  if (wrong >= 0)
    throw new InvalidInput(`Column ${id} has no rate of 0 or more for the loss of ${losses.argument[0][wrong]}.`);
  if (total === 0) throw new InvalidInput(`The rates in column ${id} are all 0.`);
  return {
    ...losses,
    argument: losses.argument[0].map((loss, i) => [loss, rates[i] / total]),
    reference: formulaOf("DIST", literal("weighted"), losses.reference, reference).slice(1),
    weights: { total, reference },
  };
}

/** Equally likely losses, the largest first. Those of an event table are its quantiles, and its two ends. */
export function sortedLosses({ argument, weights }: Losses): Float64Array {
  if (!weights)
    return Float64Array.from(argument[0] as number[])
      .sort()
      .reverse();
  const events = argument
    .map((row) => row.map(Number))
    .filter(([, probability]) => probability > 0)
    .sort(([a], [b]) => b - a);
  let [at, above] = [0, events[0][1]];
  return Float64Array.from({ length: TYPICAL_LOSSES + 1 }, (_, i) => {
    while (at + 1 < events.length && (above < i / TYPICAL_LOSSES || i === TYPICAL_LOSSES)) above += events[++at][1];
    return events[at][0];
  });
}
