// A formula in a file differs from the one that Excel shows: add-in functions and newer built-in ones have prefixes.
import { NAMESPACE } from "../cells/signature";

/** The "future functions" of Microsoft's [MS-XLSX] that have no dot in their name. */
const NEWER = new Set(
  `ACOT ACOTH AGGREGATE ARABIC ARRAYTOTEXT BASE BITAND BITLSHIFT BITOR BITRSHIFT BITXOR BYCOL BYROW CHOOSECOLS CHOOSEROWS
  COMBINA CONCAT COT COTH CSC CSCH DAYS DECIMAL DROP ENCODEURL EXPAND FILTERXML FORMULATEXT GAMMA GAUSS HSTACK IFNA IFS
  IMAGE IMCOSH IMCOT IMCSC IMCSCH IMSEC IMSECH IMSINH IMTAN ISFORMULA ISOMITTED ISOWEEKNUM LAMBDA LET MAKEARRAY MAP MAXIFS
  MINIFS MUNIT NUMBERVALUE PDURATION PERMUTATIONA PHI RANDARRAY REDUCE REGEXEXTRACT REGEXREPLACE REGEXTEST RRI SCAN SEC SECH
  SEQUENCE SHEET SHEETS SORTBY SWITCH TAKE TEXTAFTER TEXTBEFORE TEXTJOIN TEXTSPLIT TOCOL TOROW UNICHAR UNICODE UNIQUE
  VALUETOTEXT VSTACK WEBSERVICE WRAPCOLS WRAPROWS XLOOKUP XMATCH XOR`.split(/\s+/),
);

/** All other names with a dot, such as NORM.DIST, are newer ones. */
const OLDER_WITH_DOT = ["ECMA.CEILING", "ERROR.TYPE", "ISO.CEILING", "NETWORKDAYS.INTL", "WORKDAY.INTL"];

/** Excel refuses a file with longer text between one pair of quotes. */
const LONGEST_LITERAL = 255;

/** Text, a quoted sheet name, a name with what follows it directly, or any other character. */
const TOKEN = /"(?:[^"]|"")*"|'(?:[^']|'')*'!?|[\p{L}\w.$]+[(!]?|[^]/gu;
const NAME = /^[\p{L}_][\p{L}\w.]*/u;

export const ADDIN_PREFIX = `_xldudf_${NAMESPACE}_`;

function storedFunction(name: string): string {
  if (name.startsWith(`${NAMESPACE}.`)) return ADDIN_PREFIX + name.slice(NAMESPACE.length + 1);
  if (name === "FILTER" || name === "SORT") return `_xlfn._xlws.${name}`;
  const newer = name.includes(".") ? !name.startsWith("_") && !OLDER_WITH_DOT.includes(name) : NEWER.has(name);
  return newer ? `_xlfn.${name}` : name;
}

function storedText(literal: string): string {
  const pieces = literal.slice(1, -1).match(new RegExp(`(?:""|[^"]){1,${LONGEST_LITERAL}}`, "g")) ?? [];
  return pieces.length > 1 ? `("${pieces.join('"&"')}")` : literal;
}

/** The names that LET and LAMBDA introduce, in capitals. */
function variablesOf(tokens: readonly string[]): Set<string> {
  const variables = new Set<string>();
  const open: { opening: string; position: number }[] = [];
  const solid = tokens.filter((token) => token.trim()).map((token) => token.toUpperCase());
  solid.forEach((token, i) => {
    const call = open.at(-1);
    if (/[({]$/.test(token)) open.push({ opening: token, position: 0 });
    else if (token === ")" || token === "}") open.pop();
    else if (token === "," && call) {
      const declares = call.opening === "LAMBDA(" || (call.opening === "LET(" && call.position % 2 === 0);
      if (declares) variables.add(solid[i - 1]);
      call.position++;
    }
  });
  return variables;
}

/** The formula as a file holds it, without its "=". */
export function storedFormula(formula: string): string {
  const tokens = formula.replace(/^=/, "").match(TOKEN) ?? [];
  const variables = variablesOf(tokens);
  const stored = (token: string): string => {
    if (token.startsWith('"')) return storedText(token);
    const name = token.endsWith("!") ? undefined : NAME.exec(token)?.[0].toUpperCase();
    if (name && variables.has(name)) return `_xlpm.${token}`;
    return name && token.endsWith("(") ? `${storedFunction(name)}(` : token;
  };
  return tokens.map(stored).join("");
}
