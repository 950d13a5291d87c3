// Univer's free edition has no charts. They are kept with their sheet, and the page draws them over the grid.
import type { IRange, Worksheet } from "@univerjs/presets";
import { parseArea } from "../../formula/address";
import { addressOf } from "../../taskpane/sheet/places";
import type { Box } from "../../taskpane/sheet/sheet";
import type { Chart } from "../../workbook/workbook";
import { boxOf } from "./extent";
import type { OpenWorkbook } from "./univer";

const SHIFTS = /^sheet\.mutation\.(insert|remove)-(row|col)s?$/;

export function chartsOf(sheet: Worksheet): readonly Chart[] {
  return sheet.getCustomMetadata()?.charts ?? [];
}

export function boxAt(address: string): Box {
  const { top, left, bottom, right } = parseArea(address)!;
  return boxOf({ startRow: top, endRow: bottom, startColumn: left, endColumn: right });
}

/** A span [start, start + length) after `count` lines were inserted at `at`, or removed there if it is negative. */
function shifted(start: number, length: number, at: number, count: number): [number, number] {
  const first = start < at ? start : Math.max(at, start + count);
  const end = start + length <= at ? start + length : Math.max(at, start + length + count);
  return [first, end - first];
}

/** Makes the charts follow their cells when rows or columns are inserted or removed. */
export function moveChartsWithCells({ api, model }: OpenWorkbook): void {
  api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
    const [, action, lines] = SHIFTS.exec(id) ?? [];
    if (!action) return;
    const { subUnitId, range } = params as { subUnitId: string; range: IRange };
    const sheet = model.getSheetBySheetId(subUnitId)!;
    const [start, length] = lines === "row" ? (["row", "rows"] as const) : (["column", "columns"] as const);
    const changed = boxOf(range);
    /** "" for cells that are gone. */
    const move = (address: string): string => {
      const box = boxAt(address);
      const [first, size] = shifted(
        box[start],
        box[length],
        changed[start],
        changed[length] * (action === "insert" ? 1 : -1),
      );
      return size > 0 ? addressOf({ ...box, [start]: first, [length]: size }) : "";
    };
    const charts = chartsOf(sheet).map((chart) => ({
      ...chart,
      place: move(chart.place),
      series: chart.series.map(({ name, x, y }) => ({ name, x: move(x), y: move(y) })).filter(({ x, y }) => x && y),
    }));
    sheet.setCustomMetadata({ charts: charts.filter(({ place, series }) => place && series.length > 0) });
  });
}
