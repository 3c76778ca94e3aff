import { AXP, AXP2101 } from "../chips/axp.ts";
import { ALDO2, BLDO1, BLDO2, DLDO1, backlightSteps, setRegulator, startGauge } from "../chips/axp2101.ts";
import { changeBits, writeBytes } from "../chips/i2c.ts";
import { FT6336 } from "../chips/touch.ts";
import { startPanel } from "../panel/ili9342.ts";
import { wait } from "../wait.ts";
import { startBuses } from "./families/touch.ts";

export * from "./families/touch.ts";
export { powerOff, readBattery } from "../chips/axp2101.ts";

export const NAME = "core2-v1.1";
export const HAS_STRIP = true;
export const TOUCH_CHIP = FT6336;

export async function startBoard(): Promise<void> {
  startBuses(AXP2101);
  // The panel's supply on, speaker and motor off, and both converters at 3.3 V.
  changeBits(AXP, 0x90, 0x8c, 0x08);
  changeBits(AXP, 0x80, 0x05, 0x05);
  writeBytes(AXP, 0x82, 0x12);
  writeBytes(AXP, 0x84, 0x6a);
  startGauge();
  // This regulator is the reset line of panel and touch chip.
  changeBits(AXP, 0x90, 1 << ALDO2, 0);
  await wait(8);
  changeBits(AXP, 0x90, 1 << ALDO2, 0xff);
  await wait(64);
  await startPanel(true);
  // Holds the interrupt line low while a finger is down.
  writeBytes(FT6336, 0xa4, 0x00);
}

export function setBacklight(brightness: number): void {
  setRegulator(BLDO1, backlightSteps(brightness));
}

export function setVibration(on: boolean): void {
  setRegulator(DLDO1, on ? 25 : 0);
}

export function setPortPower(on: boolean): void {
  setRegulator(BLDO2, on ? 28 : 0);
}
