import { type FunctionInfo, NAMESPACE } from "../cells/signature";
import { InvalidInput, quote } from "../core/errors";
import { suggestion } from "../core/text/names";
import { catalogue } from "../generated/catalogue";

const byName = new Map(catalogue.map((info) => [info.name, info]));

/** The function of that name, in any letter case, with or without the namespace. */
export function findFunction(name: string): FunctionInfo {
  const upper = name.trim().toUpperCase();
  const bare = upper.startsWith(`${NAMESPACE}.`) ? upper.slice(NAMESPACE.length + 1) : upper;
  const info = byName.get(bare);
  if (!info) throw new InvalidInput(`There is no function ${quote(name)}.${suggestion(bare, [...byName.keys()])}`);
  return info;
}
