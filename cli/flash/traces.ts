import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { TraceMap, originalPositionFor } from "@jridgewell/trace-mapping";
import type { Build } from "../compiler/build.ts";
import { displayPath } from "../compiler/diagnostics.ts";
import type { DeviceMap } from "../compiler/print.ts";
import { detokenise } from "../compiler/tokens.ts";
import { writeAtomically } from "../files.ts";
import { packageRoot } from "../package-root.ts";
import type { Project } from "../project.ts";

export interface MappedFile {
  name: string;
  /** A byte string. */
  code: string;
  map: DeviceMap;
}

export function mapsOf(build: Build): MappedFile[] {
  const files = build.files.flatMap(({ name, data, sourceMap }) => (sourceMap ? { name, code: data.toString("latin1"), map: sourceMap() } : []));
  return [...files, ...build.paged.map(({ bytes, sourceMap }) => ({ name: "", code: bytes, map: sourceMap() }))];
}

const mapsFile = (project: Project): string => join(project.directory, ".m5jsx/source-maps.json");

export function saveMaps(project: Project, build: Build): void {
  writeAtomically(mapsFile(project), JSON.stringify(mapsOf(build)));
}

/** Those of the last build or flash. */
export function loadMaps(project: Project): MappedFile[] {
  try {
    return existsSync(mapsFile(project)) ? (JSON.parse(readFileSync(mapsFile(project), "utf8")) as MappedFile[]) : [];
  } catch {
    return [];
  }
}

const letters = (text: string): string => text.replace(/[^A-Za-z_$]/g, "");

/**
 * On the ESP32 a position counts from the start of its function, and no file is named. So each function is tried,
 * and the one is taken whose code before and after that position is what the firmware quotes around its caret.
 */
function locate(files: MappedFile[], name: string, line: number, column: number, quote: string, caret: number): string | undefined {
  // The firmware escapes strings in its own way, so the comparison stops at one.
  const before = letters(quote.slice(0, caret).split('"').at(-1)!).slice(-6);
  const after = letters(quote.slice(caret).split('"')[0]).slice(0, 12);
  for (const { name: fileName, code, map } of files) {
    for (const start of name ? (name === fileName ? [0] : []) : [0, ...map.x_bodies]) {
      let lineStart = start;
      for (let count = 1; count < line; count++) lineStart = code.indexOf("\n", lineStart) + 1 || code.length;
      const offset = lineStart + column - 1;
      const near = (from: number, to: number): string => letters(detokenise(code.slice(from, to)));
      if (!name && !(offset < code.length && near(start, offset).endsWith(before) && near(offset, offset + 300).startsWith(after))) continue;
      const lines = code.slice(0, offset).split("\n");
      const found = originalPositionFor(new TraceMap(map), { line: lines.length, column: lines.at(-1)!.length });
      if (found.source) return `${displayPath(resolve(packageRoot, found.source))}:${found.line}:${found.column + 1}`;
    }
  }
  return undefined;
}

/** Takes the console's lines, and prints them with each frame of a stack trace replaced by its place in the source. */
export function createTraceMapper(files: MappedFile[], print: (line: string) => void): (text: string) => void {
  let frame: string[] = [];
  return (text) => {
    for (const line of text.split(/\r?\n/)) {
      if (!frame.length && !/^\s+at .*:\d+:\d+\)?$/.test(line)) print(line);
      else if (frame.push(line) === 3) {
        const [, name, row, column] = /(~\w+)?:(\d+):(\d+)\)?$/.exec(frame[0])!;
        const place = locate(files, name, +row, +column, frame[1], frame[2].indexOf("^"));
        for (const shown of place ? [`    at ${place}`] : frame[2].includes("^") ? frame.slice(0, 1) : frame) print(shown);
        frame = [];
      }
    }
  };
}

/** Cuts the console's bytes into lines of text, without its prompts and cursor codes. */
export function consoleLines(onLine: (line: string) => void): (bytes: string) => void {
  let rest = "";
  return (bytes) => {
    const lines = (rest + bytes).split("\n");
    rest = lines.pop()!.slice(-4096);
    // eslint-disable-next-line no-control-regex
    for (const line of lines) onLine(Buffer.from(line.replace(/\x1b\[\d*\w|[\x00-\x08\x0b-\x1f]/g, "").replace(/^>+/, ""), "latin1").toString());
  };
}
