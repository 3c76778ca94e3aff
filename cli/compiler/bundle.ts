import type { BuildOptions, Plugin } from "esbuild";
import type { BoardName } from "../../framework/platform/boards.ts";
import { packageRoot } from "../package-root.ts";
import { pagePlugin } from "./page-plugin.ts";
import { resolvePlugin, type Target } from "./resolve-plugin.ts";

export interface BundleSettings {
  target: Target;
  board: BoardName;
  /** The app's entry file. Theme packages are looked up from its folder. */
  entry: string;
  themes?: string[];
}

/** The esbuild options that every bundle of an app shares. Spread them, then add an entry and a format. */
export function bundleOptions({ target, board }: BundleSettings): BuildOptions & { plugins: Plugin[] } {
  return {
    bundle: true,
    absWorkingDir: packageRoot,
    platform: target === "node" ? "node" : "browser",
    conditions: target === "device" ? ["espruino", "module"] : ["module"],
    logLevel: "silent",
    // The app's tsconfig.json could otherwise choose another JSX runtime.
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: true } },
    jsx: "automatic",
    jsxImportSource: "m5jsx",
    define: { "process.env.NODE_ENV": '"production"' },
    plugins: [resolvePlugin(target, board), pagePlugin()],
  };
}
