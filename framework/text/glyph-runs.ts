import { toUtf8 } from "#platform/text";
import { type Font, readFont } from "./font.ts";

/**
 * Splits text into runs for `drawGlyphs`: page, codes, page, codes, ...
 * A character that the font lacks, a control character or a malformed sequence becomes the box.
 */
export function glyphRuns(text: string, font: Font): (Font | string)[] {
  const runs: (Font | string)[] = [];
  let rest = toUtf8(text);
  let lastPage: Font | undefined;
  while (rest) {
    const gap = font.gaps.exec(rest);
    let length = gap ? gap.index : rest.length;
    let page = font;
    let codes = "\x7f";
    if (length) codes = rest.substr(0, length);
    else {
      const lead = rest.charCodeAt(0);
      const expected = lead < 0xc2 ? 0 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
      length = 1;
      while (length < expected && (rest.charCodeAt(length) & 0xc0) === 0x80) length++;
      const more = font.more;
      const found = more && length === expected ? more.indexOf(rest.substr(0, length)) : -1;
      if (found >= 0) {
        const entry = font.bits.substr(2 * (found - more!.length), 4);
        const start = (entry.charCodeAt(1) << 16) | (entry.charCodeAt(2) << 8) | entry.charCodeAt(3);
        page = font[start] || (font[start] = readFont(font.bits.substr(start)));
        codes = entry[0];
      }
    }
    if (page === lastPage) runs[runs.length - 1] += codes;
    else runs.push((lastPage = page), codes);
    rest = rest.substr(length);
  }
  return runs;
}
