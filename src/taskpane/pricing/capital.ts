// The premium, the capital and their curves, before and after the layers.
import type { Argument, Cell, Matrix } from "../../cells/cell";
import { NotDefined } from "../../core/errors";
import { sum } from "../../core/numeric/elementary";
import { asColumn, type Call, cellOf, evenly, numberOf, numbersOf, recordsOf, roundUp } from "../compute";
import type { Plot, Series } from "../parts/plot";
import { countOf, type Model } from "./prices";
import type { CapitalTerms, Layer } from "./terms";

export const RETURN_PERIODS = [2, 3, 5, 10, 20, 30, 50, 100, 200, 500, 1000];
/** The ruin curve spans two powers of ten, up to a little above the capital. */
export const [RUIN_STEPS, RUIN_DECADES, RUIN_REACH] = [10, 2, 2];

/** With so many years, 100 small claims a year are drawn as one total, which is quicker than 100,000 years without. */
export const SIMULATED_YEARS = 200_000;
/** A simulated capital counts as a lower bound only after so many standard errors are taken off. */
export const ERRORS_OF_A_BOUND = 2;

const LOOKS = [
  { label: "Gross", colour: 1, shape: "bold" },
  { label: "Net of the layers", colour: 2, shape: "bold" },
] as const;

/** The business as it is written, or as it is kept. All amounts are a year's. */
export interface Side {
  /** Of a claim, while no layer is used up. */
  readonly law: Matrix;
  readonly expected: number;
  /** After the layers' prices and the expected premiums for reinstating them. */
  readonly premium: number;
  /** After their prices alone. */
  readonly income: number;
  /** That of the income over claims that follow `law`. */
  readonly loading: number;
  /** Against ruin. Unless the layers are plain it is a lower bound: that for free reinstatements without end. */
  readonly capital: Cell;
}

/** What must be added to the income to pay for a year that is as rare as the ruin probability. */
export interface YearEnd {
  readonly capital: number;
  /** Set if it is simulated. */
  readonly error?: number;
}

/** Restored free and without end. What the insurer keeps is then a compound Poisson process, as the solvers need it. */
export const arePlain = (layers: readonly Layer[]): boolean =>
  layers.every(({ reinstatements, rate }) => reinstatements === undefined && rate === 0);

const columnOf = (layers: readonly Layer[], key: keyof Layer): Matrix =>
  layers.map((layer) => [layer[key] ?? "unlimited"]);

/** The first arguments of REINS_TOWER and REINS_PROGRAMME. */
const towerOf = ({ law, rate, layers }: Model): Argument[] => [
  countOf(rate),
  law.argument,
  ...(["priority", "limit", "reinstatements"] as const).map((key) => columnOf(layers, key)),
];

/** A column of REINS_TOWER. */
const ofLayers = async (call: Call, model: Model, output: string): Promise<number[]> =>
  (await call("REINS_TOWER", ...towerOf(model), columnOf(model.layers, "rate"), 0, output)).flat().map(numberOf);

/** The gross side, and the net one if there are layers. */
export async function sidesOf(call: Call, model: Model, terms: CapitalTerms): Promise<Side[]> {
  const { law, rate, layers } = model;
  const expectedOf = async (claims: Matrix): Promise<number> => rate * Number((await call("DIST_MEAN", claims))[0][0]);
  const gross = await expectedOf(law.argument).catch((error: Error) => {
    throw new NotDefined(
      `${error.message} No premium covers such claims: in step 2, choose another law or a largest possible claim.`,
    );
  });
  const sideOf = async (claims: Matrix, recovered: number, prices: number): Promise<Side> => {
    const after = (paid: number): number => (1 + terms.loading) * gross - (1 + terms.reinsurerLoading) * paid;
    const loading = after(prices) / (await expectedOf(claims)) - 1;
    const capital = call("RUIN_CAPITAL", terms.target, claims, loading, rate, terms.horizon);
    const amounts = { expected: gross - recovered, premium: after(recovered), income: after(prices) };
    return { law: claims, ...amounts, loading, capital: await cellOf(capital.then(([[cell]]) => cell)) };
  };
  const netSide = async (): Promise<Side> => {
    // From the top down, since what is retained above a layer has moved down by its limit.
    let kept = law.argument;
    for (const { priority, limit } of [...layers].reverse())
      kept = await call("DIST", "retained", kept, priority, limit);
    return sideOf(kept, sum(await ofLayers(call, model, "mean")), sum(await ofLayers(call, model, "premium")));
  };
  return Promise.all([sideOf(law.argument, 0, 0), ...(layers.length > 0 ? [netSide()] : [])]);
}

