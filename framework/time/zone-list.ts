import { REGION_NAMES, regionStarts, zoneTable } from "./generated/zone-table.ts";

/** "Africa" to "Pacific": the first part of the names of inhabited zones. */
export function zoneRegions(): string[] {
  return REGION_NAMES.split(",");
}

/** How many zones a region lists; 0 for an unknown region. */
export function zoneCount(region: string): number {
  const at = zoneRegions().indexOf(region);
  return at < 0 ? 0 : regionStarts()[at + 1] - regionStarts()[at];
}

/** The full name of a region's zone, in alphabetical order. One at a time, because America's would fill 350 blocks. */
export function zoneAt(region: string, index: number): string {
  const at = zoneRegions().indexOf(region);
  const starts = regionStarts();
  if (!(at >= 0 && index >= 0 && index < starts[at + 1] - starts[at])) {
    throw new Error('Region "' + region + '" has no zone ' + index + ". See zoneRegions() and zoneCount().");
  }
  const entry = (starts[at] + index) * 2;
  const name = zoneTable.charCodeAt(entry) * 256 + zoneTable.charCodeAt(entry + 1);
  return zoneTable.substring(name, zoneTable.indexOf(",", name));
}
