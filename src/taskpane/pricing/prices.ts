// What each layer costs: by the model, and in the past.
import type { Cell } from "../../cells/cell";
import { asColumn, type Call, cellOf, evenly, recordsOf } from "../compute";
import { FIRST_YEAR, LAST_YEAR } from "../losses/columns";
import type { LossData } from "../losses/use-losses";
import type { ClaimLaw } from "./claim-law";
import type { Layer } from "./terms";

export interface Model {
  readonly law: ClaimLaw;
  readonly years: number;
  readonly rate: number;
  readonly layers: readonly Layer[];
}

/** The columns of REINS_TOWER, and the burning cost. An event table has none. */
export type Price = Readonly<Record<string, Cell>> & { readonly burning?: Cell };

export const countOf = (rate: number): string => `poisson(${rate})`;

/** Without dates no annual limit can apply. */
async function burningCost(call: Call, { losses, dates }: LossData, years: number, layer: Layer): Promise<Cell> {
  const { priority, limit, reinstatements } = layer;
  if (!dates.chosen) {
    const [[mean]] = await call("DIST_MEAN", await call("DIST", "layer", losses!.argument, priority, limit));
    return (Number(mean) * losses!.count) / years;
  }
  const history = asColumn(evenly(FIRST_YEAR, LAST_YEAR, LAST_YEAR - FIRST_YEAR));
  const table = await call(
    "REINS_BURNING_COST",
    dates.chosen.argument,
    losses!.argument,
    history,
    priority,
    limit,
    reinstatements,
  );
  return Number(recordsOf(table).at(-1)!.layer_loss) / years;
}

export function pricesOf(call: Call, { law, years, rate, layers }: Model, data: LossData): Promise<Price[]> {
  const priceOf = async (layer: Layer): Promise<Price> => {
    const terms = [layer.priority, layer.limit, layer.reinstatements, layer.rate];
    const [tower, burning] = await Promise.all([
      call("REINS_TOWER", countOf(rate), law.argument, ...terms),
      data.losses!.weights ? undefined : cellOf(burningCost(call, data, years, layer)),
    ]);
    return { ...recordsOf(tower)[0], ...(burning !== undefined && { burning }) };
  };
  return Promise.all(layers.map(priceOf));
}
