import type { Remedy } from "../core/errors";

/** What a refusal of the core advises, in the names of the worksheet functions. */
export const REMEDIES: Readonly<Record<Remedy, string>> = {
  "computed ruin": "RUIN_PROB has no such limit.",
  "heavy-tailed estimator": "Use RUIN_MC_AK or RUIN_MC_ALGO3 for them.",
  "total by transform": "DIST_CDF of compound(…) takes any count and any claims.",
  "exponential premium": "For an exponential weight, PREMIUM_EXPONENTIAL and PREMIUM_ESSCHER have no such limit.",
  "law from cells": 'To use cells, write RISK.DIST("gamma", A1, B1).',
};
