// Far out in a heavy tail, every variant of a total is large because one claim is. Grids are slow there, and needless.
import { jumpsOf, logBigJump } from "../aggregate/inversion/big-jump";
import { TOLERANCE } from "../aggregate/inversion/effort";
import type { Total } from "../aggregate/total";
import { memoized } from "../numeric/cache";
import { previousDouble } from "../numeric/roots";
import type { VariantProbs } from "./shared-grids";

/** The big jump is tried where it gives the total less than this probability. */
const LOG_RARE = Math.log(1e-9);

/** Takes the big jump once it has agreed with the grids at both ends of a panel, for all variants. The first is the total. */
export function withFarTails(variantOf: (k: number) => Total, count: number, onGrids: VariantProbs): VariantProbs {
  const total = variantOf(0);
  if (total.tail.class !== "heavy") return onGrids;
  const { panels } = total.estimates;
  const jumps = memoized((k) => jumpsOf(variantOf(k).part));
  const logAt = (k: number, x: number): number => logBigJump(jumps(k), "prob", total.snapped(x));
  const agreesAt = (x: number): boolean =>
    logAt(0, x) < LOG_RARE &&
    onGrids(x, 1, -Infinity).every(
      (prob, k) => prob !== undefined && Math.abs(Math.log(prob.value) - logAt(k, x)) <= TOLERANCE,
    );
  const isFar: (panel: number) => boolean = memoized(
    (panel) =>
      panel > 3 && (isFar(panel - 1) || [panels.edge(panel - 1), previousDouble(panels.edge(panel))].every(agreesAt)),
  );
  return (x, side, logFloor, lenientAt) =>
    side > 0 && x > panels.edge(3) && isFar(panels.indexOf(x))
      ? Array.from({ length: count }, (_, k) => ({ value: Math.exp(logAt(k, x)), error: 0 }))
      : onGrids(x, side, logFloor, lenientAt);
}
