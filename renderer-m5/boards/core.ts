export * from "./families/keyed.ts";
export { startKeyedBoard as startBoard } from "./families/keyed.ts";

export const NAME: string = "core";
/** The strip buffer: one transfer, or 294 blocks. */
export const TILE_BYTES: number = 4092;
