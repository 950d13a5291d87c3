// The foot of a programme's sheet: the laws that its formulas pass on, and the resamples behind its intervals.
import { columnName } from "../../formula/address";
import {
  type Entry,
  headers,
  heading,
  law,
  MONEY,
  note,
  PERCENT,
  RIGHT,
  showing,
  WHOLE,
  styled,
} from "../../workbook/layout";
import type { Style } from "../../workbook/workbook";
import { DATA, SPLICE } from "./choices";
import { RESAMPLES, SEED_OF_UNFITTED } from "./intervals";
import {
  CAP,
  COUNT,
  FIT,
  FITTED_COUNT,
  FITTED_FROM,
  GROSS,
  LAW,
  NET,
  NET_INCOME,
  ofAllLayers,
  PREMIUM_ROW,
  REINSURER_LOADING,
  UNFITTED,
  optional,
  type Programme,
  RATE,
  ROW,
  TAIL_FROM,
  termsAt,
  THRESHOLD,
  UNCAPPED,
} from "./report-cells";

const resamplesIn = (column: number): string =>
  `${columnName(column)}${ROW.resamples + 1}:${columnName(column)}${ROW.resamples + RESAMPLES}`;

/** What a layer is expected to pay by each resample, without an annual limit. */
export const resampledLosses = (layer: number): string => resamplesIn(layer + 2);

/** A distribution's text has a decimal point in every locale. */
const asText = (number: string): string => `SUBSTITUTE(${number}&"", ",", ".")`;

const [IS_DATA, IS_SPLICE] = [DATA, SPLICE].map((name) => `${LAW}="${name}"`);

/** A call with the arguments of DIST_FIT: for a splice, those of its tail. */
export function fitting(name: string, { losses, limits }: Programme): string {
  const above = (cells: string): string => `FILTER(${cells}, ${losses}>${TAIL_FROM})`;
  const [ofTail, ofAll] = limits ? [`, ${above(`IF(${limits}="", "", ${limits})`)}`, `, ${limits}`] : ["", ""];
  const tail = `RISK.${name}(${above(losses)}, "gpd", ${TAIL_FROM}${ofTail})`;
  return `IF(${IS_SPLICE}, ${tail}, RISK.${name}(${losses}, ${LAW}, ${optional(THRESHOLD)}${ofAll}))`;
}

function lawsOf({ losses, weights, layers }: Programme): Entry[] {
  const splice = `RISK.DIST("splice", ${losses}, ${FIT}, ${TAIL_FROM}, 1-${FITTED_COUNT}/${COUNT})`;
  const reported = `IF(${FITTED_FROM}>0, RISK.DIST("truncate", ${FIT}, ${FITTED_FROM}), ${FIT})`;
  const terms = layers.map((_, i) => termsAt(i));
  const kept = terms.reduceRight(
    (of, { priority, limit }) => `RISK.DIST("retained", ${of}, ${priority}, ${limit})`,
    GROSS,
  );
  const overlaps = terms
    .slice(1)
    .map(({ priority }, i) => `${priority}<(${terms[i].priority}+${terms[i].limit})*(1-1E-12)`);
  const unfitted = `FILTER(${losses}, (${losses}<>"")*((${IS_DATA})+(${losses}<=${TAIL_FROM})))`;
  const cap = `IF(ISNUMBER(${CAP}), ${CAP}, MAX(${losses}))`;
  return [
    weights
      ? `=RISK.DIST(${losses})`
      : `=IF(${IS_DATA}, RISK.DIST(${losses}), IF(${FITTED_COUNT}<${COUNT}, ${splice}, ${reported}))`,
    `=IF(ISNUMBER(${CAP}), RISK.DIST("layer", ${UNCAPPED}, 0, ${CAP}), ${UNCAPPED})`,
    overlaps.length > 0 ? `=IF(OR(${overlaps.join(", ")}), "The layers overlap", ${kept})` : `=${kept}`,
    ...(weights ? [] : [`=IF(${FITTED_COUNT}<${COUNT}, RISK.DIST("layer", ${unfitted}, 0, ${cap}), "")`]),
  ].map((formula) => law(formula, "its law"));
}

