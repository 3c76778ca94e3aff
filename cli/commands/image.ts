import type { Command } from "commander";
import { IMAGE_OPTIONS } from "../assets/query.ts";
import { writeAtomically } from "../files.ts";
import { wholeNumber } from "../options.ts";

export function register(program: Command): void {
  program
    .command("image")
    .description("convert a PNG or JPEG for storedImage or cardImage")
    .argument("<picture>")
    .requiredOption("--out <file>", "where to write")
    .option("--width <pixels>", "scale it to fit", wholeNumber(...IMAGE_OPTIONS.width))
    .option("--height <pixels>", "scale it to fit", wholeNumber(...IMAGE_OPTIONS.height))
    .option("--colors <count>", "reduce it to a palette", wholeNumber(...IMAGE_OPTIONS.colors))
    .action(async (picture: string, flags: { out: string; width?: number; height?: number; colors?: number }) => {
      const data = await (await import("../assets/image.ts")).convertImage(picture, flags);
      writeAtomically(flags.out, data);
      console.log(`Wrote ${flags.out}, ${data.length.toLocaleString("en")} bytes`);
    });
}
