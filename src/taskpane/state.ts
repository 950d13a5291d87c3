// What the user has chosen in the pane. It is plain data, so that the playground can store it.
import type { PricingChoices } from "./pricing/choices";
import type { Area } from "./sheet/sheet";

export type Tab = "pricing" | "functions" | "distribution" | "portfolio" | "simulations" | "check";
export type Source = "text" | "cells";

export interface PaneState {
  readonly tab: Tab;
  /** The cells that hold the losses, and which columns hold them, their dates, limits and rates; by default the likeliest. */
  readonly losses?: {
    readonly area: Area;
    readonly choice?: string;
    readonly dates?: string;
    readonly limits?: string;
    readonly weights?: string;
  };
  /** The family fitted to the losses, or "" for the losses as they are. */
  readonly fit: string;
  /** Only losses from this amount on were reported. Without it, the likely one; blank for none. */
  readonly threshold?: string;
  readonly distributionFrom: Source;
  readonly claimsFrom: Source;
  readonly claims: string;
  /** Numbers are kept as typed. Without a capital, one is chosen to suit the claims. */
  readonly loading: string;
  readonly capital?: string;
  /** Claims a year, years, and the ruin probability to stay below in percent. Each may be blank. */
  readonly rate?: string;
  readonly horizon?: string;
  readonly target?: string;
  /** The bounds and approximations that are switched on. */
  readonly curves: readonly string[];
  readonly pricing?: PricingChoices;
}

export const INITIAL_STATE: PaneState = {
  tab: "portfolio",
  fit: "",
  distributionFrom: "text",
  claimsFrom: "text",
  claims: "gamma(mean=1000, cv=2)",
  loading: "0.1",
  curves: ["lundberg"],
};

/** What was chosen for one set of losses does not suit the next. */
export const FOR_OTHER_LOSSES: Partial<PaneState> = {
  fit: "",
  threshold: undefined,
  capital: undefined,
  pricing: undefined,
};

/** The changes that make the pane work from the losses in `area`. */
export function withLosses(area: Area): Partial<PaneState> {
  return { losses: { area }, ...FOR_OTHER_LOSSES, distributionFrom: "cells", claimsFrom: "cells" };
}
