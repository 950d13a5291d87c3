// Keeps the workbook in the browser, and says so whenever it cannot.
import type { IWorkbookData } from "@univerjs/presets";
import { messageOf } from "../../taskpane/compute";
import type { Message } from "../../taskpane/parts/message-bar";
import { download } from "../download";
import { type Database, openDatabase, StoredElsewhere } from "./database";
import { readStored, writeStored } from "./stored-form";

const STORE_AFTER_MS = 250;
const SAVE_A_FILE = "Use “Save for Excel” to keep your changes.";

export interface StorageStatus {
  readonly changed: boolean;
  /** Why changes are not being kept. */
  readonly problem?: Message;
}

export class Autosave {
  status: StorageStatus = { changed: false };
  onStatus?: (status: StorageStatus) => void;
  private database?: Database;
  private snapshot?: () => IWorkbookData;
  /** What is stored must not be written over until the user has decided. */
  private held = false;
  private edits = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private queue = Promise.resolve();

  /** What `open` makes of the stored workbook; undefined if there is none, or it cannot be opened. */
  async restore<T>(open: (data: IWorkbookData) => T): Promise<T | undefined> {
    try {
      this.database = await openDatabase();
    } catch {
      this.report({ tone: "warning", text: `This browser lets the page store nothing. ${SAVE_A_FILE}` });
      return undefined;
    }
    const { found } = this.database;
    try {
      return found === undefined ? undefined : open(readStored(found));
    } catch (error) {
      const run = (): void => {
        download(
          "ruinkit-stored-work.json",
          typeof found === "string" ? found : JSON.stringify(found),
          "application/json",
        );
        this.takeOver();
      };
      const text = `The stored work cannot be opened, since ${messageOf(error)}. It is left as it is, so new changes are not stored.`;
      this.hold(text, [{ label: "Download it and start afresh", run }]);
      return undefined;
    }
  }

  start(snapshot: () => IWorkbookData): void {
    this.snapshot = snapshot;
    document.addEventListener("visibilitychange", () => this.status.changed && this.store());
    addEventListener("beforeunload", (event) => this.status.changed && event.preventDefault());
  }

  noteEdit(): void {
    this.edits++;
    this.report(this.status.problem, true);
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.store(), STORE_AFTER_MS);
  }

  private store(): void {
    this.queue = this.queue.then(async () => {
      if (this.held || !this.database || !this.snapshot) return;
      const { edits } = this;
      try {
        await this.database.store(writeStored(this.snapshot()));
        this.report(undefined, this.edits !== edits);
      } catch (error) {
        this.fail(error);
      }
    });
  }

  private fail(error: unknown): void {
    if (error instanceof StoredElsewhere) {
      return this.hold("Another tab has stored its own changes, so those of this tab are not stored.", [
        { label: "Load the other tab’s work", run: () => location.reload() },
        { label: "Store this tab’s work instead", run: () => this.takeOver() },
      ]);
    }
    const isFull = error instanceof Error && error.name === "QuotaExceededError";
    const cause = isFull ? "The browser’s storage is full" : `Storing failed (${messageOf(error)})`;
    this.report({ tone: "error", text: `${cause}, so the latest changes would not survive a reload. ${SAVE_A_FILE}` });
  }

  private hold(text: string, actions: Message["actions"]): void {
    this.held = true;
    this.report({ tone: "warning", text, actions });
  }

  private takeOver(): void {
    this.database?.setAside().then(
      () => {
        this.held = false;
        this.store();
      },
      (error: unknown) => this.fail(error),
    );
  }

  private report(problem: Message | undefined, changed = this.status.changed): void {
    this.status = { changed, problem };
    this.onStatus?.(this.status);
  }
}
