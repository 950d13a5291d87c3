// The portfolio as a worksheet of live formulas, with the chart beside its inputs and above its table.
import { law as lawCell } from "../../workbook/layout";
import type { SheetCell, Style, Sheet as Worksheet } from "../../workbook/workbook";
import { formulaOf, literal } from "../sheet/formulas";
import { addressOf } from "../sheet/places";
import type { Line } from "./curves";
import { CURVE_STEPS, type Portfolio } from "./model";

const [CLAIMS, LOADING, CAPITAL, TARGETED, TOP] = ["$B$3", "$B$4", "$B$5", "$B$6", "$B$7"];
const [RATE, HORIZON] = ["$B$8", "$B$9"];
/** In characters. */
const [CHART_WIDTH, DEFAULT_COLUMN_WIDTH] = [60, 10];
const HEADER_ROW = 20;

const PERCENT: Style = { format: "0.0##%" };
/** A small probability would round to 0 among decimals. */
const PROBABILITY: Style = { format: "[<0.0001]0.000E+00;0.000000" };
const HEADER: Style = { align: "right", fill: "#E8EFF7" };
const INPUT: Style = { fill: "#FFF4CE" };

const live = (style: Style, name: string, ...args: string[]): SheetCell => ({
  formula: formulaOf(name, ...args),
  style,
});
const input = (label: string, value: number, style?: Style): SheetCell[] => [
  { value: label },
  { value, style: { ...style, ...INPUT } },
];
const bold = (value: string, style = {}): SheetCell => ({ value, style: { bold: true, ...style } });

/** From C4, and so below the text of the claims, which runs on to the right. */
function chartPlace(widths: readonly number[]): string {
  let columns = 0;
  for (let width = 0; width < CHART_WIDTH; columns++) width += widths[2 + columns] ?? DEFAULT_COLUMN_WIDTH;
  return addressOf({ row: 3, column: 2, rows: HEADER_ROW - 4, columns });
}

/** Four digits at least, in any money unit. */
function moneyFormat(typical: number): Style {
  const decimals = Math.min(Math.max(3 - Math.floor(Math.log10(typical)), 0), 15);
  return { format: decimals > 0 ? `[>=1000]#,##0;0.${"0".repeat(decimals)}` : "#,##0" };
}

export function reportOf(portfolio: Portfolio, lines: readonly Line[]): Worksheet {
  const { claims, meanClaim, loading, capital, target, rate, horizon, top, decades } = portfolio;
  const law = claims.losses?.reference ?? CLAIMS;
  const time = horizon ? [RATE, HORIZON] : [];
  const money = moneyFormat(decades ? meanClaim : top);
  const capitals = decades
    ? `=${TOP}*10^SEQUENCE(${CURVE_STEPS + 1}, 1, ${-decades}, ${decades}/${CURVE_STEPS})`
    : `=SEQUENCE(${CURVE_STEPS + 1}, 1, 0, ${TOP}/${CURVE_STEPS})`;
  const column = (index: number, lock: "" | "$" = ""): string =>
    addressOf({ row: HEADER_ROW + 1, column: index, rows: CURVE_STEPS + 1, columns: 1 }, lock);
  const rows: SheetCell[][] = [
    [bold("Ruin probability", { size: 14 })],
    [{ value: `Ruin counts ${horizon ? "within the years below" : "for all time"}. The shaded cells are inputs.` }],
    claims.losses
      ? [{ value: "Mean claim" }, live(moneyFormat(meanClaim), "DIST_MEAN", law)]
      : [
          { value: "Claims" },
          claims.family
            ? lawCell(claims.formula, `fitted ${claims.family}`)
            : { value: String(claims.argument), style: INPUT },
        ],
    input("Loading θ", loading, PERCENT),
    input("Capital u", capital, money),
    input("Target for ψ", target, PERCENT),
    input("Chart up to", top, money),
    ...(horizon ? [input("Claims a year", rate!), input("Years", horizon)] : []),
    [],
    [bold("ψ at this capital"), live(PROBABILITY, "RUIN_PROB", CAPITAL, law, LOADING, ...time)],
    [bold("Capital for the target"), live(money, "RUIN_CAPITAL", TARGETED, law, LOADING, ...time)],
  ];
  rows[HEADER_ROW] = ["Capital u", ...lines.map(({ label }) => label)].map((label) => bold(label, HEADER));
  rows[HEADER_ROW + 1] = [
    { formula: capitals, style: money },
    ...lines.map(({ name, rest, timed }) =>
      live(PROBABILITY, name, column(0, "$"), law, LOADING, ...(timed ? time : rest.map(literal))),
    ),
  ];
  // A result that spills takes the formats of the cells that it covers.
  for (let step = 0; step < CURVE_STEPS; step++) rows.push(rows[HEADER_ROW + 1].map(({ style }) => ({ style })));
  const widths = [26, ...lines.map(({ label }) => Math.max(decades ? 22 : 18, label.length + 4))];
  const chart = {
    title: "Ruin probability",
    place: chartPlace(widths),
    x: { title: "Capital u", ...(decades && { log: true }) },
    y: { title: "ψ(u)", log: true },
    series: lines.map(({ label }, i) => ({ name: label, x: column(0), y: column(i + 1) })),
  };
  return { name: "Ruin curve", rows, widths, charts: [chart] };
}
