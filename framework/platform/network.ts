export interface UdpSocket {
  send(data: string, address: string, port: number): void;
  close(): void;
}

export interface TcpSocket {
  write(data: string): void;
  /** Bytes written and not yet sent. */
  pending(): number;
  /** Closes once all is sent. */
  end(): void;
  /** Closes now and drops what is pending. */
  destroy(): void;
  onData?: (data: string) => void;
  onDrain?: () => void;
  onClose?: () => void;
}

export interface HttpRequest {
  url: string;
  headers?: Record<string, string>;
  timeoutMs: number;
  /** A longer body fails the request as soon as that is known. */
  maxBytes: number;
  /** Takes the body piece by piece, in place of `HttpResponse.body`. */
  onData?: (data: string) => void;
}

export interface HttpResponse {
  status: number;
  /** Names are in lower case. */
  headers: Record<string, string>;
  body: string;
}

/** `#platform/network`. Data is byte strings. */
export interface NetworkPlatform {
  lookup(host: string, done: (address: string | undefined) => void): void;
  openUdp(onMessage: (data: string, address: string, port: number) => void): UdpSocket;
  httpGet(request: HttpRequest, done: (error: Error | undefined, response?: HttpResponse) => void): void;
  /** Returns a function that stops listening. */
  listen(port: number, onConnection: (socket: TcpSocket, address: string) => void): () => void;
}
