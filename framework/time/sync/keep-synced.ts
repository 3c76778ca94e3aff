// The part of syncing that stays in memory. The NTP and GeoIP clients are loaded for each attempt.
import { type ReadonlySignal, signal } from "@preact/signals-core";
import { now } from "#platform/device";
import { guard } from "../../core/errors.ts";
import { requestWifi } from "../../services/wifi/link.ts";
import { status } from "../clock.ts";

export interface SyncOptions {
  /** The default is 1,801 s, as in ezTime. */
  intervalMs?: number;
  /** After a failure. The default is 20 s; it doubles up to the interval. */
  retryMs?: number;
  /** Runs after each success. */
  onSync?: () => unknown;
}

const STALE_MS = 3_602_000;

const busy = /* @__PURE__ */ signal(false);
/** True from joining the network to the last answer. */
export const syncing: ReadonlySignal<boolean> = busy;

let syncedAt: number | undefined;
let attempt: Promise<boolean> | undefined;
/** The last answer was a kiss-of-death, which asks clients to stay away. */
let refused = false;

/** When the clock was last set by NTP since boot. */
export function lastSyncTime(): number | undefined {
  return syncedAt;
}

/** Syncs once, and tells whether that worked. It joins a saved network for this, and leaves it again unless something else wants it. */
export function syncTime(): Promise<boolean> {
  return (attempt ||= new Promise((resolve) => {
    function finish(result: unknown): void {
      release();
      attempt = undefined;
      busy.value = false;
      refused = result === "refused";
      if (typeof result === "number") syncedAt = now();
      resolve(typeof result === "number");
    }
    busy.value = true;
    const release = requestWifi((online) => {
      if (online) import("./attempt.ts").then((module) => module.attemptSync()).then(finish, finish);
      else finish(undefined);
    });
  }));
}

/** Syncs now and then at intervals, until the returned function is called. */
export function keepTimeSynced(options: SyncOptions = {}): () => void {
  const intervalMs = options.intervalMs || 1_801_000;
  let waitMs = 0;
  let overdueMs = 0;
  let stopped = false;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function planNext(synced: boolean): void {
    if (stopped) return;
    overdueMs = synced ? 0 : overdueMs + waitMs;
    waitMs = synced ? 0 : refused ? intervalMs : Math.min(2 * waitMs || options.retryMs || 20_000, intervalMs);
    if (overdueMs > STALE_MS && status.peek() === "set") status.value = "stale";
    timer = setTimeout(sync, waitMs || intervalMs);
    if (synced) guard(options.onSync);
  }
  function sync(): void {
    timer = undefined;
    syncTime().then(planNext);
  }

  sync();
  return () => {
    stopped = true;
    if (timer) timer = void clearTimeout(timer);
  };
}
