// The file behind a formula's references.
import { readFileSync, statSync } from "node:fs";
import type { Matrix } from "../cells/cell";
import { InvalidInput } from "../core/errors";
import { AmbiguousFile, checkFileSize, type FileOptions, readSheetFile } from "../files/read";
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
  return (area) => cellsOf(sheetNamed(area.sheet), area);
}
