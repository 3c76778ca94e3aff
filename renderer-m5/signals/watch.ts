// `#watch` on the device: a scene node is itself the target of the signals that it reads, so it needs no effect.
import { type Target, sourcesChanged } from "./graph.ts";

export { release, track } from "./graph.ts";

/** Whether a watched signal has changed since `track`. Stays true until the next `track`. */
export function isStale(watcher: object): boolean {
  const target: Target = watcher;
  return !!target._stale && (target._stale = sourcesChanged(target));
}
