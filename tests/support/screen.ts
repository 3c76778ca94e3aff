import { afterEach, expect, vi } from "vitest";
import { startTest } from "m5jsx/testing";
import { differences } from "./frames.ts";

let last;
afterEach(() => {
  last?.stop();
  vi.restoreAllMocks();
});

/** Shows an element, or runs a component, on the canvas renderer until the test ends. */
export async function show(content, options) {
  return (last = await startTest(typeof content === "function" ? content : () => content, options));
}

/** For tests that provoke an error, which is also logged. */
export function muteConsole() {
  vi.spyOn(console, "log").mockImplementation(() => {});
}

export function pixelAt(device, x, y) {
  const { pixels, width } = device.frame();
  return pixels[y * width + x];
}

/** Setting the rotation that it has renders, lays out and paints the whole screen afresh. */
export async function expectNoStalePixels(device, rotation = 0) {
  const partial = device.frame();
  await device.change({ rotation });
  const wrong = differences(partial, device.frame());
  expect(wrong, wrong).toBe("");
}
