/** `#platform/text`: strings are UTF-16 in Node and browsers, and UTF-8 bytes on the device. */
export interface TextPlatform {
  toUtf8(text: string): string;
  fromUtf8(bytes: string): string;
  /** Whether cutting the text at `index` would split a character. */
  isInsideCharacter(text: string, index: number): boolean;
}
