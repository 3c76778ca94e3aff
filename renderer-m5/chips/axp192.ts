import type { Battery } from "../../framework/platform/device.ts";
import { wait } from "../wait.ts";
import { AXP } from "./axp.ts";
import { changeBits, readByte, readBytes, writeBytes } from "./i2c.ts";

/** Bits of register 12. Bit 0 powers the ESP32. */
export const DCDC3 = 0x02;
const LDO2 = 0x04;
export const LDO3 = 0x08;
const EXTERNAL_5V = 0x40;

export function switchRail(rail: number, on: unknown): void {
  changeBits(AXP, 0x12, rail, on ? rail : 0);
}

/** Powers the panel, then resets it (GPIO4) and the Tough's touch chip (GPIO1). */
export async function powerPanel(): Promise<void> {
  changeBits(AXP, 0x95, 0x8d, 0x84);
  changeBits(AXP, 0x28, 0xf0, 0xf0);
  switchRail(LDO2, true);
  changeBits(AXP, 0x92, 0x07, 0);
  // Every battery measurement on.
  writeBytes(AXP, 0x82, 0xff);
  for (const level of [0, 0x02]) {
    changeBits(AXP, 0x96, 0x02, level);
    changeBits(AXP, 0x94, 0x02, level);
    await wait(level ? 64 : 8);
  }
}

export function readBattery(): Battery | undefined {
  const voltage = readBytes(AXP, 0x78, 2);
  const level = voltage && Math.max(0, Math.min(100, ((voltage[0] * 16 + voltage[1] - 3075) * 0.16) | 0));
  const status = readByte(AXP, 0x00)!;
  return voltage && { level: level!, charging: !!(status & 0x04), plugged: !!(status & 0xa0) };
}

export function powerOff(): void {
  changeBits(AXP, 0x32, 0x80, 0x80);
}

export function setPortPower(on: boolean): void {
  if (on) {
    writeBytes(AXP, 0x91, 0xa0);
    writeBytes(AXP, 0x90, 0x02);
  }
  switchRail(EXTERNAL_5V, on);
}
