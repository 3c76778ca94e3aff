// Node loads a Vitest configuration's imports itself, and cannot load TypeScript.
import { register } from "tsx/esm/api";

register({ tsconfig: false });

export const { m5jsx } = await import("./vitest-plugin.ts");
