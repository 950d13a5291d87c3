import type { JSX } from "preact";
import { type Cell, isError } from "../../cells/cell";
import { type Call, oneByOne } from "../compute";
import { useComputed } from "../use-computed";
import { formatCell, formatNumber, formatPercent } from "../format";
import { TailCaution } from "../losses/fit-cautions";
import { Input } from "../parts/controls";
import { MessageBar } from "../parts/message-bar";
import { Outcome } from "../parts/outcome";
import { TitledChart } from "../parts/titled-chart";
import {
  arePlain,
  exceedancePlot,
  leastCapital,
  ruinPlot,
  type Side,
  sidesOf,
  SIMULATED_YEARS,
  type YearEnd,
  yearEndsOf,
} from "./capital";
import type { Model } from "./prices";
import { type CapitalTerms, capitalTermsOf, rounded } from "./terms";
import type { Pricing } from "./use-pricing";

interface Solved {
  readonly model: Model;
  readonly terms: CapitalTerms;
  readonly sides: readonly Side[];
}

const spanOf = ({ horizon }: CapitalTerms): string =>
  horizon ? `within ${horizon === 1 ? "a year" : `${formatNumber(horizon)} years`}` : "at any time";

function YearEndCell({ end }: { end?: YearEnd }): JSX.Element {
  return (
    <td>
      {end ? formatNumber(end.error ? rounded(end.capital, 3) : end.capital) : "…"}
      {end?.error !== undefined && <small>± {formatNumber(rounded(end.error, 2))}</small>}
    </td>
  );
}

function SideTable({ solved, threshold }: { solved: Solved; threshold?: number }): JSX.Element {
  const { model, terms, sides } = solved;
  const isPlain = arePlain(model.layers);
  const yearEnds = useComputed((call) => yearEndsOf(call, model, sides, terms), [solved], 0);
  const ends = yearEnds.busy ? undefined : yearEnds.value;
  const row = (label: string, figure: (side: Side) => Cell): JSX.Element => (
    <tr>
      <th scope="row">{label}</th>
      {sides.map((side, i) => (
        <td key={i}>{formatCell(figure(side))}</td>
      ))}
    </tr>
  );
  return (
    <div class="rk-stack">
      <table class="rk-sides">
        <thead>
          <tr>
            <td />
            {sides.map((_, i) => (
              <th key={i} scope="col">
                {i ? "Net" : "Gross"}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {row("Expected loss a year", ({ expected }) => expected)}
          {row("Premium a year", ({ premium }) => premium)}
          {row("Loading left", ({ premium, expected }) => formatPercent(premium / expected - 1))}
          <tr
            class={isPlain ? undefined : "rk-follows"}
            aria-busy={yearEnds.busy}
            hidden={yearEnds.error !== undefined}
          >
            <th scope="row">Needed at year’s end</th>
            {sides.map((_, i) => (
              <YearEndCell key={i} end={ends?.[i]} />
            ))}
          </tr>
          <tr>
            <th scope="row">Capital</th>
            <td>{formatCell(sides[0].capital)}</td>
            {sides[1] && (
              <td>
                {!isPlain && !isError(sides[1].capital) && <small>at least </small>}
                {formatCell(isPlain ? sides[1].capital : leastCapital(sides[1], terms, ends?.[1]))}
              </td>
            )}
          </tr>
        </tbody>
      </table>
      <p class="rk-hint">
        With this capital and the premiums as they come in, the chance of ruin {spanOf(terms)} is{" "}
        {formatPercent(terms.target)}. The row above it looks at the first year’s end alone.
        {sides.length > 1 && " Net is after the layers and their loaded price."}
        {threshold && ` Claims below ${formatNumber(threshold)} are left out.`}
      </p>
      {yearEnds.error && <MessageBar tone="warning" text={`The year’s end: ${yearEnds.error}`} />}
      {sides.map(
        ({ capital }, i) =>
          isError(capital) && <MessageBar key={i} tone="warning" text={`${i ? "Net" : "Gross"}: ${capital.message}`} />,
      )}
      {!isPlain && (
        <MessageBar
          tone="info"
          text={`The year’s end and its curve follow your reinstatements and their premiums through ${formatNumber(SIMULATED_YEARS)} simulated years (± a standard error). For net ruin at any moment, such terms give only a lower bound.`}
        />
      )}
    </div>
  );
}

/** Asks for the step's exact figures before it is opened, so that it finds them in the engine's cache. */
export function useCapitalAhead(pricing: Pricing | undefined): void {
  const model = pricing?.model.busy ? undefined : pricing?.model.value;
  const prepare = async (call: Call): Promise<void> => {
    const terms = capitalTermsOf(pricing!.typed);
    const sides = await sidesOf(call, model!, terms);
    await ruinPlot(call, model!, sides, terms);
    if (arePlain(model!.layers)) await exceedancePlot(call, model!, sides, terms);
  };
  useComputed(model && ((call) => prepare(oneByOne(call))), [model], 0);
}

export function CapitalStep({ pricing: { data, typed, field, model } }: { pricing: Pricing }): JSX.Element {
  const solved = useComputed(
    model.value &&
      (async (call): Promise<Solved> => {
        const terms = capitalTermsOf(typed);
        return { model: model.value!, terms, sides: await sidesOf(call, model.value!, terms) };
      }),
    [model.value, typed.horizon, typed.target, typed.loading, typed.reinsurerLoading],
  );
  const { value } = solved;
  const ruin = useComputed(value && ((call) => ruinPlot(call, value.model, value.sides, value.terms)), [value], 0);
  const exceedance = useComputed(
    value && ((call) => exceedancePlot(call, value.model, value.sides, value.terms)),
    [value],
    0,
  );
  return (
    <>
      <div class="rk-stack">
        <div class="rk-row">
          <Input type="number" label="Horizon, years" placeholder="for ever" {...field("horizon")} />
          <Input type="number" label="Ruin probability, %" {...field("target")} />
        </div>
        <div class="rk-row">
          <Input type="number" label="Your loading, %" {...field("loading")} />
          <Input type="number" label="Reinsurer’s loading, %" {...field("reinsurerLoading")} />
        </div>
      </div>
      <Outcome of={{ ...solved, busy: solved.busy || model.busy, error: model.error ?? solved.error }}>
        {(solved) => (
          <>
            <SideTable solved={solved} threshold={data.threshold} />
            {solved.model.law.fitting && <TailCaution law={solved.model.law.argument} data={data} />}
            <div class={arePlain(solved.model.layers) ? undefined : "rk-follows"}>
              <Outcome of={exceedance}>
                {(plot) => <TitledChart title="A year’s total claims" plot={plot} height={170} />}
              </Outcome>
            </div>
            <Outcome of={ruin}>
              {(plot) => <TitledChart title={`Ruin probability ${spanOf(solved.terms)}`} plot={plot} height={170} />}
            </Outcome>
          </>
        )}
      </Outcome>
    </>
  );
}
