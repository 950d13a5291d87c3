// Each check returns its value, or throws an error that gives the name, the rule and the bad value.
import { InfiniteResult, InvalidInput, show } from "./errors";

export function check(name: string, value: number, holds: boolean, rule: string): number {
  if (!holds) throw new InvalidInput(`${name} must be ${rule}, but is ${show(value)}.`);
  return value;
}

export function checkFinite(name: string, value: number): number {
  return check(name, value, Number.isFinite(value), "a finite number");
}

export function checkPositive(name: string, value: number): number {
  return check(name, checkFinite(name, value), value > 0, "above 0");
}

export function checkNonNegative(name: string, value: number): number {
  return check(name, checkFinite(name, value), value >= 0, "0 or more");
}

export function checkProbability(name: string, value: number): number {
  return check(name, value, value >= 0 && value <= 1, "from 0 to 1");
}

export function checkOpenProbability(name: string, value: number): number {
  return check(name, value, value > 0 && value < 1, "above 0 and below 1");
}

export function checkWhole(name: string, value: number, least = 0, most = Number.MAX_SAFE_INTEGER): number {
  const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more, below 2^53` : `from ${least} to ${most}`;
  return check(name, value, Number.isInteger(value) && value >= least && value <= most, `a whole number ${range}`);
}

/** Passes a result on, unless it is infinite. `what` starts the message: "The variance of the risk". */
export function finiteResult(what: string, value: number): number {
  if (Math.abs(value) === Infinity) throw new InfiniteResult(`${what} is infinite, or too large for a number.`);
  return value;
}
