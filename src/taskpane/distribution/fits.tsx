import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { usePane } from "../context";
import { formatCell } from "../format";
import type { Fit } from "../losses/use-losses";
import { Button } from "../parts/controls";

/** Few enough to leave the chart in view. */
const FITS_SHOWN = 4;

export function FitTable({ fits }: { fits: readonly Fit[] }): JSX.Element {
  const { state, update } = usePane();
  const chosen = fits.some(({ family }) => family === state.fit) ? state.fit : "";
  const [all, setAll] = useState(false);
  const shown = fits.filter(({ family }, i) => all || i < FITS_SHOWN || family === chosen);
  const row = (fit: string, label: string, ...figures: string[]): JSX.Element => (
    <tr key={fit} class={fit === chosen ? "rk-chosen" : undefined}>
      <th scope="row">
        <label class="rk-check">
          <input type="radio" name="rk-fit" checked={fit === chosen} onChange={() => update({ fit })} />
          {label}
        </label>
      </th>
      {figures.map((figure, i) => (
        <td key={i}>{figure}</td>
      ))}
    </tr>
  );
  return (
    <>
      <table class="rk-fits">
        <thead>
          <tr>
            <th scope="col">Best fit first</th>
            <th scope="col" title="Akaike’s criterion above that of the best fit">
              ΔAIC
            </th>
            <th scope="col" title="The Kolmogorov–Smirnov distance">
              KS
            </th>
          </tr>
        </thead>
        <tbody>
          {shown.map(({ family, aic, ks }) =>
            row(
              family,
              family,
              (aic - fits[0].aic).toFixed(1),
              typeof ks === "number" ? ks.toFixed(3) : formatCell(ks),
            ),
          )}
          {row("", "The losses as they are", "", "")}
        </tbody>
      </table>
      {fits.length > FITS_SHOWN && (
        <Button look="quiet" onClick={() => setAll(!all)}>
          {all ? "Show the best fits only" : `Show all ${fits.length} fits`}
        </Button>
      )}
    </>
  );
}
