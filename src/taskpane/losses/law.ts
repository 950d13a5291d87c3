// A distribution as the pane holds it: ready for the engine, and ready for a formula.
import type { Matrix } from "../../cells/cell";
import { formulaOf, literal } from "../sheet/formulas";
import type { Losses } from "./candidates";
import type { Fit, LossData } from "./use-losses";

export interface ChosenLaw {
  readonly argument: Matrix | string;
  /** Gives its text in a cell. */
  readonly formula: string;
  /** Set if the law is the losses as they are. Formulas then refer to their cells, since the text can be long. */
  readonly losses?: Losses;
  /** Set if the law is fitted to them. */
  readonly family?: string;
}

export function lawOfText(text: string): ChosenLaw {
  return { argument: text, formula: formulaOf("DIST", literal(text)) };
}

/** A fit describes all losses, reported or not. Truncated, it describes those that the data and their count are of. */
function lawOfFit({ family, text }: Fit, { losses, threshold, limits }: LossData): ChosenLaw {
  const reporting = [threshold ? literal(threshold) : "", limits.chosen?.reference ?? ""];
  const given = reporting.slice(0, reporting.findLastIndex(Boolean) + 1);
  const formula = formulaOf("DIST_FIT", losses!.reference, literal(family), ...given);
  if (!threshold) return { argument: text, formula, family };
  return {
    argument: `truncate(${text}, ${threshold})`,
    formula: formulaOf("DIST", literal("truncate"), formula.slice(1), literal(threshold)),
    family,
  };
}

/** The losses, or the family fitted to them. Undefined until they are read or fitted. */
export function lawOfLosses(data: LossData, family: string): ChosenLaw | undefined {
  const { losses, fits } = data;
  if (!losses || (family && fits.busy)) return undefined;
  const fit = fits.value?.find((each) => each.family === family);
  if (fit) return lawOfFit(fit, data);
  return { argument: losses.argument, formula: formulaOf("DIST", losses.reference), losses };
}
