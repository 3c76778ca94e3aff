export { httpGet } from "./network/http.ts";
export { listen } from "./network/listen.ts";
export { lookup, openUdp } from "./network/udp.ts";
