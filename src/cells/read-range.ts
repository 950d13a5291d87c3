// Ranges read as data. Nothing is dropped but blanks and the headings above the numbers.
import type { Distribution } from "../core/distribution/distribution";
import { allLaws, buildLaw } from "../core/laws/build";
import { parseDistribution } from "../core/laws/parse";
import { InvalidInput, quote, show } from "../core/errors";
import { sum } from "../core/numeric/elementary";
import { suggestion } from "../core/text/names";
import { isNumeral } from "../core/text/numerals";
import { type Cell, isBlank, type Matrix } from "./cell";
import { type DataBlock, findData, isHeading } from "./data-block";
import { isContinued, joinText } from "./long-text";
import { describeCell, numberReader, positionIn } from "./read-number";

const isLine = ({ rows, columns }: DataBlock): boolean => rows.length === 1 || columns.length === 1;

function nonEmptyData(matrix: Matrix, name: string): DataBlock {
  const block = findData(matrix, name);
  if (block.columns.length > 0) return block;
  const text = matrix.flat().find((cell) => !isBlank(cell));
  throw new InvalidInput(`${name} holds no numbers${text === undefined ? "" : `, only ${describeCell(text)}`}.`);
}

function numbersOf(matrix: Matrix, { rows, columns }: DataBlock, name: string): Float64Array {
  const read = numberReader(matrix, name);
  const values = new Float64Array(rows.length * columns.length);
  let count = 0;
  for (const row of rows)
    for (const column of columns) if (!isBlank(matrix[row][column])) values[count++] = read(row, column);
  return values.subarray(0, count);
}

/** The numbers of one column or row. */
export function readSample(matrix: Matrix, name: string): Float64Array {
  const block = nonEmptyData(matrix, name);
  if (isLine(block)) return numbersOf(matrix, block, name);
  throw new InvalidInput(`${name} must be one column or one row, but has ${block.columns.length} columns of data.`);
}

/** Whether a column holds the labels of a block's rows. */
function isLabelled(matrix: Matrix, rows: readonly number[], column: number): boolean {
  return rows.every((row) => isHeading(matrix[row][column]));
}

/** A block of numbers below its headings and beside its labels. Blanks keep their places, as undefined. */
export function readBlock(matrix: Matrix, name: string): (number | undefined)[][] {
  const { rows } = nonEmptyData(matrix, name);
  const labels = isLabelled(matrix, rows, 0) ? 1 : 0;
  const top = matrix.slice(0, rows[0]).findLastIndex((cells) => !cells.slice(labels).every(isBlank)) + 1;
  const read = numberReader(matrix, name);
  return matrix
    .slice(top)
    .map((cells, i) => cells.slice(labels).map((cell, j) => (isBlank(cell) ? undefined : read(top + i, labels + j))));
}

/** A block of numbers without gaps. Headings, labels, and rows and columns that are all blank are passed over. */
export function readFullBlock(matrix: Matrix, name: string): number[][] {
  const block = nonEmptyData(matrix, name);
  const columns = block.columns.slice(isLabelled(matrix, block.rows, block.columns[0]) ? 1 : 0);
  const read = numberReader(matrix, name);
  return block.rows.map((row) => columns.map((column) => read(row, column)));
}

/** With fewer losses than this, one that equals the sum of the others may be chance. */
const FEWEST_BEFORE_TOTAL = 8;

export function readLosses(matrix: Matrix, name: string): Float64Array {
  return checkNoTotal(readSample(matrix, name), name);
}

/** A whole column of losses often ends in their total, which would pass for the largest loss. */
export function checkNoTotal(values: Float64Array, name: string): Float64Array {
  const [last, others] = [values.at(-1)!, values.subarray(0, -1)];
  if (Math.abs(sum(others) - last) < 1e-9 * last && others.filter((x) => x > 0).length >= FEWEST_BEFORE_TOTAL) {
    throw new InvalidInput(
      `${name} ends in ${show(last)}, which is the total of the values before it. End the range before the total; ` +
        "if it is a loss, move it up.",
    );
  }
  return values;
}

function readProbabilityTable(matrix: Matrix, { rows, columns }: DataBlock, name: string): Distribution {
  const read = numberReader(matrix, name);
  const refusal = (reason: string): InvalidInput =>
    new InvalidInput(
      `${name} has two columns, so the second must hold the probabilities of the first, but ${reason}. ` +
        "For a sample of losses, select their column alone.",
    );
  const probs = rows.map((row) => {
    const prob = read(row, columns[1]);
    if (prob < 0 || prob > 1) throw refusal(`it has ${show(prob)}${positionIn(matrix, row, columns[1])}`);
    return prob;
  });
  const total = sum(probs);
  if (Math.abs(total - 1) > 1e-6) throw refusal(`they add up to ${show(total)}, not 1`);
  return buildLaw("discrete", [{ value: rows.map((row) => read(row, columns[0])) }, { value: probs }]);
}

/** The texts of a range that holds nothing else, with text that runs over several cells joined. */
export function readTexts(matrix: Matrix): string[] | undefined {
  const isText = (cell: Matrix[number][number]): boolean => typeof cell === "string" && !isNumeral(cell);
  if (!matrix.every((row) => row.every((cell) => isBlank(cell) || isText(cell)))) return undefined;
  return joinText(matrix.flat().filter((cell) => !isBlank(cell))) as string[];
}

export function readDistributionText(text: string, name: string): Distribution {
  if (isContinued(text))
    throw new InvalidInput(`${name} is text that goes on in the next cell. Select all of its cells.`);
  try {
    return parseDistribution(text);
  } catch (error) {
    throw error instanceof InvalidInput ? new InvalidInput(`${name}: ${error.message}`, error.remedy) : error;
  }
}

/** Whether text without brackets was meant as a distribution, and is not the header of an empty column. */
export function resemblesLaw(text: string): boolean {
  return (
    suggestion(
      text.trim().split(/[^\p{L}\d]/u)[0],
      allLaws().map((law) => law.name),
    ) !== ""
  );
}

/** Whether a cell starts as distribution text does, which a header such as "Loss (EUR)" does not. */
export function isLawText(cell: Cell): cell is string {
  return typeof cell === "string" && cell.includes("(") && resemblesLaw(cell);
}

/** Distribution text, a sample, or values beside their probabilities. */
export function readDistribution(matrix: Matrix, name: string): Distribution {
  const texts = readTexts(matrix);
  if (texts?.length === 1 && (texts[0].includes("(") || resemblesLaw(texts[0])))
    return readDistributionText(texts[0], name);
  if (texts?.some(isLawText)) {
    throw new InvalidInput(`${name} takes one distribution here, but is a range of ${texts.length} texts. Select one.`);
  }
  if (texts) {
    const found = texts.length === 0 ? "is empty" : `holds no numbers, only text such as ${quote(texts.at(-1)!)}`;
    throw new InvalidInput(`${name} ${found}. Give one distribution, such as "gamma(2, 0.5)", or a range of data.`);
  }
  const block = nonEmptyData(matrix, name);
  const paired = block.columns.length === 2 && (block.rows.length > 1 || block.headed);
  if (paired) return readProbabilityTable(matrix, block, name);
  if (isLine(block)) return buildLaw("empirical", [{ value: readLosses(matrix, name) }]);
  throw new InvalidInput(
    `${name} has ${block.rows.length} rows and ${block.columns.length} columns of data. Select one column or row of ` +
      "losses, or two columns with values and their probabilities.",
  );
}
