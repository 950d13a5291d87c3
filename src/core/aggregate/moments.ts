// Cumulants add over independent sums, and compose over compound ones. A list holds the orders 0, 1, 2, ….
import type { Distribution } from "../distribution/distribution";
import { sumOver } from "../numeric/elementary";

function choose(n: number, k: number): number {
  let ways = 1;
  for (let i = 1; i <= k; i++) ways = (ways * (n - k + i)) / i;
  return ways;
}

/** a·b, where nothing times infinity is nothing. */
export const product = (a: number, b: number): number => (a === 0 || b === 0 ? 0 : a * b);

/** The derivatives at 0 of f(g(t)) from those of f and of g, where g(0) = 0: Faà di Bruno's formula. */
export function compose(outer: readonly number[], inner: readonly number[]): number[] {
  // bell[n][k] is the partial Bell polynomial B(n, k) of the inner derivatives.
  const bell = [[1]];
  for (let n = 1; n < inner.length; n++) {
    const entry = (k: number): number =>
      sumOver(n - k + 1, (i) => choose(n - 1, i) * product(inner[i + 1], bell[n - 1 - i][k - 1]));
    bell.push(Array.from({ length: n + 1 }, (_, k) => (k === 0 ? 0 : entry(k))));
  }
  return bell.map((row) => sumOver(row.length, (k) => product(outer[k], row[k])));
}

export function momentsFromCumulants(cumulants: readonly number[]): number[] {
  return compose(
    cumulants.map(() => 1),
    cumulants,
  );
}

export function cumulantsOf(law: Distribution, order: number): number[] {
  const central = Array.from({ length: order + 1 }, (_, k) =>
    k < 2 ? 1 - k : k === 2 ? law.variance : law.centralMoment(k),
  );
  const cumulants = [0, 0];
  for (let n = 2; n <= order; n++) {
    cumulants.push(
      central[n] - sumOver(n - 1, (i) => choose(n - 1, i) * product(cumulants[i + 1], central[n - 1 - i])),
    );
  }
  return cumulants.with(1, law.mean);
}
