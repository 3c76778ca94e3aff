import { expect, test } from "vitest";
import { cases, runCases } from "../fixtures/language.ts";
import { boot, onBothEngines } from "../support/device.ts";

const inNode = [];
await runCases((line) => inNode.push(line));

onBothEngines((engine) => {
  test("ordinary TypeScript gives Node's results", async () => {
    const device = await boot("tests/fixtures/language-script.ts", { engine, asScript: true });
    expect(inNode.filter((line) => !line.includes(" threw "))).toHaveLength(Object.keys(cases).length);
    inNode.forEach((line, index) => expect.soft(device.log[index], `${device.log[index]} against ${line}`).toBe(line));
  });
});
