import { expectPsram } from "./families/esp32.ts";
import { startKeyedBoard } from "./families/keyed.ts";

export * from "./families/keyed.ts";

export const NAME = "fire";
/** Four transfers, or 1,170 blocks. */
export const TILE_BYTES = 16368;

export async function startBoard(): Promise<void> {
  expectPsram();
  await startKeyedBoard();
}
