import { listFiles } from "#platform/storage";
import { reboot as rebootNow } from "#platform/system";
import { eraseStored } from "./stored-files.ts";
import { flushStored, reloadStored } from "./stored.ts";

/** Saves pending `stored` changes, then restarts the device. */
export function reboot(): void {
  flushStored();
  rebootNow();
}

/** Erases every stored value, saved networks included, and reboots. The app and its update key stay. */
export function factoryReset(): void {
  for (const name of listFiles()) {
    if (/^[\w.-]+\.s[01]$/.test(name) && name.length < 28) eraseStored(name.slice(0, -3));
  }
  reloadStored();
  rebootNow();
}
