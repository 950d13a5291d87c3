import type { JSX } from "preact";
import { usePane } from "../context";
import { counted, formatNumber } from "../format";
import { Button, Select } from "../parts/controls";
import { MessageBar } from "../parts/message-bar";
import { FOR_OTHER_LOSSES, withLosses } from "../state";
import type { Beside, Column } from "./columns";
import { selectedLosses } from "./selection";
import type { LossData } from "./use-losses";

export function ColumnSelect({
  label,
  of,
  onChange,
}: {
  label: string;
  of: Beside<Column>;
  onChange(id: string): void;
}): JSX.Element {
  const options = [{ value: "", label: "None" }, ...of.options.map(({ id, label }) => ({ value: id, label }))];
  return <Select label={label} value={of.chosen?.id ?? ""} options={options} onChange={onChange} />;
}

export function LossPicker({ data: { candidates, chosen, losses, weights, error } }: { data: LossData }): JSX.Element {
  const { sheet, state, update, perform } = usePane();
  const takeSelection = async (): Promise<undefined> => {
    const losses = await selectedLosses(sheet);
    update({ ...withLosses(losses.area), losses });
  };
  return (
    <div class="rk-stack">
      {!state.losses && <p class="rk-hint">Select the cells with your losses, or one cell of their column.</p>}
      <div class="rk-row">
        {chosen && candidates.length > 1 && (
          <Select
            label="Losses in column"
            value={chosen.id}
            options={candidates.map(({ id, label }) => ({ value: id, label }))}
            onChange={(choice) => update({ losses: { ...state.losses!, choice }, ...FOR_OTHER_LOSSES })}
          />
        )}
        <Button look={losses ? "plain" : "primary"} icon="cells" onClick={() => perform(takeSelection)}>
          Use selection
        </Button>
      </div>
      <div role="status">
        {losses && (
          <p class="rk-hint">
            <b>{counted(losses.count, "value")}</b> read from {losses.address}
          </p>
        )}
      </div>
      {losses?.endsInTotal && (
        <MessageBar
          tone="warning"
          text="The last value is the sum of the others. If it is a total, select the cells without it."
        />
      )}
      {weights.options.length > 0 && (
        <ColumnSelect
          label="How often each loss occurs"
          of={weights}
          onChange={(weights) => update({ losses: { ...state.losses!, weights }, ...FOR_OTHER_LOSSES })}
        />
      )}
      {weights.options.length > 0 && losses && (
        <p class="rk-hint">
          {losses.weights
            ? `Each loss counts by its rate. The rates add up to ${formatNumber(losses.weights.total)}.`
            : "Each row counts as one loss. For an event table, choose the column of its rates."}
        </p>
      )}
      {error && <MessageBar tone="error" text={error} />}
    </div>
  );
}
