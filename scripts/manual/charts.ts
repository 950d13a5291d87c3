// The charts of the guides. Each curve is computed on the sheet that its guide builds, or at the end of its program.
import { columnName } from "../../src/formula/address";
import { programOf, runProgram } from "./blocks";
import { type Axis, type Curve, figure } from "./figure";
import { entriesOf, resultsOf } from "./sheet";

interface Picture {
  readonly x: Axis;
  readonly y: Axis;
  readonly curves: readonly (Omit<Curve, "points"> & { readonly x: string; readonly y: string })[];
}

/** No guide reaches this column. */
const FREE_COLUMN = 52;

const powers = (from: number, to: number): number[] =>
  Array.from({ length: to - from + 1 }, (_, i) => Number(`1e${from + i}`));

const RESERVES = "SEQUENCE(51, 1, 0, 10000)";
const FAR_RESERVES = "10^SEQUENCE(21, 1, 1, 0.2)";
const AMOUNTS = "10^SEQUENCE(47, 1, 3, 0.05)";
const TOTALS = "SEQUENCE(61, 1, 600000, 20000)";
const TAUS = [0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];

function widthBy(estimator: string): string {
  const end = (column: string): string => `RISK.${estimator}(${FAR_RESERVES}, E1, E2, , , "${column}")`;
  return `(${end("ci_high")} - ${end("ci_low")}) / 2 / RISK.RUIN_PROB(${FAR_RESERVES}, E1, E2)`;
}

function capitalUnder(copula: string): string {
  const tvarAt = (tau: number): string =>
    `INDEX(RISK.PORTFOLIO_CAPITAL(E1:E3, 0.99, "${copula}(tau=${tau})", , 1000000, , "tvar"), 4)`;
  return `VSTACK(${TAUS.map(tvarAt).join(", ")}) - H5`;
}

const PICTURES: Readonly<Record<string, Picture>> = {
  ruin: {
    x: { title: "Reserve", ticks: [0, 1e5, 2e5, 3e5, 4e5, 5e5] },
    y: { title: "Probability of ruin", ticks: powers(-5, 0), log: true },
    curves: [
      { name: "Unlimited time", x: RESERVES, y: `RISK.RUIN_PROB(${RESERVES}, E1, E3)` },
      { name: "Five years", x: RESERVES, y: `RISK.RUIN_PROB(${RESERVES}, E1, E3, E2, 5)`, look: "dashed" },
      { name: "One year", x: RESERVES, y: `RISK.RUIN_PROB(${RESERVES}, E1, E3, E2, 1)` },
    ],
  },
  fitting: {
    x: { title: "Loss", ticks: [1e3, 3e3, 1e4, 3e4, 1e5, 2e5], log: true },
    y: { title: "Share of losses above it", ticks: powers(-4, 0), log: true },
    curves: [
      {
        name: "Simulated losses",
        x: 'RISK.DIST_QQ(B2:B1001, E1, "observed")',
        y: '1 - RISK.DIST_QQ(B2:B1001, E1, "p")',
        look: "dots",
      },
      { name: "Lognormal", x: AMOUNTS, y: `RISK.DIST_SF(${AMOUNTS}, E1)`, look: "dashed" },
      { name: "With a Pareto tail", x: AMOUNTS, y: `RISK.DIST_SF(${AMOUNTS}, E6)` },
    ],
  },
  treaties: {
    x: { title: "Total claims of a year", ticks: [6e5, 9e5, 12e5, 15e5, 18e5] },
    y: { title: "Probability of exceeding it", ticks: powers(-4, 0), log: true },
    curves: [
      { name: "Gross", x: TOTALS, y: `RISK.DIST_SF(${TOTALS}, E3)` },
      { name: "Net of 75,000 in excess of 25,000", x: TOTALS, y: `RISK.DIST_SF(${TOTALS}, E19)`, look: "dashed" },
    ],
  },
  portfolio: {
    x: { title: "Kendall's tau", ticks: [0, 0.2, 0.4, 0.6, 0.8] },
    y: { title: "99% tail value at risk less the mean", ticks: [2000, 2500, 3000, 3500, 4000] },
    curves: [
      { name: "Gumbel", x: `{${TAUS.join(";")}}`, y: capitalUnder("gumbel") },
      { name: "Gaussian", x: `{${TAUS.join(";")}}`, y: capitalUnder("gaussian"), look: "dashed" },
      { name: "Clayton", x: `{${TAUS.join(";")}}`, y: capitalUnder("clayton") },
    ],
  },
  simulation: {
    x: { title: "Reserve", ticks: powers(1, 5), log: true },
    y: { title: "Half the interval over the true value", ticks: powers(-3, 0), log: true },
    curves: [
      { name: "RUIN_MC_ALGO1", x: FAR_RESERVES, y: widthBy("RUIN_MC_ALGO1") },
      { name: "RUIN_MC_ALGO3", x: FAR_RESERVES, y: widthBy("RUIN_MC_ALGO3"), look: "dashed" },
      { name: "RUIN_MC_AK", x: FAR_RESERVES, y: widthBy("RUIN_MC_AK") },
    ],
  },
};

export const SHEET_GUIDES = Object.keys(PICTURES);

export function sheetChart(guide: string): string {
  const { x, y, curves } = PICTURES[guide];
  const added = curves
    .flatMap((curve) => [curve.x, curve.y])
    .map((formula, i) => ({ address: `${columnName(FREE_COLUMN + i)}1`, typed: `=${formula}` }));
  const columns = resultsOf([...entriesOf(`docs/guides/${guide}.md`), ...added]).slice(-added.length);
  const failed = columns.flat(2).find((cell) => typeof cell !== "number");
  if (failed !== undefined) throw new Error(`The picture of ${guide} has ${JSON.stringify(failed)}.`);
  const drawn = curves.map((curve, i) => {
    const [xs, ys] = [columns[2 * i], columns[2 * i + 1]].map((column) => column.flat() as number[]);
    return { ...curve, points: xs.map((at, j) => [at, ys[j]] as const) };
  });
  return figure(x, y, drawn);
}

export function libraryChart(): string {
  const { stdout, stderr } = runProgram(`${programOf("docs/guides/library.md")}
    const priorities = Array.from({ length: 41 }, (_, i) => 1000 * 10 ** (0.5 + i / 20));
    const curve = (name, look, capital) => ({ name, look, points: priorities.map((at) => [at, capital(at)]) });
    console.log(JSON.stringify([
      curve("Reinsurer's loading 30%", undefined, (at) => capitalNetOf(at, 0.3)),
      curve("35%", undefined, (at) => capitalNetOf(at, 0.35)),
      curve("No reinsurance", "dashed", () => model.capital(0.005)),
    ]));`);
  if (stderr) throw new Error(stderr);
  return figure(
    { title: "Priority", ticks: [3e3, 1e4, 3e4, 1e5, 3e5], log: true },
    { title: "Capital", ticks: [0, 1e5, 2e5, 3e5, 4e5, 5e5] },
    JSON.parse(stdout) as Curve[],
  );
}
