import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { useComputed } from "../use-computed";
import { type Overlaid, overlayOf } from "../distribution/overlay";
import type { PlotKind } from "../distribution/plots";
import { counted, shortenNumbers } from "../format";
import { TailCaution } from "../losses/fit-cautions";
import { lawOfLosses } from "../losses/law";
import { Choice, Input, Select } from "../parts/controls";
import { Outcome } from "../parts/outcome";
import { TitledChart } from "../parts/titled-chart";
import { DATA, SPLICE } from "./choices";
import type { ClaimLaw } from "./claim-law";
import { rounded } from "./terms";
import type { Pricing } from "./use-pricing";

const PLOTS = {
  tail: { label: "Log-log", title: "Probability of a loss above x", hint: "A power tail is a straight line." },
  qq: { label: "QQ", title: "Quantiles of the fits", hint: "A fit below the straight line understates those losses." },
  excess: {
    label: "Mean excess",
    title: "Mean excess over x",
    hint: "A Pareto tail fits from where the dots rise in a line.",
  },
  hill: {
    label: "Hill",
    title: "Hill’s tail index",
    hint: "Read it where it is level. Below 2 the variance is infinite.",
  },
} satisfies Partial<Record<PlotKind, unknown>>;

type Kind = keyof typeof PLOTS;

const RIVALS = 2;
const SLIDER_STEPS = 200;
const FEWEST_IN_A_TAIL = 5;

const inTail = ({ sorted, typed }: Pricing): number => sorted.findLastIndex((x) => x > Number(typed.tailFrom)) + 1;

/** The tail starts below the k largest losses. */
function startBelow({ sorted, choose }: Pricing, k: number): void {
  const rank = Math.min(sorted.length - 1, Math.max(FEWEST_IN_A_TAIL, Math.round(k)));
  choose({ tailFrom: String(rounded(sorted[rank], 3)) });
}

/** Each step of the slider takes the same share of the losses out of the tail. */
function TailStart({ pricing }: { pricing: Pricing }): JSX.Element {
  const [count, above] = [pricing.sorted.length, inTail(pricing)];
  const perStep = Math.log(FEWEST_IN_A_TAIL / count) / SLIDER_STEPS;
  const [dragged, setDragged] = useState<number>();
  const drag = (step: number): void => {
    setDragged(step);
    startBelow(pricing, count * Math.exp(step * perStep));
  };
  return (
    <div class="rk-row rk-slider">
      <Input type="number" label="Tail from" {...pricing.field("tailFrom")} />
      <div class="rk-wide">
        <span class="rk-hint">{counted(above, "claim")} above it</span>
        <input
          type="range"
          aria-label="Tail from, slider"
          aria-valuetext={pricing.typed.tailFrom}
          max={SLIDER_STEPS}
          value={dragged ?? Math.log(Math.max(1, above) / count) / perStep}
          onInput={(event) => drag(Number(event.currentTarget.value))}
          onBlur={() => setDragged(undefined)}
        />
      </div>
    </div>
  );
}

function Plots({ pricing, law }: { pricing: Pricing; law?: ClaimLaw }): JSX.Element {
  const { data, sorted, typed } = pricing;
  const [kind, setKind] = useState<Kind>("tail");
  const kinds: Kind[] = data.losses!.weights ? ["tail", "excess"] : ["tail", "qq", "excess", "hill"];
  const plot = useComputed(
    async (call) => {
      // A lomax and a gpd can be one law, and would hide each other.
      const distinct = (data.fits.value ?? []).filter(({ aic }, i, fits) => i === 0 || aic - fits[i - 1].aic > 1e-6);
      const rivals = distinct.filter(({ family }) => family !== law?.law).slice(0, RIVALS);
      const laws = rivals.map(({ family }, i): Overlaid => {
        return {
          law: lawOfLosses(data, family)!.argument,
          label: family,
          colour: i + 2,
          shape: i ? "dotted" : "dashed",
        };
      });
      if (law?.fitting) laws.push({ law: law.argument, label: law.law, colour: 1, shape: "bold" });
      return { kind, plot: await overlayOf(call, kind, data.losses!, laws) };
    },
    [law, kind, data.losses, data.fits.value],
    0,
  );
  const byRank = { x: inTail(pricing), move: (k: number) => startBelow(pricing, k) };
  const bySize = {
    x: Number(typed.tailFrom),
    move: (x: number) => startBelow(pricing, sorted.findLastIndex((loss) => loss > x) + 1),
  };
  return (
    <section class="rk-stack" aria-label="The fits beside the losses">
      <Choice<Kind>
        label="Chart"
        value={kind}
        onChange={setKind}
        options={kinds.map((value) => ({ value, label: PLOTS[value].label }))}
      />
      <Outcome of={plot}>
        {({ kind, plot }) => (
          <TitledChart
            title={PLOTS[kind].title}
            plot={plot}
            marker={typed.law !== SPLICE ? undefined : kind === "hill" ? byRank : bySize}
          />
        )}
      </Outcome>
      <p class="rk-hint">
        {PLOTS[kind].hint}
        {typed.law === SPLICE && " Drag the upright line to move the tail’s start."}
        {data.limits.chosen &&
          !data.losses!.weights &&
          " The losses are cut at their limits and the fits are not, so these lie higher."}
      </p>
    </section>
  );
}

export function LawStep({ pricing }: { pricing: Pricing }): JSX.Element {
  const { data, typed, field, law } = pricing;
  const fits = data.fits.value ?? [];
  const families = fits.map(({ family, aic }, i) => ({
    value: family,
    label: `${family} (${i === 0 ? "best AIC" : `AIC +${(aic - fits[0].aic).toFixed(1)}`})`,
  }));
  const options = [
    { value: SPLICE, label: "The losses, with a fitted Pareto tail" },
    { value: DATA, label: "The losses as they are" },
    ...families,
  ];
  if (!options.some(({ value }) => value === typed.law)) options.push({ value: typed.law, label: typed.law });
  return (
    <>
      <div class="rk-stack">
        {data.losses!.weights ? (
          <p class="rk-hint">The table is itself the law of a claim, so nothing is fitted to it.</p>
        ) : (
          <Select label="Law of a claim" options={options} {...field("law")} />
        )}
        {typed.law === SPLICE && <TailStart pricing={pricing} />}
      </div>
      <Plots pricing={pricing} law={law.value} />
      <div class="rk-stack">
        <Outcome of={law}>
          {({ argument, fitting }) =>
            fitting ? (
              <>
                <TailCaution law={argument} data={data} />
                <code class="rk-code">{shortenNumbers(fitting.text)}</code>
              </>
            ) : (
              <p class="rk-hint">No claim can exceed the largest loss, so a layer above it costs nothing.</p>
            )
          }
        </Outcome>
        <Input type="number" label="Largest possible claim" placeholder="none" {...field("cap")} />
      </div>
    </>
  );
}
