import {
  BRIEF,
  down,
  type Example,
  HEADER,
  headers,
  heading,
  input,
  MONEY,
  note,
  RIGHT,
  sheet,
  SMALL,
  title,
} from "./layout";

const CAPITALS = [10, 50, 100, 500, 1000];
const POINTS = "A12:A16";

/** Each estimator's table starts in the row after its heading. */
const ESTIMATORS = [
  { row: 19, name: "RUIN_MC_ALGO1", text: "Algorithm 1 counts the sums of ladder heights that pass u" },
  {
    row: 27,
    name: "RUIN_MC_ALGO2",
    text: "Algorithm 2 takes the probability of that, given all ladder heights but the last",
  },
  { row: 35, name: "RUIN_MC_ALGO3", text: "Algorithm 3 takes it given all but the largest" },
];

/** A column of the table whose header is in `row`. */
const column = (letter: string, row: number): string => `${letter}${row + 1}:${letter}${row + CAPITALS.length}`;

const simulation = sheet("Simulation", {
  widths: [16, 14, 14, 14, 14, 14, 14, 14, 14],
  cells: {
    A1: title("Simulating heavy-tailed ruin"),
    A2: note("Change a yellow cell. Raise the replications to 100,000,000 to watch the estimates settle."),
    A4: [
      ["Claims", input("pareto1(2, 1)"), undefined, note("Or try lognormal(-1.62, 1.8), pme(3) or weibull(0.5, 1).")],
      ["Loading", input(0.1)],
      ["Replications", input(100_000, MONEY)],
      ["Seed", input(1)],
    ],
    A9: heading("The exact value, and each algorithm's estimate divided by it"),
    A10: note("An efficiency near 1, in the tables below, means that rarer ruin needs hardly more replications."),
    A11: headers("u", "Exact", "Algorithm 1", "Algorithm 2", "Algorithm 3"),
    A12: down(CAPITALS.map((u) => input(u))),
    B12: [`=RISK.RUIN_PROB(${POINTS}, B4, B5)`, ...ESTIMATORS.map(({ row }) => `=${column("B", row)}/B12:B16`)],
    ...Object.fromEntries(
      ESTIMATORS.flatMap(({ row, name, text }) => [
        [`A${row - 1}`, down([heading(text), `=RISK.${name}(${POINTS}, B4, B5, B6, B7)`])],
        [`I${row}`, down([...headers("Off by (s.e.)"), `=(${column("B", row)}-B12:B16)/${column("C", row)}`])],
      ]),
    ),
  },
  styles: {
    "B12:B16": SMALL,
    "C12:E16": { format: "0.000" },
    ...Object.fromEntries(
      ESTIMATORS.flatMap(({ row }) => [
        [`A${row}:H${row}`, HEADER],
        [`B${row + 1}:E${row + CAPITALS.length}`, SMALL],
        [column("F", row), BRIEF],
        [column("G", row), MONEY],
        [column("H", row), RIGHT],
        [column("I", row), BRIEF],
      ]),
    ),
  },
  charts: [
    {
      title: "Efficiency as ruin gets rarer",
      place: "K3:R24",
      x: { title: "Capital u", log: true },
      y: { title: "ln(sd) / ln(estimate)" },
      series: ESTIMATORS.map(({ row }, i) => ({ name: `Algorithm ${i + 1}`, x: POINTS, y: column("F", row) })),
    },
  ],
});

export const heavyTails: Example = {
  id: "heavy-tailed-ruin",
  title: "Simulating heavy-tailed ruin",
  description: "Three Monte Carlo algorithms for Pareto claims, against the exact probability of ruin.",
  sheets: [simulation],
};
