import { createRequire } from "node:module";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);

/** The folder with m5jsx's package.json and TypeScript sources, in a checkout and when installed. */
export const packageRoot: string = dirname(require.resolve("m5jsx/package.json"));

/** Arguments for `node` that run the script `name` (no extension) beside the module at `moduleUrl`. */
export function scriptArguments(name: string, moduleUrl: string): string[] {
  const fromSource = moduleUrl.endsWith(".ts");
  const script = fileURLToPath(new URL(name + (fromSource ? ".ts" : ".js"), moduleUrl));
  return fromSource ? ["--import", require.resolve("tsx"), script] : [script];
}
