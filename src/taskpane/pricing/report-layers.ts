// The layers on a programme's sheet: their terms, prices, intervals and burning costs.
import { type Entry, input, LEFT, MONEY, PERCENT, RIGHT, styled, verdict } from "../../workbook/layout";
import type { Style } from "../../workbook/workbook";
import { FIRST_YEAR, LAST_YEAR } from "../losses/columns";
import { DATA } from "./choices";
import { FEWEST_RESAMPLES, INTERVAL } from "./intervals";
import {
  CLAIM_COUNT,
  COUNT,
  GROSS,
  LAW,
  ofAllLayers,
  optional,
  type Programme,
  RATE,
  step,
  termsAt,
  YEARS,
} from "./report-cells";
import { resampledLosses } from "./report-workings";

function burningCost({ losses, dates }: Programme, index: number): string {
  const { priority, limit, reinstatements } = termsAt(index);
  const undated = `RISK.DIST_MEAN(RISK.DIST("layer", ${losses}, ${priority}, ${limit}))*${COUNT}`;
  if (!dates) return `=${undated}/${YEARS}`;
  const count = LAST_YEAR - FIRST_YEAR + 1;
  const terms = `SEQUENCE(${count}, 1, ${FIRST_YEAR}), ${priority}, ${limit}, ${reinstatements}`;
  const dated = `INDEX(RISK.REINS_BURNING_COST(${dates.reference}, ${losses}, ${terms}, 0, "layer_loss"), ${count + 1})`;
  return `=${dates.mayLack ? `IF(COUNT(${dates.reference})<${COUNT}, ${undated}, ${dated})` : dated}/${YEARS}`;
}

/** The price at the frequency that gives this quantile of the resamples' expected losses. */
function endOfInterval(level: number, index: number): string {
  const { priority, limit, reinstatements, rate } = termsAt(index);
  const means = resampledLosses(index);
  const expected = `RISK.REINS_LAYER_PRICE(${CLAIM_COUNT}, ${GROSS}, ${priority}, ${limit})`;
  const count = `RISK.DIST("poisson", ${RATE}*RISK.DIST_QUANTILE(${level}, FILTER(${means}, ISNUMBER(${means})))/${expected})`;
  const price = `RISK.REINS_LAYER_PRICE(${count}, ${GROSS}, ${priority}, ${limit}, ${optional(reinstatements)}, ${rate})`;
  return `=IF(OR(COUNT(${means})<${FEWEST_RESAMPLES}, ${expected}=0), "none", ${price})`;
}

export function layerRows(programme: Programme): Entry[][] {
  const { layers, weights } = programme;
  if (layers.length === 0) return [step("3. No layers", "", "")];
  const row = (label: Entry, cell: (index: number) => Entry): Entry[] => [label, ...layers.map((_, i) => cell(i))];
  const tower = (output: string, style: Style) => (i: number) =>
    styled(
      `=RISK.REINS_TOWER(${CLAIM_COUNT}, ${GROSS}, ${Object.values(termsAt(i)).join(", ")}, 0, "${output}")`,
      style,
    );
  const end = (level: number) => (i: number) => styled(endOfInterval(level, i), MONEY);
  const [model, past] = [ofAllLayers(programme, "mean"), ofAllLayers(programme, "burning")];
  return [
    step("3. The layers", ...layers.map((_, i) => `Layer ${i + 1}`), ...(layers.length < 2 ? [""] : [])),
    row("Priority", (i) => input(layers[i].priority, MONEY)),
    row("Limit", (i) => input(layers[i].limit, MONEY)),
    row("Reinstatements", (i) => input(layers[i].reinstatements ?? "unlimited", RIGHT)),
    row("Each at this share of the price", (i) => input(layers[i].rate, { format: "0%" })),
    row("Claims a year that reach it", tower("frequency", { format: "[=0]0;[<0.001]0.0E+00;0.000" })),
    row("Expected loss a year", tower("mean", MONEY)),
    weights
      ? row("Its standard deviation", tower("sd", MONEY))
      : row("Burning cost a year", (i) => styled(burningCost(programme, i), MONEY)),
    row(styled("Model price, without loading", { bold: true }), tower("premium", { ...MONEY, bold: true })),
    ...(weights
      ? [row("Share of years in which it pays", tower("prob_attach", PERCENT))]
      : [
          row("Its 95% bootstrap interval, from", end(INTERVAL[0])),
          row(styled("to", { indent: 1, ...LEFT }), end(INTERVAL[1])),
        ]),
    row("Rate on line", tower("rate_on_line", PERCENT)),
    row("Share of years in which it is used up", tower("prob_exhaust", PERCENT)),
    weights
      ? []
      : [
          verdict(
            `=IF(MIN(${past})=0, "No loss has reached a layer, so its price rests on the law alone.", ` +
              `IF(SUMPRODUCT((${model}>2*${past})+(${past}>2*${model}))>0, "Expected loss and burning cost are over a factor of two apart: check the law's tail.", ` +
              '"Expected loss and burning cost agree within a factor of two."))' +
              (programme.limits ? `&IF(${LAW}="${DATA}", "", " A fit runs on past the policy limits.")` : ""),
          ),
        ],
  ];
}
