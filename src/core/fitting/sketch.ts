// Very many claims, condensed without being sorted: a sum over a panel needs its values in no order.
import { sum } from "../numeric/elementary";
import { constantPiece, type Piece, Piecewise } from "../numeric/kernels/piecewise";
import type { Claims } from "./claims";
import { FEWEST_CONDENSED, withRough } from "./condense";
import { columnsOf, type Observations, type Tally, tallyOf } from "./observations";
import { NARROWEST, type Panel, type Placer, rulesOf, sumsOn, widestPanel } from "./panels";

/** Fewer values are sorted about as quickly. */
export const FEWEST_SKETCHED = 5000;
const SAMPLE_SIZE = 512;
const MOST_PANELS = 500;
/** A panel is wider than this share of its distance from the least value, in which its places are reckoned. */
const LEAST_SHARE = 1e-4;

/** The least finite value, and the largest. */
function endsOf(values: Float64Array): Float64Array {
  const ends = new Float64Array(2);
  for (let i = 0, least = Infinity, most = -Infinity; i < values.length; i++) {
    const x = values[i];
    if (x < least && x > -Infinity) ends[0] = least = x;
    if (x > most) ends[1] = most = x;
  }
  return ends;
}

/** Panels over the range of an ascending sample. One that is short against the sample's gap there is left out. */
function panelsOver(sample: Float64Array, least: number, most: number): Panel[] {
  const widthAt = widestPanel(least, most, sample);
  const panels: Panel[] = [];
  for (let from = sample[0], next = 1; next < sample.length && panels.length < MOST_PANELS;) {
    const width = widthAt(from);
    const to = from + width;
    if (width > Math.max((sample[next] - sample[next - 1]) / 8, NARROWEST, LEAST_SHARE * (from - least))) {
      panels.push({ from, to });
      for (from = to; next < sample.length && sample[next] <= from;) next++;
    } else from = sample[next++];
  }
  return panels;
}

function fillDistances(into: Float64Array, values: Float64Array, least: number): void {
  for (let i = 0; i < into.length; i++) into[i] = values[i] > least ? values[i] - least : 0;
}

/** A table takes each value's distance from the least one to its place. */
function placerOf(panels: readonly Panel[], values: Float64Array, least: number): Placer {
  const pieces = panels.flatMap(({ from, to }, k): Piece[] => [
    { start: from - least, width: to - from, coefficients: [2 * k, 1] },
    ...(panels[k + 1]?.from === to ? [] : [constantPiece(to - least, -1)]),
  ]);
  return {
    panels: panels.length,
    table: Piecewise.of([constantPiece(0, -1), ...pieces]).data,
    fill(places, first, kernels, table) {
      fillDistances(places, values.subarray(first), least);
      kernels.lookUp(table, places, places, places.length);
    },
  };
}

/** Undefined if the values are few, or mostly ties. */
function sketchTally(values: Float64Array, weights?: Float64Array): [rule: Tally, rough: Tally] | undefined {
  if (values.length < FEWEST_SKETCHED) return undefined;
  const picks = new Float64Array(SAMPLE_SIZE).map((_, i) => values[Math.floor((i / SAMPLE_SIZE) * values.length)]);
  const sample = tallyOf(picks.filter(Number.isFinite)).values;
  const [least, most] = endsOf(values);
  const wide = sample.length < FEWEST_CONDENSED / 2 ? [] : panelsOver(sample, least, most);
  if (wide.length === 0) return undefined;
  const { sums, others } = sumsOn(placerOf(wide, values, least), values.length, weights);
  const picked = (column: Float64Array): Float64Array => new Float64Array(others.map((i) => column[i]));
  const kept = tallyOf(picked(values), weights && picked(weights));
  const singles = Array.from(kept.values, (x) => ({ from: x, to: x }));
  const middleOf = ({ from, to }: Panel): number => (from < to ? from + (to - from) / 2 : from);
  const panels = [...singles, ...wide].sort((a, b) => middleOf(a) - middleOf(b));
  return rulesOf(panels, sums, kept.counts, weights ? sum(weights) : values.length);
}

/** Condensed observations, in which the least and the largest values stand as they are. */
export function sketch(claims: Claims): Observations {
  const rules = columnsOf(claims).map((column) => sketchTally(...column) ?? Array<Tally>(2).fill(tallyOf(...column)));
  return withRough({}, rules);
}
