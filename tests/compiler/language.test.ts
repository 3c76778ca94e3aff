import { expect, test } from "vitest";
import { cases, runCases } from "../fixtures/language.ts";
import { boot, onBothEngines } from "../support/device.ts";

const inNode = [];
await runCases((line) => inNode.push(line));

/** The device writes bytes above 127 as escapes. */
const readable = (line) => line.replace(/(\\u00[89a-f]\w)+/gi, (escapes) => Buffer.from(JSON.parse(`"${escapes}"`), "latin1").toString());

onBothEngines((engine) => {
  test("ordinary TypeScript gives Node's results", async () => {
    const device = await boot("tests/fixtures/language-script.ts", { engine, asScript: true });
    expect(inNode.filter((line) => !line.includes(" threw "))).toHaveLength(Object.keys(cases).length);
    const onDevice = device.log.map(readable);
    inNode.forEach((line, index) => expect.soft(onDevice[index], `${onDevice[index]} against ${line}`).toBe(line));
  });
});
