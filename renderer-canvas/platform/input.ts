import { type BoardName, boards } from "../../framework/platform/boards.ts";

export const CAN_TOUCH: boolean = true;
export let currentBoard: BoardName = "core";
export let hasTouch = false;
export let hasStrip = false;

/** Call it before the app starts, or follow it with `refreshAll`. */
export function useBoardInput(board: BoardName): void {
  currentBoard = board;
  hasTouch = boards[board].touch;
  hasStrip = boards[board].buttons === "strip";
}
