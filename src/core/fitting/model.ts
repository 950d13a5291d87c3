// How a family declares its fit.
import type { Distribution } from "../distribution/distribution";
import { NotDefined } from "../errors";
import type { Observations } from "./observations";

/** The values that a family can take. */
export interface Support {
  readonly holds: (x: number) => boolean;
  /** Ends the sentence "… takes only". */
  readonly text: string;
}

export const ANY: Support = { holds: () => true, text: "numbers" };
export const POSITIVE: Support = { holds: (x) => x > 0, text: "values above 0" };
export const NON_NEGATIVE: Support = { holds: (x) => x >= 0, text: "values of 0 or more" };

/** A parameter's range, spread over the whole line so that a step of 1 is a large one. */
export interface Axis {
  move(from: number, step: number): number;
  /** The derivative of `move` in a step of 0. */
  slope(at: number): number;
}

export interface Parameter {
  axis(seen: Observations): Axis;
  /** A whole number, or an end of the support that lies at an end of the data: neither has a standard error. */
  readonly kind?: "whole" | "end";
  /** Its other names, each with the way from that value to this parameter's. */
  readonly synonyms?: Readonly<Record<string, (value: number) => number>>;
}

export const above = (least: number): Parameter => ({
  axis: () => ({ move: (from, step) => least + (from - least) * Math.exp(step), slope: (at) => at - least }),
});
export const ABOVE_ZERO = above(0);
export const SHARE: Parameter = {
  axis: () => ({ move: (from, step) => 1 / (1 + ((1 - from) / from) * Math.exp(-step)), slope: (at) => at * (1 - at) }),
};
export const WHOLE: Parameter = { ...ABOVE_ZERO, kind: "whole" };

/** Any number, in steps of the size that `unitOf` gives. */
export const real = (unitOf: (seen: Observations) => number = () => 1): Parameter => ({
  axis: (seen) => {
    const unit = unitOf(seen) || 1;
    return { move: (from, step) => from + unit * step, slope: () => unit };
  },
});

export const alsoNamed = (parameter: Parameter, name: string): Parameter => ({
  ...parameter,
  synonyms: { [name]: (value) => value },
});

/** A value for each parameter, in the canonical order. */
export type Values = readonly number[];
/** The same, with undefined for each that is to be fitted. */
export type Held = readonly (number | undefined)[];

export const isFree = (held: Held): boolean => held.every((value) => value === undefined);

/** Unbounded coordinates for a search, chosen so that a ridge of the likelihood runs straight toward its edge. */
export interface Chart {
  readonly start: readonly number[];
  valuesAt(point: readonly number[]): Values;
}

export interface Model {
  readonly support: Support;
  readonly isCount?: boolean;
  /** By their canonical names, in that order. */
  readonly parameters: Readonly<Record<string, Parameter>>;
  build(values: Values): Distribution;
  /** Adds the parameters that the thresholds decide, and that therefore do not count as fitted. */
  anchor?(seen: Observations, held: Held): Held;
  /** Adds the parameters whose best value is an end of the data, whatever the others are. */
  settle?(seen: Observations, held: Held): Held;
  /** The maximum for `isDirect` data, where it needs no search. Throws `EdgeReached` if there is none. */
  solve?(seen: Observations, held: Held): Values | undefined;
  /** `solve` passes over the data many times, so it takes them condensed. */
  readonly iterates?: boolean;
  /** Where searches start. The held values are kept. */
  guesses(seen: Observations, held: Held): Values[];
  /** Searches in better coordinates than the parameters' own axes, where there are some. */
  charts?(seen: Observations, held: Held): Chart[] | undefined;
  /** Other coordinates, for a search with no parameter held that was lost at these values. */
  chartThrough?(seen: Observations, values: Values): Chart;
  /** Laws far on toward each edge from these values, for the limits that are no family of their own. */
  pushed?(seen: Observations, values: Values): Values[];
  /** The range of a whole parameter. Above `most` the family cannot be told from its limit. */
  wholeRange?(seen: Observations, held: Held): { least: number; most: number };
  /** For `isDirect` data and no parameter held: an exact test of whether the likelihood has a maximum. */
  hasMaximum?(seen: Observations): boolean;
  /** The families that this one tends to at the edges of its parameter space. A maximum is higher than all of them. */
  limits?(seen: Observations): readonly (readonly [Model, Held])[];
  /** Whether a search that could go no further has reached the last laws before an edge that can be computed. */
  isAtEdge?(values: Values): boolean;
  /** Whether a search has run toward a law near which the likelihood has no bound. A peak elsewhere is then the fit. */
  isDegenerate?(values: Values, seen: Observations): boolean;
  /** What the family turns into at the edges of its parameter space, as advice. */
  readonly edges?: string;
}

/** The likelihood has no maximum inside the parameter space. */
export class EdgeReached extends NotDefined {}
