// From a column of losses to a priced programme, in five steps.
import type { JSX } from "preact";
import { usePane } from "../context";
import { LossPicker } from "../losses/picker";
import type { LossData } from "../losses/use-losses";
import { Button } from "../parts/controls";
import "../styles/pricing.css";
import { CapitalStep, useCapitalAhead } from "./capital-step";
import { LawStep } from "./law-step";
import { LayersStep } from "./layers-step";
import { LossesStep } from "./losses-step";
import { SheetStep } from "./sheet-step";
import { usePricing } from "./use-pricing";

const STEPS = [
  { label: "Losses", View: LossesStep },
  { label: "Law", View: LawStep },
  { label: "Layers", View: LayersStep },
  { label: "Capital", View: CapitalStep },
  { label: "Sheet", View: SheetStep },
];

export function PricingView({ losses }: { losses: LossData }): JSX.Element {
  const pricing = usePricing(losses);
  const at = (pricing && STEPS[pricing.choices.step ?? 0] && pricing.choices.step) || 0;
  const { View } = STEPS[at];
  const isShown = usePane().state.tab === "pricing";
  useCapitalAhead(isShown && (View === LawStep || View === LayersStep) ? pricing : undefined);
  const goTo = (step: number) => () => pricing?.choose({ step });
  return (
    <>
      <nav class="rk-steps" aria-label="Steps">
        {STEPS.map(({ label }, i) => (
          <button
            key={label}
            type="button"
            aria-current={i === at && "step"}
            disabled={!pricing && i > 0}
            onClick={goTo(i)}
          >
            <b>{i + 1}</b> {label}
          </button>
        ))}
      </nav>
      <div class="rk-scroll" key={at}>
        {at === 0 && <LossPicker data={losses} />}
        {pricing && <View pricing={pricing} />}
      </div>
      <footer class="rk-actions">
        <Button disabled={at === 0} onClick={goTo(at - 1)}>
          Back
        </Button>
        {at + 1 < STEPS.length && (
          <Button look="primary" disabled={!pricing} onClick={goTo(at + 1)}>
            {`Next: ${STEPS[at + 1].label.toLowerCase()}`}
          </Button>
        )}
      </footer>
    </>
  );
}
