import type { UdpSocket } from "../../../framework/platform/network.ts";

interface Datagrams {
  /** Unsent packets, each after a header that starts with the four bytes of its address. */
  dSnd?: string;
  clsNow?: boolean;
  cls?: boolean;
  on(event: "message", listener: (data: string, from: { address: string; port: number }) => void): void;
  send(data: string, port: number, host: string): void;
  close(): void;
}
declare function require(name: "dgram"): { createSocket(type: "udp4"): Datagrams };

/**
 * On the ESP32, `Wifi.getHostByName` answers with a pointer in place of the address. Queueing a datagram resolves its
 * host properly (and blocks meanwhile), so this reads the address from the queue and drops the packet unsent.
 */
export function lookup(host: string, done: (address: string | undefined) => void): void {
  const socket = require("dgram").createSocket("udp4");
  let address;
  try {
    socket.send("?", 9, host);
    address = [0, 1, 2, 3].map((index) => socket.dSnd!.charCodeAt(index)).join(".");
  } catch {
    // No network, or no socket left: the same to the caller as an unknown name.
  }
  socket.dSnd = "";
  socket.clsNow = true;
  setTimeout(done, 0, address === "0.0.0.0" || address === "255.255.255.255" ? undefined : address);
}

export function openUdp(onMessage: (data: string, address: string, port: number) => void): UdpSocket {
  const socket = require("dgram").createSocket("udp4");
  socket.on("message", (data, from) => onMessage(data, from.address, from.port));
  return {
    send(data, address, port) {
      // The firmware closes the socket on any error. A datagram may be lost anyway, so this is no reason to throw.
      if (!socket.cls && !socket.clsNow) socket.send(data, port, address);
    },
    close: () => socket.close(),
  };
}
