// The file behind a formula's references.
import { readFileSync, statSync } from "node:fs";
import { isBlank, type Matrix } from "../cells/cell";
import { InvalidInput, quote } from "../core/errors";
import { AmbiguousFile, checkFileSize, type FileOptions, readSheetFile, worksheetNames } from "../files/read";
import { type Area, cellsOf } from "../formula/address";

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "There is no such file.",
  EISDIR: "This is a folder, not a file.",
  EACCES: "You are not allowed to read this file.",
  EBUSY: "Another program has locked this file.",
};

/** Runs `read`, and makes what goes wrong with the file a message that names it and the flag that helps. */
function explained<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    const flags = error instanceof AmbiguousFile ? error.choices.map((choice) => `--${error.option} ${choice}`) : [];
    throw new InvalidInput(
      `${path}: ${REASONS[code] ?? message}${flags.length > 0 ? ` Add ${flags.join(" or ")}.` : ""}`,
    );
  }
}

/** Reads the file at once. A reference such as Losses!B:B reads that worksheet of it. */
export function openSheet(path: string, options: FileOptions): (area: Area) => Matrix {
  const bytes = explained(path, () => {
    checkFileSize(statSync(path).size);
    return readFileSync(path);
  });
  const sheets = new Map<string | undefined, Matrix>();
  const sheetNamed = (worksheet = options.worksheet): Matrix => {
    if (!sheets.has(worksheet)) {
      sheets.set(
        worksheet,
        explained(path, () => readSheetFile(bytes, { ...options, worksheet })),
      );
    }
    return sheets.get(worksheet)!;
  };
  sheetNamed();
  const names = options.worksheet === undefined ? worksheetNames(bytes) : [];
  return (area) => {
    const cells = cellsOf(sheetNamed(area.sheet), area);
    const mayLieElsewhere = names.length > 1 && area.sheet === undefined && area.bottom > area.top;
    if (mayLieElsewhere && cells.every((row) => row.every(isBlank))) {
      const others = names.slice(1).map((name) => quote(name));
      throw new InvalidInput(
        `${path}: The range is empty on the first worksheet. Add --worksheet with one of ${others.join(", ")}.`,
      );
    }
    return cells;
  };
}
