export { type TailClass, tailClass } from "./class";
export { cumulativeHazard, hazard, meanExcess } from "./hazard";
export { hillEstimator } from "./hill";
export { rateFunction } from "./rate-function";
