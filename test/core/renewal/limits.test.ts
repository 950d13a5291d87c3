import { parseDistribution as law } from "../../../src/core/laws/parse";
import { RenewalProcess } from "../../../src/core/renewal/process";
import { callToEnd } from "../../../src/engine/dispatch";
import { close } from "../ruin/support";

test("a time far out is refused if the waits have not settled by then", () => {
  expect(() =>
    new RenewalProcess(law("discrete([1, 1.4142135623730951, 1e4], [0.5, 0.49, 0.01])")).ageCdf(0.4, 1e300),
  ).toThrow(/use a t up to/);
});

test("waits that are a total of layers count their atoms at a round time", () => {
  // Σ P(T_k ≤ 5), where the k-th claim comes after compound(poisson(k), …), by DIST_CDF for k up to 60.
  const result = callToEnd("RENEWAL_FUNCTION", [5, "compound(poisson(1), layer(exp(0.2), 0, 1))"]);
  close(result.value[0][0], 5.72164105, 1e-5);
});
