/** The most that a request or status line and its headers may take, in bytes. */
export const MAX_HEAD_BYTES = 2048;

/** The headers after the first line of `head`, with names in lower case. */
export function parseHeaders(head: string): Record<string, string> {
  const headers: Record<string, string> = {};
  head.split("\r\n").forEach((line, index) => {
    const colon = line.indexOf(":");
    if (index && colon > 0) headers[line.substr(0, colon).toLowerCase()] = line.substr(colon + 1).trim();
  });
  return headers;
}
