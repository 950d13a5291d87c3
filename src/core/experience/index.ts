export { ammeterRuinCurve, ammeterTransform } from "./ammeter";
export { type ExperienceBound, experienceBound } from "./bound";
export { buhlmannStraub, type CredibilityEstimate, type Observations } from "./credibility";
export { mixedRuinCurve } from "./mixed";
export { type ExperienceMoments, experienceMoments } from "./moments";
export { experiencePremium, experienceRate, type Prior } from "./rating";
