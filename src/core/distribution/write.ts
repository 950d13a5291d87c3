import type { ParameterValue } from "./law";

function writeValue(value: NonNullable<ParameterValue>): string {
  if (typeof value === "number") return String(value);
  if ("text" in value) return value.text;
  const items = Array.from<number | ArrayLike<number>>(value);
  return `[${(typeof items[0] === "number" ? items : items.map(writeValue)).join(", ")}]`;
}

/**
 * Canonical text: `layer(exp(rate=1), priority=5)`. `operands` stand first, without names. Of the `named`
 * parameters, one that is undefined or +∞ is left out, as an omitted limit is.
 */
export function writeLaw(
  name: string,
  named: Readonly<Record<string, ParameterValue>>,
  operands: readonly NonNullable<ParameterValue>[] = [],
): string {
  const parameters = Object.entries(named).flatMap(([key, value]) =>
    value === undefined || value === Infinity ? [] : [`${key}=${writeValue(value)}`],
  );
  return `${name}(${[...operands.map(writeValue), ...parameters].join(", ")})`;
}
