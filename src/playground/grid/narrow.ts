// On a phone a sheet's labels would fill the window, so it is shrunk until its first figures stand beside them.
import type { OpenWorkbook } from "./univer";

const PHONE = "(max-width: 480px)";
const LEAST_ZOOM = 0.5;
/** In pixels. */
const [ROW_NUMBERS, SCROLL_BAR] = [46, 12];

/** Returns what ends that. */
export function fitToPhones({ api, book }: OpenWorkbook): () => void {
  const phone = matchMedia(PHONE);
  // The zoom is stored with the work, which may be opened in a wider window.
  const shrunk = new Set(book.getSheets().flatMap((sheet) => (sheet.getZoom() < 1 ? sheet.getSheetId() : [])));
  const fit = (): void => {
    const sheet = book.getActiveSheet();
    if (!phone.matches) return void (shrunk.delete(sheet.getSheetId()) && sheet.zoom(1));
    const width = ROW_NUMBERS + sheet.getColumnWidth(0) + sheet.getColumnWidth(1);
    const zoom = Math.max(LEAST_ZOOM, Math.min(1, Math.floor((20 * (innerWidth - SCROLL_BAR)) / width) / 20));
    shrunk.add(sheet.getSheetId());
    if (zoom !== sheet.getZoom()) sheet.zoom(zoom);
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  const fitSoon = (): void => {
    if (api.getCurrentLifecycleStage() < api.Enum.LifecycleStages.Rendered) return;
    clearTimeout(timer);
    timer = setTimeout(fit);
  };
  api.addEvent(api.Event.ActiveSheetChanged, fitSoon);
  api.addEvent(api.Event.LifeCycleChanged, ({ stage }) => stage === api.Enum.LifecycleStages.Rendered && fitSoon());
  phone.addEventListener("change", fitSoon);
  return () => {
    clearTimeout(timer);
    phone.removeEventListener("change", fitSoon);
  };
}
