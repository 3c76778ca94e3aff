export { readBattery, setPortPower, watchPin, writePin } from "#platform/device";
export { hasTouch } from "#platform/input";
export { boardName } from "#platform/system";
export type { Battery } from "../platform/device.ts";
export { type BacklightSettings, configureBacklight, wakeBacklight } from "./backlight.ts";
export { battery, batteryCharging, batteryLevel } from "./battery.ts";
export { BatteryIcon, type BatteryIconProps, HeaderBattery } from "./battery-icon.ts";
export { attachKeyboard, beep, powerOff, vibrate } from "./outputs.ts";
