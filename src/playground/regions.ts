// In the grid, Tab moves from cell to cell. So, as in Excel, F6 and Ctrl+F6 move on to the page's next part.
const REGIONS = [
  { region: ".pg-header", first: "button:enabled" },
  { region: ".pg-main", first: "canvas[data-u-unit-id]" },
  { region: ".pg-pane", first: "[role=tab][aria-selected=true]" },
];

export function moveBetweenRegions(event: KeyboardEvent): void {
  if (event.key !== "F6") return;
  event.preventDefault();
  const shown = REGIONS.filter(({ region }) => document.querySelector(`${region}:not([hidden])`));
  // Univer keeps its editor outside the grid's element, so focus that is nowhere else is in the grid.
  const inside = shown.findIndex(({ region }) => document.activeElement?.closest(region));
  const { region, first } = shown.at(((inside < 0 ? 1 : inside) + (event.shiftKey ? -1 : 1)) % shown.length)!;
  document.querySelector<HTMLElement>(`${region} ${first}`)?.focus();
}
