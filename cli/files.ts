import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { UserError } from "./user-error.ts";

/** Makes the folder too. A reader never sees half a file. */
export function writeAtomically(file: string, data: string | Uint8Array, mode?: number): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(`${file}.${process.pid}.tmp`, data, { mode });
    renameSync(`${file}.${process.pid}.tmp`, file);
  } catch (error) {
    throw new UserError(`Cannot write ${file} (${(error as NodeJS.ErrnoException).code}). Choose a path that you can write to.`);
  }
}
