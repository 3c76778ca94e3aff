import { watchInput } from "#board";
import { startApp } from "../framework/core/app.ts";
import type { Component } from "../framework/core/element.ts";
import { forgetError, showError } from "../framework/core/errors.ts";
import { cancelFrame, runFrame } from "../framework/core/frame-loop.ts";
import { shrinkBuffer } from "./panel/bands.ts";
import { lightUp } from "./platform/device.ts";
import { forgetReader } from "./signals/graph.ts";
import { forgetBatch } from "./signals/signal.ts";

declare const E: { on(event: "errorFlag", listener: (flags: string[]) => void): void; getErrorFlags(): string[]; reboot(): void };
declare const process: { on(event: "uncaughtException", listener: (error: unknown) => void): void };

/** How often memory has run out since a frame was last painted. */
let shortages = 0;

/** Running out of memory stops the running code where it is, with no exception. */
function recover(flags: string[]): void {
  if (flags.indexOf("MEMORY") < 0) return void E.getErrorFlags();
  shrinkBuffer();
  E.getErrorFlags();
  // Not even the error screen fits. A restart is better than a freeze.
  if (++shortages > 2) E.reboot();
  forgetReader();
  forgetBatch();
  forgetError();
  cancelFrame();
  showError("Out of memory. Load screens with import(), or use a board with PSRAM.", true);
  cancelFrame();
  // The firmware reports a shortage again only after it has seen the flags cleared.
  setTimeout(() => {
    runFrame();
    lightUp();
    shortages = 0;
  }, 10);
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
