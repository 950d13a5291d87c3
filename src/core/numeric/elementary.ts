import { spend } from "./context";

/** ln(e^a + e^b). */
export function logAdd(a: number, b: number): number {
  const larger = Math.max(a, b);
  return Number.isFinite(larger) ? larger + Math.log1p(Math.exp(Math.min(a, b) - larger)) : larger;
}

/** ln(1 − e^x) for x ≤ 0, accurate at both ends. */
export function log1mExp(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/** ln(e^a − e^b), or −∞ unless a > b. */
export function logSubtract(a: number, b: number): number {
  return a > b ? a + log1mExp(b - a) : -Infinity;
}

/** Σ term(i) for i from 0 to count − 1, with Neumaier's compensation. */
export function sumOver(count: number, term: (index: number) => number): number {
  if (count > 100) spend(20 * count);
  let total = 0;
  let lost = 0;
  for (let i = 0; i < count; i++) {
    const value = term(i);
    const next = total + value;
    lost += Math.abs(total) >= Math.abs(value) ? total - next + value : value - next + total;
    total = next;
  }
  return Number.isFinite(total) ? total + lost : total;
}

/** The count + 1 sums of the first 0, 1, …, count terms, with Kahan's compensation. No term may be negative. */
export function runningSums(count: number, term: (index: number) => number): Float64Array {
  const sums = new Float64Array(count + 1);
  let lost = 0;
  for (let i = 0; i < count; i++) {
    const value = term(i) + lost;
    sums[i + 1] = sums[i] + Math.max(value, 0);
    lost = sums[i + 1] < Infinity ? value - (sums[i + 1] - sums[i]) : 0;
  }
  return sums;
}

/** `sumOver` for an array, in a loop of its own: a call for each term takes ten times as long. */
export function sum(values: ArrayLike<number>): number {
  if (values.length > 100) spend(2 * values.length);
  let total = 0;
  let lost = 0;
  for (let i = 0; i < values.length; i++) {
    const before = total;
    total += values[i];
    lost += before - (total - (total - before)) + (values[i] - (total - before));
  }
  return Number.isFinite(total + lost) ? total + lost : total;
}

/** The values times a factor, in a new array. */
export function scaled(values: Float64Array, factor: number): Float64Array {
  const products = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) products[i] = values[i] * factor;
  return products;
}

/** The largest value, or −∞ of none. Unlike `Math.max(...values)`, it takes a million of them. */
export function largest(values: ArrayLike<number>): number {
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) most = Math.max(most, values[i]);
  return most;
}

/** ln Σ e^value. */
export function logSum(values: ArrayLike<number>): number {
  const most = largest(values);
  if (!Number.isFinite(most)) return most;
  return most + Math.log(sumOver(values.length, (i) => Math.exp(values[i] - most)));
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

/** How many of the ascending `sorted` are ≤ x. */
export function countAtMost(sorted: ArrayLike<number>, x: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= x) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function sortedUnique(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}
