// Observations condensed to a few hundred weighted values, on which a likelihood is the same.
import { countAtMost } from "../numeric/elementary";
import type { Observations, Tally } from "./observations";
import { NARROWEST, NODES, type Panel, rulesOf, sumsOn, widestPanel } from "./panels";

export const FEWEST_CONDENSED = 200;

function panelsOf({ values }: Tally, isKept: boolean): Panel[] {
  const widthAt = widestPanel(values[values[0] === -Infinity ? 1 : 0], values.at(-1)!, values);
  const panels: Panel[] = [];
  for (let start = 0, end = 1; start < values.length; start = end++) {
    const width = isKept ? 0 : widthAt(values[start]);
    if (width > NARROWEST) end = Math.max(end, countAtMost(values, values[start] + width));
    if (end - start > NODES) panels.push({ from: values[start], to: values[end - 1] });
    else for (let i = start; i < end; i++) panels.push({ from: values[i], to: values[i] });
  }
  return panels;
}

/** Each value of the tally lies on one of the panels. A kept value that it lacks gets the weight 0. */
function rulesOn(panels: readonly Panel[], { values, counts, total }: Tally): [rule: Tally, rough: Tally] {
  const places = new Float64Array(values.length);
  const kept: number[] = [];
  for (let k = 0, i = 0; k < panels.length; k++) {
    const { from, to } = panels[k];
    if (from < to) {
      const [start, perUnit] = [2 * (k - kept.length), 1 / (to - from)];
      for (; i < values.length && values[i] <= to; i++) places[i] = start + (values[i] - from) * perUnit;
    } else if (i < values.length && values[i] === from) {
      places[i] = -1;
      kept.push(counts[i++]);
    } else kept.push(0);
  }
  const fill = (into: Float64Array, first: number): void => into.set(places.subarray(first, first + into.length));
  const wide = panels.length - kept.length;
  const sums = wide > 0 ? sumsOn({ panels: wide, table: 0, fill }, values.length, counts).sums : places;
  return rulesOf(panels, sums, kept, total);
}

export const TALLIES = ["exact", "censored", "thresholds"] as const;
type TallyName = (typeof TALLIES)[number];

/** The tail of a count is a step function, so its thresholds and limits stay. */
const isKept = (seen: Observations, name: TallyName, isCount: boolean): boolean =>
  seen[name].values.length < FEWEST_CONDENSED || (isCount && name !== "exact");

/** Condenses any part of these observations, always on the same nodes. */
export function condenserOf(whole: Observations, isCount: boolean): (part: Observations) => Observations {
  const panels = TALLIES.map((name) => panelsOf(whole[name], isKept(whole, name, isCount)));
  return (part) => {
    const [exact, censored, thresholds] = TALLIES.map((name, i) => rulesOn(panels[i], part[name])[0]);
    return { exact, censored, thresholds };
  };
}

/** Fewer observations, whose weights may be negative, with their `rough` twin; or the same, if they are few. */
export function condense(seen: Observations, isCount: boolean): Observations {
  if (TALLIES.every((name) => isKept(seen, name, isCount))) return seen;
  const rules = TALLIES.map((name) => {
    const rough = seen.rough?.[name];
    if (isKept(seen, name, isCount)) return [seen[name], rough ?? seen[name]];
    const panels = panelsOf(seen[name], false);
    const both = rulesOn(panels, seen[name]);
    return rough ? [both[0], rulesOn(panels, rough)[1]] : both;
  });
  return withRough(seen, rules);
}

/** From the rule and the rough one for each of the `TALLIES`. */
export function withRough(
  { bands, ceiling }: Pick<Observations, "bands" | "ceiling">,
  [exact, censored, thresholds]: readonly (readonly Tally[])[],
): Observations {
  const [rule, rough] = [0, 1].map((i) => ({
    exact: exact[i],
    censored: censored[i],
    thresholds: thresholds[i],
    bands,
    ceiling,
  }));
  return { ...rule, rough };
}
