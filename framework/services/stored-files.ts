import { crc32, eraseFile, readFile, writeFile } from "#platform/storage";
import { findText, fromUtf8, parseJson, stringifyJson, toUtf8 } from "#platform/text";

/*
 * A value lives in two files, `<key>.s0` and `<key>.s1`. A save replaces the older one, so the newer survives a power
 * cut. A file is the decimal CRC-32 of a JSON record, then that record.
 */
export type StoredRecord = [format: 1, saveCount: number, version: number, value: unknown];

export function newestRecord(key: string): StoredRecord | undefined {
  if (!key || key.length > 24 || /[^\w.-]/.test(key)) {
    throw new Error('"' + key + '" cannot be a key. Use 1 to 24 letters, digits, dots, dashes and underscores.');
  }
  let newest: StoredRecord | undefined;
  for (let slot = 0; slot < 2; slot++) {
    const file = readFile(key + ".s" + slot) || "";
    const start = findText(file, "[1,");
    if (start > 0 && crc32(file.substr(start)) === +file.substr(0, start)) {
      const record = parseJson(fromUtf8(file.substr(start))) as StoredRecord;
      if (!newest || record[1] > newest[1]) newest = record;
    }
  }
  return newest;
}

/** The value last saved under `key` with this `version`, else `fallback`. Keeps nothing in memory. */
export function readStored<T>(key: string, fallback: T, version?: number): T {
  const record = newestRecord(key);
  return record && record[2] === (version || 1) ? (record[3] as T) : fallback;
}

/** Saves a JSON value now. A power cut leaves the old value or the new. */
export function writeStored(key: string, value: unknown, version?: number): void {
  const last = newestRecord(key);
  const count = last ? last[1] + 1 : 0;
  const json = stringifyJson(value);
  // Version 0, which no reader asks for, records that there is no value.
  version = json === undefined ? 0 : version || 1;
  // Flash wears, so an unchanged value is not written again.
  if (last && last[2] === version && stringifyJson(last[3]) === json) return;
  const record = toUtf8("[1," + count + "," + version + "," + (json || 0) + "]");
  writeFile(key + ".s" + (count & 1), crc32(record) + record);
}

export function eraseStored(key: string): void {
  const last = newestRecord(key);
  const newer = last ? last[1] & 1 : 0;
  // The older file first, or a power cut would bring its value back.
  eraseFile(key + ".s" + (1 - newer));
  eraseFile(key + ".s" + newer);
}