function resamplesOf(programme: Programme): Entry[][] {
  const from = `IF(${FITTED_FROM}>0, ", "&${asText(FITTED_FROM)}&")", "")`;
  const opening = `IF(ISNUMBER(${CAP}), "layer(", "")&IF(${FITTED_FROM}>0, "truncate(", "")`;
  const closing = `${from}&IF(ISNUMBER(${CAP}), ", 0, "&${asText(CAP)}&")", "")`;
  const numbers = `RISK.DIST_SAMPLE(${RESAMPLES}, RISK.DIST("poisson", ${FITTED_COUNT}))*${RATE}/${COUNT}`;
  const means = programme.layers.map((_, i) => {
    const { priority, limit } = termsAt(i);
    const fitted = `RISK.REINS_LAYER_PRICE(${resamplesIn(0)}, ${resamplesIn(1)}, ${priority}, ${limit})`;
    const total = `RISK.DIST("compound", RISK.DIST("poisson", ${COUNT}-${FITTED_COUNT}), RISK.DIST("layer", ${UNFITTED}, ${priority}, ${limit}))`;
    const unfitted = `RISK.DIST_SAMPLE(${RESAMPLES}, ${total}, ${SEED_OF_UNFITTED})*${RATE}/${COUNT}`;
    return `=IF(${IS_DATA}, 0, ${fitted})+IF(${FITTED_COUNT}<${COUNT}, ${unfitted}, 0)`;
  });
  return [
    headers("Resampled count", "and claim", ...means.map((_, i) => `Layer ${i + 1} pays`)),
    [
      `="poisson("&${asText(numbers)}&")"`,
      `=IF(${IS_DATA}, "", IFERROR(${opening}&${fitting("DIST_BOOTSTRAP", programme)}&${closing}, ""))`,
      ...means,
    ],
  ];
}

function fittedRows(programme: Programme): Entry[][] {
  const count = `=IF(${IS_SPLICE}, SUMPRODUCT(1*(${programme.losses}>${TAIL_FROM})), IF(${IS_DATA}, 0, ${COUNT}))`;
  return [
    ["Losses in the fit", styled(count, WHOLE)],
    ["They start at", styled(`=IF(${IS_SPLICE}, ${TAIL_FROM}, IF(ISNUMBER(${THRESHOLD}), ${THRESHOLD}, 0))`, MONEY)],
    ["The fit", law(`=IF(${IS_DATA}, "", ${fitting("DIST_FIT", programme)})`, "its law")],
  ];
}

function netRows(programme: Programme): Entry[][] {
  const [reinstatements, rates, prices] = (["reinstatements", "rate", "price"] as const).map((key) =>
    ofAllLayers(programme, key),
  );
  return [
    ["Reinstatements are free and unlimited", styled(`=COUNT(${reinstatements})+SUM(${rates})=0`, RIGHT)],
    [
      "Premium less the layers' loaded prices",
      styled(`=B${PREMIUM_ROW}-(1+${REINSURER_LOADING})*SUM(${prices})`, MONEY),
    ],
    ["Its loading, if no layer were used up", styled(`=${NET_INCOME}/(${RATE}*RISK.DIST_MEAN(${NET}))-1`, PERCENT)],
  ];
}

export function workingsOf(programme: Programme): { cells: Record<string, Entry[][]>; styles: Record<string, Style> } {
  const { weights, layers } = programme;
  const isResampled = layers.length > 0 && !weights;
  const laws = lawsOf(programme);
  const cells = {
    [`A${ROW.workings}`]: [
      [heading("Workings")],
      ...(weights ? [[], [], []] : fittedRows(programme)),
      ["Number of claims", law(`=RISK.DIST("poisson", ${RATE})`, "its law")],
      ...(layers.length > 0 ? netRows(programme) : []),
      [],
      [note("The workings are not printed.")],
    ],
    [`I${ROW.workings + 1}`]: [headers("A claim", "Capped", "Retained", "Not fitted").slice(0, laws.length), laws],
    ...(isResampled && { [`A${ROW.resamples}`]: resamplesOf(programme) }),
  };
  const styles = isResampled && {
    [resamplesIn(0)]: { format: showing("a count"), align: "right" as const },
    [resamplesIn(1)]: { format: showing("a law"), align: "right" as const },
    ...Object.fromEntries(layers.map((_, i) => [resampledLosses(i), MONEY])),
  };
  return { cells, styles: styles || {} };
}
