import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { packageRoot } from "../../cli/package-root.ts";

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder outside the checkout that holds these files. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "m5jsx-test-"));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export const appFrom = (source) => folderWith({ "index.tsx": source });

export const BIN = join(packageRoot, "cli/bin.js");

/** Runs the m5jsx command to its end. */
export function m5jsx(args, cwd = packageRoot) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], { cwd, encoding: "utf8", timeout: 200_000 });
  return { status, stdout, stderr };
}
