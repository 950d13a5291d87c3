import { type Cell, isError } from "../cells/cell";
import { NAMESPACE } from "../cells/signature";
import { quote, show } from "../core/errors";
import { isRange, type PackedRange, unpack } from "./packing";
import type { Call } from "./protocol";

function spell(content: Cell | PackedRange): string {
  if (isRange(content)) {
    const { height, width } = content;
    return height * width === 1 ? spell((unpack(content) as Cell[][])[0][0]) : `{${height}×${width}}`;
  }
  if (isError(content)) return content.error;
  if (typeof content === "string") return content && quote(content);
  return typeof content === "number" ? show(content) : String(content ?? "").toUpperCase();
}

/** The call as a short formula, with a range shown by its size. */
export function labelOf({ name, args }: Call): string {
  return `${NAMESPACE}.${name}(${args
    .map(spell)
    .join(", ")
    .replace(/(, )+$/, "")})`;
}
