/** The Vitest plugin. It takes the app, its board and its themes from package.json, unless they are given here. */
export function m5jsx(options?: { entry?: string; board?: string; theme?: string[] }): { name: string }[];
