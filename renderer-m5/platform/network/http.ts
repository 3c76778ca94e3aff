import type { HttpRequest, HttpResponse } from "../../../framework/platform/network.ts";
import { exchangeHttp } from "../../../framework/services/net/http-exchange.ts";
import { type FirmwareSocket, wrapSocket } from "./socket.ts";

declare function require(name: "net" | "tls"): { connect(options: { host: string; port: number }): FirmwareSocket };

// The firmware's own client buffers headers without limit, and cuts short a body that has no Content-Length.
export function httpGet(request: HttpRequest, done: (error: Error | undefined, response?: HttpResponse) => void): void {
  exchangeHttp(request, done, (host, port, secure) =>
    wrapSocket((secure ? require("tls") : require("net")).connect({ host, port })),
  );
}
