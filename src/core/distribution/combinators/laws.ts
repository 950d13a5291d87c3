import type { Law } from "../law";

export const COMBINATORS: readonly Law[] = [];
