// Names as people type them: in any letter case, with stray spaces, and sometimes misspelt.
import { distance } from "fastest-levenshtein";
import { InvalidInput, quote } from "../errors";

/** What is left of a name without case, accents, spaces, dashes, dots and underscores. */
export function nameKey(name: string): string {
  return name
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\s\p{M}\p{Cf}\p{Pd}−_.]/gu, "");
}

/** ` Did you mean gamma?`, or "" if no name is close. */
export function suggestion(typed: string, names: readonly string[]): string {
  const key = nameKey(typed).slice(0, 64);
  const away = (name: string): number =>
    Math.min(distance(key, nameKey(name)), key.length > 2 && nameKey(name).startsWith(key) ? 1.5 : Infinity);
  const [nearest] = [...names].sort((a, b) => away(a) - away(b));
  return nearest !== undefined && away(nearest) <= Math.max(1, Math.min(3, key.length / 2.5))
    ? ` Did you mean ${nearest}?`
    : "";
}

/** The one of `choices` that the user meant. `what` names the argument in the error. */
export function choose<Name extends string>(what: string, typed: string, choices: readonly Name[]): Name {
  const key = nameKey(typed);
  const choice = choices.find((name) => nameKey(name) === key);
  if (choice !== undefined) return choice;
  throw new InvalidInput(
    `${what} cannot be ${quote(typed)}.${suggestion(typed, choices)} Use one of: ${choices.join(", ")}.`,
  );
}
