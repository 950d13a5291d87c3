// Finds functions and laws by name or word, for the pane, the terminal and the help pages.
import { type FunctionInfo, NAMESPACE } from "../cells/signature";
import type { Law } from "../core/distribution/law";
import { tradeTermsOf } from "./trade-terms";

/** What is searched of a function or a law. It is plain data, so that a page can carry it. */
export interface Entry {
  /** The name first, and then ever less telling texts. */
  readonly texts: readonly string[];
  readonly terms: readonly { readonly term: string; readonly place: number }[];
}

/** Less than this is no start of a term, and is not looked for inside a word: "ROL" is not in "control". */
const SHORTEST_PART = 4;
const FILLERS = new Set("a an the of for to in on at is what how do".split(" "));
/** The score of an item that answers to a term within the query, and not to all its words. */
const PARTLY_MEANT = 1000;

/** Lower case and British, without accents or punctuation: "cramer lundberg" finds "Cramér–Lundberg". */
function plain(text: string): string {
  return text
    .normalize("NFD")
    .toLowerCase()
    .replace(/[\p{M}'’]/gu, "")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .replaceAll("iz", "is");
}

const singular = (word: string): string => (word.length > 3 ? word.replace(/(ss)es$|([^s])s$/, "$1$2") : word);

function wordsOf(text: string): string[] {
  const words = plain(text).split(" ").filter(Boolean);
  const telling = words.filter((word) => !FILLERS.has(word));
  return (telling.length > 0 ? telling : words).map(singular);
}

export function entryOfFunction({ name, topic, description, remarks, parameters }: FunctionInfo): Entry {
  const help = [remarks, ...parameters.map((parameter) => parameter.description)].join(" ");
  return { texts: [name, description, topic, help], terms: tradeTermsOf(name) };
}

export function entryOfLaw({ name, aliases = [], summary }: Law): Entry {
  return { texts: [name, aliases.join(" "), summary], terms: tradeTermsOf(name) };
}

/**
 * The item of this name first, then those of this term, then those that mention every word of `query`, by where and
 * by whether they stand together. Last come those of a term within it.
 */
export function search<T>(items: readonly T[], query: string, entryOf: (item: T) => Entry): T[] {
  // A pasted formula counts by its name, and the level in "VaR 99.5%" not at all.
  const words = wordsOf(query.replace(new RegExp(`^\\s*=?(${NAMESPACE}\\.)?|\\(.*|\\s[\\d.,]+ ?%`, "gi"), ""));
  const [phrase, asTyped] = [words.join(" "), ` ${plain(query).trim()}`];
  const scoreOf = ({ texts, terms }: Entry): number => {
    if (wordsOf(texts[0]).join(" ") === phrase) return -2;
    const places = texts.map((text) => ` ${plain(text)}`);
    const ranks = words.map((word) =>
      places.findIndex((text, i) => text.includes(i > 0 && word.length < SHORTEST_PART ? ` ${word}` : word)),
    );
    const byTerm = terms.map(({ term, place }) => {
      const [key, aptness] = [wordsOf(term).join(" "), 1 / (2 + place)];
      if (key === phrase) return -aptness;
      // The mere start of a term, such as "prob", comes after the names that have it.
      if (phrase.length >= SHORTEST_PART && key.startsWith(phrase)) return 1 - aptness;
      return ` ${phrase} `.includes(` ${key} `) ? PARTLY_MEANT - key.length - aptness : Infinity;
    });
    const together = places.findIndex((text) => text.includes(asTyped));
    if (words.length > 1 && together >= 0) ranks.fill(together / (words.length + 1));
    return Math.min(...byTerm, ranks.includes(-1) ? Infinity : ranks.reduce((total, rank) => total + rank, 0));
  };
  return items
    .map((item) => ({ item, score: scoreOf(entryOf(item)) }))
    .filter(({ score }) => score < Infinity)
    .sort((a, b) => a.score - b.score)
    .map(({ item }) => item);
}
