export { RenewalProcess, renewalSolution } from "./process";
