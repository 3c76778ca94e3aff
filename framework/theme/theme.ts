import { toRgb565, type Color } from "../paint/color.ts";
import { defaults } from "./defaults.ts";

type Defaults = typeof defaults;

/** A theme with every key, and its colours in RGB565. */
export type ResolvedTheme = {
  readonly [Section in keyof Defaults]: {
    readonly [Key in keyof Defaults[Section]]: Defaults[Section][Key] extends string ? number : Defaults[Section][Key];
  };
};

function resolveDefaults(): ResolvedTheme {
  const resolve = (section: object): object =>
    Object.fromEntries(Object.entries(section).map(([key, value]) => [key, typeof value === "string" ? toRgb565(value as Color) : value]));
  return Object.fromEntries(Object.entries(defaults).map(([name, section]) => [name, resolve(section)])) as ResolvedTheme;
}

/** The current theme. Read it as `theme.section.key`: a device build replaces each such read with its value. */
export const theme: ResolvedTheme = /* @__PURE__ */ resolveDefaults();
