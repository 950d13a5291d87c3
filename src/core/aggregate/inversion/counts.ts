// What a claim count does to the transform of its claims. Tilting the total by θ tilts the count by t = ln E e^(θX).
import type { Distribution } from "../../distribution/distribution";
import { Count, type PanjerConstants } from "../../distribution/families/count";
import { medianOf } from "../../distribution/quantile";
import { AccuracyNotReached } from "../../errors";
import { cgfOf, concatenate, type Nodes } from "../../lattice/nodes";
import { Points } from "../../lattice/points";
import { splineSpread, spreadAt } from "../../lattice/spline-transform";
import { logOf, ofSum, type Transform } from "../../lattice/transforms";
import { type Complex, expm1Complex, mapValues, scaleComplex } from "../../numeric/complex";
import { spend } from "../../numeric/context";
import { sumOver } from "../../numeric/elementary";
import { MixedPoisson } from "../mixed-poisson";

export interface CappedCount {
  /** ln E e^(tN), good enough to plan a grid with. */
  cgf(t: number): number;
  /** The mean that the cap has taken away. */
  excess(): number;
  /** Turns the transform of a tilted claim into that of the total, and returns the exact ln E e^(tN). */
  compound(transform: Transform, t: number): number;
}

const MOST_TERMS = 1e8;

function panjerCount(count: Distribution, { a, b, from }: PanjerConstants): CappedCount {
  const compound = (transform: Transform, t: number): number => {
    // The pgf is 1 + weight·(Q − 1), where Q(1 + w) = (1 − odds·w)^−size is the (a, b, 0) law with these constants.
    const mean = count.tiltedMean(t);
    const size = (a + b) / a;
    const plainMean = from === 0 ? mean : (a + b) / (Math.exp(-t) - a);
    const odds = from === 0 && size !== 0 ? mean / size : a / (Math.exp(-t) - a);
    spend(30 * transform.length);
    mapValues(transform, (w) => {
      if (mean === 0) return { re: 0, im: 0 };
      const log = a === 0 ? scaleComplex(w, plainMean) : logOf(scaleComplex(w, -odds));
      if (size === 0) return scaleComplex(log, -mean / odds);
      return scaleComplex(
        expm1Complex(a === 0 ? log : scaleComplex(log, a < 0 ? Math.round(-size) : -size)),
        mean / plainMean,
      );
    });
    return count.cgf(t);
  };
  return { cgf: (t) => count.cgf(t), excess: () => 0, compound };
}

/** Replaces each u by E e^(uV) − 1 for the tilted V, and returns ln E e^(tilt·V). */
function laplace(exponents: Transform, law: Points, tilt: number): number {
  const lowest = splineSpread([law.atoms, law.continuous(tilt, Infinity)], tilt, law.cap / 4096 || 1, true).origin - 1;
  const least = Math.max(0, (lowest * law.cap) / 4096);
  const isAlive = (u: Complex): boolean => u.re * least > -40;
  let fastest = 1 / law.cap;
  mapValues(exponents, (u) => {
    if (isAlive(u)) fastest = Math.max(fastest, Math.hypot(u.re, u.im));
    return u;
  });
  const onGrid = law.law.latticeStep !== undefined && Number.isInteger(law.law.latticeStep) && fastest >= 0.25;
  // At half a radian a step the spline is right to 1e-14, as the noise of a grid assumes.
  const step = onGrid ? 1 : 0.5 / fastest;
  const lists: Nodes[] = [law.atoms, law.continuous(tilt, step)];
  const spread = splineSpread(lists, tilt, step, onGrid);
  const { origin, tails, spline } = spread;
  const lengthAt = (u: Complex): number =>
    isAlive(u) ? Math.min(tails.length, spline.length + Math.ceil(45 / Math.abs(u.re * step))) : 0;
  const terms = sumOver(exponents.length / 2, (k) => lengthAt({ re: exponents[2 * k], im: 0 }));
  if (terms > MOST_TERMS)
    throw new AccuracyNotReached(
      "The count has too many values for this total's grid; use a count of the (a, b, 1) class.",
    );
  spend(3 * terms);
  mapValues(exponents, (u) => {
    if (!isAlive(u)) return { re: -1, im: 0 };
    return ofSum(spreadAt(spread, scaleComplex(u, step), lengthAt(u)), expm1Complex(scaleComplex(u, origin * step)));
  });
  return cgfOf(concatenate(lists))(tilt);
}

/**
 * The count as a grid needs it. One without a closed form is capped where it no longer matters, which makes even a
 * heavy-tailed one fit to be tilted. `capFor` finds that point, given the map from t to the exponent of the capped
 * variable: the count itself, or the rate of a mixed Poisson count.
 */
export function cappedCount(count: Distribution, capFor: (exponent: (t: number) => number) => number): CappedCount {
  const panjer = count instanceof Count ? count.panjer : undefined;
  if (panjer) return panjerCount(count, panjer);
  if (count.min === count.max) {
    const compound = (transform: Transform, t: number): number => {
      if (count.min !== 1) mapValues(transform, (w) => expm1Complex(scaleComplex(logOf(w), count.min)));
      return count.min * t;
    };
    return { cgf: (t) => count.min * t, excess: () => 0, compound };
  }
  const isMixed = count instanceof MixedPoisson;
  const variable = isMixed ? count.structure : count;
  const exponent = isMixed ? Math.expm1 : (t: number): number => t;
  const cap = Math.min(variable.max, Math.ceil(Math.max(capFor(exponent), medianOf(variable))));
  if (!(cap < Infinity))
    throw new AccuracyNotReached("This count needs claims with a mean above 0, or a largest value.");
  const law = new Points(variable, cap, Math.sqrt(cap));
  return {
    cgf: (t) => (exponent(t) < Infinity ? law.cgf(exponent(t)) : Infinity),
    excess: () => (cap < variable.max ? variable.stopLoss(cap) : 0),
    compound: (transform, t) =>
      laplace(mapValues(transform, isMixed ? (w) => scaleComplex(w, Math.exp(t)) : logOf), law, exponent(t)),
  };
}
