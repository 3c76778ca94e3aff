/** `#platform/storage`: small files in flash. Data is a byte string; names have at most 28 bytes. Writes are not atomic. */
export interface StoragePlatform {
  /** On the device the result points into flash and costs one block, whatever its length. */
  readFile(name: string): string | undefined;
  /** With `size`, makes a file that long at offset 0, which later calls fill in. */
  writeFile(name: string, data: string, offset?: number, size?: number): void;
  eraseFile(name: string): void;
  listFiles(): string[];
  /** Unsigned. */
  crc32(data: string): number;
  /** Room for new files, counting the room that erased ones leave. */
  freeBytes(): number;
}
