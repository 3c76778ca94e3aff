import { type Axis, type Outline, sides } from "./outline.ts";

/** A stroke that runs square to an axis, by where its two sides cross that axis. */
export interface Stem {
  low: number;
  high: number;
}

interface Edge {
  position: number;
  /** Whether ink lies on the higher side. */
  opens: boolean;
  from: number;
  to: number;
}

/** Straight sides and the turning points of curves: both are level stretches of the control polygon. */
function findEdges(outline: Outline, axis: Axis, em: number): Edge[] {
  const across = axis === "x" ? "y" : "x";
  const lines = sides(outline);
  // TrueType draws outer contours clockwise, PostScript the other way.
  const clockwise = lines.reduce((sum, [from, to]) => sum + (to.x - from.x) * (to.y + from.y), 0) > 0;
  const edges: Edge[] = [];
  for (const [start, end] of lines) {
    const run = end[across] - start[across];
    if (Math.abs(end[axis] - start[axis]) >= Math.abs(run) * 0.06) continue;
    const position = (start[axis] + end[axis]) / 2;
    const opens = (run > 0 === clockwise) === (axis === "x");
    const from = Math.min(start[across], end[across]);
    const to = Math.max(start[across], end[across]);
    const same = edges.find((edge) => edge.opens === opens && Math.abs(edge.position - position) < em * 0.008);
    if (same) Object.assign(same, { from: Math.min(same.from, from), to: Math.max(same.to, to) });
    else edges.push({ position, opens, from, to });
  }
  return edges;
}

/** The glyph's main stems in order along `axis`. Where two overlap, the longer and thinner one wins. */
export function findStems(outline: Outline, axis: Axis, em: number): Stem[] {
  const edges = findEdges(outline, axis, em);
  const candidates: (Stem & { merit: number })[] = [];
  for (const low of edges.filter((edge) => edge.opens)) {
    for (const high of edges.filter((edge) => !edge.opens)) {
      const thickness = high.position - low.position;
      const length = Math.min(low.to, high.to) - Math.max(low.from, high.from);
      if (thickness > em * 0.015 && thickness < em * 0.2 && length > em * 0.04) {
        candidates.push({ low: low.position, high: high.position, merit: length / thickness });
      }
    }
  }
  const stems: Stem[] = [];
  for (const candidate of candidates.sort((a, b) => b.merit - a.merit)) {
    if (stems.every((stem) => candidate.high < stem.low || candidate.low > stem.high)) stems.push(candidate);
  }
  return stems.sort((a, b) => a.low - b.low);
}
