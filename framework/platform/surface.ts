import type { Font } from "../text/font.ts";

/** A picture of the whole panel in RGB565, row by row. */
export interface Frame {
  width: number;
  height: number;
  pixels: Uint16Array;
}

/** Clockwise quarter turns of the picture. */
export type Rotation = 0 | 1 | 2 | 3;

/**
 * `#platform/surface`: what a renderer must draw. Coordinates are whole screen pixels, colours RGB565.
 * All drawing happens between `beginBand` and `endBand`. Renderers agree pixel for pixel.
 */
export interface Surface {
  /** Starts a band, at most `BAND_HEIGHT` high, filled with `background`. */
  beginBand(x: number, y: number, width: number, height: number, background: number): void;
  /** Sends the band to the panel. */
  endBand(): void;
  /** Confines what follows to a box inside the band; `right` and `bottom` are outside it. */
  setClip(left: number, top: number, right: number, bottom: number): void;
  fillRect(x: number, y: number, width: number, height: number, color: number, radius?: number): void;
  /** `points` is x, y, x, y, ...: up to 64 corners, within 1,000 pixels of the screen, rounded to eighths. */
  fillPolygon(points: readonly number[], color: number): void;
  /** Draws glyph codes of one font page with the line's top left at x, y. Edges blend towards `background`. */
  drawGlyphs(codes: string, x: number, y: number, page: Font, color: number, background: number): void;
  glyphsWidth(codes: string, page: Font): number;
  rotatePanel(rotation: Rotation): void;
}

/** Bounds the list of shapes that the device holds at once. */
export const BAND_HEIGHT = 40;
