export { discreteAdjustmentCoefficient, DiscreteRuinBounds } from "./bounds";
export { discreteRuinCurve } from "./ruin";
