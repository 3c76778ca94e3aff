import { defineConfig } from "vitest/config";
import { m5jsx } from "./cli/vitest.js";

export default defineConfig({
  plugins: [m5jsx({ entry: "apps/demo" })],
  test: { include: ["tests/**/*.test.{ts,tsx}"], testTimeout: 300_000, hookTimeout: 300_000 },
});
