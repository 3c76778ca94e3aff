import { rotatePoint } from "../framework/input/zones.ts";
import type { Frame, Rotation } from "../framework/platform/surface.ts";

/** Eight bits a channel, with alpha, as canvases and PNG files have them. */
export function toRgba({ pixels }: Frame): Uint8ClampedArray<ArrayBuffer> {
  const rgba = new Uint8ClampedArray(4 * pixels.length);
  pixels.forEach((color, index) => {
    rgba[4 * index] = ((color >> 11) * 255) / 31;
    rgba[4 * index + 1] = (((color >> 5) & 63) * 255) / 63;
    rgba[4 * index + 2] = ((color & 31) * 255) / 31;
    rgba[4 * index + 3] = 255;
  });
  return rgba;
}

/** A screen that is turned by `rotation`, as it lies on the upright glass. */
export function onGlass(frame: Frame, rotation: Rotation): Frame {
  if (!rotation) return { ...frame, pixels: frame.pixels.slice() };
  const pixels = frame.pixels.map((_, index) => {
    const { x, y } = rotatePoint({ x: index % 320, y: Math.floor(index / 320) }, rotation);
    return frame.pixels[y * frame.width + x];
  });
  return { width: 320, height: 240, pixels };
}
