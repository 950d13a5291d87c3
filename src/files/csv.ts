// Delimited text as cells. Rows keep their numbers, so a range means what it would in Excel.
import type { Cell, Matrix } from "../cells/cell";
import { quote } from "../core/errors";
import { type DecimalMark, type MarkEvidence, markEvidence, parseNumeral } from "../core/text/numerals";
import { decodeText } from "./decode";
import { type Fields, readFields } from "./fields";
import { checkSheetSize } from "./limits";
import { AmbiguousFile, type FileOptions } from "./options";

const ERROR_VALUE = /^#(N\/A|VALUE!|DIV\/0!|REF!|NAME\?|NUM!|NULL!|SPILL!|CALC!)$/;

/** Spreadsheets keep a number as text by writing '12 or ="12". */
const unguarded = (field: string): string => (/^['=]/.test(field) ? field.replace(/^'|^="(.*)"$/, "$1") : field);

function settledBy(evidence: readonly MarkEvidence[]): DecimalMark | undefined {
  const [point, comma] = (["point", "comma"] as const).map((mark) => evidence.some((seen) => seen[mark] !== undefined));
  return point === comma ? undefined : point ? "point" : "comma";
}

/** A column's own numbers settle its decimal mark; failing that, those of the other columns. */
function decimalMarks({ rows, delimiter }: Fields, width: number): DecimalMark[] {
  const column = (j: number): string[] => rows.map((row) => unguarded(row[j] ?? ""));
  const evidence = Array.from({ length: width }, (_, j) => markEvidence(column(j)));
  const common = settledBy(evidence);
  return evidence.map((own, j) => {
    const mark = settledBy([own]) ?? common;
    if (mark || own.ambiguous === undefined) return mark ?? "point";
    const texts = column(j);
    if (delimiter === "," && !texts.some((text) => text.includes(",") && parseNumeral(text, "comma"))) return "point";
    const text = texts[own.ambiguous];
    throw new AmbiguousFile(
      `Row ${own.ambiguous + 1} has ${quote(text)}, which is ${parseNumeral(text, "point")} if the decimal mark is a ` +
        `point and ${parseNumeral(text, "comma")} if it is a comma.`,
      "decimal",
      ["point", "comma"],
    );
  });
}

function cellOf(field: string, mark: DecimalMark): Cell {
  const number = parseNumeral(unguarded(field), mark);
  if (number !== undefined) return number;
  const text = field.trim();
  if (text === "") return null;
  return ERROR_VALUE.test(text) ? { error: text, message: "" } : field;
}

export function readCsv(bytes: Uint8Array, options: FileOptions): Matrix {
  const fields = readFields(decodeText(bytes, options.encoding), options.delimiter);
  const width = fields.rows.reduce((most, row) => Math.max(most, row.length), 0);
  checkSheetSize(fields.rows.length, width);
  const marks = options.decimal ? Array<DecimalMark>(width).fill(options.decimal) : decimalMarks(fields, width);
  return fields.rows.map((row) => marks.map((mark, j) => cellOf(row[j] ?? "", mark)));
}
