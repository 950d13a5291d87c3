// What makes the best fit misleading: a reporting threshold that it was not told of, and a tail unlike the data's.
import type { JSX } from "preact";
import type { Argument } from "../../cells/cell";
import { useComputed } from "../use-computed";
import { usePane } from "../context";
import { formatNumber } from "../format";
import { Input } from "../parts/controls";
import { MessageBar } from "../parts/message-bar";
import { infiniteMoment, tailMiss } from "./tail-check";
import type { LossData } from "./use-losses";

export function Threshold({ data: { losses, likely, threshold } }: { data: LossData }): JSX.Element | null {
  const { state, update } = usePane();
  if (!losses || losses.weights) return null;
  return (
    <>
      <Input
        type="number"
        label="Reporting threshold"
        placeholder="none"
        value={state.threshold ?? String(likely ?? "")}
        onChange={(threshold) => update({ threshold })}
      />
      {likely !== undefined && threshold === likely && (
        <p class="rk-hint">
          The losses start abruptly here, so smaller ones count as not reported. If they were, clear it.
        </p>
      )}
      {likely !== undefined && !threshold && (
        <MessageBar
          tone="warning"
          text={`The losses start abruptly at ${formatNumber(likely)}. If smaller ones were not reported, the fits and their order are wrong without that threshold.`}
          actions={[{ label: "Use it", run: () => update({ threshold: undefined }) }]}
        />
      )}
    </>
  );
}

/** For a law that is fitted to the losses. */
export function TailCaution({ law, data }: { law?: Argument; data: LossData }): JSX.Element {
  const cautions = useComputed(
    law && data.losses ? (call) => Promise.all([tailMiss(call, law, data), infiniteMoment(call, law)]) : undefined,
    [law, data.losses, data.limits.chosen],
    0,
  );
  return (
    <div class="rk-outcome" aria-busy={cautions.busy}>
      {cautions.value?.map((text) => text && <MessageBar key={text} tone="warning" text={text} />)}
    </div>
  );
}
