export { layerPrice, type LayerTerms } from "./layer-price";
export { optimalRetention, type Retention, type Treaty } from "./retention";
export { excessOfLoss, quotaShare, reinsurerView, stopLossTreaty, surplusTreaty } from "./treaties";
export type { ReinsurerView, Split, SurplusSplit } from "./treaties";
