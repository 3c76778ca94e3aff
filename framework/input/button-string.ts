/**
 * The nine actions by slot: A, long A, B, long B, C, long C, AB, BC, AC. Each slot's caption is at `CAPTION` + slot.
 * Only slots in use are set, since each costs blocks.
 */
export type Actions = (string | undefined)[];

export const SLOT_B = 2;
export const SLOT_AB = 6;
export const SLOT_BC = 7;
export const SLOT_AC = 8;
export const CAPTION = 9;

/** Reads an M5ez button string. A part is "name" or "name|caption"; "~" holds a place but does nothing. */
export function parseButtons(text: string): Actions {
  const actions: Actions = [];
  const parts = text.split("#");
  const count = parts.length;
  if (count > 1 && (count % 3 || count > 9)) {
    throw new Error('The button string "' + text + '" has ' + count + ' parts. Separate 1, 3, 6 or 9 with "#".');
  }
  let slot = count === 1 ? SLOT_B : 0;
  for (const part of parts) {
    const pipe = part.indexOf("|");
    const name = (pipe < 0 ? part : part.substr(0, pipe)).trim();
    if (name) {
      actions[slot] = name;
      actions[slot + CAPTION] = pipe < 0 ? name : part.substr(pipe + 1).trim();
    }
    slot += count === 3 ? 2 : 1;
  }
  return actions;
}

/** Whether M5ez closes a menu for a button or an item of this name. */
export function isClosing(name: string): boolean {
  return ["back", "exit", "done"].includes(name.toLowerCase());
}
