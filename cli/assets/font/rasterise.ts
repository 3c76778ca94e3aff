import { flatten, type Outline, sides } from "./outline.ts";

/** One glyph's cell: a whole line high, row by row, with coverage from 0 to 15. */
export interface Cell {
  width: number;
  height: number;
  levels: Uint8Array;
}

const SCANS_PER_ROW = 16;
/** Fainter pixels cannot be seen, and each would cost the device a blend. */
const LEAST_COVERAGE = 0.1;

export function toLevel(coverage: number): number {
  return coverage < LEAST_COVERAGE ? 0 : Math.min(15, Math.round(coverage * 15));
}

/** Fills by the non-zero rule, so contours may overlap. Coverage is exact across and sampled down. */
export function rasterise(outline: Outline, width: number, height: number, baseline: number): Cell {
  const scans = Array.from({ length: height * SCANS_PER_ROW }, (): { x: number; turn: number }[] => []);
  for (const [from, to] of sides(flatten(outline))) {
    const start = (baseline - from.y) * SCANS_PER_ROW - 0.5;
    const end = (baseline - to.y) * SCANS_PER_ROW - 0.5;
    const last = Math.min(scans.length, Math.max(start, end));
    for (let scan = Math.max(0, Math.ceil(Math.min(start, end))); scan < last; scan++) {
      scans[scan].push({ x: from.x + ((to.x - from.x) * (scan - start)) / (end - start), turn: end > start ? 1 : -1 });
    }
  }

  const coverage = new Float64Array(width * height);
  scans.forEach((crossings, scan) => {
    const row = Math.floor(scan / SCANS_PER_ROW) * width;
    let winding = 0;
    crossings.sort((a, b) => a.x - b.x);
    for (let i = 0; i < crossings.length - 1; i++) {
      winding += crossings[i].turn;
      if (winding === 0) continue;
      const left = Math.max(0, crossings[i].x);
      const right = Math.min(width, crossings[i + 1].x);
      for (let x = Math.floor(left); x < right; x++) {
        coverage[row + x] += (Math.min(right, x + 1) - Math.max(left, x)) / SCANS_PER_ROW;
      }
    }
  });
  return { width, height, levels: Uint8Array.from(coverage, toLevel) };
}
