import { type FunctionInfo, NAMESPACE } from "../../cells/signature";

/** Lower case, without accents, and with "_" and dashes as spaces: "cramer lundberg" finds "Cramér–Lundberg". */
function plain(text: string): string {
  return text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[_\p{Pd}]/gu, " ")
    .toLowerCase();
}

/** The functions that mention every word of `query`, those that have the words in their name first. */
export function search(functions: readonly FunctionInfo[], query: string): FunctionInfo[] {
  const words = plain(query.replace(new RegExp(`^\\s*=?(${NAMESPACE}\\.)?|\\(.*`, "gi"), ""))
    .split(/\s+/)
    .filter(Boolean);
  const scoreOf = ({ name, topic, description, remarks, parameters }: FunctionInfo): number => {
    const help = [remarks, ...parameters.map((parameter) => parameter.description)].join(" ");
    const places = [name, description, topic, help].map(plain);
    const ranks = words.map((word) => places.findIndex((text) => text.includes(word)));
    if (ranks.includes(-1)) return Infinity;
    return places[0] === words.join(" ") ? -1 : ranks.reduce((total, rank) => total + rank, 0);
  };
  return functions
    .map((info) => ({ info, score: scoreOf(info) }))
    .filter(({ score }) => score < Infinity)
    .sort((a, b) => a.score - b.score)
    .map(({ info }) => info);
}
