import { type Target, fillSpan } from "./target.ts";

/**
 * Fills by the non-zero rule, sampling at each pixel's top left corner as Espruino does.
 * `vertices` is x, y, x, y, ... in whole sixteenths of a pixel.
 */
export function rasterPolygon(target: Target, vertices: readonly number[], color: number): void {
  for (let row = target.top; row < target.bottom; row++) {
    const y = row * 16;
    const crossings: { x: number; winding: number }[] = [];
    for (let at = 0, before = vertices.length - 2; at < vertices.length; before = at, at += 2) {
      const rise = vertices[before + 1] - vertices[at + 1];
      if (vertices[at + 1] <= y !== vertices[before + 1] <= y) {
        const x = vertices[at] + Math.trunc(((y - vertices[at + 1]) * (vertices[before] - vertices[at])) / rise);
        crossings.push({ x, winding: Math.sign(rise) });
      }
    }
    let depth = 0;
    let start = 0;
    for (const { x, winding } of crossings.sort((a, b) => a.x - b.x)) {
      if (!depth) start = x;
      depth += winding;
      if (!depth) fillSpan(target, row, Math.ceil(start / 16), Math.ceil(x / 16), color);
    }
  }
}
