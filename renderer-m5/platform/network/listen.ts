import type { TcpSocket } from "../../../framework/platform/network.ts";
import { type FirmwareSocket, wrapSocket } from "./socket.ts";

declare function require(name: "net"): {
  createServer(onConnection: (socket: FirmwareSocket) => void): { listen(port: number): void; close(): void };
};

export function listen(port: number, onConnection: (socket: TcpSocket, address: string) => void): () => void {
  const server = require("net").createServer((raw) => onConnection(wrapSocket(raw), ""));
  server.listen(port);
  return () => server.close();
}
