import { tag } from "./markup";
import { type Part, SPREADSHEET, spreadsheetPart } from "./package";
import type { Style } from "./workbook";

/** Number formats below this are Excel's own. */
const FIRST_CUSTOM_FORMAT = 164;

/** Distinct items, numbered in the order of their arrival. */
class Listing extends Map<string, number> {
  indexOf(item: string): number {
    if (!this.has(item)) this.set(item, this.size);
    return this.get(item)!;
  }

  toXml(name: string, spell = (item: string, _index: number) => item): string {
    return this.size > 0 ? tag(name, { count: this.size }, [...this.keys()].map(spell).join("")) : "";
  }
}

const colour = (name: string, hex?: string): string =>
  hex && /^#[\da-f]{6}$/i.test(hex) ? tag(name, { rgb: `FF${hex.slice(1).toUpperCase()}` }) : "";

const pattern = (patternType: string, color = ""): string =>
  tag("fill", {}, tag("patternFill", { patternType }, color));

/** Collects the styles of a workbook's cells. */
export class Styles {
  private readonly formats = new Listing();
  private readonly fonts = new Listing();
  private readonly fills = new Listing();
  private readonly styles = new Listing();

  constructor() {
    // Excel takes the first two fills and the first style to be these, whatever the file says.
    for (const reserved of ["none", "gray125"]) this.fills.indexOf(pattern(reserved));
    this.indexOf({});
  }

  indexOf({ bold, italic, size = 11, color, fill, format, align, wrap }: Style): number {
    const face = [tag("sz", { val: size }), colour("color", color), tag("name", { val: "Calibri" })];
    const background = colour("fgColor", fill);
    const alignment = (align || wrap) && tag("alignment", { horizontal: align, wrapText: wrap ? 1 : undefined });
    const references = {
      numFmtId: format ? FIRST_CUSTOM_FORMAT + this.formats.indexOf(format) : 0,
      fontId: this.fonts.indexOf(tag("font", {}, bold && "<b/>", italic && "<i/>", ...face)),
      fillId: background ? this.fills.indexOf(pattern("solid", background)) : 0,
      borderId: 0,
      xfId: 0,
    };
    const applied = { applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyAlignment: 1 };
    return this.styles.indexOf(tag("xf", { ...references, ...applied }, alignment));
  }

  get part(): Part {
    const xml = tag(
      "styleSheet",
      { xmlns: SPREADSHEET },
      this.formats.toXml("numFmts", (formatCode, i) =>
        tag("numFmt", { numFmtId: FIRST_CUSTOM_FORMAT + i, formatCode }),
      ),
      this.fonts.toXml("fonts"),
      this.fills.toXml("fills"),
      '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
      '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
      this.styles.toXml("cellXfs"),
      '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>',
    );
    return spreadsheetPart("xl/styles.xml", "styles", xml);
  }
}