/** For each side, the year's total that is exceeded with this chance. The net one holds the reinstatement premiums. */
async function simulatedTotals(
  call: Call,
  model: Model,
  terms: CapitalTerms,
  chance: number,
): Promise<Record<string, Cell>[]> {
  const prices = await ofLayers(call, model, "premium");
  const restoring = prices.map((price, i) => [model.layers[i].rate * price * (1 + terms.reinsurerLoading)]);
  const table = await call("REINS_PROGRAMME", ...towerOf(model), 0, 1, restoring, 1 - chance, SIMULATED_YEARS);
  return recordsOf(table).slice(0, 2);
}

const exactTotals = (call: Call, { rate }: Model, { law }: Side, periods: number[]): Promise<Matrix> =>
  call("AGG_EXCEEDANCE", asColumn(periods), countOf(rate), law, "aep");

export async function yearEndsOf(
  call: Call,
  model: Model,
  sides: readonly Side[],
  terms: CapitalTerms,
): Promise<YearEnd[]> {
  const beyond = (total: Cell, { income }: Side): number => Math.max(0, numberOf(total) - income);
  if (!arePlain(model.layers)) {
    const totals = await simulatedTotals(call, model, terms, terms.target);
    return totals.map((total, i) => ({ capital: beyond(total.quantile, sides[i]), error: Number(total.quantile_se) }));
  }
  const exactOf = async (side: Side): Promise<YearEnd> => ({
    capital: beyond((await exactTotals(call, model, side, [1 / terms.target]))[0][0], side),
  });
  return Promise.all(sides.map(exactOf));
}

/** Who cannot pay at the first year's end is ruined by then. */
export function leastCapital({ capital }: Side, { horizon = Infinity }: CapitalTerms, yearEnd?: YearEnd): Cell {
  if (typeof capital !== "number" || !yearEnd || horizon < 1) return capital;
  return Math.max(capital, yearEnd.capital - ERRORS_OF_A_BOUND * (yearEnd.error ?? 0));
}

/** Unless the layers are plain, both sides come from the same simulated years, so that chance does not part them. */
export async function exceedancePlot(
  call: Call,
  model: Model,
  sides: readonly Side[],
  terms: CapitalTerms,
): Promise<Plot> {
  const simulated = arePlain(model.layers)
    ? undefined
    : await Promise.all(RETURN_PERIODS.map((years) => simulatedTotals(call, model, terms, 1 / years).catch(() => [])));
  const lineOf = async (side: Side, i: number): Promise<Series> => ({
    ...LOOKS[i],
    x: RETURN_PERIODS,
    y: numbersOf(
      simulated?.map((totals) => [totals[i]?.quantile ?? null]) ??
        (await exactTotals(call, model, side, RETURN_PERIODS)),
    ),
  });
  return {
    description: "The total claims of a year that are exceeded once in so many years.",
    xLabel: "Exceeded once in so many years",
    logX: true,
    series: await Promise.all(sides.map(lineOf)),
  };
}

export async function ruinPlot(
  call: Call,
  { rate, layers }: Model,
  sides: readonly Side[],
  { horizon }: CapitalTerms,
): Promise<Plot> {
  const top = roundUp(
    RUIN_REACH * (Math.max(...sides.map(({ capital }) => Number(capital) || 0)) || sides[0].expected),
  );
  const x = evenly(-RUIN_DECADES, 0, 2 * RUIN_STEPS).map((power) => top * 10 ** power);
  const lineOf = async ({ law, loading }: Side, i: number): Promise<Series> => {
    const probabilities = await call("RUIN_PROB", asColumn(x), law, loading, rate, horizon).catch(() =>
      x.map(() => [null]),
    );
    const bound = i > 0 && !arePlain(layers) && ({ label: "Net, at least", shape: "dashed" } as const);
    return { ...LOOKS[i], ...bound, x, y: numbersOf(probabilities) };
  };
  const series = await Promise.all(sides.map(lineOf));
  const least = Math.min(0.1, ...series[0].y.map((p) => p || 1));
  return {
    description: "The ruin probability by capital, on logarithmic scales.",
    xLabel: "Capital",
    logX: true,
    logY: true,
    yRange: [10 ** Math.max(-9, Math.floor(Math.log10(least))), 1],
    series,
  };
}
