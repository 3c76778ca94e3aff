import { m5jsx } from "m5jsx/vitest";
import { defineConfig } from "vitest/config";

export default defineConfig({ plugins: [m5jsx()] });
