import { playTone, powerOff as cutPower, setVibration, watchKeyboard, whenBoardReady } from "#platform/device";
import { keyTyped, keyboardAttached } from "../input/keyboard.ts";
import { flushStored } from "../services/stored.ts";

const LONGEST_BEEP_MS = 500;

let vibration: ReturnType<typeof setTimeout> | undefined;
let stopKeyboard: (() => void) | undefined;

/** Saves pending `stored` changes first. */
export function powerOff(): void {
  flushStored();
  cutPower();
}

/** On Core2 and Core2 v1.1. */
export function vibrate(ms: number = 100): void {
  if (vibration) clearTimeout(vibration);
  setVibration(true);
  vibration = setTimeout(() => (vibration = void setVibration(false)), ms);
}

/** On Basic, Gray and Fire. It holds the interpreter, so it lasts half a second at most. */
export function beep(hertz: number = 1000, ms: number = 50): void {
  if (!(hertz >= 100 && hertz <= 4000)) throw new Error("A beep takes 100 to 4000 Hz.");
  playTone(hertz, Math.min(ms, LONGEST_BEEP_MS));
}

/** Starts or stops reading a FACES keyboard, on Basic, Gray and Fire. */
export function attachKeyboard(attached: boolean): void {
  keyboardAttached.value = attached;
  whenBoardReady(() => {
    stopKeyboard?.();
    stopKeyboard = attached ? watchKeyboard(keyTyped) : undefined;
  });
}
