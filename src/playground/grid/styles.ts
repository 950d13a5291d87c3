// A workbook's styles and widths, to and from Univer's.
import {
  BooleanNumber,
  ColorKit,
  HorizontalAlign,
  type IColorStyle,
  type IStyleData,
  type Nullable,
  WrapStrategy,
} from "@univerjs/presets";
import type { Style } from "../../workbook/workbook";

const ALIGNMENTS = { left: HorizontalAlign.LEFT, center: HorizontalAlign.CENTER, right: HorizontalAlign.RIGHT };
/** More than Excel's 7, since the grid's font is wider. */
const PIXELS_PER_CHARACTER = 8;

export const pixelsOf = (characters: number): number => Math.round(characters * PIXELS_PER_CHARACTER);
export const charactersOf = (pixels: number): number => pixels / PIXELS_PER_CHARACTER;

export function dataOfStyle({ bold, italic, size, color, fill, format, align, wrap }: Style): IStyleData {
  return {
    ...(bold && { bl: BooleanNumber.TRUE }),
    ...(italic && { it: BooleanNumber.TRUE }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(format && { n: { pattern: format } }),
    ...(align && { ht: ALIGNMENTS[align] }),
    ...(wrap && { tb: WrapStrategy.WRAP }),
  };
}

export function styleOfData({ bl, it, fs, cl, bg, n, ht, tb }: IStyleData): Style {
  const hexOf = (colour: Nullable<IColorStyle>): string | undefined =>
    colour?.rgb ? new ColorKit(colour.rgb).toHexString() : undefined;
  return {
    bold: bl === BooleanNumber.TRUE,
    italic: it === BooleanNumber.TRUE,
    size: fs ?? undefined,
    color: hexOf(cl),
    fill: hexOf(bg),
    format: n?.pattern,
    align: (["left", "center", "right"] as const).find((side) => ALIGNMENTS[side] === ht),
    wrap: tb === WrapStrategy.WRAP,
  };
}
