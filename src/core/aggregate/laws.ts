import type { Law } from "../distribution/law";
import { COMPOUND } from "./compound";
import { MIXED_POISSON } from "./mixed-poisson";
import { SUM } from "./sum";

export const AGGREGATES: readonly Law[] = [SUM, COMPOUND, MIXED_POISSON];
