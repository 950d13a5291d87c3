// Quick fits of two parameters to resamples. On fixed nodes the log-likelihood is linear in the weights, so each node's
// term is tabulated once, as a polynomial in the parameters near the fit. A resample then only adds these up.
import { CholeskyDecomposition, inverse, Matrix } from "ml-matrix";
import { attempt, RuinkitError } from "../errors";
import { spend } from "../numeric/context";
import { sumOver } from "../numeric/elementary";
import { summitOf, surfacesOf } from "../numeric/surface";
import { condense, condenserOf, TALLIES } from "./condense";
import { PARAMETER_TARGET } from "./digits";
import { type Fitted, type Shortcut, workingData } from "./estimate";
import type { Family } from "./family";
import { termsOf } from "./likelihood";
import type { Values } from "./model";
import type { Observations, Tally } from "./observations";
import { axesChart, verdictOn } from "./search";

/** The table reaches so many standard deviations of a resample's fit to each side. */
const REACH = 4;
const STEP = 1e-3;
const MOST_NODES = 5000;

type Terms = (x: number, y: number) => Float64Array;

function weightsOf({ exact, censored, thresholds }: Observations, into: Float64Array): Float64Array {
  into.set(exact.counts);
  into.set(censored.counts, exact.counts.length);
  into.set(thresholds.counts, exact.counts.length + censored.counts.length);
  return into;
}

const dot = (a: Float64Array, b: Float64Array): number => sumOver(a.length, (i) => a[i] * b[i]);

/**
 * The matrix that takes a standard normal pair to about the step from the fit to a resample's. That spread is the
 * scores' over the curvature, and is wider than the standard errors where the family does not suit the claims.
 */
function spreadOf(termsAt: Terms, weights: Float64Array, { exact, censored }: Observations): number[][] | undefined {
  const heightAt = (x: number, y: number): number => dot(termsAt(STEP * x, STEP * y), weights) / STEP ** 2;
  const middle = heightAt(0, 0);
  const bend = (x: number, y: number): number => 2 * middle - heightAt(x, y) - heightAt(-x, -y);
  const [xx, yy] = [bend(1, 0), bend(0, 1)];
  const xy = (bend(1, 1) - xx - yy) / 2;
  const scores = [0, 1].map((axis) => {
    const [back, forth] = [-STEP, STEP].map((step) => termsAt((1 - axis) * step, axis * step));
    const slopes = forth.map((term, i) => (term - back[i]) / (2 * STEP));
    // A claim's threshold is not known here, so its part counts as the mean of all.
    const losses = exact.values.length + censored.values.length;
    const mean = dot(slopes.subarray(0, losses), weights) / (exact.total + censored.total);
    return slopes.subarray(0, losses).map((slope) => slope - mean);
  });
  const scatter = scores.map((a) => scores.map((b) => sumOver(a.length, (i) => weights[i] * a[i] * b[i])));
  const root = new CholeskyDecomposition(new Matrix(scatter).set(1, 0, scatter[0][1]));
  if (!(root.isPositiveDefinite() && xx > 0 && xx * yy > (1 + 1e-9) * xy * xy)) return undefined;
  const curvature = new Matrix([
    [xx, xy],
    [xy, yy],
  ]);
  return inverse(curvature).mmul(root.lowerTriangularMatrix).to2DArray();
}

function withoutUndrawn({ values, counts, total }: Tally): Tally {
  if (!counts.includes(0)) return { values, counts, total };
  const [kept, weights] = [values.slice(), counts.slice()];
  let size = 0;
  for (let i = 0; i < values.length; i++) {
    kept[size] = values[i];
    weights[size] = counts[i];
    size += Number(counts[i] !== 0);
  }
  return { values: kept.subarray(0, size), counts: weights.subarray(0, size), total };
}

/** Undefined unless two parameters need a search, and the likelihood is smooth in both around the fit. */
export function shortcutFrom(family: Family, { seen, held, values }: Fitted): Shortcut | undefined {
  const { model } = family;
  const free = Object.values(model.parameters).filter((_, i) => held[i] === undefined);
  if (free.length !== 2 || free.some(({ kind }) => kind)) return undefined;
  if (!model.iterates && attempt(() => model.solve?.(seen, held))) return undefined;
  const onNodes = condenserOf(seen, !!model.isCount);
  const nodes = onNodes(seen);
  const size = sumOver(TALLIES.length, (i) => nodes[TALLIES[i]].values.length);
  if (size > MOST_NODES) return undefined;
  const { valuesAt } = axesChart(model, seen, held, values);
  const termsFor = (trial: Values): Float64Array => {
    spend(3000 + 100 * size);
    const [terms, all] = [termsOf(model.build(trial)), new Float64Array(size)];
    let next = 0;
    for (const name of TALLIES) {
      const [points, term] = [nodes[name].values, terms[name]];
      for (let i = 0; i < points.length; i++) all[next++] = term(points[i]);
    }
    return all;
  };
  const weights = weightsOf(nodes, new Float64Array(size));
  const spread = attempt(() => spreadOf((x, y) => termsFor(valuesAt([x, y])), weights, nodes));
  if (!spread || spread instanceof RuinkitError) return undefined;
  const valuesOn = (x: number, y: number): Values => valuesAt(spread.map(([a, b]) => REACH * (a * x + b * y)));
  const condensed = condense(seen, !!model.isCount);
  const corners = [-1, 1].flatMap((x) => [-1, 1].map((y) => valuesOn(x, y)));
  if (corners.some((corner) => workingData(family, seen, corner, condensed) !== condensed)) return undefined;
  const surfaces = attempt(() => surfacesOf((x, y) => termsFor(valuesOn(x, y))));
  if (!surfaces || surfaces instanceof RuinkitError) return undefined;
  const longest = REACH * Math.max(...spread.map(([a, b]) => Math.abs(a) + Math.abs(b)));

  return (resample) => {
    const rule = onNodes(resample);
    const summit = summitOf(surfaces(weightsOf(rule, weights)));
    if (!summit) return undefined;
    const found = valuesOn(summit.x, summit.y);
    if (!(longest * summit.error <= PARAMETER_TARGET)) return { values: found, isPeak: false };
    const [exact, censored, thresholds] = TALLIES.map((name) => withoutUndrawn(rule[name]));
    const verdict = verdictOn(model, { exact, censored, thresholds }, family.held, { values: found, ending: "peak" });
    return { values: found, isPeak: verdict === "found" };
  };
}
