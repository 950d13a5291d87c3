import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { recordsOf } from "../compute";
import { useComputed } from "../use-computed";
import { usePane } from "../context";
import { formatCell, shortenNumbers } from "../format";
import { TailCaution, Threshold } from "../losses/fit-cautions";
import { type ChosenLaw, lawOfLosses, lawOfText } from "../losses/law";
import { LossPicker } from "../losses/picker";
import type { LossData } from "../losses/use-losses";
import { Button, Choice } from "../parts/controls";
import { MessageBar } from "../parts/message-bar";
import { Figures, Outcome } from "../parts/outcome";
import { TitledChart } from "../parts/titled-chart";
import { sizeOf } from "../sheet/places";
import { draftOf, FamilyForm, textOf } from "./family-form";
import { FitTable } from "./fits";
import { type PlotKind, plotOf } from "./plots";

const PLOTS = [
  { value: "density", label: "Density" },
  { value: "tail", label: "Tail" },
  { value: "excess", label: "Mean excess" },
] as const;

const PLOTS_OF_DATA = [
  { value: "qq", label: "QQ" },
  { value: "hill", label: "Hill" },
] as const;

const MEANINGS: Readonly<Record<PlotKind, string>> = {
  density: "The density, or the probability of each value.",
  tail: "P(X > x). A power tail is a straight line if both axes are logarithmic.",
  excess: "E(X − x given X > x). It keeps rising if the tail is heavy.",
  qq: "The quantiles of the losses against those of the distribution. Dots above the line are losses that it understates.",
  hill: "The tail index from the k largest losses. Read it where it is level; below 2 the variance is infinite.",
};

const TITLES: Readonly<Record<PlotKind, string>> = {
  density: "Density",
  tail: "Probability of a value above x",
  excess: "Mean excess over x",
  qq: "Quantiles of the losses",
  hill: "Hill’s tail index",
};

const FIGURES = {
  mean: "Mean",
  sd: "Std. deviation",
  skewness: "Skewness",
  median: "Median",
  q995: "99.5% quantile",
  tvar99: "TVaR 99%",
};

function Plots({ law, data }: { law: ChosenLaw; data: LossData["losses"] }): JSX.Element {
  const [wanted, setKind] = useState<PlotKind>("density");
  const sample = data && !data.weights;
  const options = [...PLOTS, ...PLOTS_OF_DATA.filter(({ value }) => sample && (value === "hill" || !law.losses))];
  const kind = options.some(({ value }) => value === wanted) ? wanted : "density";
  const plot = useComputed(
    (call) => plotOf(call, kind, { law: law.losses ? undefined : law.argument, data }),
    [law, data, kind],
  );
  return (
    <section class="rk-stack" aria-label="Charts">
      <Choice<PlotKind> label="Chart" value={kind} onChange={setKind} options={options} />
      <Outcome of={plot}>
        {(plot) => {
          const drawn = plot.series.filter(({ y }) => y.some((value) => value !== null));
          return (
            <>
              {drawn.length > 0 && <TitledChart title={TITLES[kind]} plot={plot} />}
              {drawn.length < plot.series.length && (
                <MessageBar tone="info" text="This is infinite or undefined for the distribution." />
              )}
            </>
          );
        }}
      </Outcome>
      <p class="rk-hint">{MEANINGS[kind]}</p>
    </section>
  );
}

export function DistributionView({ losses }: { losses: LossData }): JSX.Element {
  const { engine, sheet, state, update, perform } = usePane();
  const [draft, setDraft] = useState(() => draftOf("lognormal"));
  const [compare, setCompare] = useState(false);
  const fromCells = state.distributionFrom === "cells";
  const text = textOf(draft);
  const law = useMemo(
    () => (fromCells ? lawOfLosses(losses, state.fit) : lawOfText(text)),
    [fromCells, text, losses.losses, state.fit, state.fit && losses.fits.value],
  );
  const described = useComputed(
    law && (async (call) => ({ law, summary: recordsOf(await call("DIST_SUMMARY", law.argument))[0] })),
    [law],
  );
  const moments = Object.fromEntries(
    ["mean", "sd", "cv", "variance"].flatMap((name) => {
      const sd = described.value?.summary.sd;
      const value = name === "variance" && typeof sd === "number" ? sd * sd : described.value?.summary[name];
      return typeof value === "number" ? [[name, String(Number(value.toPrecision(6)))]] : [];
    }),
  );
  const ready = described.busy ? undefined : described.value?.law;
  const insert = async ({ formula, argument }: ChosenLaw): Promise<string> => {
    const result = await engine.call("DIST", [argument]);
    return `Inserted in ${await sheet.insert(formula, sizeOf(result))}.`;
  };
  const explore = (): void =>
    update({
      tab: "portfolio",
      claimsFrom: state.distributionFrom,
      capital: undefined,
      ...(!fromCells && { claims: text }),
    });
  return (
    <>
      <div class="rk-scroll">
        <section class="rk-stack" aria-label="The distribution">
          <Choice
            label="Build from"
            value={state.distributionFrom}
            onChange={(distributionFrom) => update({ distributionFrom })}
            options={[
              { value: "text", label: "A family" },
              { value: "cells", label: "My losses" },
            ]}
          />
          {fromCells ? (
            <LossPicker data={losses} />
          ) : (
            <FamilyForm draft={draft} onChange={setDraft} moments={moments} />
          )}
          {fromCells && <Threshold data={losses} />}
          {fromCells && <Outcome of={losses.fits}>{(fits) => <FitTable fits={fits} />}</Outcome>}
          {fromCells && <TailCaution law={law?.losses ? undefined : law?.argument} data={losses} />}
          {!fromCells && losses.losses && (
            <label class="rk-check">
              <input type="checkbox" checked={compare} onChange={(event) => setCompare(event.currentTarget.checked)} />
              Compare with {losses.losses.address}
            </label>
          )}
        </section>
        <Outcome of={described}>
          {({ law, summary }) => (
            <>
              {typeof law.argument === "string" && <code class="rk-code">{shortenNumbers(law.argument)}</code>}
              <Plots law={law} data={law.losses ?? (fromCells || compare ? losses.losses : undefined)} />
              <Figures
                items={Object.entries(FIGURES).map(([name, label]) => ({ label, value: formatCell(summary[name]) }))}
              />
            </>
          )}
        </Outcome>
      </div>
      <footer class="rk-actions">
        <Button look="primary" icon="insert" disabled={!ready} onClick={() => perform(() => insert(ready!))}>
          Insert
        </Button>
        <Button icon="curve" disabled={!ready} onClick={explore}>
          Use as claims
        </Button>
      </footer>
    </>
  );
}
