// A simulation that ranks some of its columns, for their quantiles at p and the means beyond.
import { checkOpenProbability } from "../checks";
import { InvalidInput, show } from "../errors";
import { loadKernels } from "../numeric/kernels/load";
import { type BlockSimulation, checkReplications, divide } from "../simulation/blocks";
import { type Cuts, Ranking, type Scale } from "./ranking";
import { TailFigures } from "./tail-figures";

export interface RunOptions {
  /** The number of scenarios or years. Default 100,000. */
  readonly n?: number;
  /** Any whole number; default 1. */
  readonly seed?: number;
}

export interface RankedModel {
  /** The work of one replication. */
  readonly steps: number;
  readonly batchSize: number;
  /** For each ranking, those of its columns. */
  readonly scales: readonly (readonly Scale[])[];
  /** Lays out the kernels' memory. The function that it gives draws a batch: for each ranking, its columns. */
  start(): (batch: number, count: number) => readonly (readonly Float64Array[])[];
}

/** So many replications of the first block place the window. More would take longer to sort than they save. */
const LONGEST_PILOT = 2 ** 15;

/** The number of replications, which must leave at least one beyond the quantile. */
export function checkRun(p: number, n?: number): number {
  const replications = checkReplications(n);
  const needed = Math.ceil((1 - 1e-7) / Math.min(checkOpenProbability("p", p), 1 - p));
  if (replications >= needed) return replications;
  throw new InvalidInput(
    `n is ${replications}, which is too small for p = ${show(p, 16)}: one scenario in ${show(needed, 3)} lies beyond that quantile. Use a larger n or a less extreme p.`,
  );
}

/** A scale for values that are typically near `centre`, and now and then as far out as `far`. */
export function scaleOf(centre: number, far: number): Scale {
  return {
    centre,
    unit: 2 ** Math.floor(Math.log2(Math.max(Math.abs(far - centre) || Math.abs(centre) || 1, 1e-300))),
  };
}

/** Several arrays in one, each after its length. */
function pack(parts: readonly Float64Array[]): Float64Array {
  const packed = new Float64Array(parts.reduce((length, part) => length + 1 + part.length, 0));
  let at = 0;
  for (const part of parts) {
    packed[at] = part.length;
    packed.set(part, at + 1);
    at += 1 + part.length;
  }
  return packed;
}

function unpack(packed: Float64Array): Float64Array[] {
  const parts = [];
  for (let at = 0; at < packed.length; at += 1 + packed[at]) parts.push(packed.subarray(at + 1, at + 1 + packed[at]));
  return parts;
}

export function rankedRun<Result>(
  model: RankedModel,
  p: number,
  replications: number,
  read: (figures: TailFigures[]) => Result,
): BlockSimulation<Result> {
  const { blocks, eachBatch } = divide(replications, model.steps, model.batchSize);
  const rankings = model.scales.map((scales) => new Ranking(p, replications, scales));
  let laid: { draw: ReturnType<RankedModel["start"]>; layouts: number } | undefined;
  // Large tables take longer to copy than a block takes to run, so they stay until something else needs the memory.
  const start = (): ReturnType<RankedModel["start"]> => {
    if (laid?.layouts !== loadKernels().layouts) laid = { draw: model.start(), layouts: loadKernels().layouts };
    return laid.draw;
  };
  const findCuts = (): Cuts[] => {
    const draw = start();
    const pilots = rankings.map(() => new Float64Array(LONGEST_PILOT + model.batchSize));
    let length = 0;
    eachBatch(0, (batch, count) => {
      if (length >= LONGEST_PILOT) return;
      draw(batch, count).forEach(([ranked], i) => pilots[i].set(ranked.subarray(0, count), length));
      length += count;
    });
    return rankings.map((ranking, i) => ranking.cutsOf(pilots[i].subarray(0, length)));
  };
  let cuts: Cuts[] | undefined;
  return {
    blocks,
    runBlock(index) {
      const collectors = (cuts ??= findCuts()).map((own, i) => rankings[i].collector(own));
      const draw = start();
      eachBatch(index, (batch, count) => draw(batch, count).forEach((columns, i) => collectors[i].add(columns, count)));
      return pack(collectors.map((collector) => collector.finish()));
    },
    merge(total, next) {
      const [before, after] = [unpack(total), unpack(next)];
      return pack(rankings.map((ranking, i) => ranking.merge(before[i], after[i])));
    },
    estimates: (total) => read(unpack(total).map((groups, i) => new TailFigures(rankings[i], groups))),
  };
}
