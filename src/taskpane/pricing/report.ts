// A priced programme as one sheet of live formulas. The pane inserts it, and an example workbook is made of it.
import { columnName } from "../../formula/address";
import { MONEY, note, PROBABILITY, report, styled, title, WHOLE } from "../../workbook/layout";
import { type Chart, mapCells, type Sheet, type Style } from "../../workbook/workbook";
import { RETURN_PERIODS } from "./capital";
import { capitalRows, CURVE_ROW, exceedanceRows, ruinRows, sideCellsOf } from "./report-capital";
import { CAPITAL_ROW, type Programme, ROW, rowsOf } from "./report-cells";
import { fitRows, lawRows, lossRows, tailRows } from "./report-law";
import { layerRows } from "./report-layers";
import { workingsOf } from "./report-workings";

const [LABEL_WIDTH, WIDTH] = [35, 14];
const CHART_COLUMNS = 4;
const CENTS: Style = { format: "[>=1000]#,##0;[>=0.1]0.00;General" };
const ALARM: Style = { color: "#B10E1C", bold: true };

const curveIn = (column: number): string => rowsOf(columnName(column), CURVE_ROW, RETURN_PERIODS.length);

export function pricingSheet(programme: Programme, name = "Pricing"): Sheet {
  const { layers, weights } = programme;
  const sides = sideCellsOf(programme);
  const names = sides.map(({ name }) => name);
  const free = Math.max(2, layers.length) + 1;
  const [left, right] = [free, free + CHART_COLUMNS - 1].map(columnName);
  const chartOf = (first: number): Chart["series"] =>
    names.map((name, i) => ({ name, x: curveIn(first), y: curveIn(first + i + 1) }));
  const workings = workingsOf(programme);
  const sheet = report(name, {
    widths: [
      LABEL_WIDTH,
      Math.max(WIDTH, programme.law.law.length + 1),
      ...Array<number>(free + CHART_COLUMNS - 2).fill(WIDTH),
    ],
    print: {
      onePageWide: true,
      ...(!weights && { breaks: [ROW.tail - 1] }),
      area: `A1:${right}${(weights ? ROW.tail : ROW.workings) - 2}`,
    },
    cells: {
      A1: [title("From losses to price"), programme.check && styled(programme.check, ALARM)],
      A2: note(`${programme.note} The yellow cells are inputs.`),
      [`A${ROW.losses}`]: lossRows(programme),
      [`A${ROW.law}`]: lawRows(programme),
      [`A${ROW.layers}`]: layerRows(programme),
      [`A${ROW.capital}`]: capitalRows(programme),
      [`A${ROW.curves}`]: exceedanceRows(programme),
      [`${columnName(free + 1)}${ROW.curves}`]: ruinRows(programme, curveIn(free + 1)),
      ...(!weights && { [`A${ROW.tail}`]: tailRows(programme), [`A${ROW.fit}`]: fitRows(programme) }),
      ...workings.cells,
    },
    merges: [
      `A${ROW.law + 5}:C${ROW.law + 6}`,
      `A${ROW.layers + 13}:C${ROW.layers + 14}`,
      `A${CAPITAL_ROW + 2}:${right}${CAPITAL_ROW + 4}`,
    ],
    styles: {
      ...workings.styles,
      [`A${ROW.fit + 2}:E${ROW.workings - 2}`]: MONEY,
      [curveIn(0)]: WHOLE,
      [curveIn(free + 1)]: MONEY,
      ...Object.fromEntries(
        sides.flatMap((_, i) => [
          [curveIn(i + 1), MONEY],
          [curveIn(free + i + 2), PROBABILITY],
        ]),
      ),
    },
    charts: [
      {
        title: "A year's total claims",
        place: `${left}3:${right}14`,
        x: { title: "Exceeded once in so many years", log: true },
        y: { title: "Total claims" },
        series: chartOf(0),
      },
      {
        title: "Ruin probability in the horizon",
        place: `${left}15:${right}27`,
        x: { title: "Capital", log: true },
        y: { title: "Probability", log: true },
        series: chartOf(free + 1),
      },
    ],
  });
  if (!programme.inCents) return sheet;
  return mapCells(sheet, (cell) => (cell.style?.format === MONEY.format ? styled(cell, CENTS) : cell));
}
