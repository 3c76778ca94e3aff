import { lightUp, startBoard } from "#board";
import { closeConsoles } from "#platform/system";
import { startApp } from "../framework/core/app.ts";
import type { Component } from "../framework/core/element.ts";
import { showError } from "../framework/core/errors.ts";
import { cancelFrame, runFrame } from "../framework/core/frame-loop.ts";
import { forgetReader } from "./signals/graph.ts";
import { forgetBatch } from "./signals/signal.ts";

declare const E: { on(event: "errorFlag", listener: (flags: string[]) => void): void; getErrorFlags(): string[] };
declare const process: { on(event: "uncaughtException", listener: (error: unknown) => void): void };

/** Running out of memory stops the running code where it is, with no exception. */
function recover(flags: string[]): void {
  E.getErrorFlags();
  if (flags.indexOf("MEMORY") >= 0) {
    forgetReader();
    forgetBatch();
    cancelFrame();
    showError("Out of memory. Load screens with import(), or use a board with PSRAM.", true);
  }
}

/** The device's entry point. */
export function boot(app: Component): void {
  closeConsoles();
  process.on("uncaughtException", showError);
  E.on("errorFlag", recover);
  startBoard(() => {
    startApp(app);
    cancelFrame();
    runFrame();
    lightUp();
  });
}
