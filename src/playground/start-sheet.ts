import { INITIAL_STATE } from "../taskpane/state";
import type { Sheet } from "../workbook/workbook";

const bold = { bold: true };

/** What a first visit shows. */
export const START_SHEET: Sheet = {
  name: "Start",
  widths: [20, 28],
  rows: [
    [{ value: "How likely is ruin?", style: { ...bold, size: 14 } }],
    [{ value: "Change a number, or click a result to see its formula." }],
    [],
    [{ value: "Claim size" }, { value: INITIAL_STATE.claims, style: { align: "right" } }],
    [{ value: "Loading" }, { value: 0.1 }],
    [{ value: "Capital" }, { value: 50_000 }],
    [],
    [{ value: "Ruin probability", style: bold }, { formula: "=RISK.RUIN_PROB(B6, B4, B5)" }],
    [{ value: "Capital for 0.5%", style: bold }, { formula: "=RISK.RUIN_CAPITAL(0.005, B4, B5)" }],
  ],
};
