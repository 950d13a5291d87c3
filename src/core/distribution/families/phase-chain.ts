// The Markov chain behind a phase-type law, and the linear algebra of its sub-generator T.
import { check, checkFinite, checkProbability } from "../../checks";
import { InvalidInput, show } from "../../errors";
import { largest, sum, sumOver } from "../../numeric/elementary";
import type { Square, Vector } from "../../numeric/matrix-flow";
import type { PhaseTypeForm } from "../distribution";
import { PROBABILITY_SUM_TOLERANCE } from "./discrete";

export const MOST_PHASES = 50;
/** The fastest phase may be this many times as fast as the slowest. */
const WIDEST_RATE_RATIO = 1e15;
/** A row whose sum is within this share of its diagonal entry sums to 0, as −0.3, 0.1 and 0.2 do. */
const ROUNDING = 1e-14;

/** The phases that can be reached, on a clock that runs `speed` times as fast, so that no rate is above 1. */
export interface Chain {
  readonly speed: number;
  /** Sums to 1, unless the law has an atom at 0. */
  readonly start: Vector;
  readonly rates: Square;
  /** The rates of absorption. */
  readonly exits: Vector;
  /** Sets of phases that reach one another, in an order in which the chain never moves back. */
  readonly classes: readonly (readonly number[])[];
}

function checkForm({ start, generator }: PhaseTypeForm): void {
  const size = check("The number of phases", start.length, start.length <= MOST_PHASES, `at most ${MOST_PHASES}`);
  if (generator.length !== size || generator.some((row) => row.length !== size)) {
    throw new InvalidInput(`generator must have ${size} rows of ${size} numbers, as start has ${size} phases.`);
  }
  start.forEach((prob) => checkProbability("Each probability of start", prob));
  const total = sum(start);
  check("The sum of start", total, total > 0 && total <= 1 + PROBABILITY_SUM_TOLERANCE, "above 0 and at most 1");
  generator.forEach((row, i) => {
    row.forEach((rate, j) => {
      const name = `Row ${i + 1}, column ${j + 1} of generator`;
      check(name, checkFinite(name, rate), i === j ? rate < 0 : rate >= 0, i === j ? "below 0" : "0 or more");
    });
    check(`The sum of row ${i + 1} of generator`, sum(row), sum(row) <= -ROUNDING * row[i], "0 or less");
  });
}

/** reaches[i][j]: whether the chain can get from i to j (Warshall). */
function closure(generator: PhaseTypeForm["generator"]): boolean[][] {
  const reaches = generator.map((row) => row.map((rate) => rate !== 0));
  for (const [via, onward] of reaches.entries()) {
    for (const row of reaches) if (row[via]) onward.forEach((is, j) => (row[j] ||= is));
  }
  return reaches;
}

export function chainOf(form: PhaseTypeForm): Chain {
  checkForm(form);
  const { start, generator } = form;
  const reaches = closure(generator);
  const exits = generator.map((row, i) => (sum(row) < ROUNDING * row[i] ? -sum(row) : 0));
  const phases = [...start.keys()].filter((j) => start.some((prob, i) => prob > 0 && reaches[i][j]));
  const trap = phases.find((i) => !exits.some((exit, j) => exit > 0 && reaches[i][j]));
  if (trap !== undefined) {
    throw new InvalidInput(`From phase ${trap + 1} the chain never ends: it must reach a row that sums to below 0.`);
  }
  const leaving = phases.map((i) => -generator[i][i]);
  const [slowest, fastest] = [Math.min(...leaving), largest(leaving)];
  if (fastest > WIDEST_RATE_RATIO * slowest || slowest < 1e-300 || fastest > 1e300) {
    throw new InvalidInput(
      `The rates on the diagonal of generator run from ${show(slowest)} to ${show(fastest)}; they must lie within a ` +
        "factor of 1e15, and between 1e-300 and 1e300.",
    );
  }
  // A power of 2 scales without rounding.
  const speed = 2 ** Math.ceil(Math.log2(fastest));
  const total = sum(start) < 1 - PROBABILITY_SUM_TOLERANCE ? 1 : sum(start);
  const classOf = (i: number): number[] =>
    [...phases.keys()].filter((k) => reaches[i][phases[k]] && reaches[phases[k]][i]);
  const reachOf = ([first]: number[]): number => reaches[phases[first]].filter(Boolean).length;
  return {
    speed,
    start: Float64Array.from(phases, (i) => start[i] / total),
    rates: phases.map((i) => Float64Array.from(phases, (j) => generator[i][j] / speed)),
    exits: Float64Array.from(phases, (i) => exits[i] / speed),
    classes: phases
      .map(classOf)
      .filter((members, k) => members[0] === k)
      .sort((a, b) => reachOf(b) - reachOf(a)),
  };
}

/** Solves with the matrix −T − tI, from the right (`column`) or from the left (`row`). */
export interface Resolvent {
  column(vector: Vector): Vector;
  row(vector: Vector): Vector;
}

/**
 * Undefined unless t is below the chain's rate of decay. The elimination gets each pivot as a sum of rates, without
 * the subtraction that would lose a small exit (Grassmann, Taksar and Heyman).
 */
export function resolvent({ rates, exits }: Pick<Chain, "rates" | "exits">, t: number): Resolvent | undefined {
  const size = exits.length;
  const flows = rates.map((row) => row.slice());
  const leaks = exits.map((exit) => exit - t);
  const pivots = new Float64Array(size);
  const before = (k: number, term: (j: number) => number): number => sumOver(k, term);
  const after = (k: number, term: (j: number) => number): number => sumOver(size - k - 1, (j) => term(k + 1 + j));
  for (let k = 0; k < size; k++) {
    pivots[k] = leaks[k] + after(k, (j) => flows[k][j]);
    if (!(pivots[k] > 0)) return undefined;
    for (let i = k + 1; i < size; i++) {
      const share = flows[i][k] / pivots[k];
      leaks[i] += share * leaks[k];
      for (let j = k + 1; j < size; j++) flows[i][j] += share * flows[k][j];
    }
  }
  const solve = (vector: Vector, flow: (i: number, j: number) => number): Vector => {
    const x = vector.slice();
    for (let k = 0; k < size; k++) x[k] = (x[k] + before(k, (j) => flow(k, j) * x[j])) / pivots[k];
    for (let k = size - 1; k >= 0; k--) x[k] += after(k, (j) => flow(k, j) * x[j]) / pivots[k];
    return x;
  };
  return {
    column: (vector) => solve(vector, (i, j) => flows[i][j]),
    row: (vector) => solve(vector, (i, j) => flows[j][i]),
  };
}
