import { watchInput } from "#board";
import { startApp } from "../framework/core/app.ts";
import type { Component } from "../framework/core/element.ts";
import { showError } from "../framework/core/errors.ts";
import { cancelFrame, runFrame } from "../framework/core/frame-loop.ts";
import { lightUp } from "./platform/device.ts";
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

function start(app: Component): void {
  process.on("uncaughtException", showError);
  E.on("errorFlag", recover);
  watchInput();
  startApp(app);
  cancelFrame();
  runFrame();
  lightUp();
}

/** The device's entry point. The code that starts the board is loaded for that alone, which frees about 100 blocks. */
export function boot(app: Component): void {
  import("./power-up.ts").then((module) => module.powerUp(start.bind(undefined, app)));
}
