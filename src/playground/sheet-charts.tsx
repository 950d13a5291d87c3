import type { JSX } from "preact";
import { useEffect, useState } from "preact/hooks";
import { numbersOf } from "../taskpane/compute";
import { Chart, Legend } from "../taskpane/parts/chart";
import type { Plot, Series } from "../taskpane/parts/plot";
import type { Box } from "../taskpane/sheet/sheet";
import { boxAt, chartsOf } from "./grid/charts";
import { onEdit, type OpenWorkbook } from "./grid/univer";
import { readBox } from "./grid/values";

const COLOURS = 8;
/** Clear of the scroll bars. */
const SCROLL_BAR = 12;

/** What the title, the legend and the margins take of a chart's height. */
const FRAME_HEIGHT = 76;

interface Drawing {
  readonly title: string;
  readonly plot: Plot;
  readonly place: Box;
}

function drawingsOf(workbook: OpenWorkbook): Drawing[] {
  const sheet = workbook.model.getActiveSheet();
  const read = (address: string): (number | null)[] => numbersOf(readBox(workbook, sheet.getSheetId(), boxAt(address)));
  return chartsOf(sheet).flatMap(({ title, place, x, y, series }) => {
    const lines = series.map((line, i): Series => {
      const heights = read(line.y);
      const points = read(line.x)
        .flatMap((at, j) => (at === null || (x.log && at <= 0) ? [] : [{ at, height: heights[j] ?? null }]))
        .sort((a, b) => a.at - b.at);
      const look = { colour: (i % COLOURS) + 1, shape: i === 0 ? "bold" : "dashed" } as const;
      return { label: line.name, x: points.map(({ at }) => at), y: points.map(({ height }) => height), ...look };
    });
    const drawn = lines.filter((line) => line.y.some((height) => height !== null && (!y.log || height > 0)));
    const description = `${title}: ${y.title} against ${x.title}.`;
    const plot = { description, xLabel: x.title, series: drawn, logX: x.log, logY: y.log };
    return drawn.length > 0 ? { title, plot, place: boxAt(place) } : [];
  });
}

/** The charts of the active sheet, in a layer that covers its cells and scrolls and zooms with them. */
export function SheetCharts({ workbook }: { workbook: OpenWorkbook }): JSX.Element | null {
  const { api, book } = workbook;
  const [drawings, setDrawings] = useState<Drawing[]>([]);
  const [, setMoves] = useState(0);
  useEffect(() => {
    const redraw = (): void => setDrawings(drawingsOf(workbook));
    const move = (): void => setMoves((moves) => moves + 1);
    const subscriptions = [
      api.getFormula().calculationEnd(redraw),
      api.addEvent(api.Event.ActiveSheetChanged, redraw),
      api.addEvent(api.Event.Scroll, move),
      api.addEvent(api.Event.SheetZoomChanged, move),
      { dispose: onEdit(workbook, redraw) },
    ];
    const resizes = new ResizeObserver(move);
    resizes.observe(document.querySelector(".pg-grid")!);
    return () => {
      subscriptions.forEach((subscription) => subscription.dispose());
      resizes.disconnect();
    };
  }, [workbook]);

  const sheet = book.getActiveSheet();
  const canvas = document.getElementById(`univer-sheet-main-canvas_${book.getId()}`);
  if (drawings.length === 0 || !canvas || !sheet.getSkeleton()) return null;
  const zoom = sheet.getZoom();
  const corner = (row: number, column: number): DOMRect => sheet.getRange(row, column).getCellRect();
  const { sheetViewStartRow, sheetViewStartColumn, offsetX, offsetY } = sheet.getScrollState();
  const [origin, scrolled] = [corner(0, 0), corner(sheetViewStartRow, sheetViewStartColumn)];
  const { left, top, width, height } = canvas.getBoundingClientRect();
  const layer = {
    left: `${left + origin.x * zoom}px`,
    top: `${top + origin.y * zoom}px`,
    width: `${width - origin.x * zoom - SCROLL_BAR}px`,
    height: `${height - origin.y * zoom - SCROLL_BAR}px`,
  };
  return (
    <div class="rk pg-charts" style={layer}>
      {drawings.map(({ title, plot, place }, i) => {
        const [from, to] = [
          corner(place.row, place.column),
          corner(place.row + place.rows - 1, place.column + place.columns - 1),
        ];
        const size = { width: `${to.right - from.x}px`, height: `${to.bottom - from.y}px` };
        const transform = `scale(${zoom}) translate(${from.x - scrolled.x - offsetX}px, ${from.y - scrolled.y - offsetY}px)`;
        return (
          <figure key={i} style={{ ...size, transform }}>
            <figcaption>{title}</figcaption>
            <Chart plot={plot} height={Math.max(FRAME_HEIGHT, to.bottom - from.y - FRAME_HEIGHT)} />
            <Legend series={plot.series} />
          </figure>
        );
      })}
    </div>
  );
}
