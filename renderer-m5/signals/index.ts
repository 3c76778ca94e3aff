// Stands in for @preact/signals-core in device bundles. docs/architecture.md gives the reason.
export { computed } from "./computed.ts";
export { untracked } from "./graph.ts";
export { Signal, batch, effect, signal } from "./signal.ts";
