import { requestFrame } from "../core/frame-loop.ts";
import type { SceneNode, WidgetNode } from "../core/widget.ts";
import { invalidateNode } from "../paint/damage.ts";

/** Values of `_dirty`. */
const CHECK = 1;
const MOVED = 2;

/** Asks for layout of the node. Only its path from the root is measured again. */
export function markDirty(start: SceneNode): void {
  for (let node: SceneNode | undefined = start; node && !node._dirty; node = node._parent) {
    if (typeof node._type !== "function") node._dirty = CHECK;
  }
  requestFrame();
}

/** Sets a node's start and size on one axis, and damages where it was if that changed. */
export function place(node: SceneNode, vertical: boolean, start: number, size: number): void {
  if (vertical ? node.y === start && node.h === size : node.x === start && node.w === size) return;
  if (node._dirty !== MOVED) {
    node._dirty = MOVED;
    if (node.h && !node._blank) invalidateNode(node);
  }
  if (vertical) {
    node.y = start;
    node.h = size;
  } else {
    node.x = start;
    node.w = size;
  }
}

export function hasBox(node: WidgetNode): unknown {
  return node._type._paint;
}

/** The widgets directly beneath a node, seen through components. */
function findKids(node: WidgetNode): WidgetNode[] {
  const kids: WidgetNode[] = [];
  const stack = node._children!.slice().reverse();
  while (stack.length) {
    const child = stack.pop();
    if (child) {
      if (typeof child._type !== "function") kids.push(child as WidgetNode);
      else for (const inner of child._children!.slice().reverse()) stack.push(inner);
    }
  }
  // A gesture or a listener has no box.
  return node._type._adopt ? node._type._adopt(node, kids) : kids.filter(hasBox);
}

/** Widths first, since they decide where text wraps; then heights. Each axis is measured upwards and placed downwards. */
export function layOut(root: WidgetNode): void {
  let nodes = [root];
  for (const node of nodes) {
    if (node._children) for (const kid of (node._kids ||= findKids(node))) if (kid._dirty) nodes.push(kid);
  }
  for (const vertical of [false, true]) {
    for (const node of nodes.reverse()) {
      let size = vertical ? node._props.height : node._props.width;
      if (size === undefined) size = node._type._measure ? node._type._measure(node, vertical) : 0;
      node[vertical ? "fitH" : "fitW"] = size > 0 ? size | 0 : 0;
    }
    nodes = [root];
    for (const node of nodes) {
      if (node._type._arrange) node._type._arrange(node, vertical);
      if (node._kids) for (const kid of node._kids) if (kid._dirty) nodes.push(kid);
    }
  }
  for (const node of nodes) {
    if (node._dirty === MOVED && !node._blank) invalidateNode(node);
    delete node._dirty;
  }
}
