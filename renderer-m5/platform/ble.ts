import type { BleDevice, GattServer } from "../../framework/platform/ble.ts";

declare const NRF: {
  setScan(heard?: (device: { id: string; name?: string; rssi: number }) => void): void;
  connect(id: string): Promise<GattServer>;
};

export function listenForDevices(onDevice: (device: BleDevice) => void): () => void {
  NRF.setScan((device) => onDevice({ id: device.id, name: device.name || "", rssi: device.rssi }));
  return () => NRF.setScan();
}

export function connectDevice(id: string): Promise<GattServer> {
  return NRF.connect(id);
}
