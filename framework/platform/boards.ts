export type BoardName = "core" | "fire" | "core2" | "core2-v1.1" | "tough" | "cores3";

/** What tools and the preview know of a board. A device bundle holds none of this table. */
export interface BoardFacts {
  title: string;
  touch: boolean;
  /** Where A, B and C are: real keys, Core2's touch strip under the panel, or only their captions. */
  buttons: "keys" | "strip" | "captions";
  /** 14-byte blocks that an app may count on. */
  blocks: number;
}

export const boards: Record<BoardName, BoardFacts> = {
  core: { title: "M5Stack Basic or Gray", touch: false, buttons: "keys", blocks: 3400 },
  fire: { title: "M5Stack Fire", touch: false, buttons: "keys", blocks: 16383 },
  core2: { title: "M5Stack Core2", touch: true, buttons: "strip", blocks: 16383 },
  "core2-v1.1": { title: "M5Stack Core2 v1.1", touch: true, buttons: "strip", blocks: 16383 },
  tough: { title: "M5Stack Tough", touch: true, buttons: "captions", blocks: 16383 },
  cores3: { title: "M5Stack CoreS3", touch: true, buttons: "captions", blocks: 3400 },
};

/** Whether the firmware uses it. */
export function hasPsram(board: BoardName): boolean {
  return boards[board].blocks > 10_000;
}
