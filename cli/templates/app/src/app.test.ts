import { startTest } from "m5jsx/testing";
import { expect, test } from "vitest";
import App from "./app.tsx";

test("the counter counts, and the menu shows it", async () => {
  const device = await startTest(App);
  await device.press("B", "C", "C", "B");
  expect(device.texts()).toContain("Counter 2");
  device.stop();
});
