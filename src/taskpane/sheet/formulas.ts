import { NAMESPACE } from "../../cells/signature";

/** Excel refuses a formula with a longer piece of quoted text. */
const LONGEST_QUOTED_TEXT = 255;

/** A number or a text as a formula spells it. */
export function literal(value: number | string): string {
  if (typeof value === "number") return String(value);
  const pieces = value.match(new RegExp(`.{1,${LONGEST_QUOTED_TEXT}}`, "gs")) ?? [""];
  return pieces.map((piece) => `"${piece.replaceAll('"', '""')}"`).join("&");
}

export function formulaOf(name: string, ...args: string[]): string {
  return `=${NAMESPACE}.${name}(${args.join(", ")})`;
}
