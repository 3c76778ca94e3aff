// `npm run generate`: runs each cli/*/generate.ts. They write the generated/ folders, and are quick when those are up to date.
import { existsSync, readdirSync } from "node:fs";

for (const folder of readdirSync(new URL(".", import.meta.url), { withFileTypes: true })) {
  const script = new URL(`${folder.name}/generate.ts`, import.meta.url);
  if (folder.isDirectory() && existsSync(script)) await import(script.href);
}
