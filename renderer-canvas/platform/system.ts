import { systemModel } from "../models/system.ts";
import { currentBoard } from "./input.ts";
import { eraseFile, writeFile } from "./storage.ts";

export function reboot(): void {
  systemModel.reboots++;
  systemModel.onReboot?.();
}

export function enableWatchdog(seconds: number): void {
  systemModel.watchdogSeconds = Math.max(1, Math.ceil(seconds));
}

export function freeBlocks(): number {
  return Infinity;
}

export function switchApp(boot: string, stale: string[]): void {
  writeFile(".bootcde", boot);
  stale.forEach(eraseFile);
  reboot();
}

export function boardName(): string {
  return currentBoard;
}
