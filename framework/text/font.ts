/**
 * A font cut at one size: a page of glyphs in the form that Espruino's `setFontCustom` draws.
 * Codes start at 32. The first page holds ASCII, and at 127 the box that stands for a missing glyph.
 * Strings are byte strings, which stay in flash on the device.
 */
export interface Font {
  /** Line height in pixels. */
  height: number;
  /** Where glyph cells start, from the top of the line. Cells end inside the line. */
  top: number;
  /** Height of a cell. Even, because Espruino misreads a glyph that starts inside a byte. */
  rows: number;
  /**
   * Cells column by column, 4 bits a pixel, high bits first. The first column of each is empty,
   * because Espruino skips a glyph that starts on the last column of the clip.
   */
  bits: string;
  /** One byte a glyph: its cell's width, which is also its advance. */
  widths: string;
  /** Four bytes a glyph: left, top, right and bottom of its ink in the cell, the last two exclusive. */
  ink: string;
}
