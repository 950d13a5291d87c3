import type { JSX } from "preact";
import { usePane } from "../context";
import { formatNumber } from "../format";
import { Threshold } from "../losses/fit-cautions";
import { ColumnSelect } from "../losses/picker";
import { Input } from "../parts/controls";
import { MessageBar } from "../parts/message-bar";
import { Figures } from "../parts/outcome";
import type { Pricing } from "./use-pricing";

export function LossesStep({ pricing: { data, sorted, choices, choose, field } }: { pricing: Pricing }): JSX.Element {
  const { state, update } = usePane();
  const isTable = data.losses!.weights !== undefined;
  const policies = isTable ? undefined : data.limits.chosen?.argument[0];
  const atLimit = policies?.filter(
    (limit, i) => limit !== null && Number(data.losses!.argument[0][i]) >= Number(limit),
  );
  const figures = { Smallest: sorted[sorted.length - 1], Median: sorted[sorted.length >> 1], Largest: sorted[0] };
  return (
    <>
      <Figures items={Object.entries(figures).map(([label, value]) => ({ label, value: formatNumber(value) }))} />
      <div class="rk-stack" hidden={isTable && data.dates.options.length === 0}>
        <div class="rk-row">
          <ColumnSelect
            label="Dates or years"
            of={data.dates}
            onChange={(dates) =>
              update({
                losses: { ...state.losses!, dates },
                pricing: { ...choices, years: undefined, rate: undefined },
              })
            }
          />
          {!isTable && (
            <ColumnSelect
              label="Policy limits"
              of={data.limits}
              onChange={(limits) => update({ losses: { ...state.losses!, limits } })}
            />
          )}
        </div>
        {atLimit && (
          <p class="rk-hint">
            {atLimit.length} of the losses reached their limit. The fits allow for the unknown part above it.
          </p>
        )}
      </div>
      <div class="rk-stack">
        <div class="rk-row">
          <Input
            type="number"
            label="Years observed"
            {...field("years")}
            onChange={(years) => choose({ years, rate: undefined })}
          />
          <Input type="number" label="Claims a year" {...field("rate")} />
        </div>
        {!data.dates.chosen && choices.years === undefined && (
          <MessageBar
            tone={isTable ? "info" : "warning"}
            text={
              isTable
                ? "The rates count as a year’s. If they are counts or probabilities, correct the years or the claims a year."
                : "Without dates the losses count as those of one year. Enter the years that they cover."
            }
          />
        )}
      </div>
      <div class="rk-stack">
        <Threshold data={data} />
      </div>
    </>
  );
}
