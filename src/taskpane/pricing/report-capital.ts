// The premium, the capital and their curves on a programme's sheet. The formulas follow capital.ts, and ask the sheet
// whether the layers are plain, since their terms can be changed there.
import {
  type Entry,
  headers,
  heading,
  input,
  MONEY,
  note,
  PERCENT,
  RIGHT,
  styled,
  verdict,
} from "../../workbook/layout";
import type { Style } from "../../workbook/workbook";
import { formatNumber } from "../format";
import { ERRORS_OF_A_BOUND, RETURN_PERIODS, RUIN_DECADES, RUIN_REACH, RUIN_STEPS, SIMULATED_YEARS } from "./capital";
import {
  CAPITAL_ROW,
  CLAIM_COUNT,
  EXPECTED_ROW,
  GROSS,
  HORIZON,
  IS_PLAIN,
  LOADING,
  NET,
  NET_INCOME,
  NET_LOADING,
  ofAllLayers,
  optional,
  PREMIUM_ROW,
  type Programme,
  RATE,
  REINSURER_LOADING,
  ROW,
  step,
  TARGET,
  YEAR_END_ROW,
} from "./report-cells";

const FINE_PERCENT: Style = { format: "0.0##%", align: "right" };

interface SideCells {
  readonly name: string;
  readonly column: string;
  readonly claim: string;
  readonly income: string;
  readonly loading: string;
}

const SIDES: readonly SideCells[] = [
  { name: "Gross", column: "B", claim: GROSS, income: `B${PREMIUM_ROW}`, loading: LOADING },
  { name: "Net", column: "C", claim: NET, income: NET_INCOME, loading: NET_LOADING },
];

export const sideCellsOf = ({ layers }: Programme): SideCells[] => SIDES.slice(0, layers.length > 0 ? 2 : 1);

const ruinModelOf = ({ claim, loading }: SideCells): string => `${claim}, ${loading}, ${RATE}, ${optional(HORIZON)}`;

/** A column of REINS_PROGRAMME for one side, at the level that is exceeded with this chance. */
function simulated(programme: Programme, side: SideCells, chance: string, output: string): string {
  const keys = ["priority", "limit", "reinstatements", "rate", "price"] as const;
  const [priorities, limits, reinstatements, rates, prices] = keys.map((key) => ofAllLayers(programme, key));
  const terms = `${priorities}, ${limits}, ${reinstatements}, 0, 1, ${rates}*${prices}*(1+${REINSURER_LOADING})`;
  const totals = `RISK.REINS_PROGRAMME(${CLAIM_COUNT}, ${GROSS}, ${terms}, 1-${chance}, ${SIMULATED_YEARS}, 1, "${output}")`;
  return `INDEX(${totals}, ${SIDES.indexOf(side) + 1})`;
}

/** The year's total that is exceeded with this chance, or once in so many years. */
function totalOf(programme: Programme, side: SideCells, chance: string, years: string): string {
  const exact = `RISK.AGG_EXCEEDANCE(${years}, ${CLAIM_COUNT}, ${side.claim}, "aep")`;
  if (programme.layers.length === 0) return exact;
  return `IF(${IS_PLAIN}, ${exact}, ${simulated(programme, side, chance, "quantile")})`;
}

function capitalOf(programme: Programme, side: SideCells): string {
  const capital = `RISK.RUIN_CAPITAL(${TARGET}, ${ruinModelOf(side)})`;
  if (side.claim === GROSS) return `=${capital}`;
  const yearEnd = `C${YEAR_END_ROW}-${ERRORS_OF_A_BOUND}*${simulated(programme, side, TARGET, "quantile_se")}`;
  // Text, such as "for ever", compares as larger than any number.
  return `=MAX(${capital}, IF(OR(${IS_PLAIN}, ${HORIZON}<1), 0, IFERROR(${yearEnd}, 0)))`;
}

