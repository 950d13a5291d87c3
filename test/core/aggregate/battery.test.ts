import { AGGREGATES } from "../../../src/core/aggregate/laws";
import { describeLaws } from "../distribution/battery";

// A light tail is solved down to e^−5000, which is too near for its expansion to be more than roughly right.
const total = { tolerance: 1e-6, draws: 500 };

describeLaws(AGGREGATES, [
  ["compound(negbin(2.5, 0.3), gamma(2, 0.5))", { ...total, far: 20000, farTolerance: 3 }],
  ["compound(poisson(40), lomax(2.5, 1))", total],
  ["compound(binomial(6, 0.4), discrete([0.1, 0.3, 1], [0.5, 0.3, 0.2]))", { draws: 500 }],
  ["sum(normal(-3, 2), exp(0.5))", { ...total, far: 5000, farTolerance: 3 }],
  ["mixedpoisson(uniform(1, 9))", { draws: 500, far: 1e4, farTolerance: 0.5 }],
  ["mixedpoisson(gamma(3, 0.5))", { draws: 500 }],
]);
