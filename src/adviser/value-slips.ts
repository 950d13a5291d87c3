// The slips that show in an argument itself.
import { type Cell, isBlank } from "../cells/cell";
import type { FunctionInfo } from "../cells/signature";
import { quote, show } from "../core/errors";
import { parseNumeral } from "../core/text/numerals";
import { plainName } from "../formula/builtins";
import { lawNamed } from "../formula/misnamed";
import { type Place, takesLaw } from "./places";

type Slip = (place: Place, info: FunctionInfo) => string | undefined;

const LEAST_ODD_LOADING = 5;
const GREATEST_USUAL_TARGET = 0.5;
const ROWS_JUDGED = 200;
const COUNTS = ["poisson", "binomial", "negbin", "geometric", "logarithmic", "mixedpoisson", "thin"];
/** These leave a law of counts one. */
const KEEP_COUNTS = ["zeromod", "truncate"];

function numberOf(cell: Cell): number | undefined {
  if (typeof cell === "string") return parseNumeral(cell, "point") ?? parseNumeral(cell, "comma");
  return typeof cell === "number" ? cell : undefined;
}

function firstNumber({ value = [] }: Place, meets: (x: number) => boolean): number | undefined {
  for (const row of value) for (const x of row.map(numberOf)) if (x !== undefined && meets(x)) return x;
  return undefined;
}

/** Judged by its names alone, since building a law can take long. */
function isCountText(cell: Cell): cell is string {
  if (typeof cell !== "string" || !cell.includes("(")) return false;
  const names = cell
    .slice(0, 200)
    .split("(")
    .slice(0, -1)
    .map((head) => lawNamed(head.replace(/^.*=/, ""))?.name ?? "");
  return COUNTS.includes(names.find((name) => !KEEP_COUNTS.includes(name)) ?? "");
}

const unquotedLaw: Slip = (place) => {
  const { name, formula, value } = place;
  if (!takesLaw(place) || formula?.kind !== "call" || !lawNamed(plainName(formula.name))) return undefined;
  const number = numberOf(value?.[0][0] ?? null);
  const inside = formula.args.map((part) => (part?.kind === "constant" ? String(part.value[0][0]) : "…")).join(", ");
  const text = `${plainName(formula.name).toLowerCase()}(${inside})`;
  const read = number === undefined ? "read as a worksheet function" : `the number ${show(number, 6)}`;
  return `${name} is ${text} without quotes, which is ${read}. For the distribution write "${text}".`;
};

const countAsWaits: Slip = ({ name, kind, value }) => {
  const text = kind === "arrivals" ? value?.find((row) => row.some(isCountText))?.find(isCountText) : undefined;
  if (text === undefined) return undefined;
  return `${name} is ${quote(text)}, a law of counts, but is read as the law of the waiting times. For a Poisson rate give the number alone.`;
};

const fixedCount: Slip = (place) => {
  if (place.name !== "count" || !takesLaw(place)) return undefined;
  const filled = place.value?.flat().filter((cell) => !isBlank(cell)) ?? [];
  const number = filled.length === 1 ? numberOf(filled[0]) : undefined;
  if (number === undefined) return undefined;
  const count = show(number);
  return `count is the number ${count}, which is a fixed count. For a random one write "poisson(${count})"; if it is fixed, "constant(${count})".`;
};

const isNumeric = ({ kind }: Place): boolean => kind === "number" || kind === "points" || kind === "range";

const loadingInPercent: Slip = (place) => {
  if (!/(^|_)loadings?$/.test(place.name) || !isNumeric(place)) return undefined;
  const loading = firstNumber(place, (x) => x >= LEAST_ODD_LOADING);
  if (loading === undefined) return undefined;
  return `${place.name} is ${show(loading)}, which is ${show(100 * loading)} percent. For ${show(loading)} percent write ${show(loading)}% or ${show(loading / 100)}.`;
};

const targetAsSurvival: Slip = (place, info) => {
  if (place.name !== "target" || !info.name.startsWith("RUIN_") || !isNumeric(place)) return undefined;
  const target = firstNumber(place, (x) => x > GREATEST_USUAL_TARGET);
  if (target === undefined) return undefined;
  const advice =
    target < 1 ? `For a confidence of ${show(target)} write ${show(1 - target, 8)}.` : "For one in 200 write 0.5%.";
  return `target is ${show(target)}, and is the probability of ruin, not of survival. ${advice}`;
};

/** Judged by the first rows, since a sample may have a million. */
const pointAsThousands: Slip = (place) => {
  if (place.kind !== "sample" && place.name !== "data" && !takesLaw(place)) return undefined;
  const mayBeGrouped = (cell: Cell): boolean => typeof cell === "string" && /^\s*[1-9]\d{0,2}\.\d{3}\s*$/.test(cell);
  const rows = (place.value ?? []).slice(0, ROWS_JUDGED);
  if (rows.some((row) => row.some((cell) => typeof cell === "number"))) return undefined;
  const numbers = rows.flat().filter((cell) => numberOf(cell) !== undefined);
  if (numbers.length < 2 || !numbers.every(mayBeGrouped)) return undefined;
  return `${place.name} holds texts such as ${quote(String(numbers[0]))}, whose point is read as a decimal point, and may separate thousands. Store them as numbers.`;
};

export const VALUE_SLIPS: readonly Slip[] = [
  unquotedLaw,
  countAsWaits,
  fixedCount,
  loadingInPercent,
  targetAsSurvival,
  pointAsThousands,
];
