import type { Component } from "../../framework/core/element.ts";
import { flushStored } from "../../framework/services/stored.ts";
import { systemModel } from "../models/system.ts";
import { flushFrames, startRuntime } from "../runtime.ts";
import type { LoadedApp } from "./messages.ts";

/** The last statement of an app's script. `clearTimers` ends those that its modules started, which unmounting does not. */
export function offerApp(app: Component, clearTimers: () => void): void {
  const loaded: LoadedApp = {
    start(options, reboot) {
      systemModel.onReboot = reboot;
      const runtime = startRuntime(app, options);
      const unmount = runtime.stop;
      flushFrames();
      runtime.stop = () => {
        unmount();
        flushStored();
        clearTimers();
      };
      return runtime;
    },
  };
  Object.assign(globalThis, { m5jsxApp: loaded });
}
