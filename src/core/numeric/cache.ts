import { check } from "../checks";
import { pay, type Receipt, withReceipt } from "./context";

interface Entry<T> {
  readonly key: string;
  readonly value: T;
  readonly bytes: number;
}

const ENTRY_OVERHEAD_BYTES = 200;

/** V8 hashes a string of over 16,383 characters by its length alone, so a long key is filed under its two ends. */
const slotOf = (key: string): string =>
  key.length > 16_000 ? key.length + key.slice(0, 4000) + key.slice(-4000) : key;

/** A map that holds at most `limit` bytes, keys included, and drops what was used least recently. */
export class ByteCache<T> {
  private readonly entries = new Map<string, Entry<T>>();
  private held = 0;

  constructor(private limit: number) {}

  get bytes(): number {
    return this.held;
  }

  get(key: string): T | undefined {
    const slot = slotOf(key);
    const entry = this.entries.get(slot);
    if (entry?.key !== key) return undefined;
    this.entries.delete(slot);
    this.entries.set(slot, entry);
    return entry.value;
  }

  set(key: string, value: T, valueBytes: number): void {
    const slot = slotOf(key);
    this.drop(slot);
    const bytes = valueBytes + 2 * key.length + ENTRY_OVERHEAD_BYTES;
    if (bytes > this.limit) return;
    this.entries.set(slot, { key, value, bytes });
    this.held += bytes;
    this.resize(this.limit);
  }

  resize(limit: number): void {
    this.limit = limit;
    for (const oldest of this.entries.keys()) {
      if (this.held <= limit) break;
      this.drop(oldest);
    }
  }

  private drop(slot: string): void {
    this.held -= this.entries.get(slot)?.bytes ?? 0;
    this.entries.delete(slot);
  }
}

export const DEFAULT_CACHE_BYTES = 128 * 2 ** 20;

interface Stored<T> {
  readonly value: T;
  readonly receipt: Receipt;
}

const shared = new ByteCache<Stored<unknown>>(DEFAULT_CACHE_BYTES);

function fetched<T>(known: Stored<T> | undefined, compute: () => T, keep: (stored: Stored<T>) => void): T {
  const stored = known ?? withReceipt(compute);
  if (!known && stored.receipt.paidBy >= 0) keep(stored);
  pay(stored.receipt);
  return stored.value;
}

/** Computes the value of each key once, for as long as the function lives. */
export function memoized<T, Key = number>(compute: (key: Key) => T): (key: Key) => T {
  const remember = remembering<Key>();
  return (key) => remember(key, () => compute(key));
}

/** The same for values of several kinds, each under a key that determines it. */
export function remembering<Key = string>(): <T>(key: Key, compute: () => T) => T {
  const known = new Map<Key, Stored<unknown>>();
  return <T>(key: Key, compute: () => T) =>
    fetched(known.get(key) as Stored<T> | undefined, compute, (stored) => known.set(key, stored));
}

/** The same for one value. */
export function once<T>(compute: () => T): () => T {
  let known: Stored<T> | undefined;
  const keep = (stored: Stored<T>): unknown => (known = stored);
  return () => fetched(known, compute, keep);
}

/** The same for as long as each key lives. */
export function perObject<Key extends object, T>(compute: (key: Key) => T): (key: Key) => T {
  const known = new WeakMap<Key, Stored<T>>();
  return (key) =>
    fetched(
      known.get(key),
      () => compute(key),
      (stored) => known.set(key, stored),
    );
}

/**
 * Shares a costly intermediate result between the calls of one thread. `key` must determine the value in full, so
 * that no result depends on what was computed before it.
 */
export function cached<T>(key: string, compute: () => T, bytesOf: (value: T) => number = () => 0): T {
  const known = shared.get(key) as Stored<T> | undefined;
  return fetched(known, compute, (stored) => shared.set(key, stored, bytesOf(stored.value)));
}

/** Bounds the memory that intermediate results may hold; 0 turns the cache off. */
export function setCacheLimit(bytes: number): void {
  shared.resize(check("bytes", bytes, bytes >= 0, "0 or more"));
}
