import { defineConfig } from "vitest/config";

export default defineConfig({
  oxc: { jsx: { runtime: "automatic", importSource: "m5jsx" } },
  test: { include: ["tests/**/*.test.{ts,tsx}"], testTimeout: 180_000, hookTimeout: 180_000 },
});
