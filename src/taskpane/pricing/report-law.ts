// The first two steps on a programme's sheet, and the check of the law against the losses.
import {
  BRIEF,
  type Entry,
  headers,
  heading,
  input,
  MONEY,
  RIGHT,
  styled,
  tableOf,
  verdict,
  WHOLE,
} from "../../workbook/layout";
import { yearsFormula } from "../losses/columns";
import { DATA } from "./choices";
import { COUNT, GROSS, LAW, type Programme, ROW, rowsOf, step, UNCAPPED, YEARS } from "./report-cells";
import { fitting } from "./report-workings";

const RANKS = [100, 30, 10, 3, 1];

export function lossRows({ losses, weights, dates, threshold, years, rate }: Programme): Entry[][] {
  return [
    step("1. The losses", "", ""),
    weights
      ? ["Number of events", styled(`=COUNT(${weights})`, WHOLE)]
      : ["Number of losses", styled(`=SUMPRODUCT(1*(${losses}<>""))`, WHOLE)],
    [
      weights ? "Years that their rates are for" : "Years observed",
      input(years ?? yearsFormula(dates!.kind, dates!.reference), BRIEF),
    ],
    ["Claims a year", input(rate ?? `=${weights ? `SUM(${weights})` : COUNT}/${YEARS}`, BRIEF)],
    weights ? [] : ["Reporting threshold", input(threshold ?? "none", MONEY)],
  ];
}

const [SEEN, EXPECTED] = ["B", "C"].map((column) => rowsOf(column, ROW.tail + 2, RANKS.length));

/** Each count is Poisson under the law; a miss lies about three standard deviations off, on the scale of its root. */
export function lawRows({ law, weights }: Programme): Entry[][] {
  const misses = (more: string, fewer: string): string =>
    `SUMPRODUCT((${more}>1.5*${fewer})*(SQRT(${more})-SQRT(${fewer})>1.25))+SUMPRODUCT((${more}>=1)*(${more}>100*${fewer}))>0`;
  const tail =
    `IF(${misses(SEEN, EXPECTED)}, "The law misses the tail: the data have more large losses.", ` +
    `IF(${misses(EXPECTED, SEEN)}, "The law misses the tail: it has more large losses than the data.", ` +
    '"The law has about as many large losses as the data."))';
  const moments = `IF(ISNUMBER(RISK.DIST_VARIANCE(${GROSS})), "", " Its variance is infinite, so the capital rests on losses far above any seen.")`;
  return [
    step("2. The law of a claim", "", ""),
    weights ? ["Law", styled("the events", RIGHT)] : ["Law: data, splice or a family", input(law.law, RIGHT)],
    weights
      ? ["Largest event", styled(`=RISK.DIST_QUANTILE(1, ${UNCAPPED})`, MONEY)]
      : ["A splice's Pareto tail starts at", input(law.tailFrom, MONEY)],
    ["Largest possible claim", input(law.cap ?? "none", MONEY)],
    [
      "Mean claim",
      styled(
        `=IFERROR(RISK.DIST_MEAN(${GROSS}), IF(ISNUMBER(RISK.DIST_SF(0, ${GROSS})), "infinite", "no law"))`,
        MONEY,
      ),
    ],
    [
      verdict(
        weights
          ? "Each event counts by its rate, and nothing is fitted."
          : `=IF(${LAW}="${DATA}", "No claim can exceed the largest loss.", ${tail}&${moments})`,
      ),
    ],
  ];
}

export function tailRows({ losses, limits }: Programme): Entry[][] {
  const rows = RANKS.map((rank, i) => {
    const size = `A${ROW.tail + 2 + i}`;
    // A loss is seen that high only if its limit is.
    const isExposed = limits ? `(${losses}<>"")*((${limits}="")+(${limits}>=${size})>0)` : undefined;
    return [
      styled(`=RISK.DIST_QUANTILE(MAX(0.5, 1-${rank - 0.5}/${COUNT}), ${losses})`, MONEY),
      styled(`=SUMPRODUCT(${isExposed ?? `(${losses}<>"")`}*(${losses}>=${size}))`, WHOLE),
      styled(`=${isExposed ? `SUMPRODUCT(${isExposed})` : COUNT}*RISK.DIST_SF(${size}*(1-1E-9), ${GROSS})`, BRIEF),
    ];
  });
  return [
    [heading("The law's tail beside the data's")],
    headers("Losses of at least", "In the data", "By the law"),
    ...rows,
  ];
}

export function fitRows(programme: Programme): Entry[][] {
  const details = `=IF(${LAW}="${DATA}", "", ${fitting("DIST_FIT_DETAILS", programme)})`;
  return [
    [heading("The fitted parameters")],
    tableOf(details, ["Parameter", "Estimate", "Std. error", "95% from", "95% to"]),
  ];
}
