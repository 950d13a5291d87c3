export { compareStochastically, compareStopLoss, type Comparison, stopLossPremium } from "./compare";
