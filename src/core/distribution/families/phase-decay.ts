// How a phase-type tail ends. Each class of phases decays at its own rate. The slowest rate is the chain's, and the
// longest path through classes of that rate gives the order of the pole of the Laplace transform there.
import { logAdd, sum, sumOver } from "../../numeric/elementary";
import { dot, type Vector } from "../../numeric/matrix-flow";
import { leastWhere } from "../../numeric/roots";
import { logGamma } from "../../numeric/special";
import { type Chain, resolvent } from "./phase-chain";

/** P(X > t) ~ e^logFactor·t^power·e^(−rate·t), on the chain's clock. */
export interface Decay {
  readonly rate: number;
  readonly power: number;
  readonly logFactor: number;
}

type Block = Pick<Chain, "rates" | "exits">;

/** The term weights·e^logScale/(s + rate)^order of the transform of the time spent in each phase of a class. */
interface Pole {
  readonly order: number;
  readonly logScale: number;
  readonly weights: Vector;
}

/** Rates this close, relatively, are one rate. */
const SAME_RATE = 1e-13;

/** A class on its own: whatever leaves it is absorbed. */
function blockOf({ rates, exits }: Chain, members: readonly number[]): Block {
  const leaving = (i: number): number => exits[i] + sum(rates[i].filter((_, j) => !members.includes(j)));
  return {
    rates: members.map((i) => Float64Array.from(members, (j) => rates[i][j])),
    exits: Float64Array.from(members, leaving),
  };
}

function decayRateOf(block: Block): number {
  return block.exits.length === 1 ? -block.rates[0][0] : leastWhere((t) => !resolvent(block, t), 0, 1);
}

/** The projection of `inflow` on the class's slowest mode, whose two eigenvectors come from inverse iteration. */
function slowestMode(block: Block, rate: number, inflow: Vector): Vector {
  if (inflow.length === 1) return inflow;
  const { row, column } = resolvent(block, rate * (1 - 1e-9)) ?? resolvent(block, 0)!;
  const iterate = (step: (vector: Vector) => Vector): Vector => {
    let vector: Vector = inflow.map(() => 1);
    for (let i = 0; i < 4; i++) vector = step(vector).map((entry, _, all) => entry / sum(all));
    return vector;
  };
  const [left, right] = [iterate(row), iterate(column)];
  return left.map((entry) => (entry * dot(inflow, right)) / dot(left, right));
}

/** The sum of the terms of the highest order. */
function leadingSum(poles: readonly Pole[]): Pole {
  const present = poles.filter((pole) => sum(pole.weights) > 0);
  const order = Math.max(...present.map((pole) => pole.order));
  const highest = present.filter((pole) => pole.order === order);
  const logScale = highest.reduce(
    (total, pole) => logAdd(total, pole.logScale + Math.log(sum(pole.weights))),
    -Infinity,
  );
  const weightOf = (j: number): number =>
    sumOver(highest.length, (i) => Math.exp(Math.log(highest[i].weights[j]) + highest[i].logScale - logScale));
  return { order, logScale, weights: poles[0].weights.map((_, j) => weightOf(j)) };
}

export function decayOf(chain: Chain): Decay {
  const blocks = chain.classes.map((members) => blockOf(chain, members));
  const classRates = blocks.map(decayRateOf);
  const rate = Math.min(...classRates);
  const poles: Pole[] = [];
  chain.classes.forEach((members, c) => {
    const flowInto = (j: number, from: number): number =>
      sumOver(chain.classes[from].length, (k) => poles[from].weights[k] * chain.rates[chain.classes[from][k]][j]);
    const inflow = leadingSum([
      { order: 0, logScale: 0, weights: Float64Array.from(members, (j) => chain.start[j]) },
      ...poles.map((pole, from) => ({ ...pole, weights: Float64Array.from(members, (j) => flowInto(j, from)) })),
    ]);
    const faster = classRates[c] > rate * (1 + SAME_RATE) ? resolvent(blocks[c], rate) : undefined;
    const weights = faster ? faster.row(inflow.weights) : slowestMode(blocks[c], classRates[c], inflow.weights);
    poles.push({ order: inflow.order + (faster ? 0 : 1), logScale: inflow.logScale, weights });
  });
  const { order, logScale } = leadingSum(
    poles.map((pole) => ({ ...pole, weights: Float64Array.of(sum(pole.weights)) })),
  );
  return { rate, power: order - 1, logFactor: logScale - logGamma(order) };
}
