import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { type Cell, isError } from "../../cells/cell";
import { useComputed } from "../compute";
import { usePane } from "../context";
import { formatCell } from "../format";
import { lawOfLosses, lawOfText } from "../losses/law";
import { LossPicker } from "../losses/picker";
import type { LossData } from "../losses/use-losses";
import { Button, Choice, Input, Select, Slider } from "../parts/controls";
import { Figures, Outcome } from "../parts/outcome";
import { CURVES, EXACT } from "./curves";
import { drawCurve, type Drawn, type Portfolio, solvePortfolio, suggestedCapital, TARGET } from "./model";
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
      {state.claimsFrom === "cells" && data.losses && !data.losses.weighted && (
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
    </>
  );
}

function KeyFigures({ portfolio }: { portfolio: Portfolio }): JSX.Element {
  const figure = (label: string, cell: Cell): { label: string; value: string; note?: string } =>
    isError(cell) ? { label, value: "n/a", note: cell.message } : { label, value: formatCell(cell) };
  return (
    <Figures
      items={[
        figure("Ruin probability", portfolio.probability),
        figure(`Capital for ${100 * TARGET}%`, portfolio.capitalNeeded),
        figure("Lundberg’s R", portfolio.adjustment),
      ]}
    />
  );
}

export function PortfolioView({ losses }: { losses: LossData }): JSX.Element {
  const { sheet, state, update, perform } = usePane();
  const { claimsFrom, fit, loading, capital, curves } = state;
  const claims = useMemo(
    () => (claimsFrom === "text" ? lawOfText(state.claims) : lawOfLosses(losses, fit)),
    [claimsFrom, state.claims, losses.losses, fit, fit && losses.fits.value],
  );
  const solved = useComputed(claims && ((call) => solvePortfolio(call, claims, { loading, capital })), [
    claims,
    loading,
    capital,
  ]);
  const portfolio = solved.value;
  const charted = useComputed(
    portfolio &&
      (async (call) => {
        const wanted = [EXACT, ...CURVES.filter(({ id }) => curves.includes(id))];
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
        </section>
        <Outcome of={solved}>
          {(portfolio) => (
            <>
              <KeyFigures portfolio={portfolio} />
              <section class="rk-stack">
                <header class="rk-heading">
                  <h2>Ruin probability ψ(u)</h2>
                </header>
                <Outcome of={charted}>{(chart) => <RuinChart {...chart} />}</Outcome>
                <CurveSwitches drawn={charted.value?.drawn ?? []} />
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
      </footer>
    </>
  );
}
