import type { JSX } from "preact";
import { attempt, RuinkitError } from "../../core/errors";
import { usePane } from "../context";
import { counted, formatNumber } from "../format";
import type { Losses } from "../losses/candidates";
import { Button } from "../parts/controls";
import { MessageBar } from "../parts/message-bar";
import { Outcome } from "../parts/outcome";
import { DATA, SPLICE } from "./choices";
import type { Model } from "./prices";
import { pricingSheet } from "./report";
import type { Programme } from "./report-cells";
import { capitalTermsOf } from "./terms";
import type { Pricing } from "./use-pricing";

function summaryOf({ law, years, rate, layers }: Model, { count, weights }: Losses): string[][] {
  const laws = {
    [DATA]: weights ? "The events, each by its rate" : "The losses as they are",
    [SPLICE]: `The losses, with a Pareto tail from ${formatNumber(law.tailFrom)}`,
  };
  const past = weights ? counted(count, "event") : `${counted(count, "claim")} in ${counted(years, "year")}`;
  return [
    ["Losses", `${past}; ${formatNumber(rate)} expected a year`],
    ["Law", laws[law.law] ?? `A fitted ${law.law}`],
    [
      "Layers",
      layers.map(({ priority, limit }) => `${formatNumber(limit)}\u00a0xs\u00a0${formatNumber(priority)}`).join("; ") ||
        "None",
    ],
  ];
}

function sourceOf({ reference, address, box, lastRow, weights }: Losses): Pick<Programme, "losses" | "note" | "check"> {
  if (!lastRow) return { losses: reference, note: `From the losses in ${address}.` };
  return {
    losses: reference,
    note: `From the losses in ${address}, and any that are added down to row ${lastRow}.`,
    check: `=IF(INDEX(${weights?.reference ?? reference}, ${box!.rows})="", "", "Losses below row ${lastRow} are not read: insert this sheet anew.")`,
  };
}

export function SheetStep({ pricing: { data, choices, typed, sorted, model } }: { pricing: Pricing }): JSX.Element {
  const { sheet, perform } = usePane();
  const capital = attempt(() => capitalTermsOf(typed));
  if (capital instanceof RuinkitError) return <MessageBar tone="error" text={capital.message} />;
  const insert = async ({ law, years, rate, layers }: Model): Promise<string> => {
    const worksheet = pricingSheet({
      ...sourceOf(data.losses!),
      weights: data.losses!.weights?.reference,
      dates: data.dates.chosen,
      limits: data.limits.chosen?.reference,
      threshold: data.threshold,
      inCents: sorted[sorted.length >> 1] >= 1,
      years: choices.years === undefined && data.dates.chosen ? undefined : years,
      rate: choices.rate === undefined ? undefined : rate,
      law,
      layers,
      capital,
    });
    return `Inserted on the new sheet “${await sheet.addWorksheet(worksheet)}”.`;
  };
  return (
    <Outcome of={model}>
      {(value) => (
        <>
          <dl class="rk-card rk-stack">
            {summaryOf(value, data.losses!).map(([label, text]) => (
              <div key={label}>
                <dt>{label}</dt>
                <dd>{text}</dd>
              </div>
            ))}
          </dl>
          <p class="rk-hint">
            The new sheet has these steps as live formulas, with their charts. Its yellow cells are the inputs, it
            follows the losses, and it prints one page wide.
          </p>
          <Button look="primary" icon="insert" disabled={model.busy} onClick={() => perform(() => insert(value))}>
            Insert the sheet
          </Button>
        </>
      )}
    </Outcome>
  );
}
