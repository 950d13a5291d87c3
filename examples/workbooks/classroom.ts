import {
  DECIMALS,
  type Entry,
  type Example,
  headers,
  heading,
  input,
  LEFT,
  note,
  RIGHT,
  sheet,
  styled,
  title,
} from "./layout";

interface Question {
  readonly ask: string;
  readonly formula: string;
  /** The way to it by hand, and what that gives, as a formula of Excel's own or as text. */
  readonly working: string;
  readonly byHand: string;
}

const LIGHT = '"exp(1)", 0.25';
const YEAR = '"discrete([0, 2], [0.6, 0.4])", 1';
const PAIR = '"uniform(0, 2)", "exp(1)"';

const EXERCISES: readonly { topic: string; setting: string; questions: readonly Question[] }[] = [
  {
    topic: "The Lundberg bound",
    setting: "Claims are exponential with mean 1 and arrive in a Poisson process. The loading is 25%.",
    questions: [
      {
        ask: "Find the adjustment coefficient R.",
        formula: `=RISK.LUNDBERG_R(${LIGHT})`,
        working: "1/(1 − R) = 1 + 1.25 R has the positive root 0.25/1.25.",
        byHand: "=0.25/1.25",
      },
      {
        ask: "Bound the probability of ruin for a capital of 10.",
        formula: `=RISK.LUNDBERG_BOUNDS(10, ${LIGHT}, "lundberg")`,
        working: "ψ(u) ≤ exp(−R u).",
        byHand: "=EXP(-0.2*10)",
      },
      {
        ask: "Find that probability exactly.",
        formula: `=RISK.RUIN_PROB(10, ${LIGHT})`,
        working: "For exponential claims ψ(u) = exp(−R u)/(1 + θ).",
        byHand: "=EXP(-0.2*10)/1.25",
      },
      {
        ask: "What capital brings it down to 1%?",
        formula: `=RISK.RUIN_CAPITAL(0.01, ${LIGHT})`,
        working: "Solve exp(−R u)/1.25 = 0.01 for u.",
        byHand: "=-LN(0.01*1.25)/0.2",
      },
    ],
  },
  {
    topic: "Discrete time",
    setting: "A year's claims are 0 with probability 0.6 and else 2. The premium is 1. Ruin is a reserve below zero.",
    questions: [
      {
        ask: "With a capital of 1, how likely is ruin within two years?",
        formula: `=RISK.RUIN_DISCRETE(1, ${YEAR}, 2)`,
        working: "Only two bad years in a row take the reserve from 1 to −1.",
        byHand: "=0.4^2",
      },
      {
        ask: "Find the adjustment coefficient.",
        formula: `=RISK.LUNDBERG_R_DISCRETE(${YEAR})`,
        working: "0.6 exp(−R) + 0.4 exp(R) = 1 gives exp(R) = 1.5.",
        byHand: "=LN(1.5)",
      },
      {
        ask: "With a capital of 1, how likely is ruin at any time?",
        formula: `=RISK.RUIN_DISCRETE(1, ${YEAR})`,
        working: "The reserve ever falls by one step with probability 0.4/0.6; it must do so twice.",
        byHand: "=(0.4/0.6)^2",
      },
    ],
  },
  {
    topic: "The deficit at ruin",
    setting: "The loading is 25%, and G(u, y) is the probability of ruin with a deficit of at most y.",
    questions: [
      {
        ask: "Find G(10, 2) for exponential claims with mean 1.",
        formula: `=RISK.RUIN_DEFICIT_CDF(10, 2, ${LIGHT})`,
        working: "The claim has no memory, so the deficit is exponential: G = ψ(u)(1 − exp(−y)).",
        byHand: "=EXP(-0.2*10)/1.25*(1-EXP(-2))",
      },
      {
        ask: "Find G(0, 1) for claims uniform between 0 and 2.",
        formula: '=RISK.RUIN_DEFICIT_CDF(0, 1, "uniform(0, 2)", 0.25)',
        working: "G(0, y) is the integral of P(X > x) up to y, divided by (1 + θ) E X.",
        byHand: "=(1-1/4)/1.25",
      },
    ],
  },
  {
    topic: "The stop-loss order",
    setting: "X is uniform between 0 and 2, and Y is exponential. Both have mean 1.",
    questions: [
      {
        ask: "Find the stop-loss premium of X at the priority 1.",
        formula: '=RISK.STOPLOSS_PREMIUM("uniform(0, 2)", 1)',
        working: "E(X − d)⁺ = (2 − d)²/4.",
        byHand: "=(2-1)^2/4",
      },
      {
        ask: "Find that of Y.",
        formula: '=RISK.STOPLOSS_PREMIUM("exp(1)", 1)',
        working: "E(Y − d)⁺ = exp(−d).",
        byHand: "=EXP(-1)",
      },
      {
        ask: "In the stop-loss order, is it X<=Y, X>=Y or neither?",
        formula: `=RISK.STOPLOSS_COMPARE(${PAIR}, "relation")`,
        working: "The means are equal and the tails cross once, with that of Y ending on top.",
        byHand: "X<=Y",
      },
      {
        ask: "And in the stochastic order?",
        formula: `=RISK.STOCHASTIC_COMPARE(${PAIR}, "relation")`,
        working: "The tails cross.",
        byHand: "neither",
      },
    ],
  },
  {
    topic: "Premium principles",
    setting: "The risk is gamma with shape 2 and rate 0.5, so its mean is 4 and its variance 8.",
    questions: [
      {
        ask: "Find the standard deviation premium with γ = 0.5.",
        formula: '=RISK.PREMIUM_SD("gamma(2, 0.5)", 0.5)',
        working: "E X + γ √Var X.",
        byHand: "=4+0.5*SQRT(8)",
      },
      {
        ask: "Find the exponential premium with γ = 0.1.",
        formula: '=RISK.PREMIUM_EXPONENTIAL("gamma(2, 0.5)", 0.1)',
        working: "E exp(γX) = (0.5/(0.5 − γ))²; divide its logarithm by γ.",
        byHand: "=2*LN(0.5/0.4)/0.1",
      },
      {
        ask: "Find the Esscher premium with h = 0.1.",
        formula: '=RISK.PREMIUM_ESSCHER("gamma(2, 0.5)", 0.1)',
        working: "Tilting by exp(h x) gives a gamma law with rate 0.5 − h; take its mean.",
        byHand: "=2/0.4",
      },
    ],
  },
];

