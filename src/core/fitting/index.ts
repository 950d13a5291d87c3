export { compareFits, type Fit, fitDistribution } from "./fit";
export type { Reporting } from "./observations";
