import type { JSX } from "preact";
import { isError } from "../../cells/cell";
import { type Computed, useComputed } from "../use-computed";
import { formatCell, formatNumber, formatPercent } from "../format";
import { Button, Input } from "../parts/controls";
import { MessageBar } from "../parts/message-bar";
import { Figures, Outcome } from "../parts/outcome";
import type { TypedLayer } from "./choices";
import { intervalsOf } from "./intervals";
import { type Price, pricesOf } from "./prices";
import { completed, MOST_LAYERS, nextLayer, rounded } from "./terms";
import type { Pricing } from "./use-pricing";

function Terms({ layer, change }: { layer: TypedLayer; change(layer: TypedLayer): void }): JSX.Element {
  const input = (key: keyof TypedLayer, label: string, placeholder?: string): JSX.Element => (
    <Input
      type="number"
      label={label}
      placeholder={placeholder}
      value={layer[key]}
      onChange={(value) => change({ ...layer, [key]: value })}
    />
  );
  return (
    <>
      <div class="rk-row">
        {input("limit", "Limit")}
        {input("priority", "In excess of")}
      </div>
      <div class="rk-row">
        {input("reinstatements", "Reinstatements", "unlimited")}
        {input("rate", "Each at, % of price", "free")}
      </div>
    </>
  );
}

function remarkOn({ mean, burning }: Price): string | undefined {
  if (burning === undefined) return undefined;
  if (isError(burning)) return `There is no burning cost. ${burning.message}`;
  if (burning === 0) return "No loss has reached this layer, so its price rests on the law alone.";
  const ratio = Number(mean) / Number(burning);
  return ratio > 2 || ratio < 0.5
    ? "The expected loss and the burning cost are over a factor of two apart. Check the law’s tail."
    : undefined;
}

function PriceOf({ price, interval }: { price: Price; interval?: number[] | string }): JSX.Element {
  const remark = remarkOn(price);
  return (
    <>
      <Figures
        items={[
          { label: "Model price", value: formatCell(price.premium) },
          { label: "Expected loss", value: formatCell(price.mean) },
          price.burning === undefined
            ? { label: "Std. deviation", value: formatCell(price.sd) }
            : { label: "Burning cost", value: formatCell(price.burning) },
        ]}
      />
      <p class="rk-hint rk-follows" aria-busy={interval === undefined}>
        {Array.isArray(interval) ? (
          <b>
            95% interval of the price:{" "}
            {interval.map((end) => formatNumber(end < interval[1] / 1000 ? 0 : rounded(end, 3))).join(" to ")}.
          </b>
        ) : (
          (interval ?? "Resampling for the price’s interval…")
        )}
        <br />
        Rate on line {formatPercent(price.rate_on_line)}; {formatCell(price.frequency, 3)} claims a year reach it
        {price.prob_exhaust !== 0 &&
          `; used up in ${Number(price.prob_exhaust) < 1e-4 ? "under 0.01%" : formatPercent(price.prob_exhaust)} of years`}
        .
      </p>
      {remark && <MessageBar tone="warning" text={remark} />}
    </>
  );
}

export function LayersStep({ pricing: { data, sorted, typed, choose, model } }: { pricing: Pricing }): JSX.Element {
  const { layers } = typed;
  const prices = useComputed(model.value && ((call) => pricesOf(call, model.value!, data)), [model.value], 0);
  const isPriced = !model.busy && !prices.busy && prices.value;
  const intervals = useComputed(isPriced ? (call) => intervalsOf(call, model.value!, data.losses!) : undefined, [
    model.value,
  ]);
  const priceAt = (i: number): Computed<Price> => ({
    busy: model.busy || prices.busy,
    value: prices.value?.length === layers.length ? prices.value[i] : undefined,
  });
  const error = model.error ?? prices.error;
  return (
    <>
      {error && <MessageBar tone="error" text={error} />}
      {layers.map((layer, i) => (
        <section key={i} class="rk-card rk-stack" aria-label={`Layer ${i + 1}`}>
          <div class="rk-heading">
            <h2>Layer {i + 1}</h2>
            <Button look="icon" icon="close" onClick={() => choose({ layers: layers.filter((_, j) => j !== i) })}>
              {`Remove layer ${i + 1}`}
            </Button>
          </div>
          <Terms
            layer={layer}
            change={(changed) => choose({ layers: layers.map((old, j) => (j === i ? changed : old)) })}
          />
          <Outcome of={priceAt(i)}>
            {(price) => (
              <PriceOf
                price={price}
                interval={intervals.busy || !isPriced ? undefined : (intervals.error ?? intervals.value?.[i])}
              />
            )}
          </Outcome>
        </section>
      ))}
      <Button
        icon="insert"
        disabled={layers.length >= MOST_LAYERS}
        onClick={() => choose({ layers: [...layers, nextLayer(layers, completed({}, data, sorted).layers[0])] })}
      >
        Add a layer
      </Button>
      {data.limits.chosen && model.value?.law.fitting && (
        <MessageBar
          tone="info"
          text="The fit runs on past the policy limits, while the burning cost stops at them. To cut the claims, enter the largest possible one in step 2."
        />
      )}
      <p class="rk-hint">
        All amounts are a year’s, without loading. The price is the expected loss less the expected reinstatement
        premiums.
        {!data.losses!.weights &&
          ` The burning cost is what the layer would have paid in an average past year, with no inflation${data.dates.chosen ? "" : " and, for want of dates, no end to its reinstatements"}. The interval comes from resampling the losses and their number.`}
      </p>
    </>
  );
}
