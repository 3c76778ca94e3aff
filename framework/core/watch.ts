// `#watch` on signals-core, for Node and browsers. The device's version is renderer-m5/signals/watch.ts.
import { effect } from "@preact/signals-core";
import { enqueue } from "./frame-loop.ts";

/** A node, or anything else that the frame loop should visit when a signal that it read changes. */
export interface Watcher {
  _stale?: boolean;
  _stop?: () => void;
}

/** Runs `read`, and from then on watches exactly the signals that it read. */
export function track<Target extends object, Result>(target: Target, read: (target: Target) => Result): Result {
  const watcher: Watcher = target;
  release(watcher);
  let result: Result | undefined;
  let first = true;
  watcher._stop = effect(() => {
    if (first) {
      first = false;
      result = read(target);
    } else {
      watcher._stale = true;
      enqueue(watcher);
    }
  });
  return result as Result;
}

export function release(target: object): void {
  const watcher: Watcher = target;
  watcher._stop?.();
  watcher._stop = undefined;
  watcher._stale = false;
}

/** Whether a watched signal has changed since `track`. */
export function isStale(target: object): boolean {
  return !!(target as Watcher)._stale;
}
