// Ranges read as data. Nothing is dropped but blanks and the headings above the numbers.
import type { Distribution } from "../core/distribution/distribution";
import { buildLaw } from "../core/distribution/text/build";
import { parseDistribution } from "../core/distribution/text/parse";
import { InvalidInput, show } from "../core/errors";
import { sum } from "../core/numeric/elementary";
import { isNumeral } from "../core/text/numerals";
import { isBlank, type Matrix } from "./cell";
import { type DataBlock, findData, isHeading } from "./data-block";
import { joinText } from "./long-text";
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

/** A block of numbers, row by row, with undefined for a blank. A first column of labels is passed over. */
export function readBlock(matrix: Matrix, name: string): (number | undefined)[][] {
  const { rows, columns } = nonEmptyData(matrix, name);
  const labelled = columns.length > 1 && rows.every((row) => isHeading(matrix[row][columns[0]]));
  const read = numberReader(matrix, name);
  return rows.map((row) =>
    columns.slice(labelled ? 1 : 0).map((column) => (isBlank(matrix[row][column]) ? undefined : read(row, column))),
  );
}

/** A block of numbers without blanks. */
export function readFullBlock(matrix: Matrix, name: string): number[][] {
  return readBlock(matrix, name).map((row, i) => {
    const gap = row.indexOf(undefined);
    if (gap >= 0) throw new InvalidInput(`${name} lacks a number in row ${i + 1}, column ${gap + 1} of its data.`);
    return row as number[];
  });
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
  try {
    return parseDistribution(text);
  } catch (error) {
    throw error instanceof InvalidInput ? new InvalidInput(`${name}: ${error.message}`) : error;
  }
}

/** Distribution text, a sample, or values beside their probabilities. */
export function readDistribution(matrix: Matrix, name: string): Distribution {
  const texts = readTexts(matrix);
  if (texts?.length === 1) return readDistributionText(texts[0], name);
  if (texts) {
    const found = texts.length === 0 ? "is empty" : `holds ${texts.length} texts and no numbers`;
    throw new InvalidInput(`${name} ${found}. Give one distribution, such as "gamma(2, 0.5)", or a range of data.`);
  }
  const block = nonEmptyData(matrix, name);
  const paired = block.columns.length === 2 && (block.rows.length > 1 || block.headed);
  if (paired) return readProbabilityTable(matrix, block, name);
  if (isLine(block)) return buildLaw("empirical", [{ value: numbersOf(matrix, block, name) }]);
  throw new InvalidInput(
    `${name} has ${block.rows.length} rows and ${block.columns.length} columns of data. Select one column or row of ` +
      "losses, or two columns with values and their probabilities.",
  );
}