export function capitalRows(programme: Programme): Entry[][] {
  const { capital, layers } = programme;
  const sides = sideCellsOf(programme);
  const row = (label: string, style: Style, formula: (side: SideCells) => string): Entry[] => [
    styled(label, { bold: style.bold }),
    ...sides.map((side) => styled(formula(side), style)),
  ];
  const unlessPlain = (words: string): Entry[] =>
    layers.length > 0 ? [styled(note(`=IF(${IS_PLAIN}, "", "${words}")`), { indent: 1, align: "left" })] : [];
  const ceded = (column: string): string =>
    column === "B" ? "" : `-(1+${REINSURER_LOADING})*(B${EXPECTED_ROW}-${column}${EXPECTED_ROW})`;
  return [
    step("4. Premium and capital", "", ""),
    ["Horizon in years, or for ever", input(capital.horizon ?? "for ever", RIGHT)],
    ["Ruin probability to stay below", input(capital.target, FINE_PERCENT)],
    ["Insurer's loading", input(capital.loading, FINE_PERCENT)],
    ["Reinsurer's loading", input(capital.reinsurerLoading, FINE_PERCENT)],
    headers("", ...sides.map(({ name }) => name)),
    row("Expected loss a year", MONEY, ({ claim }) =>
      claim === GROSS
        ? `=${RATE}*RISK.DIST_MEAN(${claim})`
        : `=B${EXPECTED_ROW}-SUM(${ofAllLayers(programme, "mean")})`,
    ),
    row("Premium a year", MONEY, ({ column }) => `=(1+${LOADING})*B${EXPECTED_ROW}${ceded(column)}`),
    row("Loading left", PERCENT, ({ column }) => `=${column}${PREMIUM_ROW}/${column}${EXPECTED_ROW}-1`),
    [
      ...row("Capital against ruin in the horizon", { ...MONEY, bold: true }, (side) => capitalOf(programme, side)),
      ...unlessPlain("Net is a lower bound."),
    ],
    [
      ...row(
        "Needed at the first year's end alone",
        MONEY,
        (side) => `=MAX(0, ${totalOf(programme, side, TARGET, `1/${TARGET}`)}-${side.income})`,
      ),
      ...unlessPlain(`From ${formatNumber(SIMULATED_YEARS)} simulated years, as is the year's total.`),
    ],
    [
      verdict(
        "Ruin counts at any moment of the horizon, and claims below a reporting threshold are left out." +
          (layers.length > 0
            ? " Net is after the layers and their reinstatement premiums, with the reinsurer's loading. Unless all reinstatements are free and unlimited, the net capital and ruin curve are lower bounds."
            : ""),
      ),
    ],
  ];
}

export const CURVE_ROW = ROW.curves + 2;

export function exceedanceRows(programme: Programme): Entry[][] {
  const sides = sideCellsOf(programme);
  return [
    [heading("A year's total claims")],
    headers("Exceeded once in so many years", ...sides.map(({ name }) => name)),
    ...RETURN_PERIODS.map((years, i) => {
      const cell = `A${CURVE_ROW + i}`;
      return [years, ...sides.map((side) => `=${totalOf(programme, side, `1/${cell}`, cell)}`)];
    }),
  ];
}

/** `capitals` is the range that the first column fills. */
export function ruinRows(programme: Programme, capitals: string): Entry[][] {
  const sides = sideCellsOf(programme);
  const top = `${RUIN_REACH}*MAX(IFERROR(B${CAPITAL_ROW}:${sides.at(-1)!.column}${CAPITAL_ROW}, 0), B${EXPECTED_ROW}/100)`;
  return [
    [heading("Ruin probability in the horizon")],
    headers("Capital", "Gross", ...sides.slice(1).map(() => `=IF(${IS_PLAIN}, "Net", "Net, at least")`)),
    [
      `=${top}*10^SEQUENCE(${RUIN_STEPS + 1}, 1, ${-RUIN_DECADES}, ${RUIN_DECADES / RUIN_STEPS})`,
      ...sides.map((side) => `=RISK.RUIN_PROB(${capitals}, ${ruinModelOf(side)})`),
    ],
  ];
}
