import { AXP, AXP192 } from "../chips/axp.ts";
import { DCDC3, LDO3, powerPanel, switchRail } from "../chips/axp192.ts";
import { changeBits, readByte, writeBytes } from "../chips/i2c.ts";
import { CHSC6540, FT6336 } from "../chips/touch.ts";
import { startPanel } from "../panel/ili9342.ts";
import { startBuses } from "./families/touch.ts";

export * from "./families/touch.ts";
export { powerOff, readBattery, setPortPower } from "../chips/axp192.ts";

export const NAME = "core2";
export const HAS_STRIP = true;
export const TOUCH_CHIP = FT6336;

export async function startBoard(): Promise<void> {
  startBuses(AXP192);
  await powerPanel();
  if (readByte(CHSC6540, 0) !== undefined) throw new Error("the board is a tough");
  await startPanel(true);
  // Holds the interrupt line low while a finger is down.
  writeBytes(FT6336, 0xa4, 0x00);
}

export function setBacklight(brightness: number): void {
  changeBits(AXP, 0x27, 0x7f, 72 + (brightness >> 3));
  switchRail(DCDC3, brightness);
}

export function setVibration(on: boolean): void {
  // 3.0 V.
  changeBits(AXP, 0x28, 0x0f, 12);
  switchRail(LDO3, on);
}
