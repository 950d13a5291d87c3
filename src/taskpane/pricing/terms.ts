// The user's choices as numbers, with what the losses suggest in place of those not yet made.
import { InvalidInput } from "../../core/errors";
import { percentOf } from "../../core/text/typography";
import { roundUp } from "../compute";
import type { Losses } from "../losses/candidates";
import { yearsObserved } from "../losses/columns";
import type { LossData } from "../losses/use-losses";
import { DATA, type PricingChoices, SPLICE, type TypedLayer, USUAL } from "./choices";

/** Fewer losses than this leave too few in a tail to fit it. */
const FEWEST_FOR_A_SPLICE = 40;
const FEWEST_IN_A_TAIL = 50;
export const MOST_LAYERS = 6;

export interface LawTerms {
  readonly law: string;
  readonly tailFrom: number;
  /** No claim costs more. */
  readonly cap?: number;
}

export interface Layer {
  readonly priority: number;
  readonly limit: number;
  readonly reinstatements?: number;
  readonly rate: number;
}

export interface CapitalTerms {
  readonly horizon?: number;
  readonly target: number;
  readonly loading: number;
  readonly reinsurerLoading: number;
}

export type Typed = Required<Omit<PricingChoices, "step">>;

export const rounded = (x: number, digits: number): number => Number(x.toPrecision(digits));

const claimsIn = ({ count, weights }: Losses): number => weights?.total ?? count;

/** Every choice, as its field shows it. `sorted` has the largest loss first. */
export function completed(choices: PricingChoices, { losses, dates, limits }: LossData, sorted: Float64Array): Typed {
  const count = sorted.length;
  const inTail = Math.floor(Math.min(count / 2, Math.max(FEWEST_IN_A_TAIL, count ** 0.6)));
  const years = choices.years ?? String(rounded(dates.chosen ? yearsObserved(dates.chosen) : 1, 4));
  const priority = roundUp(sorted[Math.floor(inTail / 3)] || 1);
  const limit = roundUp(Math.max(priority, sorted[Math.floor(inTail / 30)] - priority));
  const policies = losses!.weights ? undefined : limits.chosen?.argument[0];
  return {
    ...USUAL,
    years,
    rate: Number(years) > 0 ? String(rounded(claimsIn(losses!) / Number(years), 4)) : "",
    law: count < FEWEST_FOR_A_SPLICE ? DATA : SPLICE,
    tailFrom: String(rounded(sorted[inTail], 3)),
    cap: policies?.every(Boolean) ? String((policies as number[]).reduce((a, b) => Math.max(a, b))) : "",
    layers: [{ priority: String(priority), limit: String(limit), reinstatements: "", rate: "" }],
    ...Object.fromEntries(Object.entries(choices).filter(([, value]) => value !== undefined)),
    ...(losses!.weights && { law: DATA }),
  };
}

function amount(text: string, name: string, least: "0 or more" | "above 0" = "above 0"): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (Number.isFinite(value) && (value > 0 || (value === 0 && least === "0 or more"))) return value;
  throw new InvalidInput(`Enter ${name}: a number ${least === "above 0" ? least : `of ${least}`}.`);
}

const share = (text: string, name: string, least?: "0 or more"): number => percentOf(String(amount(text, name, least)));

/** What was not typed keeps all its digits, as the inserted formulas do. */
export function frequencyOf(choices: PricingChoices, { losses, dates }: LossData): { years: number; rate: number } {
  const found = dates.chosen ? yearsObserved(dates.chosen) : 1;
  const years = choices.years === undefined ? found : amount(choices.years, "the years observed");
  return {
    years,
    rate: choices.rate === undefined ? claimsIn(losses!) / years : amount(choices.rate, "the claims a year"),
  };
}

export function lawTermsOf({ law, tailFrom, cap }: Typed): LawTerms {
  return {
    law,
    tailFrom: law === SPLICE ? amount(tailFrom, "where the tail starts", "0 or more") : Number(tailFrom),
    cap: cap.trim() ? amount(cap, "the largest possible claim") : undefined,
  };
}

export function layersOf(typed: readonly TypedLayer[]): Layer[] {
  const layers = typed.map(({ priority, limit, reinstatements, rate }, i) => ({
    priority: amount(priority, `the priority of layer ${i + 1}`, "0 or more"),
    limit: amount(limit, `the limit of layer ${i + 1}`),
    reinstatements: reinstatements.trim()
      ? amount(reinstatements, `the reinstatements of layer ${i + 1}`, "0 or more")
      : undefined,
    rate: rate.trim() ? share(rate, `the reinstatement premium of layer ${i + 1}`, "0 or more") : 0,
  }));
  const low = layers.findIndex(
    ({ priority }, i) => i > 0 && priority < (layers[i - 1].priority + layers[i - 1].limit) * (1 - 1e-12),
  );
  if (low > 0)
    throw new InvalidInput(`Layer ${low + 1} starts below the top of layer ${low}. Give it a higher priority.`);
  return layers;
}

/** The layer on top of these. */
export function nextLayer(layers: readonly TypedLayer[], first: TypedLayer): TypedLayer {
  const below = layers.at(-1);
  const top = below && String(rounded(Number(below.priority) + Number(below.limit), 15));
  return top ? { ...below, priority: top, limit: top } : first;
}

export function capitalTermsOf(typed: Typed): CapitalTerms {
  const target = share(typed.target, "the ruin probability");
  if (target >= 1) throw new InvalidInput("The ruin probability is in percent. Enter less than 100.");
  return {
    horizon: typed.horizon.trim() ? amount(typed.horizon, "the horizon") : undefined,
    target,
    loading: share(typed.loading, "your loading", "0 or more"),
    reinsurerLoading: share(typed.reinsurerLoading, "the reinsurer’s loading", "0 or more"),
  };
}
