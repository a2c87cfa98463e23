import { join, resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { buildSite } from "./build.ts";
import { serveFolder } from "./serve.ts";

interface Flags {
  readonly plugin?: string[];
  readonly example?: string[];
  readonly outDir?: string;
  readonly port?: number;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError("It must be from 0 to 65535.");
  return Number(text);
}

const flags = new Command("npm run playground --")
  .description("Builds the playground and serves it on this machine.")
  .option("--plugin <package-or-path...>", "bundle these plugins too")
  .option("--example <file...>", "offer these files as the first examples")
  .option("--out-dir <folder>", "write the site there, and do not serve it")
  .option("--port <number>", "the port (default: the first free one from 8000)", parsePort)
  .parse()
  .opts<Flags>();

// npm runs a script in its package's folder, but paths are meant from where it was called.
const from = process.env.INIT_CWD ?? process.cwd();
const outDir = resolve(from, flags.outDir ?? join(import.meta.dirname, "../../dist/site"));
try {
  await buildSite({ outDir, from, plugins: flags.plugin, examples: flags.example });
  if (flags.outDir !== undefined) console.log(`The playground is in ${outDir}`);
  else console.log(`The playground is at ${(await serveFolder(outDir, flags.port)).url} (Ctrl-C stops it)`);
} catch (error) {
  // esbuild has already shown its own errors, with their places.
  const isShown = error instanceof Error && "errors" in error;
  console.error(isShown ? "error: the playground was not built" : `error: ${(error as Error).message}`);
  process.exitCode = 1;
}
