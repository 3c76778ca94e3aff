import { enqueue } from "../../framework/core/frame-loop.ts";
import { type Source, type Target, recordRead, release, sourcesChanged, track, untracked } from "./graph.ts";

interface Effect extends Target {
  _cleanup?: unknown;
}

/** Rounds of effects that one write may cause, as in signals-core. */
const MAX_ROUNDS = 100;

/** The effects due when the outermost batch ends. Undefined outside a batch. */
let due: Effect[] | undefined;

export function Signal(this: Source, value: unknown, options?: Source["_options"]): void {
  this._value = value;
  if (options) this._options = options;
}

// There is no valueOf: Espruino would call it for `===`, and two signals with one value would be equal.
Signal.prototype = {
  get value(): unknown {
    recordRead(this as unknown as Source);
    return (this as unknown as Source)._value;
  },
  set value(value: unknown) {
    const source = this as unknown as Source;
    if (value !== source._value) {
      source._value = value;
      if (source._targets) {
        if (due) notifyTargets(source);
        else batch(notifyTargets, source);
      }
    }
  },
  peek(this: Source): unknown {
    return this._value;
  },
  subscribe(this: { value: unknown }, listener: (value: unknown) => void): () => void {
    return effect(() => void untracked(listener.bind(undefined, this.value)));
  },
  toString(this: { value: unknown }): string {
    return "" + this.value;
  },
  toJSON(this: { value: unknown }): unknown {
    return this.value;
  },
};

export function signal(value?: unknown, options?: Source["_options"]): Source {
  return new (Signal as unknown as new (value: unknown, options: unknown) => Source)(value, options);
}

export function notifyTargets(source: Source): void {
  for (const target of source._targets!) {
    if (!target._stale) {
      target._stale = true;
      if (target._notify) target._notify();
      else enqueue(target);
    }
  }
}

export function batch<Result, Argument>(run: (argument: Argument) => Result, argument?: Argument): Result {
  if (due) return run(argument!);
  due = [];
  let result: Result | undefined;
  let errors: unknown[] | undefined;
  // Espruino forgets what is thrown inside `finally`.
  try {
    result = run(argument!);
  } catch (error) {
    errors = [error];
  }
  if (due[0] || errors) runDueEffects(errors);
  due = undefined;
  return result!;
}

function runDueEffects(errors: unknown[] | undefined): void {
  for (let round = 0; due!.length; round++) {
    const effects = due!;
    due = [];
    for (const next of effects) {
      try {
        if (sourcesChanged(next)) {
          if (round > MAX_ROUNDS) throw new Error("Cycle detected");
          runEffect(next);
        }
      } catch (error) {
        errors ??= [error];
      }
    }
  }
  due = undefined;
  if (errors) throw errors[0];
}

/** Runs the last cleanup and then the body, unless the effect is disposed. */
function runEffect(running: Effect): void {
  const cleanup = running._cleanup;
  running._cleanup = undefined;
  if (typeof cleanup === "function") untracked(cleanup as () => void);
  if (!running._run) return release(running);
  running._cleanup = track(running);
  if (!running._run) runEffect(running);
}

const effectMethods = {
  _notify(this: Effect): void {
    due!.push(this);
  },
  dispose(this: Effect): void {
    this._run = undefined;
    batch(runEffect, this);
  },
};

export function effect(run: () => unknown): () => void {
  const created = Object.create(effectMethods) as Effect & typeof effectMethods;
  created._run = run;
  try {
    batch(runEffect, created);
  } catch (error) {
    created.dispose();
    throw error;
  }
  return created.dispose.bind(created);
}

/** Running out of memory skips `finally` blocks, which would leave a batch open for good. */
export function forgetBatch(): void {
  due = undefined;
}
