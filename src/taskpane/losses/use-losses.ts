// The user's losses, kept in step with their cells, and the families fitted to them.
import { useEffect, useMemo, useState } from "preact/hooks";
import { type Cell, isError } from "../../cells/cell";
import { attempt, RuinkitError } from "../../core/errors";
import { messageOf, recordsOf } from "../compute";
import { type Computed, useComputed } from "../use-computed";
import { usePane } from "../context";
import type { Area, Cells } from "../sheet/sheet";
import {
  type Beside,
  type Column,
  columnsBeside,
  type DateColumn,
  datesAmong,
  limitsAmong,
  weightsAmong,
} from "./columns";
import { weightedBy } from "./events";
import { likelyThreshold } from "./threshold";
import { type Candidate, candidatesIn, chosenOf, type Losses } from "./candidates";

const REREAD_AFTER_MS = 700;

export interface Fit {
  readonly family: string;
  readonly text: string;
  readonly aic: number;
  readonly ks: Cell;
}

export interface LossData {
  readonly candidates: readonly Candidate[];
  readonly chosen?: Candidate;
  readonly losses?: Losses;
  readonly error?: string;
  readonly dates: Beside<DateColumn>;
  readonly limits: Beside<Column>;
  readonly weights: Beside<Column>;
  /** The reporting threshold for which the fits allow, and the one that the losses suggest. */
  readonly threshold?: number;
  readonly likely?: number;
  /** The best first. */
  readonly fits: Computed<Fit[]>;
}

/** The family that DIST_FIT takes for this fit: gamma, or zeromod(gamma). */
function familyOf(text: string): string {
  const [name, inner] = text.split("(", 2);
  return name === "zeromod" ? `zeromod(${inner})` : name;
}

function sameCells(a: Cells, b: Cells): boolean {
  const same = (x: Cell, y: Cell): boolean => x === y || (isError(x) && isError(y) && x.error === y.error);
  const shape = ({ sheetName, row, column, values }: Cells): string =>
    [sheetName, row, column, values.length, values[0]?.length].join();
  return shape(a) === shape(b) && a.values.every((row, i) => row.every((cell, j) => same(cell, b.values[i][j])));
}

function useCells(area: Area | undefined): { cells?: Cells; error?: string } {
  const { sheet } = usePane();
  const [found, setFound] = useState<{ area?: Area; cells?: Cells; error?: string }>({});
  useEffect(() => {
    if (!area) return undefined;
    let latest = 0;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const read = async (): Promise<void> => {
      timer = undefined;
      const attemptNumber = ++latest;
      const next: typeof found = await sheet.read(area).then(
        (cells) => ({ area, cells }),
        (error: unknown) => ({ area, error: messageOf(error) }),
      );
      if (attemptNumber !== latest) return;
      setFound((old) =>
        old.area === area && old.cells && next.cells && sameCells(old.cells, next.cells) ? old : next,
      );
    };
    void read();
    // Not put off by further changes, since a streaming cell among them changes all the time.
    const unwatch = sheet.watch(() => (timer ??= setTimeout(read, REREAD_AFTER_MS)), area);
    return () => {
      latest++;
      clearTimeout(timer);
      unwatch();
    };
  }, [sheet, area]);
  return found.area === area ? found : {};
}

export function useLosses(): LossData {
  const { state } = usePane();
  const area = state.losses?.area;
  const { cells, error } = useCells(area);
  const candidates = useMemo(() => (cells ? candidatesIn(cells, area!.row + area!.rows) : []), [cells]);
  const chosen = chosenOf(candidates, state.losses?.choice);
  const read = useMemo(() => chosen && attempt(chosen.read), [chosen]);
  const plain = read instanceof RuinkitError ? undefined : read;
  const columns = useMemo(() => (plain ? columnsBeside(cells!, plain) : []), [plain]);
  const dates = useMemo(() => datesAmong(columns, state.losses?.dates), [columns, state.losses?.dates]);
  const limits = useMemo(() => limitsAmong(columns, state.losses?.limits), [columns, state.losses?.limits]);
  const weights = useMemo(
    () => weightsAmong(columns, state.losses?.weights, dates.chosen !== undefined),
    [columns, state.losses?.weights, dates],
  );
  const found = useMemo(
    () => (weights.chosen ? attempt(() => weightedBy(plain!, weights.chosen!)) : read),
    [read, weights.chosen],
  );
  const losses = found instanceof RuinkitError ? undefined : found;
  const likely = useMemo(
    () => (losses && !losses.weights ? likelyThreshold(losses.argument[0] as number[]) : undefined),
    [losses],
  );
  const threshold = (!losses?.weights && Number(state.threshold ?? likely)) || undefined;
  const fits = useComputed<Fit[]>(
    losses && !losses.weights
      ? async (call) =>
          recordsOf(await call("DIST_FIT_COMPARE", losses.argument, threshold, limits.chosen?.argument)).flatMap(
            ({ distribution, aic, ks }) => {
              const text = String(distribution);
              return typeof aic === "number" ? { family: familyOf(text), text, aic, ks } : [];
            },
          )
      : undefined,
    [losses, threshold, limits.chosen],
  );
  const empty = cells && !chosen ? "These cells hold no numbers. Select the cells with your losses." : undefined;
  return {
    candidates,
    chosen,
    losses,
    dates,
    limits,
    weights,
    threshold,
    likely,
    error: error ?? empty ?? (found instanceof RuinkitError ? found.message : undefined),
    // The fits of other losses must never pass for these.
    fits: fits.busy ? { busy: true } : fits,
  };
}
