import { claims } from "../../src/generated/claims";
import {
  BRIEF,
  DECIMALS,
  type Example,
  HEADER,
  headers,
  heading,
  input,
  LEFT,
  MONEY,
  note,
  PERCENT,
  RIGHT,
  sheet,
  styled,
  title,
} from "./layout";

/** With room for a user's own; blanks are skipped. */
const LOSSES = "Losses!B2:B10001";

const fit = sheet("Fit", {
  widths: [46, 14, 14, 14, 14, 14, 14, 14],
  cells: {
    A1: title("From losses to price"),
    A2: note("The losses are simulated. Change a yellow cell, or paste your own over those on the sheet Losses."),
    A4: heading("1. The data"),
    A5: [
      ["Number of losses", `=COUNT(${LOSSES})`],
      ["Years observed", input(5)],
      ["Mean loss", `=RISK.DIST_MEAN(${LOSSES})`],
      ["Largest loss", `=MAX(${LOSSES})`],
    ],
    A10: heading("2. The model"),
    A11: [
      ["Family (the sheet Families ranks them)", input("lognormal")],
      ["Size of a claim", `=RISK.DIST_FIT(${LOSSES}, B11)`],
      ["Claims in a year", '=RISK.DIST("poisson", B5/B6)'],
    ],
    A15: heading("3. Does its tail match the data?"),
    A16: [headers("Loss", "Data above it", "Fit above it"), ...[1, 2, 5, 10, 20, 35, 50].map((x) => [input(1000 * x)])],
    B17: [`=RISK.DIST_SF(A17:A23, ${LOSSES})`, "=RISK.DIST_SF(A17:A23, B12)"],
  },
  styles: { "B5:B8": MONEY, "A17:A23": MONEY, "B17:C23": DECIMALS },
  charts: [
    {
      title: "The tail of a claim",
      place: "A25:E43",
      x: { title: "Loss", log: true },
      y: { title: "Probability of a larger loss", log: true },
      series: [
        { name: "Data", x: "A17:A23", y: "B17:B23" },
        { name: "Fit", x: "A17:A23", y: "C17:C23" },
      ],
    },
  ],
});

const price = sheet("Price", {
  widths: [40, 14, 18, 14, 14, 14, 14, 14, 14],
  cells: {
    A1: title("Total claims, reinsurance, premium and capital"),
    A3: heading("4. Total claims in a year"),
    A4: ["Distribution", '=RISK.DIST("compound", Fit!B13, Fit!B12)'],
    B5: "=RISK.DIST_SUMMARY(B4)",
    A8: heading("5. An excess-of-loss layer"),
    A9: [
      ["Priority", input(20_000)],
      ["Limit", input(80_000)],
      ["Reinsurer's loading", input(0.3)],
      ["=RISK.REINS_XL(Fit!B13, Fit!B12, B9, B10)"],
    ],
    A16: [
      ["Pure premium of the layer", "=RISK.REINS_LAYER_PRICE(Fit!B13, Fit!B12, B9, B10)"],
      ["The same with one paid reinstatement", "=RISK.REINS_LAYER_PRICE(Fit!B13, Fit!B12, B9, B10, 1, 100%)"],
    ],
    A19: heading("6. Premium and capital"),
    A20: [
      ["Insurer's loading", input(0.1)],
      ["Ruin probability to stay below", input(0.005)],
    ],
    B22: headers("Gross", "Net of the layer"),
    A23: [
      ["Premium", "=RISK.PREMIUM_EXPECTED_VALUE(B4, B20)", "=B23-(1+B11)*B16"],
      ["Loading on the expected claims", "=B23/B13-1", "=C23/B14-1"],
      ["Capital for one year", "=RISK.DIST_QUANTILE(1-B21, B4)-B23", "=RISK.DIST_QUANTILE(1-B21, E14)-C23"],
      ["Capital for ever", "=RISK.RUIN_CAPITAL(B21, Fit!B12, B24)", "=RISK.RUIN_CAPITAL(B21, B27, C24)"],
      ["Retained part of a claim", '=RISK.DIST("retained", Fit!B12, B9, B10)'],
    ],
    A29: [heading("7. The probability of ruin"), styled("In steps of", RIGHT), input(50_000, MONEY)],
    A30: headers("Capital", "Gross", "Net of the layer"),
    A31: ["=SEQUENCE(11, 1, 0, C29)", "=RISK.RUIN_PROB(A31:A41, Fit!B12, B24)", "=RISK.RUIN_PROB(A31:A41, B27, C24)"],
  },
  styles: {
    "B5:I5": HEADER,
    "B6:I6": MONEY,
    "D6:E6": BRIEF,
    "B9:B10": MONEY,
    B11: PERCENT,
    "A12:E12": HEADER,
    E12: LEFT,
    A12: LEFT,
    "B13:D17": MONEY,
    "B20:B21": PERCENT,
    "B23:C26": MONEY,
    "B24:C24": PERCENT,
    "A31:A41": MONEY,
    "B31:C41": { format: "0.000000" },
  },
  charts: [
    {
      title: "What the layer does for the probability of ruin",
      place: "E29:J47",
      x: { title: "Capital" },
      y: { title: "Probability of ruin", log: true },
      series: [
        { name: "Gross", x: "A31:A41", y: "B31:B41" },
        { name: "Net of the layer", x: "A31:A41", y: "C31:C41" },
      ],
    },
  ],
});

const families = sheet("Families", {
  widths: [84, 12, 12, 12, 12, 12],
  cells: {
    A1: title("The families, best first"),
    A2: note("Lower is better for aic, bic and the two distances from the data, ks and ad."),
    A4: `=RISK.DIST_FIT_COMPARE(${LOSSES})`,
  },
  styles: { "A4:F4": HEADER, A4: LEFT, "B5:D20": { format: "#,##0.0" }, "E5:F20": DECIMALS },
});

const losses = sheet("Losses", {
  widths: [12, 12],
  cells: { A1: claims },
  styles: { "A1:B1": HEADER, A1: LEFT, [`B2:B${claims.length}`]: { format: "#,##0.00" } },
});

export const pricing: Example = {
  id: "losses-to-price",
  title: "From losses to price",
  description:
    "Fit simulated losses, add up a year's claims, price an excess-of-loss layer, and find premium and capital.",
  sheets: [fit, price, families, losses],
};
