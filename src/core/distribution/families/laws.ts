import type { Law } from "../law";

export const FAMILIES: readonly Law[] = [];
