import { ErrorScreen } from "../widgets/error-screen.ts";
import { dropShownScreen, openScreen, shownLayer } from "./screens.ts";

let listeners: ((error: unknown) => void)[] | undefined;
/** An error screen is open. A repeating fault must not stack them until memory runs out. */
let showing = false;

/** Calls `listener` on each error that reaches the error screen, say to switch an output off. Returns the undo. */
export function onError(listener: (error: unknown) => void): () => void {
  listeners = (listeners || []).concat(listener);
  return () => {
    listeners = listeners!.filter((other) => other !== listener);
  };
}

/** Opens the error screen. With `broken`, the shown screen cannot go on: it closes, or restarts if it is the first. */
export function showError(error: unknown, broken?: boolean): void {
  const message = (error && (error as Error).message) || "" + error;
  console.log("m5jsx error: " + message + "\n" + ((error && (error as Error).stack) || ""));
  if (listeners) {
    for (const listener of listeners) {
      try {
        listener(error);
      } catch (inner) {
        console.log("m5jsx error: " + inner);
      }
    }
  }
  if (broken && shownLayer) dropShownScreen();
  if (!showing) {
    showing = true;
    openScreen({ type: ErrorScreen, props: { message } }, forgetError);
  }
}

export function forgetError(): void {
  showing = false;
}

/** Calls an app's handler, if there is one. What it throws, or its promise rejects with, goes to the error screen. */
export function guard<First, Second>(
  handler: ((first: First, second: Second) => unknown) | undefined,
  first?: First,
  second?: Second,
): void {
  try {
    const result = handler && handler(first!, second!);
    if (result instanceof Promise) result.catch(showError);
  } catch (error) {
    showError(error);
  }
}
