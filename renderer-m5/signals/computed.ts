import { type Source, type Target, recordRead, sourcesChanged, track } from "./graph.ts";
import { Signal, notifyTargets } from "./signal.ts";

interface Computed extends Source, Target {
  _computed?: boolean;
  _running?: boolean;
  /** `_value` is what the function threw. */
  _failed?: boolean;
}

function currentValue(node: Computed): unknown {
  if (node._failed) throw node._value;
  return node._value;
}

const computedMethods = /* @__PURE__ */ Object.setPrototypeOf(
  {
    get value(): unknown {
      const node = this as unknown as Computed;
      node._refresh!();
      recordRead(node);
      return currentValue(node);
    },
    set value(_value: unknown) {
      throw new Error("A computed signal cannot be written. Write one of the signals that it reads.");
    },
    peek(this: Computed): unknown {
      this._refresh!();
      return currentValue(this);
    },
    _notify(this: Computed): void {
      if (this._targets) notifyTargets(this);
    },
    _refresh(this: Computed): void {
      if (this._running) throw new Error("Cycle detected");
      if (this._computed && !((this._stale || this._idle) && sourcesChanged(this))) return;
      this._computed = this._running = true;
      try {
        this._value = track(this);
        delete this._failed;
      } catch (error) {
        this._value = error;
        this._failed = true;
      }
      delete this._running;
    },
  },
  /* @__PURE__ */ Object.getPrototypeOf(/* @__PURE__ */ new (Signal as unknown as new () => object)()),
) as object;

export function computed(compute: () => unknown, options?: Source["_options"]): Source {
  const node = Object.create(computedMethods) as Computed;
  node._run = compute;
  node._idle = true;
  if (options) node._options = options;
  return node;
}
