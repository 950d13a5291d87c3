import type { Law } from "../distribution/law";

export const AGGREGATES: readonly Law[] = [];
