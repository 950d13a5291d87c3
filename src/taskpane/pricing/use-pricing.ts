// The choices that all steps share, and the model that follows from them.
import { useMemo } from "preact/hooks";
import { type Computed, useComputed } from "../use-computed";
import { usePane } from "../context";
import { sortedLosses } from "../losses/events";
import type { LossData } from "../losses/use-losses";
import type { PricingChoices } from "./choices";
import { type ClaimLaw, claimLawOf } from "./claim-law";
import type { Model } from "./prices";
import { completed, frequencyOf, lawTermsOf, layersOf, type Typed } from "./terms";

export interface Pricing {
  readonly data: LossData;
  /** Equally likely losses, the largest first. */
  readonly sorted: Float64Array;
  readonly choices: PricingChoices;
  readonly typed: Typed;
  choose(changes: PricingChoices): void;
  /** The value of a field, and what changes it. */
  field(key: Exclude<keyof Typed, "layers">): { value: string; onChange(value: string): void };
  readonly law: Computed<ClaimLaw>;
  readonly model: Computed<Model>;
}

/** Undefined until there are losses. */
export function usePricing(data: LossData): Pricing | undefined {
  const { state, update } = usePane();
  const choices = state.pricing ?? {};
  const { losses } = data;
  const sorted = useMemo(() => losses && sortedLosses(losses), [losses]);
  const typed = useMemo(
    () => sorted && completed(choices, data, sorted),
    [sorted, state.pricing, data.dates, data.limits],
  );
  const lawInputs = [losses, data.limits.chosen, data.threshold, typed?.law, typed?.tailFrom, typed?.cap];
  const law = useComputed(typed && (async (call) => claimLawOf(call, lawTermsOf(typed), data)), lawInputs);
  const model = useComputed(
    typed &&
      (async (call) => ({
        ...frequencyOf(choices, data),
        layers: layersOf(typed.layers),
        law: await claimLawOf(call, lawTermsOf(typed), data),
      })),
    [...lawInputs, data.dates.chosen, choices.years, choices.rate, choices.layers],
  );
  if (!sorted || !typed) return undefined;
  const choose = (changes: PricingChoices): void => update({ pricing: { ...choices, ...changes } });
  const field: Pricing["field"] = (key) => ({ value: typed[key], onChange: (value) => choose({ [key]: value }) });
  return { data, sorted, choices, typed, choose, field, law, model };
}
