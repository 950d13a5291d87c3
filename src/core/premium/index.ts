export {
  checkPremium,
  esscherPremium,
  exponentialPremium,
  karlsruhePremium,
  loadedPremium,
  type LoadingPrinciple,
  netPremium,
  percentilePremium,
  type PremiumCheck,
} from "./moments";
