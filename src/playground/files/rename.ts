import { freeSheetName, sheetPrefix } from "../../taskpane/sheet/places";
import type { Sheet } from "../../workbook/workbook";

/** Quoted text, which is passed over, or a sheet's name before its "!". */
const TEXT_OR_SHEET = /"[^"]*"|'((?:[^']|'')+)'!|([\p{L}\w.]+)!/gu;

/** The sheets under names that are not taken, with their formulas referring to each other by those. */
export function withFreeNames(sheets: readonly Sheet[], taken: readonly string[]): Sheet[] {
  const names = new Map<string, string>();
  for (const { name } of sheets) names.set(name, freeSheetName(name, [...taken, ...names.values()]));
  const redirect = (formula: string): string =>
    formula.replace(TEXT_OR_SHEET, (whole, quoted?: string, bare?: string) => {
      const old = quoted?.replaceAll("''", "'") ?? bare ?? "";
      return (names.get(old) ?? old) === old ? whole : sheetPrefix(names.get(old)!);
    });
  return sheets.map((sheet) => ({
    ...sheet,
    name: names.get(sheet.name)!,
    rows: sheet.rows.map((row) =>
      row?.map((cell) => (cell?.formula ? { ...cell, formula: redirect(cell.formula) } : cell)),
    ),
  }));
}
