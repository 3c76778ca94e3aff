import { hasStrip } from "#platform/input";
import { PANEL_HEIGHT, PANEL_WIDTH, rotation } from "../core/app.ts";
import { guard } from "../core/errors.ts";
import { shownLayer } from "../core/screens.ts";
import { TOUCH_CANCEL, TOUCH_DOWN, TOUCH_MOVE, TOUCH_UP, type WidgetNode } from "../core/widget.ts";
import { admitInput } from "./dispatch.ts";
import { buttonChanged } from "./keys.ts";

interface Finger {
  x: number;
  y: number;
  /** The node that it came down on. */
  _node?: WidgetNode;
  /** Or the button of the strip. */
  _button?: number;
}

const fingers: (Finger | undefined)[] = [];

export function contains(node: WidgetNode, x: number, y: number): boolean {
  return x >= node.x && y >= node.y && x < node.x + node.w && y < node.y + node.h;
}

/** The topmost node at the point that follows fingers. */
function nodeAt(x: number, y: number): WidgetNode | undefined {
  let found: WidgetNode | undefined;
  const stack = shownLayer ? [shownLayer] : [];
  for (let node: WidgetNode | undefined; (node = stack.pop()); ) {
    if (contains(node, x, y)) {
      if (node._type._touch) found = node;
      if (node._kids) for (const kid of node._kids.slice().reverse()) stack.push(kid);
    }
  }
  return found;
}

function tell(finger: Finger, phase: number): void {
  const node = finger._node;
  // An unmounted node has no props.
  if (node && node._props) guard(() => node._type._touch!(node, phase, finger.x, finger.y));
}

/** Takes a finger (0 or 1) that comes down, moves or lifts. The point is on the glass, upright; Core2's strip lies below 240. */
export function touchChanged(index: number, down: boolean, glassX: number, glassY: number): void {
  let finger = fingers[index];
  const x = [glassX, glassY, PANEL_WIDTH - 1 - glassX, PANEL_HEIGHT - 1 - glassY][rotation];
  const y = [glassY, PANEL_WIDTH - 1 - glassX, PANEL_HEIGHT - 1 - glassY, glassX][rotation];
  if (!finger) {
    if (!down) return;
    finger = fingers[index] = { x, y };
    if (hasStrip && glassY >= PANEL_HEIGHT) buttonChanged((finger._button = ((3 * glassX) / PANEL_WIDTH) | 0), true);
    else if (admitInput()) {
      const node = nodeAt(x, y);
      // A widget follows one finger at a time.
      if (fingers[1 - index]?._node !== node) finger._node = node;
      tell(finger, TOUCH_DOWN);
    }
  } else if (!down) {
    fingers[index] = undefined;
    if (finger._button !== undefined) buttonChanged(finger._button, false);
    tell(finger, TOUCH_UP);
  } else if (x !== finger.x || y !== finger.y) {
    finger.x = x;
    finger.y = y;
    tell(finger, TOUCH_MOVE);
  }
}

/** Takes a finger away from the node that it came down on. */
export function cancelTouch(index: number): void {
  const finger = fingers[index];
  if (finger) {
    tell(finger, TOUCH_CANCEL);
    finger._node = undefined;
  }
}
