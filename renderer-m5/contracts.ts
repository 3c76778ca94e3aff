// Nothing imports this file: it makes the type checker hold each module of platform/ to its contract.
import type { BlePlatform } from "../framework/platform/ble.ts";
import type { CryptoPlatform } from "../framework/platform/crypto.ts";
import type { DevicePlatform } from "../framework/platform/device.ts";
import type { InputPlatform } from "../framework/platform/input.ts";
import type { NetworkPlatform } from "../framework/platform/network.ts";
import type { StoragePlatform } from "../framework/platform/storage.ts";
import type { SystemPlatform } from "../framework/platform/system.ts";
import type { TextPlatform } from "../framework/platform/text.ts";
import type { WifiPlatform } from "../framework/platform/wifi.ts";
import type { Surface } from "../framework/platform/surface.ts";

type Meets<Contract, Module extends Contract> = Module;

export type Contracts = [
  Meets<BlePlatform, typeof import("./platform/ble.ts")>,
  Meets<CryptoPlatform, typeof import("./platform/crypto.ts")>,
  Meets<DevicePlatform, typeof import("./platform/device.ts")>,
  Meets<InputPlatform, typeof import("./platform/input.ts")>,
  Meets<NetworkPlatform, typeof import("./platform/network.ts")>,
  Meets<StoragePlatform, typeof import("./platform/storage.ts")>,
  Meets<SystemPlatform, typeof import("./platform/system.ts")>,
  Meets<TextPlatform, typeof import("./platform/text.ts")>,
  Meets<WifiPlatform, typeof import("./platform/wifi.ts")>,
  Meets<Surface, typeof import("./platform/surface.ts")>,
];
