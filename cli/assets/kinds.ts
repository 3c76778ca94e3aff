import { basename, join } from "node:path";
import { isInPackage } from "../compiler/resolve-plugin.ts";
import { packageRoot } from "../package-root.ts";

export const FONT_FILE = /\.(ttf|otf|woff2?)$/i;
export const THEMES_MODULE = join(packageRoot, "framework/theme/installed.ts");

export function isBuiltInAsset(file: string): boolean {
  return isInPackage(file, "framework/fonts/generated", "framework/icons/generated") && basename(file) !== "index.ts";
}

/** Whether the build makes this file's module. */
export function isAsset(file: string): boolean {
  return FONT_FILE.test(file) || /\.(png|jpe?g|svg)$/i.test(file) || isBuiltInAsset(file) || file === THEMES_MODULE;
}
