// The pane's settings and the theme. They change often and are small, so they are kept apart from the workbook.
import { INITIAL_STATE, type PaneState } from "../../taskpane/state";

/** Another form gets another key, so that it leaves this one alone. */
const KEY = "ruinkit.preferences.1";

export interface Preferences {
  readonly pane: PaneState;
  /** Without it, the system's setting holds. */
  readonly dark?: boolean;
  /** The sheet that was last shown. */
  readonly sheetId?: string;
}

export function loadPreferences(): Preferences {
  try {
    const { pane, ...others } = JSON.parse(localStorage.getItem(KEY) ?? "") as Preferences;
    const kindOf = (value: unknown): string => Object.prototype.toString.call(value);
    const fits = Object.entries(INITIAL_STATE).every(
      ([key, value]) => kindOf(pane[key as keyof PaneState]) === kindOf(value),
    );
    return { ...others, pane: fits ? pane : INITIAL_STATE };
  } catch {
    return { pane: INITIAL_STATE };
  }
}

export function storePreferences(preferences: Preferences): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(preferences));
  } catch {
    // A browser that stores nothing, or no more, is reported when the workbook is stored.
  }
}