const FIRST_ROW = 5;

/** Both sheets have each question in the same row; `answer` gives the cells beside it. */
function laidOut(answer: (question: Question, row: number) => Entry[]): Record<string, Entry[][]> {
  const rows: Entry[][] = [];
  EXERCISES.forEach(({ topic, setting, questions }, i) => {
    rows.push([heading(`${i + 1}. ${topic}`)], [note(setting)]);
    for (const question of questions) rows.push([question.ask, ...answer(question, FIRST_ROW + rows.length)]);
    rows.push([]);
  });
  return { [`A${FIRST_ROW}`]: rows };
}

function check({ byHand }: Question, row: number): string {
  const [given, solution] = [`B${row}`, `Solutions!B${row}`];
  const right = byHand.startsWith("=")
    ? `IF(COUNT(${given})=1, ABS(SUM(${given})/${solution}-1)<0.005, FALSE)`
    : `${given}=${solution}`;
  return `=IF(${given}="", "", IF(${right}, "right", "not yet"))`;
}

const exercises = sheet("Exercises", {
  widths: [56, 14, 12],
  cells: {
    A1: title("Exercises in risk theory"),
    A2: note(
      "Work each out by hand, then with a RISK function. Put a number (to three digits) or a formula in the yellow cell.",
    ),
    B4: headers("Your answer", "Check"),
    ...laidOut((question, row) => [input(undefined, RIGHT), styled(check(question, row), RIGHT)]),
  },
});

const solutions = sheet("Solutions", {
  widths: [56, 12, 12, 76],
  cells: {
    A1: title("Solutions"),
    A2: note("Select a cell to see its formula."),
    B4: headers("ruinkit", "By hand", "  Working"),
    ...laidOut(({ formula, byHand, working }) => [styled(formula, DECIMALS), styled(byHand, DECIMALS), `  ${working}`]),
  },
  styles: { D4: LEFT },
});

export const classroom: Example = {
  id: "classroom",
  title: "Classroom exercises",
  description:
    "Exercises that check your answers, with worked solutions: ruin, the deficit, the stop-loss order, premiums.",
  sheets: [exercises, solutions],
};
