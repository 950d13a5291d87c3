// The fits of pareto1, gpd and lomax. Above a threshold all three are one family.
import type { Distribution } from "../distribution/distribution";
import { GeneralizedPareto } from "../distribution/families/gpd";
import { Lomax } from "../distribution/families/lomax";
import { Pareto1 } from "../distribution/families/pareto1";
import { InvalidInput, show } from "../errors";
import { logRatio } from "../numeric/special";
import { ANY, EdgeReached, likeliest, maximize, type Model, NON_NEGATIVE, POSITIVE } from "./model";
import { condense, highestOf, type Observations, totalOf, transform } from "./observations";

export function pareto1From(min: number, seen: Observations): Distribution {
  const exposure = totalOf(seen, (x) => logRatio(x, min));
  if (exposure === 0) throw new EdgeReached();
  return new Pareto1(seen.exact / exposure, min);
}

/** The law starts at the threshold, below which the data say nothing; with none, at the least value. */
function fitPareto1(seen: Observations): Distribution {
  return pareto1From(seen.threshold > 0 ? seen.threshold : seen.values[0], seen);
}

/**
 * The generalised Pareto law of the excesses over `location`. For a given τ = shape/scale the best shape is
 * Σ ln(1 + τ·excess) per exact observation (Grimshaw), which leaves a search in ln(1 + τ·largest excess).
 */
function fitExcesses(seen: Observations, location: number): GeneralizedPareto {
  const top = highestOf(seen) - location;
  const shares = transform(condense(seen), (x) => (x - location) / top);
  const lawAt = ([u]: readonly number[]): GeneralizedPareto => {
    const slope = Math.expm1(u);
    const scale = totalOf(shares, (y) => (slope === 0 ? y : Math.log1p(slope * y) / slope)) / seen.exact;
    // Below −1 the likelihood grows without bound as the law's end nears the largest value.
    if (!(slope * scale > -1)) throw new EdgeReached();
    return new GeneralizedPareto(slope * scale, scale);
  };
  // One start at the exponential law, and one at a tail whose scale is a middling excess.
  const middling = shares.values[shares.values.length >> 1] || 1;
  const starts = [0, Math.log1p(1 / middling)];
  const { shape, scale } = likeliest(
    shares,
    starts.map((start) => () => maximize(shares, [start], lawAt)),
  );
  return new GeneralizedPareto(shape, scale * top, location);
}

function fitGeneralizedPareto(seen: Observations): Distribution {
  if (seen.threshold > -Infinity) return fitExcesses(seen, seen.threshold);
  if (seen.values[0] >= 0) return fitExcesses(seen, 0);
  throw new InvalidInput(
    `data holds ${show(seen.values[0])}, but gpd starts at 0 unless a threshold gives its location.`,
  );
}

/** The excess of lomax(α, s) over t is gpd(1/α, (s + t)/α). */
function fitLomax(seen: Observations): Distribution {
  const { shape, scale, location } = fitExcesses(seen, Math.max(0, seen.threshold));
  if (!(shape > 1e-9 && scale / shape > location)) throw new EdgeReached();
  return new Lomax(1 / shape, scale / shape - location);
}

export const PARETO_MODELS: Readonly<Record<string, Model>> = {
  pareto1: { support: POSITIVE, parameters: (seen) => (seen.threshold > 0 ? 1 : 2), estimate: fitPareto1 },
  lomax: {
    support: NON_NEGATIVE,
    parameters: 2,
    estimate: fitLomax,
    edges:
      "It tends to exp (as its shape grows) or to pareto1 (as its scale falls): try those, or gpd, which holds both.",
  },
  gpd: {
    support: ANY,
    parameters: 2,
    estimate: fitGeneralizedPareto,
    edges: "Its shape falls to −1, or its scale to 0: try uniform or weibull.",
  },
};
