import { guard } from "../../core/errors.ts";
import { closeScreen, removeScreen, shownScreen } from "../../core/screens.ts";
import { isClosing } from "../../input/button-string.ts";
import { propsOf, rowAt } from "./rows.ts";
import type { ListNode, MenuPick } from "./types.ts";

export function exitMenu(list: ListNode): void {
  guard(list._props.onExit || closeScreen);
}

export function pickRow(list: ListNode, button: string): void {
  if (!list._count) return;
  const props = list._props;
  // A handler may open another screen over the menu's.
  const screen = shownScreen;
  const index = list._state._index;
  const item = propsOf(rowAt(list, index));
  const name = "" + (item.name ?? item.label);
  let closing = isClosing(name);
  const pick: MenuPick = { index, name, label: item.label, button, keepOpen: () => void (closing = false) };
  guard(item.onPick, pick);
  guard(props.onPick, pick);
  if (closing) guard(props.onExit || (() => removeScreen(screen)));
}
