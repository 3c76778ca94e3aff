import type { HttpRequest, HttpResponse } from "../../../framework/platform/network.ts";
import { exchangeHttp } from "../../../framework/services/net/http-exchange.ts";
import { toByteString } from "../../models/bytes.ts";
import { mayReach } from "../../models/network.ts";
import { nodeProcess, wrapSocket } from "./node.ts";

function checkReach(host: string): void {
  if (!mayReach(host)) throw new Error(`${host} is not on this machine. Set networkModel.allowRemote to reach it.`);
}

/** A browser has only `fetch`, so the server must allow the page's origin. */
async function fetchInBrowser(request: HttpRequest): Promise<HttpResponse> {
  checkReach(new URL(request.url).hostname);
  const reply = await fetch(request.url, {
    headers: request.headers,
    redirect: "manual",
    credentials: "omit",
    signal: AbortSignal.timeout(request.timeoutMs),
  });
  const response: HttpResponse = { status: reply.status, headers: Object.fromEntries(reply.headers), body: "" };
  const reader = reply.body?.getReader();
  let received = 0;
  try {
    for (let piece = await reader?.read(); piece?.value; piece = await reader?.read()) {
      received += piece.value.length;
      if (received > request.maxBytes) throw new Error(`The reply is over ${request.maxBytes} bytes.`);
      if (request.onData) request.onData(toByteString(piece.value), response);
      else response.body += toByteString(piece.value);
    }
  } finally {
    reader?.cancel().catch(() => {});
  }
  return response;
}

export function httpGet(request: HttpRequest, done: (error: Error | undefined, response?: HttpResponse) => void): void {
  const node = nodeProcess();
  if (!node) return void fetchInBrowser(request).then((response) => done(undefined, response), done);
  exchangeHttp(request, done, (host, port, secure) => {
    checkReach(host);
    const servername = /^[\d.]+$/.test(host) ? undefined : host;
    return wrapSocket(
      secure
        ? node.getBuiltinModule("node:tls").connect({ host, port, servername })
        : node.getBuiltinModule("node:net").connect({ host, port, family: 4 }),
    );
  });
}
