// The browser's IndexedDB, which unlike localStorage has room for a large file of losses.
const DATABASE = "ruinkit";
const STORE = "work";
const [WORK, REVISION] = ["current", "revision"];

/** Another tab has stored its work since this one last did. */
export class StoredElsewhere extends Error {}

export interface Database {
  /** Whatever was stored when the page opened. */
  readonly found: unknown;
  store(text: string): Promise<void>;
  /** Keeps a copy of what is stored under a key of its own, and lets this tab take over. */
  setAside(): Promise<void>;
}

function completion(transaction: IDBTransaction): Promise<void> {
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error ?? new StoredElsewhere());
  });
}

export async function openDatabase(): Promise<Database> {
  const database = await new Promise<IDBDatabase>((resolve, reject) => {
    const request = indexedDB.open(DATABASE);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  /** `change` runs inside the transaction, so no other tab comes between the reading and the writing. */
  const transact = <T>(key: string, change: (store: IDBObjectStore, value: T) => void): Promise<void> => {
    const transaction = database.transaction(STORE, "readwrite");
    const store = transaction.objectStore(STORE);
    const request = store.get(key);
    request.onsuccess = () => change(store, request.result);
    return completion(transaction);
  };
  let revision = 0;
  let found: unknown;
  const adopt = (use: (store: IDBObjectStore, work: unknown) => void): Promise<void> =>
    transact<number | undefined>(REVISION, (store, stored) => {
      revision = stored ?? 0;
      const request = store.get(WORK);
      request.onsuccess = () => use(store, request.result);
    });
  await adopt((_, work) => (found = work));
  return {
    found,
    async store(text) {
      await transact<number | undefined>(REVISION, (store, stored) => {
        if ((stored ?? 0) !== revision) return store.transaction.abort();
        store.put(text, WORK);
        store.put(revision + 1, REVISION);
      });
      revision++;
    },
    setAside: () => adopt((store, work) => store.put(work, `set aside ${new Date().toISOString()}`)),
  };
}
