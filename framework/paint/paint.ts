import { beginBand, endBand, setClip } from "#platform/surface";
import type { WidgetNode } from "../core/widget.ts";
import { BAND_HEIGHT } from "../platform/surface.ts";
import { theme } from "../theme/theme.ts";
import { screenHeight, screenWidth, takeDamage } from "./damage.ts";

/** The part of the screen being painted. A widget may skip what lies outside it. */
export let bandLeft = 0;
export let bandTop = 0;
export let bandRight = 0;
export let bandBottom = 0;

let paintOverlay: (() => void) | undefined;

/** Sets what is painted over every screen. */
export function setOverlay(paint: (() => void) | undefined): void {
  paintOverlay = paint;
}

/** Repaints what has changed, in bands of equal height, so that two menu rows are two bands. */
export function paintDamage(root: WidgetNode): void {
  for (const area of takeDamage()) {
    bandLeft = area._left > 0 ? area._left : 0;
    bandRight = area._right < screenWidth ? area._right : screenWidth;
    bandBottom = area._top > 0 ? area._top : 0;
    const bottom = area._bottom < screenHeight ? area._bottom : screenHeight;
    if (bandLeft < bandRight) {
      for (let bands = ((bottom - bandBottom + BAND_HEIGHT - 1) / BAND_HEIGHT) | 0; bands > 0; bands--) {
        bandTop = bandBottom;
        bandBottom += ((bottom - bandTop) / bands) | 0;
        paintBand(root);
      }
    }
  }
}

function paintBand(root: WidgetNode): void {
  let background: number = theme.screen.background;
  let color: number = theme.screen.color;
  // Holds, for each level above, its siblings, the next index and the colours that they inherit.
  let outer: [WidgetNode[], number, number, number, typeof outer] | undefined;
  let kids = root._kids!;
  let index = 0;
  beginBand(bandLeft, bandTop, bandRight - bandLeft, bandBottom - bandTop, background);
  for (;;) {
    const node = kids[index++];
    if (node) {
      const bottom = node.y + node.h;
      if (node.y < bandBottom && bottom > bandTop && node.x < bandRight && node.x + node.w > bandLeft) {
        const right = node.x + node.w;
        setClip(node.x > bandLeft ? node.x : bandLeft, node.y > bandTop ? node.y : bandTop, right < bandRight ? right : bandRight, bottom < bandBottom ? bottom : bandBottom);
        node._type._paint!(node, background, color);
        if (node._kids?.[0]) {
          outer = [kids, index, background, color, outer];
          kids = node._kids;
          index = 0;
          background = node._background ?? background;
          color = node._color ?? color;
        }
      }
    } else if (outer) {
      kids = outer[0];
      index = outer[1];
      background = outer[2];
      color = outer[3];
      outer = outer[4];
    } else break;
  }
  if (paintOverlay) {
    setClip(bandLeft, bandTop, bandRight, bandBottom);
    paintOverlay();
  }
  endBand();
}
