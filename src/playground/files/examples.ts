import claims from "../../../examples/claims.csv";
import { EXAMPLES } from "../../../examples/workbooks";
import { addSheet, sheetNames } from "../grid/new-sheet";
import type { OpenWorkbook } from "../grid/univer";
import type { Question } from "../question";
import { withFreeNames } from "./rename";

export const SIMULATED_CLAIMS = new File([claims], "Simulated claims.csv");

export const WHICH_EXAMPLE: Question = {
  title: "Open an example",
  text: "It is added on new sheets, and your own stay as they are.",
  answers: [
    {
      value: SIMULATED_CLAIMS.name,
      label: "A file of losses",
      detail: "Simulated claims, opened as your own file would be.",
    },
    ...EXAMPLES.map(({ id, title, description }) => ({ value: id, label: title, detail: description })),
  ],
};

export function addExample(workbook: OpenWorkbook, id: string): void {
  const { sheets } = EXAMPLES.find((example) => example.id === id)!;
  const added = withFreeNames(sheets, sheetNames(workbook)).map((sheet) => addSheet(workbook, sheet));
  added[0].activate();
}
