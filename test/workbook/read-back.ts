import { strFromU8, unzipSync } from "fflate";
import { NAMESPACE } from "../../src/cells/signature";
import { readXlsx } from "../../src/files/xlsx";
import { attribute, elements, firstElement, unescapeXml } from "../../src/files/xml";
import { parseArea } from "../../src/formula/address";

export const partsOf = (bytes) =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([path, content]) => [path, strFromU8(content)]));

/** The workbook in an .xlsx file: its constants, and its formulas with the values that the file stores for them. */
export function readBack(bytes) {
  const parts = partsOf(bytes);
  const sheets = [...elements(parts["xl/workbook.xml"], "sheet")].map((sheet, index) => {
    const name = attribute(sheet, "name");
    const values = readXlsx(bytes, name);
    const rows = values.map((row) => row.map((value) => (value === null ? undefined : { value })));
    for (const cell of elements(parts[`xl/worksheets/sheet${index + 1}.xml`], "c")) {
      const f = firstElement(cell.content, "f");
      if (!f) continue;
      const { top, left, bottom, right } = parseArea(attribute(f, "ref"));
      const stored = values.slice(top, bottom + 1).map((row) => row.slice(left, right + 1).map((value) => value ?? ""));
      for (let i = top; i <= bottom; i++) rows[i].fill(undefined, left, right + 1);
      rows[top][left] = { formula: `=${unescapeXml(f.content).replaceAll("_xldudf_RISK_", `${NAMESPACE}.`)}`, stored };
    }
    return { name, rows };
  });
  return { title: "", sheets };
}
