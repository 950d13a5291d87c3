import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Cell, isError } from "../../cells/cell";
import { useComputed } from "../use-computed";
import { usePane } from "../context";
import { formatCell, formatNumber } from "../format";
import { TailCaution, Threshold } from "../losses/fit-cautions";
import { lawOfLosses, lawOfText } from "../losses/law";
import { LossPicker } from "../losses/picker";
import type { LossData } from "../losses/use-losses";
import { Button, Choice, Input, Select, Slider } from "../parts/controls";
import { MessageBar } from "../parts/message-bar";
import { Figures, Outcome } from "../parts/outcome";
import { CURVES, EXACT } from "./curves";
import { drawCurve, type Drawn, type Portfolio, solvePortfolio, suggestedCapital, TARGET_PERCENT } from "./model";
import { ReservePaths } from "./paths";
import { reportOf } from "./report";
import { CurveSwitches, RuinChart } from "./ruin-chart";

/** The capital's slider, in steps of a twentieth of the suggested capital. */
const CAPITAL_STEPS = 100;

function ClaimsInput({ data }: { data: LossData }): JSX.Element {
  const { state, update } = usePane();
  const fits = data.fits.value ?? [];
  return (
    <>
      <Choice
        label="Claims"
        value={state.claimsFrom}
        onChange={(claimsFrom) => update({ claimsFrom, capital: undefined })}
        options={[
          { value: "text", label: "A distribution" },
          { value: "cells", label: "My losses" },
        ]}
      />
      {state.claimsFrom === "text" ? (
        <Input
          type="text"
          label="Claim size"
          placeholder="lognormal(mean=1000, cv=2)"
          value={state.claims}
          onChange={(claims) => update({ claims })}
        />
      ) : (
        <LossPicker data={data} />
      )}
      {state.claimsFrom === "cells" && data.losses && !data.losses.weights && (
        <Select
          label="Claim size"
          value={fits.some(({ family }) => family === state.fit) ? state.fit : ""}
          onChange={(fit) => update({ fit })}
          options={[
            { value: "", label: "The losses as they are" },
            ...fits.map(({ family }, i) => ({
              value: family,
              label: `Fitted ${family}${i === 0 ? " (best fit)" : ""}`,
            })),
          ]}
        />
      )}
      {state.claimsFrom === "cells" && state.fit && <Threshold data={data} />}
      {state.claimsFrom === "cells" && state.fit && data.fits.error && (
        <MessageBar tone="error" text={data.fits.error} />
      )}
    </>
  );
}

function TimeInputs(): JSX.Element {
  const { state, update } = usePane();
  const input = (key: "rate" | "horizon" | "target", label: string, placeholder: string): JSX.Element => (
    <Input
      type="number"
      label={label}
      placeholder={placeholder}
      value={state[key] ?? ""}
      onChange={(value) => update({ [key]: value })}
    />
  );
  return (
    <div class="rk-row">
      {input("rate", "Claims a year", "any")}
      {input("horizon", "Years", "for ever")}
      {input("target", "Target, %", String(TARGET_PERCENT))}
    </div>
  );
}

function spanOf({ horizon }: Portfolio): string {
  return horizon ? `within ${formatNumber(horizon)} year${horizon === 1 ? "" : "s"}` : "at any time";
}

function KeyFigures({ portfolio }: { portfolio: Portfolio }): JSX.Element {
  const figure = (label: string, cell: Cell): { label: string; value: string; note?: string } =>
    isError(cell) ? { label, value: "n/a", note: cell.message } : { label, value: formatCell(cell) };
  return (
    <Figures
      items={[
        figure("Ruin probability", portfolio.probability),
        figure(`Capital for ${formatNumber(100 * portfolio.target)}%`, portfolio.capitalNeeded),
        figure("Lundberg’s R", portfolio.adjustment),
      ]}
    />
  );
}

export function PortfolioView({ losses }: { losses: LossData }): JSX.Element {
  const { sheet, state, update, perform } = usePane();
  const { claimsFrom, fit, loading, capital, curves, rate, horizon, target } = state;
  const claims = useMemo(
    () => (claimsFrom === "text" ? lawOfText(state.claims) : lawOfLosses(losses, fit)),
    [claimsFrom, state.claims, losses.losses, fit, fit && losses.fits.value],
  );
  const solved = useComputed(
    claims && ((call) => solvePortfolio(call, claims, { loading, capital, rate, horizon, target })),
    [claims, loading, capital, rate, horizon, target],
  );
  const portfolio = solved.value;
  const charted = useComputed(
    portfolio &&
      (async (call) => {
        const wanted = [EXACT, ...CURVES.filter(({ id }) => !portfolio.horizon && curves.includes(id))];
        return { portfolio, drawn: await Promise.all(wanted.map((curve) => drawCurve(call, portfolio, curve))) };
      }),
    [portfolio, curves],
  );
  const insert = async ({ portfolio, drawn }: { portfolio: Portfolio; drawn: Drawn[] }): Promise<string> => {
    const lines = drawn.flatMap(({ curve, refusal }) => (refusal ? [] : curve.lines));
    return `Inserted on the new sheet “${await sheet.addWorksheet(reportOf(portfolio, lines))}”.`;
  };
  const suggested = portfolio && suggestedCapital(portfolio.meanClaim);
  const step = Number(((suggested ?? 20) / 20).toPrecision(3));
  const current = !solved.busy && !charted.busy && !charted.value?.drawn[0].refusal ? charted.value : undefined;
  return (
    <>
      <div class="rk-scroll">
        <section class="rk-stack" aria-label="The portfolio">
          <ClaimsInput data={losses} />
          {claimsFrom === "cells" && <TailCaution law={claims?.losses ? undefined : claims?.argument} data={losses} />}
          <div class="rk-row">
            <Slider
              label="Loading θ"
              value={loading}
              step={0.01}
              most={1}
              onChange={(loading) => update({ loading })}
            />
            <Slider
              label="Capital u"
              value={capital ?? String(suggested ?? "")}
              step={step}
              most={CAPITAL_STEPS * step}
              onChange={(capital) => update({ capital })}
            />
          </div>
          <TimeInputs />
        </section>
        <Outcome of={solved}>
          {(portfolio) => (
            <>
              <div class="rk-stack">
                <KeyFigures portfolio={portfolio} />
                <p class="rk-hint">The probability and the capital are for ruin {spanOf(portfolio)}.</p>
              </div>
              <section class="rk-stack">
                <Outcome of={charted}>{(chart) => <RuinChart {...chart} />}</Outcome>
                {!portfolio.horizon && <CurveSwitches drawn={charted.value?.drawn ?? []} />}
              </section>
              <ReservePaths portfolio={portfolio} />
            </>
          )}
        </Outcome>
      </div>
      <footer class="rk-actions">
        <Button look="primary" icon="insert" disabled={!current} onClick={() => perform(() => insert(current!))}>
          Insert formulas and chart
        </Button>
        {claimsFrom === "cells" && losses.losses && <Button onClick={() => update({ tab: "pricing" })}>Price</Button>}
      </footer>
    </>
  );
}
