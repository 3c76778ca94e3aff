import { readdirSync } from "node:fs";
import { Command } from "commander";
import manifest from "../package.json" with { type: "json" };
import { UserError } from "./user-error.ts";

const program = new Command("m5jsx").description(manifest.description).version(manifest.version).showHelpAfterError();

// As in `m5jsx build | head`.
process.stdout.on("error", () => process.exit(0));

// Each file in commands/ exports `register`, and imports its heavy parts only when it runs.
const commands = new URL("commands/", import.meta.url);
for (const file of readdirSync(commands).filter((name) => /^[a-z-]+\.[jt]s$/.test(name))) {
  const { register } = (await import(new URL(file, commands).href)) as { register: (program: Command) => void };
  register(program);
}

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof UserError)) throw error;
  console.error(`m5jsx: ${error.message}`);
  process.exit(1);
}
