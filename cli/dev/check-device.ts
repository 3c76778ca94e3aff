// A child process of the dev server: compiling for the device takes seconds, and must not hold up the next reload.
import { buildApp } from "../compiler/build.ts";
import type { Project } from "../project.ts";
import { UserError } from "../user-error.ts";

try {
  await buildApp(JSON.parse(process.argv[2]) as Project);
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  process.stdout.write(`This runs in the preview, but not on the device:\n${error.message}`);
}
