import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packageRoot } from "../package-root.ts";

export interface ZoneRecord {
  name: string;
  /** Whether a picker offers it. */
  listed: boolean;
  posix: string;
  /** Country codes, country names and former Olson names. */
  otherNames: string[];
}

export const zonesFile = join(packageRoot, "cli/zones/zones.tsv");

/** Every zone, sorted by name. */
export function readZones(): ZoneRecord[] {
  const lines = readFileSync(zonesFile, "utf8").split(/\r?\n/);
  return lines
    .filter((line) => line && !line.startsWith("#"))
    .map((line) => {
      const [name, listing, posix, ...otherNames] = line.split("\t");
      return { name, listed: listing === "listed", posix, otherNames };
    });
}
