// Where things stand on the sheet of a priced programme, and what that sheet is made from.
import { columnName } from "../../formula/address";
import { type Entry, HEADER, headers, heading, styled } from "../../workbook/layout";
import type { DateKind } from "../losses/columns";
import type { CapitalTerms, Layer, LawTerms } from "./terms";

export interface Programme {
  readonly note: string;
  /** References to columns that pair off row by row. */
  readonly losses: string;
  /** The rates of an event table. `losses` is then its law. */
  readonly weights?: string;
  readonly dates?: { readonly reference: string; readonly kind: DateKind; readonly mayLack?: boolean };
  /** A formula that says what is wrong with the losses, if anything. */
  readonly check?: string;
  readonly limits?: string;
  readonly threshold?: number;
  /** Whether the money unit is known to be one in which two decimals say enough. */
  readonly inCents?: boolean;
  /** Where these two are undefined, they follow the losses. */
  readonly years?: number | string;
  readonly rate?: number;
  /** The start of the tail may be a formula. */
  readonly law: Omit<LawTerms, "tailFrom"> & { readonly tailFrom: number | string };
  readonly layers: readonly Layer[];
  readonly capital: CapitalTerms;
}

/** The first row of each part, counted from 1. */
export const ROW = {
  losses: 3,
  law: 8,
  layers: 15,
  capital: 30,
  curves: 44,
  tail: 58,
  fit: 66,
  workings: 74,
  resamples: 85,
};

const inB = (row: number): string => `$B$${row}`;
const cellsBelow = (row: number, count: number): string[] => Array.from({ length: count }, (_, i) => inB(row + 1 + i));

export const [COUNT, YEARS, RATE, THRESHOLD] = cellsBelow(ROW.losses, 4);
export const [LAW, TAIL_FROM, CAP] = cellsBelow(ROW.law, 3);
export const [HORIZON, TARGET, LOADING, REINSURER_LOADING] = cellsBelow(ROW.capital, 4);
export const [FITTED_COUNT, FITTED_FROM, FIT, CLAIM_COUNT, IS_PLAIN, NET_INCOME, NET_LOADING] = cellsBelow(
  ROW.workings,
  7,
);

/** A law that holds the losses is a long text, which may run down its column. */
export const [UNCAPPED, GROSS, NET, UNFITTED] = ["I", "J", "K", "L"].map((column) => `$${column}$${ROW.workings + 2}#`);

/** A cell's number, or a blank for the word that stands in for none. */
export const optional = (cell: string): string => `IF(ISNUMBER(${cell}), ${cell}, "")`;

export const layerColumn = (index: number): string => columnName(index + 1);

/** The rows of the layers' figures that other formulas use, counted from their heading. */
export const LAYER_ROW = { priority: 1, limit: 2, reinstatements: 3, rate: 4, mean: 6, burning: 7, price: 8 };

/** One of these rows, for all layers. */
export const ofAllLayers = ({ layers }: Programme, key: keyof typeof LAYER_ROW): string =>
  `B${ROW.layers + LAYER_ROW[key]}:${layerColumn(layers.length - 1)}${ROW.layers + LAYER_ROW[key]}`;

export const [EXPECTED_ROW, PREMIUM_ROW, , CAPITAL_ROW, YEAR_END_ROW] = [6, 7, 8, 9, 10].map((i) => ROW.capital + i);

export const rowsOf = (column: string, first: number, count: number): string =>
  `${column}${first}:${column}${first + count - 1}`;

export const step = (text: string, ...columns: string[]): Entry[] => [
  styled(heading(text), { fill: HEADER.fill, borders: HEADER.borders }),
  ...headers(...columns),
];

export function termsAt(index: number): Record<keyof Layer, string> {
  const [priority, limit, reinstatements, rate] = [1, 2, 3, 4].map((i) => `${layerColumn(index)}${ROW.layers + i}`);
  return { priority, limit, reinstatements, rate };
}
