// The pane's settings and the theme. They change often and are small, so they are kept apart from the workbooks.
import { INITIAL_STATE, type PaneState } from "../../taskpane/state";
import { FIRST_WORKBOOK } from "./database";

/** Another form gets another key, so that it leaves this one alone. It also holds the view of the first workbook. */
const KEY = "ruinkit.preferences.1";

export interface Preferences {
  /** Without it, the system's setting holds. */
  readonly dark?: boolean;
  /** The workbook that was last opened, in any tab. */
  readonly workbookId?: string;
}

/** How a workbook was last seen. */
export interface View {
  readonly pane: PaneState;
  readonly sheetId?: string;
}

const keyOfView = (workbookId: string): string => (workbookId === FIRST_WORKBOOK ? KEY : `${KEY} of ${workbookId}`);

function load<T>(key: string): Partial<T> {
  try {
    return JSON.parse(localStorage.getItem(key) ?? "{}") ?? {};
  } catch {
    return {};
  }
}

function change(key: string, changes: object): void {
  try {
    localStorage.setItem(key, JSON.stringify({ ...load(key), ...changes }));
  } catch {
    // A browser that stores nothing, or no more, is reported when the workbook is stored.
  }
}

export const loadPreferences = (): Preferences => load<Preferences>(KEY);
export const storePreferences = (changes: Preferences): void => change(KEY, changes);

/** A setting that is missing, or of another kind than today's, starts afresh; the others stay. */
export function loadView(workbookId: string, initial = INITIAL_STATE): View {
  const { pane, sheetId } = load<View>(keyOfView(workbookId));
  const kindOf = (value: unknown): string => Object.prototype.toString.call(value);
  const unfit = Object.entries(INITIAL_STATE).filter(
    ([key, value]) => kindOf(pane?.[key as keyof PaneState]) !== kindOf(value),
  );
  return { sheetId, pane: pane ? { ...pane, ...Object.fromEntries(unfit) } : initial };
}

export const storeView = (workbookId: string, view: Partial<View>): void => change(keyOfView(workbookId), view);

export function forgetView(workbookId: string): void {
  if (workbookId === FIRST_WORKBOOK) return change(KEY, { pane: undefined, sheetId: undefined });
  try {
    localStorage.removeItem(keyOfView(workbookId));
  } catch {
    // Then it was never stored.
  }
}
