import { resetStored } from "../../framework/services/stored.ts";
import { resetWifi } from "../../framework/services/wifi/link.ts";
import { resetBleModel } from "./ble.ts";
import { resetDeviceModel } from "./device.ts";
import { resetNetworkModel } from "./network.ts";
import { resetStorageModel } from "./storage.ts";
import { resetSystemModel } from "./system.ts";
import { resetWifiModel } from "./wifi.ts";

export { bleModel } from "./ble.ts";
export { deviceModel, setPin } from "./device.ts";
export { networkModel } from "./network.ts";
export { storageModel } from "./storage.ts";
export { systemModel } from "./system.ts";
export { wifiModel } from "./wifi.ts";

/** Makes the device as new: stops the services, closes sockets and empties Storage. */
export function resetServices(): void {
  resetStored();
  resetWifi();
  resetNetworkModel();
  resetWifiModel();
  resetBleModel();
  resetStorageModel();
  resetSystemModel();
  resetDeviceModel();
}
