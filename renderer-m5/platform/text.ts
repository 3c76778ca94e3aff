export function toUtf8(text: string): string {
  return text;
}

export function fromUtf8(bytes: string): string {
  return bytes;
}

export function isInsideCharacter(text: string, index: number): boolean {
  return (text.charCodeAt(index) & 0xc0) === 0x80;
}

export function byteOffset(_text: string, index: number): number {
  return index;
}
