import type { Matrix } from "../../cells/cell";
import { AmbiguousFile, checkFileSize, type FileOptions, readSheetFile, worksheetNames } from "../../files/read";
import type { Ask } from "../question";

const PAINT_MS = 40;

const LABELS: Readonly<Record<string, string>> = {
  "decimal point": "A decimal point, as in 1,234.5",
  "decimal comma": "A decimal comma, as in 1.234,5",
  "delimiter none": "Each line is one number",
  "delimiter comma": "Commas separate the columns",
};

/** The file's cells. The user settles whatever can be read in two ways; undefined if they cancel instead. */
export async function readFile(file: File, ask: Ask): Promise<Matrix | undefined> {
  checkFileSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  // Reading a large file holds the page up, so it first shows that it has begun.
  await new Promise((resolve) => setTimeout(resolve, PAINT_MS));
  let options: FileOptions = {};
  const names = worksheetNames(bytes);
  if (names.length > 1) {
    const answers = names.map((name) => ({ value: name, label: name }));
    const text = "Its values are opened, without formulas.";
    options = { worksheet: await ask({ title: "Which worksheet holds the losses?", text, answers }) };
    if (options.worksheet === undefined) return undefined;
  }
  for (;;) {
    try {
      return readSheetFile(bytes, options);
    } catch (error) {
      if (!(error instanceof AmbiguousFile) || error.option in options) throw error;
      const { option, message, choices } = error;
      const answers = choices.map((value) => ({ value, label: LABELS[`${option} ${value}`] ?? value }));
      const choice = await ask({ title: `How is ${file.name} meant?`, text: message, answers });
      if (choice === undefined) return undefined;
      options = { ...options, [option]: choice };
    }
  }
}
