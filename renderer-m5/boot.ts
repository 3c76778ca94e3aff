import { watchInput } from "#board";
import { startApp } from "../framework/core/app.ts";
import type { Component } from "../framework/core/element.ts";
import { showError } from "../framework/core/errors.ts";
import { cancelFrame, runFrame } from "../framework/core/frame-loop.ts";
import { recover } from "./out-of-memory.ts";
import { lightUp } from "./platform/device.ts";

declare const E: { on(event: "errorFlag", listener: (flags: string[]) => void): void };
declare const process: { on(event: "uncaughtException", listener: (error: unknown) => void): void };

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
