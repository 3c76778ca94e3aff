import { AXP, AXP192 } from "../chips/axp.ts";
import { LDO3, powerPanel, switchRail } from "../chips/axp192.ts";
import { changeBits, readByte, writeBytes } from "../chips/i2c.ts";
import { CHSC6540 } from "../chips/touch.ts";
import { startPanel } from "../panel/ili9342.ts";
import { startBuses } from "./families/touch.ts";

export * from "./families/touch.ts";
export { powerOff, readBattery, setPortPower } from "../chips/axp192.ts";
export { nothing as setVibration } from "./families/absent.ts";

export const NAME = "tough";
export const HAS_STRIP = false;
export const TOUCH_CHIP = CHSC6540;

export async function startBoard(): Promise<void> {
  startBuses(AXP192);
  await powerPanel();
  await startPanel(true);
  // Asked last, so that the chip has had the longest time to come out of reset.
  if (readByte(CHSC6540, 0) === undefined) throw new Error("the board is a core2");
  // Holds the interrupt line low while a finger is down.
  writeBytes(CHSC6540, 0x5a, 0x5a);
}

export function setBacklight(brightness: number): void {
  changeBits(AXP, 0x28, 0x0f, 5 + ((brightness / 24) | 0));
  switchRail(LDO3, brightness);
}
