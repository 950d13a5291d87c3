// The portfolio as a worksheet of live formulas, with the chart beside its inputs and above its table.
import type { SheetCell, Sheet as Worksheet } from "../../workbook/workbook";
import { formulaOf, literal } from "../sheet/formulas";
import { addressOf } from "../sheet/places";
import type { Line } from "./curves";
import { CURVE_STEPS, type Portfolio, TARGET } from "./model";

const [CLAIMS, LOADING, CAPITAL, TARGETED, TOP] = ["$B$3", "$B$4", "$B$5", "$B$6", "$B$7"];
/** In characters. */
const [CHART_WIDTH, DEFAULT_COLUMN_WIDTH] = [60, 10];
const HEADER_ROW = 20;

const live = (name: string, ...args: string[]): SheetCell => ({ formula: formulaOf(name, ...args) });
const input = (label: string, value: number): SheetCell[] => [{ value: label }, { value }];
const bold = (value: string, style = {}): SheetCell => ({ value, style: { bold: true, ...style } });

/** From C4, and so below the text of the claims, which runs on to the right. */
function chartPlace(widths: readonly number[]): string {
  let columns = 0;
  for (let width = 0; width < CHART_WIDTH; columns++) width += widths[2 + columns] ?? DEFAULT_COLUMN_WIDTH;
  return addressOf({ row: 3, column: 2, rows: HEADER_ROW - 4, columns });
}

export function reportOf({ claims, loading, capital, top }: Portfolio, lines: readonly Line[]): Worksheet {
  const law = claims.losses?.reference ?? CLAIMS;
  const column = (index: number, lock: "" | "$" = ""): string =>
    addressOf({ row: HEADER_ROW + 1, column: index, rows: CURVE_STEPS + 1, columns: 1 }, lock);
  const rows: SheetCell[][] = [
    [bold("Ruin probability", { size: 14 })],
    [],
    claims.losses
      ? [{ value: "Mean claim" }, live("DIST_MEAN", law)]
      : [{ value: "Claims" }, { formula: claims.formula }],
    input("Loading θ", loading),
    input("Capital u", capital),
    input("Target for ψ", TARGET),
    input("Chart up to", top),
    [],
    [bold("ψ at this capital"), live("RUIN_PROB", CAPITAL, law, LOADING)],
    [bold("Capital for the target"), live("RUIN_CAPITAL", TARGETED, law, LOADING)],
  ];
  rows[HEADER_ROW] = ["Capital u", ...lines.map(({ label }) => label)].map((label) => bold(label, { align: "right" }));
  rows[HEADER_ROW + 1] = [
    { formula: `=SEQUENCE(${CURVE_STEPS + 1}, 1, 0, ${TOP}/${CURVE_STEPS})` },
    ...lines.map(({ name, rest }) => live(name, column(0, "$"), law, LOADING, ...rest.map(literal))),
  ];
  const widths = [21, ...lines.map(({ label }) => Math.max(14, label.length + 3))];
  const chart = {
    title: "Ruin probability",
    place: chartPlace(widths),
    x: { title: "Capital u" },
    y: { title: "ψ(u)", log: true },
    series: lines.map(({ label }, i) => ({ name: label, x: column(0), y: column(i + 1) })),
  };
  return { name: "Ruin curve", rows, widths, charts: [chart] };
}
