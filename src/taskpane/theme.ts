import { useEffect, useState } from "preact/hooks";

const CHANGED = "ruinkit-theme";

export const DARK_SYSTEM = "(prefers-color-scheme: dark)";

const isDark = (): boolean => document.documentElement.dataset.theme === "dark";

export function applyTheme(dark: boolean): void {
  document.documentElement.dataset.theme = dark ? "dark" : "light";
  dispatchEvent(new Event(CHANGED));
}

/** For what is painted on a canvas, and so does not follow the style sheet. */
export function useDarkTheme(): boolean {
  const [dark, setDark] = useState(isDark);
  useEffect(() => {
    const follow = (): void => setDark(isDark());
    follow();
    addEventListener(CHANGED, follow);
    return () => removeEventListener(CHANGED, follow);
  }, []);
  return dark;
}
