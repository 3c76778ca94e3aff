import { type Signal, effect, signal } from "@preact/signals-core";
import { newestRecord, writeStored } from "./stored-files.ts";

export interface StoredOptions<T> {
  /** Raise it when the value's shape changes. From 1, the default. */
  version?: number;
  /** Converts a value saved under another version. Without it such a value gives way to the default. */
  migrate?: (old: unknown, oldVersion: number) => T;
  /** How long changes are gathered for one save, counted from the first. Default 1000. */
  delayMs?: number;
}

interface Entry {
  _key: string;
  _version: number;
  _signal: Signal;
  /** Set while a change is unsaved. */
  _timer?: ReturnType<typeof setTimeout>;
}

let entries: Entry[] = [];

/** A signal that keeps its JSON value over reboots. Assign a new value to save; the same key gives the same signal. */
export function stored<T>(key: string, fallback: T, options?: StoredOptions<T>): Signal<T> {
  for (const known of entries) if (known._key === key) return known._signal as Signal<T>;
  const version = options?.version || 1;
  const record = newestRecord(key);
  if (record && record[2] === version) fallback = record[3] as T;
  else if (record && record[2] && options?.migrate) fallback = options.migrate(record[3], record[2]);
  return track({ _key: key, _version: version, _signal: signal(fallback) }, options?.delayMs ?? 1000) as Signal<T>;
}

// Apart from `stored`, so that the effect's closure holds none of its locals.
function track(entry: Entry, delayMs: number): Signal {
  effect(() => {
    void entry._signal.value;
    if (!entry._timer && entries.includes(entry)) entry._timer = setTimeout(save, delayMs, entry);
  });
  entries.push(entry);
  return entry._signal;
}

function save(entry: Entry): void {
  entry._timer = undefined;
  writeStored(entry._key, entry._signal.peek(), entry._version);
}

/** Saves every pending change now. */
export function flushStored(): void {
  for (const entry of entries) {
    if (entry._timer) {
      clearTimeout(entry._timer);
      save(entry);
    }
  }
}

/** Drops pending changes, and stops the signals made so far from saving. */
export function resetStored(): void {
  for (const entry of entries) if (entry._timer) clearTimeout(entry._timer);
  entries = [];
}
