import { integrate } from "../../../src/core/numeric/quadrature";
import { barrierProbabilities, ruinCurve, RuinSeverity } from "../../../src/core/ruin";
import { anyLaws, close, forModels, law, losses } from "./support";

describe("exponential claims, where the differences of the textbook formulas would cancel", () => {
  const [claims, r] = [law("exp(1)"), 0.2];
  const psi = (u) => 0.8 * Math.exp(-r * u);
  const severity = new RuinSeverity(claims, 0.25);
  const pairs = [0, 2, 1500].flatMap((u) => [1e-12, 0.7, 90].map((y) => [u, y]));

  test.each(pairs)("give the closed forms at u = %d and %d", (u, y) => {
    close(severity.deficitCdf(u, y), -psi(u) * Math.expm1(-y), 1e-9);
    close(severity.deficitDensity(u, y), psi(u) * Math.exp(-y), 1e-9);
    close(severity.maxDeficitCdf(u, y), -Math.expm1(-r * y) / (1 - psi(y)), 1e-9);
    const between = y < u ? psi(u) * Math.expm1(r * y) : 1 - psi(u);
    close(severity.priorSurplusDensity(u, y), 4 * Math.exp(-y) * between, 1e-9);
    if (y < u)
      close(
        severity.priorSurplusCdf(u, y),
        integrate((x) => 4 * psi(u) * Math.exp(-x) * Math.expm1(r * x), [0, y]),
        1e-9,
      );
    const gap = u + y - u;
    close(
      barrierProbabilities(claims, 0.25).ruinFirst(u, u + y),
      (-psi(u) * Math.expm1(-r * gap)) / (1 - psi(u + y)),
      1e-9,
    );
  });

  test("give J where ψ underflows", () =>
    close(severity.maxDeficitCdf(1e9, 3), -Math.expm1(-0.6) / (1 - psi(3)), 1e-9));

  test.each([-1e-9, -0.2, -0.99])("give the barrier's closed form at θ = %d", (loading) => {
    const { barrierFirst, ruinFirst } = barrierProbabilities(claims, loading);
    const growth = -loading / (1 + loading);
    const scaled = (x) => -Math.expm1(-growth * x) - loading * Math.exp(-growth * x);
    for (const [u, b] of [
      [0.5, 1],
      [9999, 10_000],
    ]) {
      const wanted = (Math.exp(-growth * (b - u)) * scaled(u)) / scaled(b);
      close(barrierFirst(u, b), wanted, 1e-9);
      close(ruinFirst(u, b), 1 - wanted, 1e-9);
    }
  });

  test("give ξ = (b − u)/(1 + b) at θ = 0, far out", () => {
    close(barrierProbabilities(claims, 0).ruinFirst(1e12, 1e12 + 1), 1 / (2 + 1e12), 1e-9);
  });
});

function checkIdentities(claims, loading, u, tolerance) {
  const [severity, psi] = [new RuinSeverity(claims, loading), ruinCurve(claims, loading)];
  const x = 0.6 * u;
  close(severity.deficitCdf(u, 1e100), psi(u), tolerance);
  close(severity.priorSurplusCdf(u, 1e100), psi(u), tolerance);
  close(severity.priorSurplusCdf(0, x), severity.deficitCdf(0, x), tolerance);
  close(severity.maxDeficitCdf(u, x), (psi(u) - psi(u + x)) / (psi(u) * (1 - psi(x))), 100 * tolerance);
  const gross = severity.deficitCdf(u - x, x);
  const taken = ((1 - severity.deficitCdf(0, x)) / (1 - psi(0))) * (psi(u - x) - psi(u));
  close(severity.priorSurplusCdf(u, x) + taken, gross, 100 * tolerance);
}

test("for random laws G(u, ∞) = W(u, ∞) = ψ(u), W(0, x) = G(0, x), and J and W meet the textbook formulas", () =>
  forModels(anyLaws, 20, (claims, loading, u) => checkIdentities(claims, loading, u, 1e-9)));

test("they hold for raw data too", () => checkIdentities(losses(1000), 0.3, 2.5, 2e-8));

test("for raw data W over a very short stretch is half the stretch times w", () => {
  const severity = new RuinSeverity(losses(100), 1);
  close(severity.priorSurplusCdf(3.4, 1e-7), 0.5e-7 * severity.priorSurplusDensity(3.4, 1e-7), 3e-7);
});

test("a reserve at the barrier has reached it, and one without premiums never does", () => {
  expect(barrierProbabilities(law("exp(1)"), 0.1).ruinFirst(5, 5)).toBe(0);
  expect(barrierProbabilities(law("exp(1)"), -1).barrierFirst(4, 5)).toBe(0);
});

test("a reserve below 0 has its own deficit, and no reserve before ruin", () => {
  const severity = new RuinSeverity(law("exp(1)"), 0.2);
  expect([1, 3].map((y) => severity.deficitCdf(-2, y))).toEqual([0, 1]);
  // It must climb from z − 2 to z above the deepest level allowed.
  const survival = (u) => 1 - Math.exp(-u / 6) / 1.2;
  close(severity.maxDeficitCdf(-2, 5), survival(3) / survival(5), 1e-9);
  expect(() => severity.priorSurplusCdf(-2, 1)).toThrow(/ruined from the start/);
});
